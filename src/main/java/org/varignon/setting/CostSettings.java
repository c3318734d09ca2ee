package org.varignon.setting;

import static org.varignon.setting.Command.EVALUATE;
import static org.varignon.setting.Command.LINK;
import static org.varignon.setting.Command.SOLVE;
import static org.varignon.setting.Command.SWEEP;
import static org.varignon.setting.Property.boxed;
import static org.varignon.setting.Property.ofCosts;
import static org.varignon.setting.Property.unlessEmpty;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.varignon.model.Costs;
import org.varignon.model.Distance;
import org.varignon.model.Unit;

/** The settings that say what a trip costs. */
public final class CostSettings {

  static final Topic COST = new Topic("Cost", Role.DECIDES_PLAN, SOLVE, EVALUATE, SWEEP, LINK);

  public static final Setting<Distance> DISTANCE =
      COST.declare(
              "--distance",
              "NAME",
              Syntax.oneOf(Distance.values()),
              "The default follows the columns.")
          .commands(Command.planning())
          .storedIn(ofCosts(Costs::withDistance, Costs::distance));

  public static final Setting<Double> P =
      COST.declare("--p", "P", Syntax.NUMBER, "Order of the lp distance, 1 to 20.")
          .commands(Command.planning())
          .storedIn(ofCosts(Costs::withP, costs -> boxed(costs.p())));

  public static final Setting<List<Double>> MATRIX =
      COST.declare(
              "--matrix",
              "A,B,B,C",
              Syntax.MATRIX,
              "Positive definite matrix of the elliptic distance, row by row.")
          .commands(Command.planning())
          .storedIn(
              ofCosts(
                  (costs, entries) ->
                      costs.withMatrix(entries.stream().mapToDouble(Double::doubleValue).toArray()),
                  costs -> unlessEmpty(Arrays.stream(costs.matrix()).boxed().toList())));

  public static final Setting<Unit> UNIT =
      COST.declare(
              "--unit",
              "km|mi",
              Syntax.oneOf(Unit.values()),
              "Unit of distances between latitudes and longitudes. Default km.")
          .commands(Command.planning())
          .storedIn(ofCosts(Costs::withUnit, Costs::unit));

  public static final Setting<Double> POWER =
      COST.declare(
              "--power", "E", Syntax.NUMBER, "A trip costs its distance to this power. Default 1.")
          .storedIn(ofCosts(Costs::withPower, costs -> Optional.of(costs.power())));

  public static final Setting<Double> FARE_DISTANCE =
      COST.declare(
              "--fare-distance", "D", Syntax.NUMBER, "Every trip costs at least this distance.")
          .storedIn(ofCosts(Costs::withFareDistance, costs -> Optional.of(costs.fareDistance())));

  public static final Setting<Double> CIRCUITY =
      COST.declare(
              "--circuity", "F", Syntax.NUMBER, "Road distance over direct distance. Default 1.")
          .storedIn(ofCosts(Costs::withCircuity, costs -> Optional.of(costs.circuity())));

  private CostSettings() {}
}
