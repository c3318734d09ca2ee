package org.varignon.io.input;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.varignon.cost.PairCosts;
import org.varignon.kernel.FlowRule;
import org.varignon.kernel.Kinds;
import org.varignon.model.InvalidInputException;
import org.varignon.numeric.DoubleArrays;

/** The rule of a stored plan with flows. Its figures are those of the plan's {@link FlowRule}. */
public final class StoredFlows {
  private final JsonNode rule;
  private final List<StoredSupplier> suppliers = new ArrayList<>();

  /**
   * One supplier of the plan.
   *
   * @param product empty if customers have none
   * @param demand what it sends in the plan, on average over any scenarios
   * @param capacity infinite if it has none
   * @param shares for each site, its part of one more unit of its product
   * @param costs the money for each such part, with its trip
   */
  public record StoredSupplier(
      String name,
      String product,
      double demand,
      double capacity,
      double[] shares,
      double[] costs) {}

  /**
   * The summary has the suppliers' demands and capacities times the sum of the scenarios' factors.
   */
  StoredFlows(JsonNode summary, double totalFactor) {
    rule = summary.path("flow_rule");
    int sites = summary.path("sites").size();
    for (JsonNode supplier : summary.path("suppliers")) {
      double[] shares = new double[sites];
      double[] costs = new double[sites];
      for (JsonNode part : rule.path("next_unit").path(suppliers.size())) {
        int site = part.path("site").asInt(-1);
        check(site >= 0 && site < sites);
        shares[site] = part.path("share").asDouble();
        costs[site] = part.path("cost").asDouble(Double.POSITIVE_INFINITY);
      }
      suppliers.add(
          new StoredSupplier(
              supplier.path("supplier").asText(),
              supplier.path("product").asText(""),
              supplier.path("demand").asDouble() / totalFactor,
              limit(supplier.path("capacity")) / totalFactor,
              shares,
              costs));
    }
    int prices = rule.path("prices").size();
    int supplies = rule.path("supply_costs").size();
    check(
        (prices == 0 || prices == sites)
            && rule.path("surcharges").size() == prices
            && (supplies == 0 || supplies == sites * kinds().products()));
  }

  private static void check(boolean sound) {
    if (!sound) {
      throw new InvalidInputException(
          "The flow_rule of its summary.json does not fit its sites. Fetch the folder again.");
    }
  }

  /** JSON has null for infinity. */
  private static double limit(JsonNode number) {
    return number.asDouble(Double.POSITIVE_INFINITY);
  }

  private static double[] each(JsonNode array, UnaryOperator<JsonNode> field) {
    return DoubleArrays.tabulate(array.size(), at -> limit(field.apply(array.get(at))));
  }

  private double[] numbers(String field) {
    return each(rule.path(field), UnaryOperator.identity());
  }

  /** The suppliers, in the plan's order. */
  public List<StoredSupplier> suppliers() {
    return List.copyOf(suppliers);
  }

  /** The names of the products, in the order of their numbers. */
  public List<String> products() {
    return suppliers.stream()
        .map(StoredSupplier::product)
        .filter(name -> !name.isEmpty())
        .distinct()
        .toList();
  }

  private Kinds kinds() {
    return new Kinds(Math.max(1, products().size()));
  }

  /** What each site adds to a unit of demand; empty for nothing. */
  public double[] prices() {
    return numbers("prices");
  }

  /** The part of each price that is no Lagrange multiplier. */
  public double[] surcharges() {
    return numbers("surcharges");
  }

  /** The cost for each unit of distance that parts customers who tie. */
  public double tilt() {
    return rule.path("tilt").asDouble();
  }

  /** A column of the plan's {@code --tariff}, in the unit of trip costs; empty if it has none. */
  public double[] tariff(String column) {
    return each(rule.path("tariff"), row -> row.path(column));
  }

  /** Whether a customer may go unserved. */
  public boolean allowUnserved() {
    return rule.hasNonNull("unserved_price");
  }

  /** The rule, with the rates of the customers at hand. */
  public FlowRule with(PairCosts rates) {
    return new FlowRule(
        kinds(),
        numbers("supply_costs"),
        rates,
        limit(rule.path("unserved_price")),
        limit(rule.path("reach")),
        new double[0]);
  }
}
