package org.varignon.engine;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.varignon.cost.CostModels;
import org.varignon.model.Constraints;
import org.varignon.model.Costs;
import org.varignon.model.Distance;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Method;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.problem.Candidates;
import org.varignon.setting.CandidateFlags;
import org.varignon.setting.Catalogue;
import org.varignon.setting.Command;
import org.varignon.setting.CommandSettings;
import org.varignon.setting.Options;
import org.varignon.setting.OutputSettings;
import org.varignon.setting.PlanningSettings;
import org.varignon.setting.Setting;
import org.varignon.setting.Syntax;
import org.varignon.setting.TripSettings;

/** Refuses settings that do not go together, before any work starts. */
public final class SettingsValidator {
  private static final String NEEDS_PLAIN =
      " works with Euclidean, elliptic and great-circle distance, and with --power or --fare-distance only for the least cost among listed places, such as those of --candidates. Leave one of them out.";

  private SettingsValidator() {}

  /** Refuses settings that do not go together, or with the options' command and range of K. */
  public static void check(Settings settings, Options options) {

    refuse(
        tripsFlag(settings.costs()).isPresent()
            && options.find(OutputSettings.MEMBERSHIP).orElse(false),
        "--membership needs the distance to every site, which roads and cost matrices do not give. Leave it out.");
    boolean hasMatrix = settings.costs().costMatrix().isPresent();
    boolean hasWideRates =
        settings.costs().rates().isPresent() && settings.costs().ratesColumns().isEmpty();
    refuse(
        options.find(TripSettings.MATRIX_ROWS).isPresent()
            && (!(hasMatrix || hasWideRates) || !settings.costs().matrixColumns().isEmpty()),
        "--matrix-rows is for a --cost-matrix or --rates with a row for each customer or each site, and without --matrix-cols. Leave it out.");
    refuse(
        new CandidateFlags(options).areGiven()
            && !hasMatrix
            && options.find(PlanningSettings.CANDIDATES).isEmpty(),
        "--open and --close name candidates. Give --candidates too, or leave them out.");
    FlowRules.check(settings, options);
    Optional<Syntax.Range> range = options.find(CommandSettings.K_RANGE);
    check(range.map(k -> settings.withK(k.from())).orElse(settings), options.command());
  }

  /** Throws if some setting would have to be ignored. */
  public static void check(Settings settings, Command command) {
    CostModels.check(settings.costs());
    checkTrips(settings, command);
    ObjectiveRules.check(settings, command);
    FlowRules.check(settings, command);
    ChangeRules.check(settings);
    Constraints limits = settings.constraints();
    Method method = settings.method();
    Distance distance = settings.costs().distance().orElse(Distance.EUCLIDEAN);
    List<Setting<?>> restrictions = Catalogue.restrictionsIn(settings);
    String planning = restrictions.isEmpty() ? "" : restrictions.get(0).flag();
    String methodFlag = "--method " + Syntax.spelling(method);
    refuse(
        method != Method.WEISZFELD && (settings.nu().isPresent() || settings.nuStep().isPresent()),
        "--nu and --nu-step set the exponent of --method weiszfeld. Choose that method, or leave them out.");
    refuse(
        settings.minSaving().isPresent() && settings.start().isEmpty(),
        "--min-saving compares with the starting sites. Give --start too, or leave it out.");
    refuse(
        !planning.isEmpty() && method != Method.AUTO,
        planning + " does not combine with " + methodFlag + ". Use --method auto.");
    refuse(!planning.isEmpty() && !allowsPlanning(settings, command), planning + NEEDS_PLAIN);
    boolean probabilistic =
        method == Method.AUTO || method == Method.WEISZFELD || method == Method.WEISZFELD_SQUARED;
    refuse(
        distance == Distance.MAHALANOBIS && !probabilistic,
        "--distance mahalanobis does not combine with "
            + methodFlag
            + ". Use auto, weiszfeld or weiszfeld-squared.");
    checkRoomForStanding(settings);
    switch (command) {
      case SOLVE -> checkSolve(settings);
      case HOME_RANGE ->
          refuse(
              settings.k().isEmpty() || !planning.isEmpty() || limits.siteCost().isPresent(),
              "home-range needs -k, and takes no planning options. Give -k alone.");
      case SWEEP -> {
        refuse(
            !settings.start().isEmpty(),
            "sweep starts each K from its neighbours, and takes no --start. Leave it out.");
        refuse(
            distance == Distance.MAHALANOBIS,
            "sweep does not combine with --distance mahalanobis. Run solve for each K.");
        refuse(
            method != Method.AUTO,
            "sweep does not combine with "
                + methodFlag
                + ". Use --method auto, or run solve for each K.");
      }
      case EVALUATE -> {
        refuse(
            restrictions.stream().anyMatch(setting -> !setting.appliesTo(command)),
            "evaluate moves no site, so of the planning options it takes only those on load, distance, money and the objective. Leave the others out, or use solve.");
        refuse(
            method != Method.AUTO || !settings.start().isEmpty(),
            "evaluate moves no site, so it takes no --method or --start. Leave them out, or use solve.");
      }
      case ASSIGN, COMPARE, GENERATE, ROADS -> {}
      case LINK -> {
        refuse(
            !planning.isEmpty()
                || method != Method.AUTO
                || !settings.start().isEmpty()
                || settings.starts().isPresent(),
            "link has one method, and takes no --method, --start, --starts or planning limits. Leave them out.");
        refuse(
            settings.costs().power() < 1
                || settings.costs().fareDistance() > 0
                || distance == Distance.MAHALANOBIS,
            "link does not combine with --fare-distance, --distance mahalanobis or a --power below 1. Leave it out.");
      }
    }
  }

