package org.varignon.setting;

import static org.varignon.setting.Command.EVALUATE;
import static org.varignon.setting.Command.SOLVE;
import static org.varignon.setting.Command.SWEEP;
import static org.varignon.setting.Property.boxed;
import static org.varignon.setting.Property.ofConstraints;
import static org.varignon.setting.Property.unlessEmpty;

import java.util.Optional;
import org.varignon.model.Constraints;

/** The settings that say which plans a planner can use. */
public final class PlanningSettings {

  static final Topic PLACES = new Topic("Places", Role.DECIDES_PLAN, SOLVE, SWEEP);
  static final Topic LIMITS = new Topic("Limits", Role.DECIDES_PLAN, SOLVE, SWEEP);

  public static final Setting<String> EXISTING =
      PLACES
          .declare(
              "--existing",
              "FILE",
              Syntax.TEXT,
              "Sites that stay, and count towards K. Optional columns: max_move, capacity.")
          .restriction()
          .placesStoredIn(
              ofConstraints(Constraints::withExisting, limits -> unlessEmpty(limits.existing())));

  public static final Setting<String> CANDIDATES =
      PLACES
          .declare(
              "--candidates",
              "FILE",
              Syntax.TEXT,
              "The only places for new sites. Optional column: capacity.")
          .restriction()
          .placesStoredIn(
              ofConstraints(
                  Constraints::withCandidates, limits -> unlessEmpty(limits.candidates())));

  public static final Setting<Double> CAPACITY =
      LIMITS
          .declare("--capacity", "C", Syntax.NUMBER, "Most demand that a site serves.")
          .commands(SOLVE, SWEEP, EVALUATE)
          .restriction()
          .storedIn(ofConstraints(Constraints::withCapacity, limits -> boxed(limits.capacity())));

  public static final Setting<Double> SITE_COST =
      LIMITS
          .declare(
              "--site-cost",
              "F",
              Syntax.NUMBER,
              "Cost of each site, in units of weight times distance.")
          .commands(SOLVE, SWEEP, EVALUATE)
          .storedIn(ofConstraints(Constraints::withSiteCost, limits -> boxed(limits.siteCost())));

  public static final Setting<Double> MAX_DISTANCE =
      LIMITS
          .declare(
              "--max-distance",
              "D",
              Syntax.NUMBER,
              "Every customer is within this distance of its site.")
          .restriction()
          .storedIn(
              ofConstraints(Constraints::withMaxDistance, limits -> boxed(limits.maxDistance())));

  public static final Setting<Syntax.ServiceLevel> SERVICE =
      LIMITS
          .declare(
              "--service",
              "P%@D",
              Syntax.SERVICE_LEVEL,
              "This share of demand is within this distance, such as 95%@300.")
          .restriction()
          .storedIn(
              ofConstraints(
                  (limits, level) -> limits.withService(level.share(), level.distance()),
                  PlanningSettings::serviceLevel))
          .recordedAs("service_share", Syntax.ServiceLevel::share)
          .recordedAs("service_distance", Syntax.ServiceLevel::distance);

  private static Optional<Syntax.ServiceLevel> serviceLevel(Constraints limits) {
    return boxed(limits.serviceShare())
        .map(share -> new Syntax.ServiceLevel(share, limits.serviceDistance().orElseThrow()));
  }

  private PlanningSettings() {}
}
