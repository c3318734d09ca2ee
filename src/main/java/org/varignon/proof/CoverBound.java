package org.varignon.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.varignon.run.RunContext;

/**
 * A lower bound on the demand that K sites leave uncovered. Give each group a prize, which is its
 * Lagrange multiplier, of at most its weight. A plan collects the prize of each group that it
 * covers at least once, so it leaves out at least the sum of the prizes less all that K sites can
 * collect. The prizes are sought on a pool of columns, by multiplicative updates under a cooling
 * softmax.
 */
public final class CoverBound {
  private static final Tuning TUNING = new Tuning(0.05, 0.001, 0.9, -12, 3, 20, 1e-5);

  /**
   * How the prizes are sought. A temperature is a share of the most that a column collects.
   *
   * @param hot the first temperature, at which the softmax spreads the sites over many columns
   * @param cold the last, at which smoothing costs the bound next to nothing
   * @param momentum lets prizes cross flat stretches in the few steps of a round
   * @param leastLogarithm a prize this far down is as good as none, and can still come back
   * @param entering a place within this many temperatures of the top would get a share of a site
   * @param leaving a column this many more below nine tenths of the top will not get one again
   * @param leastShare a column with a smaller share of a site adds nothing but time to a step
   */
  private record Tuning(
      double hot,
      double cold,
      double momentum,
      double leastLogarithm,
      double entering,
      double leaving,
      double leastShare) {}

  private final double[] weights;
  private final CoverPricing pricing;
  private final int existing;
  private final int k;
  private final List<CoverPricing.Column> pool = new ArrayList<>();
  private final double[] logarithms;
  private final double[] speeds;
  private final double[] prizes;
  private double top;

  /** Starts with prizes that equal the groups' weights. */
  public CoverBound(double[] weights, CoverPricing pricing, int existing, int k) {
    this.weights = weights;
    this.pricing = pricing;
    this.existing = existing;
    this.k = k;
    logarithms = new double[weights.length];
    speeds = new double[weights.length];
    prizes = weights.clone();
  }

  /** The best bound found in some rounds of some steps each; 0 if none is above that. */
  public double uncovered(int rounds, int steps, RunContext run) {
    return run(rounds, steps, false, run);
  }

  /**
   * Whether it can be shown that some group stays uncovered. The size of the prizes does not matter
   * then.
   */
  public boolean leavesSome(int rounds, int steps, RunContext run) {
    return run(rounds, steps, true, run) > 0;
  }

  /** The places of the pool. */
  public List<double[]> places() {
    return pool.stream().map(CoverPricing.Column::place).toList();
  }

  private double run(int rounds, int steps, boolean anyWillDo, RunContext run) {
    double best = 0;
    double temperature = TUNING.hot;
    for (int round = 0; round <= rounds && !(anyWillDo && best > 0) && !run.stopIfLate(); round++) {
      CoverPricing.Priced priced =
          pricing.price(prizes, top * (1 - TUNING.entering * temperature), run.budget());
      double offered = Arrays.stream(prizes).sum();
      best =
          Math.max(
              best,
              GlobalBound.differenceFromBelow(offered, priced.total(), 2 * prizes.length + k, 0));
      if (run.stopIfLate()) {
        break;
      }
      renewPool(priced.columns(), temperature);
      temperature = TUNING.hot * Math.pow(TUNING.cold / TUNING.hot, round / (rounds - 1.0));
      double work = pool.stream().mapToDouble(column -> column.groups().length).sum();
      for (int step = 0;
          step < steps && round < rounds && !run.budget().isLateAfter(work);
          step++) {
        step(temperature, anyWillDo);
      }
    }
    return best;
  }

  /** Drops the columns for new sites that have fallen far behind, and adds others that it lacks. */
  private void renewPool(List<CoverPricing.Column> found, double temperature) {
    pool.removeIf(
        column ->
            column.owner() == CoverPricing.NEW
                && gain(column) < top * (0.9 - TUNING.leaving * temperature));
    Set<List<Integer>> held = pool.stream().map(CoverBound::key).collect(Collectors.toSet());
    found.stream().filter(column -> held.add(key(column))).forEach(pool::add);
  }

  private static List<Integer> key(CoverPricing.Column column) {
    return List.of(column.owner(), column.groups().length, Arrays.hashCode(column.groups()));
  }

  private double gain(CoverPricing.Column column) {
    double sum = 0;
    for (int group : column.groups()) {
      sum += prizes[group];
    }
    return sum;
  }

  /**
   * Lowers the prizes of the groups that the softmax covers more than once, and raises the others.
   */
  private void step(double temperature, boolean scaleFree) {
    double[] covers = covers(temperature);
    double highest = Double.NEGATIVE_INFINITY;
    for (int group = 0; group < prizes.length; group++) {
      speeds[group] =
          TUNING.momentum * speeds[group]
              + temperature * (1 - covers[group]) / Math.max(1, covers[group]);
      logarithms[group] += speeds[group];
      highest = Math.max(highest, logarithms[group]);
    }
    for (int group = 0; group < prizes.length; group++) {
      double wanted = logarithms[group] - (scaleFree ? highest : 0);
      logarithms[group] = Math.max(TUNING.leastLogarithm, Math.min(0, wanted));
      speeds[group] = logarithms[group] == wanted ? speeds[group] : 0;
      prizes[group] = weights[group] * Math.exp(logarithms[group]);
    }
  }

  /**
   * How often each group is covered, if each owner shares its sites among its columns by a softmax
   * of their gains.
   */
  private double[] covers(double temperature) {
    double[] gains =
        (pool.size() * (double) prizes.length > 2e6 * k ? pool.parallelStream() : pool.stream())
            .mapToDouble(this::gain)
            .toArray();
    double[] tops = new double[existing + 1];
    double[] totals = new double[existing + 1];
    for (int at = 0; at < gains.length; at++) {
      int owner = pool.get(at).owner() + 1;
      tops[owner] = Math.max(tops[owner], gains[at]);
    }
    top = tops[0];
    for (int at = 0; at < gains.length; at++) {
      int owner = pool.get(at).owner() + 1;
      gains[at] = tops[owner] == 0 ? 1 : Math.exp((gains[at] / tops[owner] - 1) / temperature);
      totals[owner] += gains[at];
    }
    double[] covers = new double[prizes.length];
    for (int at = 0; at < gains.length; at++) {
      CoverPricing.Column column = pool.get(at);
      double sites =
          gains[at]
              / totals[column.owner() + 1]
              * (column.owner() == CoverPricing.NEW ? k - existing : 1);
      for (int i = sites < TUNING.leastShare ? column.groups().length : 0;
          i < column.groups().length;
          i++) {
        covers[column.groups()[i]] += sites;
      }
    }
    return covers;
  }
}
