package org.varignon.job;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.varignon.answer.Answer;
import org.varignon.answer.Travel;
import org.varignon.cost.CostModel;
import org.varignon.cost.CostModels;
import org.varignon.engine.Planner;
import org.varignon.engine.SettingsValidator;
import org.varignon.homerange.HomeRange;
import org.varignon.homerange.LocalProjection;
import org.varignon.io.input.Input;
import org.varignon.io.input.Layout;
import org.varignon.io.input.LinkFile;
import org.varignon.io.input.SideInputs;
import org.varignon.io.input.SiteFile;
import org.varignon.io.output.FormatOneCheckpoint;
import org.varignon.io.output.RunIdentity;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.Totals;
import org.varignon.model.Distance;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.result.Outcome;
import org.varignon.result.Sweep;
import org.varignon.run.Checkpoint;
import org.varignon.run.RunListener;
import org.varignon.setting.Command;
import org.varignon.setting.CommandSettings;
import org.varignon.setting.CostSettings;
import org.varignon.setting.Options;
import org.varignon.setting.OutputSettings;
import org.varignon.setting.OutputSettings.AssignmentFormat;
import org.varignon.setting.SettingsInForce;
import org.varignon.setting.Syntax;
import org.varignon.zone.AllowedArea;

/** A request with its small files read and its settings checked, ready for the engine. */
final class PreparedRequest {
  private final PlanRequest request;
  private final Options options;
  private final Input input;
  private final Settings settings;
  private final CostModel model;
  private final List<Place> sites;
  private final Optional<LinkFile> links;
  private final @Nullable TripSource trips;
  private final RunDescriber describer;

  PreparedRequest(PlanRequest request, Input opened, RunListener listener) {
    this.request = request;
    options = request.options().orElse(OutputSettings.ASSIGNMENTS, usualForm(opened));
    Settings given = request.forSolver().settings(new SideInputs(options, opened));
    SettingsValidator.check(given, options);
    Layout layout = opened.layout();
    request.checkTiles(layout.geographic());
    List<Place> evaluated =
        options
            .find(CommandSettings.SITES)
            .map(file -> SiteFile.read(CommandSettings.SITES, options, opened))
            .orElse(List.of());
    links = options.find(CommandSettings.LINKS).map(file -> LinkFile.read(file, opened));
    trips = TripSource.open(given.costs(), opened);
    if (trips == null) {
      settings = given;
      sites = evaluated;
      model =
          request.command() == Command.HOME_RANGE
              ? homeRangeModel(layout)
              : CostModels.of(given.costs(), layout.dimension(), layout.geographic());
      input = links.map(file -> opened.servedBy(file.siteNames())).orElse(opened);
    } else {
      TripSource.Located located = trips.locate(given, evaluated, layout.dimension(), listener);
      settings = located.settings();
      sites = located.sites();
      model = located.model();
      input = opened.atStops(trips.finder());
    }
    AllowedArea.check(settings.constraints(), model);
    describer =
        new RunDescriber(
            new PlanRequest(options, request.commandLine()),
            settings,
            input,
            trips == null ? Travel.DIRECT : trips.travel());
  }

  /** The form of the assignments, if the user names none. */
  static AssignmentFormat usualForm(Input input) {
    return input.prefersCsv() ? AssignmentFormat.CSV : AssignmentFormat.PARQUET;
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

  /** The projection that a home range of latitudes and longitudes needs; null for all else. */
  @Nullable LocalProjection projection(Loader loader) throws IOException {
    return request.command() == Command.HOME_RANGE && input.layout().geographic()
        ? LocalProjection.around(loader.directionSum(), describer.unit())
        : null;
  }

  /** What ties a checkpoint to this request on these customers. */
  RunIdentity identity(Blocks blocks, Loader loader) throws IOException {
    long checksum =
        Totals.of(blocks, model.dimension()).checksum() + (trips == null ? 0 : trips.checksum());
    SettingsInForce inForce = describer.inForce();
    return new RunIdentity(
        checksum,
        inForce.digest(),
        Release.build(),
        FormatOneCheckpoint.of(request.command(), inForce.fields(), settings, model.dimension()),
        () -> model.geographic() ? loader.checksumOfDirections() : checksum);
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
    if (trips != null) {
      trips.checkIds(blocks, settings.costs().suppliers(), model.dimension(), listener);
    }
    Planner planner = new Planner(blocks, model, working, listener, checkpoint);
    return switch (request.command()) {
      case SOLVE -> answerOf(planner.solve());
      case EVALUATE -> answerOf(planner.evaluate(sites));
      case LINK ->
          answerOf(planner.link(links.orElseThrow().siteNames(), links.orElseThrow().links()));
      case SWEEP -> {
        Syntax.Range range = options.get(CommandSettings.K_RANGE);
        Sweep sweep = planner.sweep(range.from(), range.to());
        yield Answer.of(describer.describe(sweep.recommended()), sweep);
      }
      case HOME_RANGE -> {
        Outcome outcome =
            projection == null ? planner.solve() : projection.restore(planner.solve());
        listener.onProgress("contours", Double.NaN, outcome.cost());
        yield Answer.of(
            describer.describe(outcome),
            outcome,
            HomeRange.of(blocks, outcome, projection, request.levels()));
      }
      case GENERATE, ROADS -> throw new IllegalStateException("That command makes no plan");
    };
  }

  private Answer answerOf(Outcome outcome) {
    return Answer.of(describer.describe(outcome), outcome);
  }
}
