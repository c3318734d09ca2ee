package org.varignon.solve.discrete;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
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
    return from(
        parts,
        plan.open(),
        at ->
            new Transport.Prices(
                new double[plan.open().length], new double[demand.bands()], suppliers),
        8,
        budget);
  }

  /**
   * Solves from some prices for each scenario, which will move by about one of this many parts of a
   * mean trip's cost.
   */
  static Transports from(
      List<ScenarioTable> parts,
      int[] open,
      IntFunction<Transport.Prices> start,
      double nearness,
      Budget budget) {
    double meanCharge =
        parts.get(0).table().unit()
            * parts.stream().mapToInt(ScenarioTable::groups).sum()
            / parts.stream().mapToDouble(part -> part.table().demand().total()).sum();
    List<Transport> programs =
        IntStream.range(0, parts.size())
            .mapToObj(
                at ->
                    new Transport(parts.get(at).table(), open, start.apply(at))
                        .solve(meanCharge / nearness, budget))
            .toList();
    List<DiscretePlan> plans = programs.stream().map(Transport::plan).toList();
    return new Transports(parts, programs, plans, ScenarioTable.joined(parts, plans));
  }

  /** About how many entries have been visited. */
  double work() {
    return programs.stream().mapToDouble(Transport::work).sum();
  }
}
