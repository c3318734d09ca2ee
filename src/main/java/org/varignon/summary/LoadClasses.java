package org.varignon.summary;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.varignon.kernel.Block;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.ForwardingPass;
import org.varignon.kernel.Pass;
import org.varignon.kernel.SummingPass;
import org.varignon.kernel.Task;
import org.varignon.kernel.Totals;

/**
 * A summary for the bound, in which all of a cell has the same load for a unit of weight. Each
 * customer is split into two parts at its own place, whose ratios are the rungs of a ladder on
 * either side of its own, so that the parts add up to its weight and its load. Any plan for the
 * customers is one for the parts at the same cost, so a bound on the parts holds for the customers.
 */
final class LoadClasses {

  /**
   * The rungs, as multiples of the mean ratio. Wider steps loosen the bound, since a plan for the
   * parts can sort them better. Narrower ones leave each class too few cells.
   */
  private static final double[] LADDER = {1 / 3.0, 1, 3, 9, 27};

  /** Load beyond this multiple of the mean ratio is left out, which can only lower a bound. */
  private static final double HIGHEST = 200;

  /** Covers the rounding of the parts' weights. */
  private static final double SURE = 1 - 1e-12;

  private LoadClasses() {}

  /**
   * Whether the customers' ratios differ enough. Between rungs that nearly meet, rounding would
   * decide the parts.
   */
  static boolean suit(Totals totals) {
    return totals.mostLoadRatio() > 1.01 * totals.leastLoadRatio();
  }

  /**
   * Summarises each class on its own, and merges each down so that all have this many cells.
   *
   * @param mean the mean load for a unit of weight
   */
  static Summary of(Blocks customers, Totals totals, double mean, int cells, boolean sphere) {
    double least = Math.min(totals.leastLoadRatio(), mean) * SURE;
    double most = Math.min(totals.mostLoadRatio(), HIGHEST * mean);
    double[] rungs =
        DoubleStream.concat(
                DoubleStream.of(least, most),
                Arrays.stream(LADDER)
                    .map(multiple -> multiple * mean)
                    .filter(rung -> rung > 1.2 * least && 1.2 * rung < most))
            .sorted()
            .distinct()
            .toArray();
    double[] counts = customers.run(new CountParts(rungs));
    double shares = Arrays.stream(counts).map(Math::sqrt).sum();
    List<Summary> classes = new ArrayList<>();
    for (int rung = 0; rung < rungs.length; rung++) {
      if (counts[rung] > 0) {
        Blocks parts = new Parts(customers, rungs, rung, (long) counts[rung]);
        int own = 100 + (int) (cells * Math.sqrt(counts[rung]) / shares);
        Totals theirs = Totals.of(parts, totals.low().length, Summariser.sampleFor(own));
        classes.add(Summariser.gridded(parts, theirs, own, sphere).atLoadRatio(rungs[rung]));
      }
    }
    return Summary.ofClasses(classes).atMost(cells);
  }

  /** The weight of a customer's part on one rung. */
  private static double part(double[] rungs, int rung, double weight, double load) {
    double own = weight * rungs[rung];
    if (load <= own) {
      return rung == 0
          ? weight
          : (load - weight * rungs[rung - 1]) / (rungs[rung] - rungs[rung - 1]);
    }
    return rung == rungs.length - 1
        ? weight
        : (weight * rungs[rung + 1] - load) / (rungs[rung + 1] - rungs[rung]);
  }

  private record CountParts(double[] rungs) implements SummingPass {
    @Override
    public double[] empty() {
      return new double[rungs.length];
    }

    @Override
    public void add(Block block, double[] counts) {
      for (int rung = 0; rung < rungs.length; rung++) {
        int count = 0;
        for (int i = 0; i < block.size(); i++) {
          count += part(rungs, rung, block.weights()[i], block.load(i)) > 0 ? 1 : 0;
        }
        counts[rung] += count;
      }
    }
  }

  /** The parts on one rung, as customers. */
  private record Parts(Blocks whole, double[] rungs, int rung, long customers) implements Blocks {
    @Override
    public <R extends Serializable> R run(Pass<R> pass) {
      return whole.run(new OverParts<>(pass, rungs, rung));
    }

    @Override
    public <T extends Serializable> List<T> map(int count, Task<T> task) {
      return whole.map(count, task);
    }
  }

  private record OverParts<R extends Serializable>(Pass<R> pass, double[] rungs, int rung)
      implements ForwardingPass<R> {

    @Override
    public void add(Block block, R result) {
      block
          .reweighed(i -> SURE * part(rungs, rung, block.weights()[i], block.load(i)))
          .ifPresent(parts -> pass.add(parts, result));
    }
  }
}
