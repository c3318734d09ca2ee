package org.varignon.setting;

import static org.varignon.setting.Command.EVALUATE;
import static org.varignon.setting.Command.SOLVE;
import static org.varignon.setting.Command.SWEEP;
import static org.varignon.setting.Property.boxed;
import static org.varignon.setting.Property.ofConstraints;
import static org.varignon.setting.Property.ofCosts;
import static org.varignon.setting.Property.ofSettings;
import static org.varignon.setting.Property.unlessEmpty;

import java.util.Optional;
import org.varignon.model.Aim;
import org.varignon.model.Constraints;
import org.varignon.model.Costs;
import org.varignon.model.Settings;

/** The settings that say what a plan is judged by. */
public final class ObjectiveSettings {
  public static final Topic AIMS =
      new Topic("Money and objectives", Role.DECIDES_PLAN, SOLVE, SWEEP, EVALUATE);

  public static final Setting<Double> RATE =
      AIMS.declare(
              "--rate", "R", Syntax.NUMBER, "Money for a unit of weight times distance. Default 1.")
          .storedIn(ofCosts(Costs::withRate, costs -> boxed(costs.rate())));

  public static final Setting<Double> SITE_COST =
      AIMS.declare(
              "--site-cost",
              "F",
              Syntax.NUMBER,
              "Cost of each site that has no fixed_cost, in the same money.")
          .storedIn(ofConstraints(Constraints::withSiteCost, limits -> boxed(limits.siteCost())));

  public static final Setting<String> SUPPLIERS =
      AIMS.declare(
              "--suppliers",
              "FILE",
              Syntax.TEXT,
              "Places that the sites draw their demand from: by the column share, or else at least cost. Among listed places also: capacity, unit_cost, fixed_cost, product.")
          .restriction()
          .placesStoredIn(ofCosts(Costs::withSuppliers, costs -> unlessEmpty(costs.suppliers())));

  public static final Setting<Double> INBOUND_RATE =
      AIMS.declare(
              "--inbound-rate", "R", Syntax.NUMBER, "The rate from the suppliers. Default: --rate.")
          .storedIn(ofCosts(Costs::withInboundRate, costs -> boxed(costs.inboundRate())));

  public static final Setting<Aim> OBJECTIVE =
      AIMS.declare(
              "--objective",
              "NAME",
              Syntax.oneOf(Aim.values()),
              "What the plan is best at. Default cost.")
          .restriction()
          .storedIn(
              ofSettings(
                  Settings::withObjective,
                  settings -> Optional.of(settings.objective()).filter(aim -> aim != Aim.COST)));

  public static final Setting<Double> WITHIN =
      AIMS.declare(
              "--within",
              "D",
              Syntax.NUMBER,
              "Demand within this distance of its site counts as covered.")
          .storedIn(ofSettings(Settings::withWithin, settings -> boxed(settings.within())));

  private ObjectiveSettings() {}
}
