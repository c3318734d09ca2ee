package org.varignon.result;

/**
 * Where demand is: the summary's cells, or the customers' distinct places if they are few.
 *
 * @param coordinates one array for each of the user's axes
 * @param exact whether each point is one place, not the centroid of several
 * @param sites the site of each point, where no territory shows it; otherwise empty
 */
public record DemandMap(double[][] coordinates, double[] weights, boolean exact, int[] sites) {
  /** Points without their sites. */
  public DemandMap(double[][] coordinates, double[] weights, boolean exact) {
    this(coordinates, weights, exact, new int[0]);
  }

  /** The same points, with the site of each. */
  public DemandMap servedBy(int[] theirSites) {
    return new DemandMap(coordinates, weights, exact, theirSites);
  }
}
