package org.varignon.solve.discrete;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varignon.kernel.Sum;
import org.varignon.numeric.DoubleArrays;

/**
 * What is left of a table at one set of multipliers: the {@link Gains} of each scenario, whose sums
 * say which places and suppliers to open.
 */
final class Subproblems {
  private final CostTable table;
  private final List<ScenarioTable> parts;
  private final double[] multipliers;
  private final List<Gains> gains;
  private final double[] ofSuppliers;
  private final Supplies.Chosen suppliers;

  /** Takes a table with its parts, and the multipliers of the whole. */
  Subproblems(CostTable table, List<ScenarioTable> parts, double[] multipliers) {
    this.table = table;
    this.parts = parts;
    this.multipliers = multipliers;
    gains =
        parts.stream()
            .map(part -> new Gains(part.table(), part.multipliersIn(multipliers)))
            .toList();
    ofSuppliers = sum(gains.stream().map(Gains::ofSuppliers));
    suppliers = table.demand().supplies().choose(ofSuppliers);
  }

  Subproblems(CostTable table, double[] multipliers) {
    this(table, ScenarioTable.of(table), multipliers);
  }

  /** Adds in the order of the scenarios, on any machine. */
  private static double[] sum(Stream<double[]> each) {
    List<double[]> all = each.toList();
    all.subList(1, all.size()).forEach(more -> Sum.into(all.get(0), more));
    return all.get(0);
  }

  /** Those of one scenario. */
  Gains in(int scenario) {
    return gains.get(scenario);
  }

  /** The gains of some columns, which have about this many entries. */
  double[] of(int[] columns, long entries) {
    return sum(
        (entries > Gains.SHARED_ENTRIES ? gains.parallelStream() : gains.stream())
            .map(own -> own.of(columns, entries / gains.size())));
  }

  /** The gain of every column. */
  double[] ofAll() {
    return of(IntStream.range(0, table.size()).toArray(), table.entries());
  }

  /** The gain of every supplier. */
  double[] ofSuppliers() {
    return ofSuppliers;
  }

  /** The suppliers that the relaxation uses. */
  BitSet openSuppliers() {
    return suppliers.open();
  }

  /**
   * The mean price of a unit from each supplier, as a cost; infinite for one that the relaxation
   * does not use.
   */
  double[] supplierPrices() {
    return DoubleArrays.tabulate(
        ofSuppliers.length,
        at ->
            suppliers.open().get(at)
                ? mean(own -> own.supplierPrices()[at])
                : Double.POSITIVE_INFINITY);
  }

  /** The mean multiplier of each service level, for a unit of demand. */
  double[] levelMultipliers() {
    return DoubleArrays.tabulate(
        table.demand().bands(), band -> mean(own -> own.levelMultipliers()[band]));
  }

  private double mean(ToDoubleFunction<Gains> value) {
    return gains.stream().mapToDouble(value).average().orElseThrow();
  }

  /** The work that whole packing added to pricing a few columns. */
  long packingWork() {
    return gains.stream().mapToLong(Gains::packingWork).sum();
  }

  /** The terms of the relaxation. */
  Relaxation.Terms terms() {
    int groups = table.fallbacks().length;
    double offered = Gains.atMost(table.baseCost()) + Gains.atMost(suppliers.value());
    for (int group = 0; group < groups; group++) {
      offered += multipliers[group] * (multipliers[group] < 0 ? 1 + Gains.CANCELLING : 1);
    }
    double allowed = gains.stream().mapToDouble(Gains::allowed).sum();
    return new Relaxation.Terms(
        table.count(),
        offered - allowed,
        1e-15 * (groups + 8) * (Math.abs(offered) + allowed),
        groups,
        table.demand().heldLoad());
  }

  /**
   * Writes the subgradient where some columns open.
   *
   * @param caps a group whose multiplier has reached this takes its fallback for what they leave
   */
  void subgradient(int[] open, double[] caps, double[] residuals) {
    IntStream.range(0, parts.size())
        .forEach(at -> subgradient(parts.get(at), gains.get(at), open, caps, residuals));
  }

  private void subgradient(
      ScenarioTable part, Gains priced, int[] open, double[] caps, double[] residuals) {
    Demand demand = part.table().demand();
    double[] left = new double[part.groups()];
    Arrays.fill(left, 1);
    double[] beyond = new double[demand.bands()];
    double[] sent = new double[demand.supplies().count()];
    for (int column : open) {
      priced.serve(column, left, beyond, sent);
    }
    System.arraycopy(left, 0, residuals, part.first(), left.length);
    for (int supplier = 0; supplier < sent.length; supplier++) {
      residuals[part.firstLimit() + beyond.length + supplier] =
          sent[supplier] / demand.supplies().capacity(supplier)
              - (suppliers.open().get(supplier) ? 1 : 0);
    }
    for (int band = 0; band < beyond.length; band++) {
      for (int group = 0; group < left.length; group++) {
        if (multipliers[part.first() + group] >= caps[part.first() + group]
            && left[group] > 0
            && demand.isBeyond(band, part.table().fallbacks()[group])) {
          beyond[band] += left[group] * demand.weights()[group];
        }
      }
      residuals[part.firstLimit() + band] =
          (beyond[band] - demand.allowances()[band]) / part.demand();
    }
  }
}
