package org.varignon.solve.discrete;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.varignon.numeric.DoubleArrays;

/**
 * How the groups of a discrete problem fall into scenarios, each of which must meet the limits by
 * itself.
 *
 * @param starts the first group of each; empty for a single demand
 * @param shares each one's part of the sum of the factors. It bears that part of the fixed costs
 * @param demandShares each one's part of the weighed demand, and so of every allowance
 * @param loads what each group counts against a capacity in its own scenario
 * @param provenLoads the least that a bound may take those to be
 */
public record ScenarioRanges(
    int[] starts, double[] shares, double[] demandShares, double[] loads, double[] provenLoads)
    implements Serializable {
  /** A single demand. */
  public static final ScenarioRanges NONE =
      new ScenarioRanges(new int[0], new double[0], new double[0], new double[0], new double[0]);

  /** The number of scenarios; 0 for a single demand. */
  int count() {
    return starts.length;
  }

  /** The group after a scenario's last. */
  int end(int scenario) {
    return scenario + 1 < count() ? starts[scenario + 1] : loads.length;
  }

  /**
   * Loads that are spread as in the mean of the scenarios, and add up to that of the heaviest.
   * Sites that hold them are a good guess, and the open sites must hold their sum.
   */
  double[] atPeak() {
    double[] sums =
        DoubleArrays.tabulate(count(), at -> Arrays.stream(loads, starts[at], end(at)).sum());
    double growth =
        Arrays.stream(sums).max().orElseThrow()
            / DoubleArrays.sum(count(), at -> shares[at] * sums[at]);
    return IntStream.range(0, count())
        .boxed()
        .flatMapToDouble(
            at -> Arrays.stream(loads, starts[at], end(at)).map(load -> growth * shares[at] * load))
        .toArray();
  }

  /** One scenario's part of the demand of all. */
  Demand demandOf(int scenario, Demand all) {
    int from = starts[scenario];
    int to = end(scenario);
    double[] weights = Arrays.copyOfRange(all.weights(), from, to);
    Switching held = all.switching();
    return new Demand(
            weights,
            Arrays.copyOfRange(loads, from, to),
            Arrays.copyOfRange(provenLoads, from, to),
            all.whole(),
            all.distances(),
            Arrays.stream(all.allowances())
                .map(allowance -> demandShares[scenario] * allowance)
                .toArray(),
            held.applies()
                ? new Switching(
                    Arrays.copyOfRange(held.segments(), from, to),
                    held.cost(),
                    Arrays.copyOfRange(held.ownTrips(), from, to))
                : held)
        .with(all.supplies().part(from, weights, shares[scenario]));
  }
}
