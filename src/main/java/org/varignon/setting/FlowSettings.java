package org.varignon.setting;

import static org.varignon.setting.Command.ASSIGN;
import static org.varignon.setting.Command.EVALUATE;
import static org.varignon.setting.Command.SOLVE;
import static org.varignon.setting.Command.SWEEP;
import static org.varignon.setting.Property.boxed;
import static org.varignon.setting.Property.ofConstraints;
import static org.varignon.setting.Property.ofCosts;
import static org.varignon.setting.Property.unlessEmpty;

import java.util.List;
import java.util.Optional;
import org.varignon.model.Constraints;
import org.varignon.model.Costs;

/** The settings that say how demand may flow, and what a carrier charges for it. */
public final class FlowSettings {
  public static final Topic FLOWS = new Topic("Flows", Role.DECIDES_PLAN, SOLVE, SWEEP, EVALUATE);

  public static final Setting<Boolean> SPLIT =
      FLOWS
          .declare("--split", "", Syntax.SWITCH, "A customer may be served by several sites.")
          .restriction()
          .storedIn(
              ofConstraints(
                  Constraints::withSplit,
                  limits -> Optional.of(true).filter(on -> limits.split())));

  public static final Setting<Double> UNSERVED_COST =
      FLOWS
          .declare(
              "--unserved-cost",
              "C",
              Syntax.NUMBER,
              "Demand may go unserved, for this money for each unit of weight.")
          .restriction()
          .storedIn(ofCosts(Costs::withUnservedCost, costs -> boxed(costs.unservedCost())));

  public static final Setting<String> PRODUCT_COL =
      FLOWS
          .declare(
              "--product-col",
              "NAME",
              Syntax.TEXT,
              "Column of each row's product. Its demand comes from the suppliers of that product.")
          .commands(SOLVE, SWEEP, EVALUATE, ASSIGN)
          .helpFor(ASSIGN, "Column of each row's product, if the plan has products.")
          .role(Role.RECORDED)
          .inLibrary("Customers.withProducts");

  public static final Setting<String> RATES =
      FLOWS
          .declare(
              "--rates",
              "FILE",
              Syntax.TEXT,
              "Money for a unit of weight from each site to each customer, in the shapes of --cost-matrix. A missing pair is forbidden.")
          .commands(SOLVE, SWEEP, EVALUATE, ASSIGN)
          .helpFor(ASSIGN, "Where the plan's rates are now, or those for these customers.")
          .restriction()
          .storedIn(ofCosts(Costs::withRates, Costs::rates));

  public static final Setting<List<String>> RATES_COLS =
      FLOWS
          .declare(
              "--rates-cols",
              "SITE,CUSTOMER,RATE",
              Syntax.TEXTS,
              "The columns of rates with a row for each pair.")
          .commands(SOLVE, SWEEP, EVALUATE, ASSIGN)
          .storedIn(ofCosts(FlowSettings::withColumns, costs -> unlessEmpty(costs.ratesColumns())))
          .inLibrary("Costs.withRatesColumns");

  public static final Setting<String> TARIFF =
      FLOWS
          .declare(
              "--tariff",
              "FILE",
              Syntax.TEXT,
              "Money for a unit of weight by distance, in columns up_to, base and rate. A trip beyond the last row is forbidden.")
          .restriction()
          .tariffStoredIn(ofCosts(Costs::withTariff, costs -> unlessEmpty(costs.tariff())));

  public static final Setting<String> EXPORT_MODEL =
      FLOWS
          .declare(
              "--export-model",
              "FILE.mps",
              Syntax.TEXT,
              "Also write the exact model among listed places, for any MIP solver.")
          .commands(SOLVE)
          .role(Role.RECORDED);

  private FlowSettings() {}

  private static Costs withColumns(Costs costs, List<String> names) {
    TripSettings.checkColumns(RATES_COLS, names);
    return costs.withRatesColumns(names.get(0), names.get(1), names.get(2));
  }
}
