package org.varignon.job;

import java.io.IOException;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.varignon.answer.Answer;
import org.varignon.answer.RunDescription;
import org.varignon.cost.CostModel;
import org.varignon.cost.CostModels;
import org.varignon.engine.Planner;
import org.varignon.engine.SettingsValidator;
import org.varignon.homerange.HomeRange;
import org.varignon.homerange.LocalProjection;
import org.varignon.io.input.Input;
import org.varignon.io.input.Layout;
import org.varignon.io.input.LinkFile;
import org.varignon.io.input.SiteFile;
import org.varignon.kernel.Blocks;
import org.varignon.model.Constraints;
import org.varignon.model.Costs;
import org.varignon.model.Distance;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.model.Unit;
import org.varignon.result.Outcome;
import org.varignon.result.Sweep;
import org.varignon.run.Checkpoint;
import org.varignon.run.RunListener;

/** A request with its small files read and its settings checked, ready for the engine. */
final class PreparedRequest {
  private final PlanRequest request;
  private final Question question;
  private final Input input;
  private final Settings settings;
  private final CostModel model;
  private final List<Place> sites;
  private final @Nullable LinkFile links;

  PreparedRequest(PlanRequest request, Input opened) throws IOException {
    this.request = request;
    question = request.question();
    Layout layout = opened.layout();
    PlanRequest.SiteFiles files = request.siteFiles();
    Settings given = request.settings();
    settings =
        given
            .withStart(places(files.start(), opened))
            .withConstraints(
                given
                    .constraints()
                    .withExisting(places(files.existing(), opened))
                    .withCandidates(places(files.candidates(), opened)));
    check(question, settings);
    model = model(layout);
    sites = places(question instanceof Question.Evaluate asked ? asked.sites() : null, opened);
    links = question instanceof Question.Linked asked ? LinkFile.read(asked.links(), opened) : null;
    input = links == null ? opened : opened.servedBy(links.siteNames());
  }

  /** Refuses settings that do not go together, or with the question. */
  static void check(Question question, Settings settings) {
    SettingsValidator.check(
        question instanceof Question.HowMany range ? settings.withK(range.from()) : settings,
        question.command());
  }

  private static List<Place> places(@Nullable String file, Input customers) throws IOException {
    return file == null ? List.of() : SiteFile.read(file, customers);
  }

  private CostModel model(Layout layout) {
    Costs costs = settings.costs();
    if (!(question instanceof Question.Contours contours)) {
      return CostModels.of(costs, layout.dimension(), layout.geographic());
    }
    if (layout.dimension() != 2) {
      throw new InvalidInputException(
          "A home range needs 2 coordinates, and there are %d. Choose two with --x-col and --y-col."
              .formatted(layout.dimension()));
    } else if (costs.distance().orElse(null) == Distance.GREAT_CIRCLE) {
      throw new InvalidInputException(
          "home-range projects its points on a plane. Give --distance euclidean for plain distance.");
    } else if (contours.unit() != null && !layout.geographic()) {
      throw new InvalidInputException(
          "--unit applies to latitude and longitude, and these points have neither. Leave it out.");
    }
    return CostModels.of(costs, 2, false);
  }

  /** The customers, in the user's coordinates. */
  Input input() {
    return input;
  }

  /** The settings with the distance, and for geographic data the unit, filled in. */
  Settings settingsInForce() {
    boolean geographic = input.layout().geographic();
    Costs costs = settings.costs();
    costs =
        costs.withDistance(
            costs.distance().orElse(geographic ? Distance.GREAT_CIRCLE : Distance.EUCLIDEAN));
    return settings.withCosts(geographic ? costs.withUnit(unit()) : costs);
  }

  /** The projection that a home range of latitudes and longitudes needs; null for all else. */
  @Nullable LocalProjection projection(Loader loader) throws IOException {
    return question instanceof Question.Contours && input.layout().geographic()
        ? LocalProjection.around(loader.directionSum(), unit())
        : null;
  }

  CostModel model() {
    return model;
  }

  /** A digest of all but the customers that decides the plan. */
  String digest(OptionalInt partitions) {
    Object trade = links == null ? "" : List.of(links.siteNames(), links.links());
    Object range = question instanceof Question.HowMany ? question : question.command();
    return SettingsInForce.digest(settingsInForce(), range, sites, trade, partitions);
  }

  /** Puts the question to the engine. */
  Answer answer(
      Blocks blocks,
      @Nullable LocalProjection projection,
      RunListener listener,
      Checkpoint checkpoint)
      throws IOException {
    Settings working =
        projection == null
            ? settings
            : settings.withStart(settings.start().stream().map(projection::project).toList());
    Planner planner = new Planner(blocks, model, working, listener, checkpoint);
    if (question instanceof Question.Evaluate) {
      return answerOf(planner.evaluate(sites));
    } else if (links != null) {
      return answerOf(planner.link(links.siteNames(), links.links()));
    } else if (question instanceof Question.HowMany range) {
      Sweep sweep = planner.sweep(range.from(), range.to());
      return Answer.of(describe(sweep.recommended()), sweep);
    } else if (question instanceof Question.Contours contours) {
      Outcome outcome = projection == null ? planner.solve() : projection.restore(planner.solve());
      listener.onProgress("contours", Double.NaN, outcome.cost());
      return Answer.of(
          describe(outcome), outcome, HomeRange.of(blocks, outcome, contours.shares()));
    }
    return answerOf(planner.solve());
  }

  private Answer answerOf(Outcome outcome) throws IOException {
    return Answer.of(describe(outcome), outcome);
  }

  private RunDescription describe(Outcome outcome) throws IOException {
    Layout layout = input.layout();
    Settings inForce = settingsInForce();
    return new RunDescription(
        question.command(),
        Release.VERSION,
        request.commandLine(),
        request.input(),
        layout.notes(),
        layout.coordinateNames(),
        layout.geographic(),
        layout.weighted(),
        input.scan().rejected(),
        inForce.costs().unit().map(SettingsInForce::flagValue).orElse(""),
        isConstrained(outcome),
        SettingsInForce.of(request, inForce, input));
  }

  /** A file of sites may bring capacities that no setting shows. */
  private boolean isConstrained(Outcome outcome) {
    Constraints limits = settings.constraints();
    return !limits.existing().isEmpty()
        || !limits.candidates().isEmpty()
        || limits.capacity().isPresent()
        || limits.maxDistance().isPresent()
        || limits.serviceShare().isPresent()
        || outcome.siteResults().stream().anyMatch(site -> Double.isFinite(site.capacity()));
  }

  private Unit unit() {
    return question instanceof Question.Contours contours && contours.unit() != null
        ? contours.unit()
        : settings.costs().unit().orElse(Unit.KM);
  }
}
