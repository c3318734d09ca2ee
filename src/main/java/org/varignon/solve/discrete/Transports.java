package org.varignon.solve.discrete;

import java.util.Arrays;
import java.util.List;
import org.varignon.run.Budget;

/**
 * The solved {@link Transport} of each scenario, on the same places and suppliers.
 *
 * @param plan the sum of their plans
 */
record Transports(
    List<ScenarioTable> parts,
    List<Transport> programs,
    List<DiscretePlan> plans,
    DiscretePlan plan) {
  /** Solves for a plan's places and suppliers; for all suppliers if it has chosen none. */
  static Transports of(List<ScenarioTable> parts, DiscretePlan plan, Budget budget) {
    Demand demand = parts.get(0).table().demand();
    double[] suppliers =
        Arrays.stream(Arrays.copyOf(plan.supplierPrices(), demand.supplies().count()))
            .map(price -> Double.isFinite(price) ? 0 : price)
            .toArray();
    Transport.Prices start =
        new Transport.Prices(new double[plan.open().length], new double[demand.bands()], suppliers);
    List<Transport> programs =
        parts.stream()
            .map(
                part ->
                    new Transport(part.table(), plan.open(), start)
                        .solve(meanCharge(parts) / 8, budget))
            .toList();
    return of(parts, programs, programs.stream().map(Transport::plan).toList());
  }

  /** Joins solved programs, given their plans. */
  static Transports of(
      List<ScenarioTable> parts, List<Transport> programs, List<DiscretePlan> plans) {
    return new Transports(parts, programs, plans, ScenarioTable.joined(parts, plans));
  }

  /** About what the trip of a unit of demand costs. */
  static double meanCharge(List<ScenarioTable> parts) {
    return parts.get(0).table().unit()
        * parts.stream().mapToInt(ScenarioTable::groups).sum()
        / parts.stream().mapToDouble(ScenarioTable::demand).sum();
  }

  /** About how many entries have been visited. */
  double work() {
    return programs.stream().mapToDouble(Transport::work).sum();
  }
}
