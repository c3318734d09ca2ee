package org.varignon.io.output;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.varignon.cost.Tariff;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.FlowRule;
import org.varignon.model.TariffRow;
import org.varignon.result.Outcome;
import org.varignon.result.Supply;

/**
 * The {@code flow_rule} of a summary: what {@code assign} needs of a plan with flows, besides its
 * sites and settings. {@code StoredFlows} reads it.
 */
final class FlowRuleJson {
  private FlowRuleJson() {}

  /**
   * The rule of a plan; null if it has no flows. All but the supplies are in the unit of the sites'
   * prices.
   */
  static SummaryJson.@Nullable Fields of(Outcome plan) {
    Assignment rule = plan.assignment();
    FlowRule flows = rule.flows();
    if (!flows.applies()) {
      return null;
    }
    Tariff ranking = rule.model().tariff();
    return new SummaryJson.Fields()
        .with("prices", rule.prices())
        .with("surcharges", rule.surcharges())
        .with("supply_costs", flows.supplyCosts())
        .with("unserved_price", flows.unserved())
        .with("reach", flows.reach())
        .with("tilt", ranking.tilt())
        .with("tariff", ranking.base().rows().stream().map(FlowRuleJson::row).toList())
        .with(
            "next_unit", plan.spending().supplies().stream().map(FlowRuleJson::nextUnit).toList());
  }

  private static SummaryJson.Fields row(TariffRow row) {
    return new SummaryJson.Fields()
        .with("up_to", row.upTo())
        .with("base", row.base())
        .with("rate", row.rate());
  }

  private static List<SummaryJson.Fields> nextUnit(Supply supply) {
    return supply.nextUnit().stream()
        .map(
            each ->
                new SummaryJson.Fields()
                    .with("site", each.site())
                    .with("share", each.weight())
                    .with("cost", each.cost() + each.weight() * supply.unitCost()))
        .toList();
  }
}
