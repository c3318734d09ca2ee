package org.varignon.job;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.varignon.answer.Answer;
import org.varignon.answer.Backdrop;
import org.varignon.answer.GroupedAnswer;
import org.varignon.answer.RunDescription;
import org.varignon.answer.TileSource;
import org.varignon.answer.Travel;
import org.varignon.group.GroupPlaces;
import org.varignon.group.GroupResult;
import org.varignon.io.input.Input;
import org.varignon.io.input.Layout;
import org.varignon.io.output.FormatOneCheckpoint;
import org.varignon.io.output.RunIdentity;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.Totals;
import org.varignon.model.Costs;
import org.varignon.model.Distance;
import org.varignon.model.Method;
import org.varignon.model.RoadCost;
import org.varignon.model.Settings;
import org.varignon.network.CostMatrix;
import org.varignon.network.RateTariff;
import org.varignon.result.Outcome;
import org.varignon.setting.Catalogue;
import org.varignon.setting.CommandSettings;
import org.varignon.setting.ObjectiveSettings;
import org.varignon.setting.Options;
import org.varignon.setting.OutputSettings;
import org.varignon.setting.SettingsInForce;
import org.varignon.setting.Syntax;
import org.varignon.solve.papers.GeneralizedWeiszfeld;

/**
 * Says what a run was asked, for its summary, its report and its checkpoint.
 *
 * @param options the request's, with those for writing its plan
 */
record RunDescriber(PlanRun run, Options options, Input input) {
  /** All that the writers need of a result. */
  Answer answer(PlanRun.Result result, List<String> warnings) {
    Outcome plan = result.outcome();
    return new Answer(
        describe(plan, run.request().settings(), inForce().fields()),
        plan,
        result.sweep(),
        result.homeRange(),
        warnings,
        Map.of());
  }

  /** All that the writers need of a plan for each group. */
  GroupedAnswer answer(List<GroupResult> groups, List<String> warnings) {
    GroupPlaces places = run.request().groupPlaces();
    Map<String, Object> fields = inForce().fields();
    Map<String, Answer> answers = new LinkedHashMap<>();
    for (GroupResult group : groups) {
      group
          .outcome()
          .ifPresent(
              plan ->
                  answers.put(
                      group.name(),
                      Answer.of(describe(plan, places.settingsOf(group.name()), fields), plan)
                          .withWarnings(group.warnings())
                          .withTowns()));
    }
    return new GroupedAnswer(
        answers.values().iterator().next().run(), groups, answers, warnings, Map.of());
  }

  /** What ties a checkpoint to this run on these customers. */
  RunIdentity identity(Blocks blocks, Loader loader) throws IOException {
    int dimension = run.model().dimension();
    long checksum =
        Totals.of(blocks, dimension).checksum()
            + (run.trips() == null ? 0 : run.trips().trips().checksum())
            + 31 * RateTariff.ratesOf(run.model().tariff()).map(CostMatrix::checksum).orElse(0L);
    SettingsInForce inForce = inForce();
    return new RunIdentity(
        checksum,
        inForce.digest(),
        Release.build(),
        FormatOneCheckpoint.of(
            options.command(), inForce.fields(), run.request().settings(), dimension),
        () -> run.model().geographic() ? loader.checksumOfDirections() : checksum);
  }

  /** The settings, with the defaults that follow the input or the method filled in. */
  private SettingsInForce inForce() {
    Settings settings = run.request().settings();
    boolean geographic = input.layout().geographic();
    Costs costs = settings.costs();
    if (run.trips() != null) {
      return new SettingsInForce(
          options,
          costs.roads().isPresent()
              ? settings.withCosts(TripSource.withDefaults(costs))
              : settings);
    }
    costs =
        costs.withDistance(
            costs.distance().orElse(geographic ? Distance.GREAT_CIRCLE : Distance.EUCLIDEAN));
    Settings filled = settings.withCosts(geographic ? costs.withUnit(run.request().unit()) : costs);
    if (settings.method() == Method.WEISZFELD) {
      filled =
          filled
              .withNu(settings.nu().orElse(GeneralizedWeiszfeld.EXPONENT))
              .withNuStep(settings.nuStep().orElse(GeneralizedWeiszfeld.EXPONENT_STEP));
    }
    return new SettingsInForce(options, filled);
  }

  private RunDescription describe(Outcome outcome, Settings settings, Map<String, Object> fields) {
    Travel travel = run.trips() == null ? Travel.DIRECT : run.trips().travel();
    Layout layout = input.layout();
    // A file of sites may bring limits that no setting shows.
    boolean constrained =
        Catalogue.restrictionsIn(settings).stream()
                .anyMatch(setting -> !ObjectiveSettings.AIMS.settings().contains(setting))
            || outcome.limitsLoads();
    boolean mapped = outcome.siteResults().get(0).coordinates().length > 0;
    return new RunDescription(
        options.command(),
        Release.VERSION,
        run.request().commandLine(),
        options.get(CommandSettings.INPUT),
        Stream.concat(layout.notes().stream(), input.remarks().notes().stream()).toList(),
        mapped ? layout.coordinateNames() : List.of(),
        mapped && layout.geographic(),
        layout.weighted(),
        input.scan().rejected(),
        unitOfTrips(settings.costs()),
        constrained,
        fields,
        travel.byRoad() && !settings.constraints().candidates().isEmpty()
            ? new Travel(Travel.Kind.ROADS_FROM_CANDIDATES, travel.mainRoads())
            : travel,
        new Backdrop(
                settings.constraints().allowed(),
                settings.constraints().forbidden(),
                options
                    .find(OutputSettings.TILES)
                    .map(TileSource::of)
                    .map(
                        tiles ->
                            tiles.withCredit(options.find(OutputSettings.TILES_CREDIT).orElse(""))),
                run.request().unit())
            .withCandidates(settings.constraints().candidates()));
  }

  private String unitOfTrips(Costs costs) {
    if (costs.roads().isPresent() && costs.by().orElse(RoadCost.TIME) == RoadCost.TIME) {
      return RunDescription.MINUTES;
    }
    return input.layout().geographic() && costs.costMatrix().isEmpty()
        ? Syntax.spelling(run.request().unit())
        : "";
  }
}
