package org.varignon.result;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Where demand is: the summary's cells, or the customers' distinct places if they are few.
 *
 * @param coordinates one array for each of the user's axes
 * @param exact whether each point is one place, not the centroid of several
 * @param sites the site of each point, under flows or where no territory shows it; otherwise empty
 */
public record DemandMap(double[][] coordinates, double[] weights, boolean exact, int[] sites)
    implements Serializable {
  /** Points without their sites. */
  public DemandMap(double[][] coordinates, double[] weights, boolean exact) {
    this(coordinates, weights, exact, new int[0]);
  }

  /** The same points, with the site of each. */
  public DemandMap servedBy(int[] theirSites) {
    return new DemandMap(coordinates, weights, exact, theirSites);
  }

  /**
   * Cuts the points into at most this many runs, and gives one point of each: its middle one, or
   * one that keeps the map's extent. The points of a run lie together, since a summary's are in the
   * order of a tree.
   */
  int[] representatives(int most) {
    int runs = Math.min(most, weights.length);
    int[] kept =
        IntStream.range(0, runs)
            .map(run -> (start(run, runs) + start(run + 1, runs)) / 2)
            .toArray();
    for (double[] axis : coordinates) {
      for (int sign : new int[] {-1, 1}) {
        int extreme =
            IntStream.range(0, axis.length)
                .reduce((a, b) -> sign * axis[b] > sign * axis[a] ? b : a)
                .orElseThrow();
        kept[(int) (((extreme + 1L) * runs - 1) / weights.length)] = extreme;
      }
    }
    return kept;
  }

  /** The map of those points alone, each with the demand of its run. */
  DemandMap mergedInto(int[] kept) {
    return new DemandMap(
        Arrays.stream(coordinates)
            .map(axis -> Arrays.stream(kept).mapToDouble(point -> axis[point]).toArray())
            .toArray(double[][]::new),
        IntStream.range(0, kept.length)
            .mapToDouble(
                run ->
                    Arrays.stream(weights, start(run, kept.length), start(run + 1, kept.length))
                        .sum())
            .toArray(),
        exact && kept.length == weights.length,
        Arrays.stream(kept).limit(sites.length).map(point -> sites[point]).toArray());
  }

  private int start(int run, int runs) {
    return (int) ((long) run * weights.length / runs);
  }
}
