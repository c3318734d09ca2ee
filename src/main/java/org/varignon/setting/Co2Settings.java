package org.varignon.setting;

import static org.varignon.setting.Command.EVALUATE;
import static org.varignon.setting.Command.SOLVE;
import static org.varignon.setting.Command.SWEEP;
import static org.varignon.setting.Property.boxed;
import static org.varignon.setting.Property.ofCosts;

import org.varignon.model.Costs;

/** The settings that count the CO2 of trips, and price it. */
public final class Co2Settings {
  public static final Topic EMISSIONS = new Topic("CO2", Role.DECIDES_PLAN, SOLVE, SWEEP, EVALUATE);

  public static final Setting<Double> CO2 =
      EMISSIONS
          .declare(
              "--co2", "F", Syntax.NUMBER, "Kilograms of CO2 for a unit of weight times distance.")
          .storedIn(ofCosts(Costs::withCo2, costs -> boxed(costs.co2())));

  public static final Setting<Double> INBOUND_CO2 =
      EMISSIONS
          .declare(
              "--inbound-co2", "F", Syntax.NUMBER, "The same from the suppliers. Default: --co2.")
          .storedIn(ofCosts(Costs::withInboundCo2, costs -> boxed(costs.inboundCo2())));

  public static final Setting<Double> CO2_PRICE =
      EMISSIONS
          .declare(
              "--co2-price",
              "P",
              Syntax.NUMBER,
              "Money for a kilogram of CO2, as a part of the total cost.")
          .storedIn(ofCosts(Costs::withCo2Price, costs -> boxed(costs.co2Price())));

  private Co2Settings() {}
}
