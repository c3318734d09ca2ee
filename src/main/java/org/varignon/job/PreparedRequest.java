package org.varignon.job;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varignon.answer.Answer;
import org.varignon.answer.RunDescription;
import org.varignon.cost.CostModel;
import org.varignon.cost.CostModels;
import org.varignon.engine.Planner;
import org.varignon.homerange.HomeRange;
import org.varignon.homerange.LocalProjection;
import org.varignon.io.input.Input;
import org.varignon.io.input.Layout;
import org.varignon.io.input.LinkFile;
import org.varignon.io.input.SiteFile;
import org.varignon.io.output.FormatOneCheckpoint;
import org.varignon.io.output.RunIdentity;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.Totals;
import org.varignon.model.Costs;
import org.varignon.model.Distance;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Method;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.model.Unit;
import org.varignon.result.Outcome;
import org.varignon.result.Sweep;
import org.varignon.run.Checkpoint;
import org.varignon.run.RunListener;
import org.varignon.setting.Catalogue;
import org.varignon.setting.Command;
import org.varignon.setting.CommandSettings;
import org.varignon.setting.CostSettings;
import org.varignon.setting.Options;
import org.varignon.setting.OutputSettings;
import org.varignon.setting.OutputSettings.AssignmentFormat;
import org.varignon.setting.SettingsInForce;
import org.varignon.setting.Syntax;
import org.varignon.solve.papers.GeneralizedWeiszfeld;

/** A request with its small files read and its settings checked, ready for the engine. */
final class PreparedRequest {
  private final PlanRequest request;
  private final Options options;
  private final Input input;
  private final Settings settings;
  private final CostModel model;
  private final List<Place> sites;
  private final Optional<LinkFile> links;

  PreparedRequest(PlanRequest request, Input opened) {
    this.request = request;
    options =
        request
            .options()
            .orElse(
                OutputSettings.ASSIGNMENTS,
                opened.prefersCsv() ? AssignmentFormat.CSV : AssignmentFormat.PARQUET);
    settings = request.forSolver().settings(setting -> SiteFile.read(setting, options, opened));
    request.check(settings);
    Layout layout = opened.layout();
    model =
        request.command() == Command.HOME_RANGE
            ? homeRangeModel(layout)
            : CostModels.of(settings.costs(), layout.dimension(), layout.geographic());
    sites =
        options
            .find(CommandSettings.SITES)
            .map(file -> SiteFile.read(CommandSettings.SITES, options, opened))
            .orElse(List.of());
    links = options.find(CommandSettings.LINKS).map(file -> LinkFile.read(file, opened));
    input = links.map(file -> opened.servedBy(file.siteNames())).orElse(opened);
  }

  private CostModel homeRangeModel(Layout layout) {
    if (layout.dimension() != 2) {
      throw new InvalidInputException(
          "A home range needs 2 coordinates, and there are %d. Choose two with --x-col and --y-col."
              .formatted(layout.dimension()));
    } else if (settings.costs().distance().orElse(null) == Distance.GREAT_CIRCLE) {
      throw new InvalidInputException(
          "home-range projects its points on a plane. Give --distance euclidean for plain distance.");
    } else if (options.find(CostSettings.UNIT).isPresent() && !layout.geographic()) {
      throw new InvalidInputException(
          "--unit applies to latitude and longitude, and these points have neither. Leave it out.");
    }
    return CostModels.of(settings.costs(), 2, false);
  }

  /** The options, with the form of the assignments filled in. */
  Options options() {
    return options;
  }

  /** The customers, in the user's coordinates. */
  Input input() {
    return input;
  }

  CostModel model() {
    return model;
  }

  /** The settings, with the defaults that follow the input or the method filled in. */
  private SettingsInForce inForce() {
    boolean geographic = input.layout().geographic();
    Costs costs = settings.costs();
    costs =
        costs.withDistance(
            costs.distance().orElse(geographic ? Distance.GREAT_CIRCLE : Distance.EUCLIDEAN));
    Settings filled = settings.withCosts(geographic ? costs.withUnit(unit()) : costs);
    if (settings.method() == Method.WEISZFELD) {
      filled =
          filled
              .withNu(settings.nu().orElse(GeneralizedWeiszfeld.EXPONENT))
              .withNuStep(settings.nuStep().orElse(GeneralizedWeiszfeld.EXPONENT_STEP));
    }
    return new SettingsInForce(options, filled);
  }

  /** The projection that a home range of latitudes and longitudes needs; null for all else. */
  @Nullable LocalProjection projection(Loader loader) throws IOException {
    return request.command() == Command.HOME_RANGE && input.layout().geographic()
        ? LocalProjection.around(loader.directionSum(), unit())
        : null;
  }

  /** What ties a checkpoint to this request on these customers. */
  RunIdentity identity(Blocks blocks) throws IOException {
    SettingsInForce inForce = inForce();
    return new RunIdentity(
        Totals.of(blocks, model.dimension()).checksum(),
        inForce.digest(),
        Release.build(),
        FormatOneCheckpoint.of(request.command(), inForce.fields(), settings, model.dimension()));
  }

  /** Puts the question to the engine. */
  Answer answer(
      Blocks blocks,
      @Nullable LocalProjection projection,
      RunListener listener,
      Checkpoint checkpoint) {
    Settings working =
        projection == null
            ? settings
            : settings.withStart(settings.start().stream().map(projection::project).toList());
    Planner planner = new Planner(blocks, model, working, listener, checkpoint);
    return switch (request.command()) {
      case SOLVE -> answerOf(planner.solve());
      case EVALUATE -> answerOf(planner.evaluate(sites));
      case LINK ->
          answerOf(planner.link(links.orElseThrow().siteNames(), links.orElseThrow().links()));
      case SWEEP -> {
        Syntax.Range range = options.get(CommandSettings.K_RANGE);
        Sweep sweep = planner.sweep(range.from(), range.to());
        yield Answer.of(describe(sweep.recommended()), sweep);
      }
      case HOME_RANGE -> {
        Outcome outcome =
            projection == null ? planner.solve() : projection.restore(planner.solve());
        listener.onProgress("contours", Double.NaN, outcome.cost());
        yield Answer.of(
            describe(outcome),
            outcome,
            HomeRange.of(blocks, outcome, projection, request.levels()));
      }
      case GENERATE -> throw new IllegalStateException("generate makes no plan");
    };
  }

  private Answer answerOf(Outcome outcome) {
    return Answer.of(describe(outcome), outcome);
  }

  private RunDescription describe(Outcome outcome) {
    Layout layout = input.layout();
    // A file of sites may bring capacities that no setting shows.
    boolean constrained =
        !Catalogue.restrictionsIn(settings).isEmpty()
            || outcome.siteResults().stream().anyMatch(site -> Double.isFinite(site.capacity()));
    return new RunDescription(
        request.command(),
        Release.VERSION,
        request.commandLine(),
        request.input(),
        Stream.concat(layout.notes().stream(), input.remarks().notes().stream()).toList(),
        layout.coordinateNames(),
        layout.geographic(),
        layout.weighted(),
        input.scan().rejected(),
        layout.geographic() ? Syntax.spelling(unit()) : "",
        constrained,
        inForce().fields());
  }

  private Unit unit() {
    return options.find(CostSettings.UNIT).orElse(Unit.KM);
  }
}
