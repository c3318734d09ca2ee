package org.varignon.setting;

import static org.varignon.setting.Command.EVALUATE;
import static org.varignon.setting.Command.SOLVE;
import static org.varignon.setting.Command.SWEEP;
import static org.varignon.setting.Property.boxed;
import static org.varignon.setting.Property.ofConstraints;
import static org.varignon.setting.Property.unlessEmpty;

import java.util.List;
import java.util.Optional;
import org.varignon.model.Constraints;
import org.varignon.model.ServiceLevel;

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
              "Sites that stay, and count towards K. Optional columns: max_move, capacity, min_load, fixed_cost, unit_cost.")
          .restriction()
          .placesStoredIn(
              ofConstraints(Constraints::withExisting, limits -> unlessEmpty(limits.existing())));

  public static final Setting<String> CANDIDATES =
      PLACES
          .declare(
              "--candidates",
              "FILE",
              Syntax.TEXT,
              "The only places for new sites. Optional columns: capacity, min_load, fixed_cost, unit_cost, opening_cost, closing_cost, required, status, option_of.")
          .restriction()
          .placesStoredIn(
              ofConstraints(
                  Constraints::withCandidates, limits -> unlessEmpty(limits.candidates())));

  public static final Setting<List<String>> OPEN =
      PLACES
          .declare("--open", "A,B", Syntax.TEXTS, "Candidates that must open, by name.")
          .repeatable();

  public static final Setting<List<String>> CLOSE =
      PLACES.declare("--close", "A,B", Syntax.TEXTS, "Candidates that must not open.").repeatable();

  public static final Setting<Boolean> ON_LAND =
      PLACES
          .declare(
              "--on-land",
              "",
              Syntax.SWITCH,
              "New sites stand on land, by the built-in coasts and lakes.")
          .restriction()
          .storedIn(
              ofConstraints(
                  Constraints::withOnLand,
                  limits -> Optional.of(true).filter(on -> limits.onLand())));

  public static final Setting<String> ALLOWED =
      PLACES
          .declare(
              "--allowed", "FILE", Syntax.TEXT, "Polygons. New sites stand inside one of them.")
          .restriction()
          .zonesStoredIn(
              ofConstraints(Constraints::withAllowed, limits -> unlessEmpty(limits.allowed())));

  public static final Setting<String> FORBIDDEN =
      PLACES
          .declare(
              "--forbidden", "FILE", Syntax.TEXT, "Polygons. New sites stand inside none of them.")
          .restriction()
          .zonesStoredIn(
              ofConstraints(Constraints::withForbidden, limits -> unlessEmpty(limits.forbidden())));

  public static final Setting<Double> CAPACITY =
      LIMITS
          .declare("--capacity", "C", Syntax.NUMBER, "Most load that a site takes.")
          .commands(SOLVE, SWEEP, EVALUATE)
          .restriction()
          .storedIn(ofConstraints(Constraints::withCapacity, limits -> boxed(limits.capacity())));

  public static final Setting<Double> MIN_LOAD =
      LIMITS
          .declare("--min-load", "L", Syntax.NUMBER, "Least load that a site takes.")
          .commands(SOLVE, SWEEP, EVALUATE)
          .restriction()
          .storedIn(ofConstraints(Constraints::withMinLoad, limits -> boxed(limits.minLoad())));

  public static final Setting<Double> MAX_DISTANCE =
      LIMITS
          .declare(
              "--max-distance",
              "D",
              Syntax.NUMBER,
              "Every customer is within this distance of its site.")
          .commands(SOLVE, SWEEP, EVALUATE)
          .helpFor(EVALUATE, "Name the sites that have a customer beyond this distance.")
          .restriction()
          .storedIn(
              ofConstraints(Constraints::withMaxDistance, limits -> boxed(limits.maxDistance())));

  public static final Setting<List<ServiceLevel>> SERVICE =
      LIMITS
          .declare(
              "--service",
              "P%@D",
              Syntax.SERVICE_LEVELS,
              "This share of demand is within this distance, such as 95%@300. Repeat it for several bands.")
          .commands(SOLVE, SWEEP, EVALUATE)
          .helpFor(
              EVALUATE, "Check that this share of demand is within this distance, such as 95%@300.")
          .restriction()
          .repeatable()
          .storedIn(
              ofConstraints(
                  Constraints::withServiceLevels, limits -> unlessEmpty(limits.serviceLevels())))
          .recordedAs("service_share", levels -> levels.get(0).share())
          .recordedAs("service_distance", levels -> levels.get(0).distance())
          .recordedAs(
              "service_shares",
              levels ->
                  levels.size() == 1
                      ? List.of()
                      : levels.stream().map(ServiceLevel::share).toList())
          .recordedAs(
              "service_distances",
              levels ->
                  levels.size() == 1
                      ? List.of()
                      : levels.stream().map(ServiceLevel::distance).toList());

  private PlanningSettings() {}
}