  /** Refuses sites to evaluate whose own terms do not go with the settings. */
  static void checkSites(Settings settings, List<Place> sites) {
    Predicate<Place> hasTerms =
        site -> site.capacity().isPresent() || site.minLoad().isPresent() || site.unitCost() > 0;
    refuse(
        sites.stream().anyMatch(hasTerms) && !allowsPlanning(settings, Command.EVALUATE),
        "A site's capacity, min_load or unit_cost" + NEEDS_PLAIN);
  }

  /** Whether limits and money work with the cost of a trip. */
  private static boolean allowsPlanning(Settings settings, Command command) {
    Costs costs = settings.costs();
    Distance distance = costs.distance().orElse(Distance.EUCLIDEAN);
    return (isLinear(costs) || FlowRules.isAmongListedPlaces(settings, command))
        && distance != Distance.LP
        && distance != Distance.MAHALANOBIS;
  }

  private static boolean isLinear(Costs costs) {
    return costs.power() == 1 && costs.fareDistance() == 0;
  }

  private static void checkRoomForStanding(Settings settings) {
    int k = settings.k().orElse(Integer.MAX_VALUE);
    Constraints shared = GroupRules.shared(settings.constraints());
    int existing = shared.existing().size();
    int standing = Candidates.standing(shared).size();
    refuse(
        k < existing,
        "-k is %d, but it counts the %d existing sites too. Give at least that many. To learn which of them to close, give them as --candidates instead."
            .formatted(k, existing));
    refuse(
        k < standing,
        "-k is %d, but %d sites must open, since they are required%s. Give at least that many."
            .formatted(k, standing, existing > 0 ? " or existing" : ""));
  }

  private static Optional<String> tripsFlag(Costs costs) {
    return costs
        .roads()
        .map(file -> "--roads")
        .or(() -> costs.costMatrix().map(file -> "--cost-matrix"));
  }

  private static void checkTrips(Settings settings, Command command) {
    Costs costs = settings.costs();
    refuse(
        costs.roads().isPresent() && costs.costMatrix().isPresent(),
        "--roads and --cost-matrix both say what trips cost. Keep one.");
    refuse(
        costs.roads().isEmpty() && (costs.by().isPresent() || costs.maxSnap().isPresent()),
        "--by and --max-snap describe trips along roads. Give --roads too, or leave them out.");
    refuse(
        costs.costMatrix().isEmpty() && costs.rates().isEmpty() && !costs.matrixColumns().isEmpty(),
        "--matrix-cols names the columns of --cost-matrix. Give that too, or leave it out.");
    String flag = tripsFlag(costs).orElse("");
    if (flag.isEmpty()) {
      return;
    }
    refuse(
        costs.distance().isPresent() || costs.circuity() != 1,
        flag
            + " gives the cost of each trip, so it takes no --distance or --circuity. Leave them out.");
    refuse(
        settings.method() != Method.AUTO
            || settings.tolerance().isPresent()
            || command == Command.LINK,
        "With "
            + flag
            + " sites move from place to place, and not by small steps, so it takes no --method or --tolerance. Leave them out.");
    Constraints limits = settings.constraints();
    refuse(
        costs.costMatrix().isPresent()
            && (limits.onLand() || !limits.allowed().isEmpty() || !limits.forbidden().isEmpty()),
        "--cost-matrix knows its sites by name, so it takes no --on-land, --allowed or --forbidden. List the sites that may open with --candidates.");
    refuse(
        costs.costMatrix().isPresent() && costs.unit().isPresent(),
        "The costs of --cost-matrix are used as they are, so it takes no --unit. Leave it out.");
    refuse(
        costs.costMatrix().isPresent()
            && command != Command.EVALUATE
            && settings.constraints().existing().stream().anyMatch(site -> site.maxMove() > 0),
        "--cost-matrix has no costs between sites, so an existing site cannot have a max_move. Empty that column, or give the site among the candidates.");
  }

  /**
   * Whether some limits or costs can decide the number of sites. One site meets any capacity and
   * any longest trip, if it may leave the rest unserved.
   */
  static boolean decideK(Settings settings) {
    Constraints limits = settings.constraints();
    boolean capsSites =
        limits.maxDistance().isPresent()
            || limits.capacity().isPresent()
            || limits.candidates().stream().anyMatch(place -> place.capacity().isPresent());
    return (capsSites && settings.costs().unservedCost().isEmpty())
        || !limits.serviceLevels().isEmpty()
        || limits.candidates().stream()
            .anyMatch(place -> place.fixedCost().isPresent() || place.openingCost() > 0)
        || limits.siteCost().isPresent();
  }

  private static void checkSolve(Settings settings) {
    refuse(
        settings.k().isEmpty() && !decideK(settings) && !ChangeRules.keepsCount(settings),
        settings.costs().unservedCost().isPresent()
            ? "The number of sites is missing, and with --unserved-cost one site meets any --capacity or --max-distance. Give -k, or let --service, --site-cost or the candidates' fixed_cost decide it."
            : "The number of sites is missing. Give -k, or let --capacity, --max-distance, --service, --site-cost or the candidates' fixed_cost decide it.");
    refuse(
        settings.k().isEmpty()
            && (settings.method() != Method.AUTO
                || settings.costs().distance().orElse(Distance.LP) == Distance.MAHALANOBIS),
        "Only --method auto chooses the number of sites, and not under --distance mahalanobis. Give -k.");
  }

  static void refuse(boolean wrong, String message) {
    if (wrong) {
      throw new InvalidInputException(message);
    }
  }
}
