package org.varignon.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.varignon.numeric.DoubleArrays;
import org.varignon.result.Spending;

/**
 * The parts of a plan's cost that it pays without any change, in the order in which they are shown.
 */
enum RunningCost {
  OUTBOUND("Outbound", Spending::outbound),
  INBOUND("Inbound", Spending::inbound),
  HANDLING("Handling", Spending::handling),
  SITES("Site cost", Spending::fixed),
  GOODS("Goods", Spending::goods),
  CO2("CO2 cost", spending -> spending.co2().cost()),
  SUPPLIERS("Supplier fixed", Spending::suppliersFixed),
  UNSERVED("Unserved", spending -> spending.unserved().cost());

  private final String label;

  @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
  private final ToDoubleFunction<Spending> amount;

  RunningCost(String label, ToDoubleFunction<Spending> amount) {
    this.label = label;
    this.amount = amount;
  }

  /** Their labels, and then some others. */
  static List<String> labels(String... others) {
    return Stream.concat(Arrays.stream(values()).map(part -> part.label), Arrays.stream(others))
        .toList();
  }

  /** Their amounts, and then some others. */
  static double[] amounts(Spending spending, double... others) {
    return DoubleArrays.concat(
        Arrays.stream(values()).mapToDouble(part -> part.amount.applyAsDouble(spending)).toArray(),
        others);
  }
}
