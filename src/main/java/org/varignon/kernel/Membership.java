package org.varignon.kernel;

/**
 * The measures of Iyigun and Ben-Israel (2011) at one place. The paper's products of K distances
 * overflow, so these are computed from ratios to the nearest distance.
 *
 * @param probability the membership probability (9) of the chosen site
 * @param jointDistance the joint distance (10), for a weight of 1
 * @param uncertainty the classification uncertainty (37), from 0 to 1
 * @param squaredProbabilities the sum of all sites' squared probabilities, as in (17a)
 */
public record Membership(
    double probability, double jointDistance, double uncertainty, double squaredProbabilities) {
  /** The measures at a place with these distances to all sites, and this chosen site. */
  public static Membership of(double[] distances, int site) {
    double nearest = distances[0];
    for (double distance : distances) {
      nearest = distance < nearest ? distance : nearest;
    }
    double sum = 0;
    double squares = 0;
    double logarithm = 0;
    double product = 1;
    for (double distance : distances) {
      double ratio = distance == nearest ? 1 : nearest / distance;
      sum += ratio;
      squares += ratio * ratio;
      product *= ratio;
      if (product < 1e-150) {
        logarithm += Math.log(product);
        product = 1;
      }
    }
    double mean = Math.exp((logarithm + Math.log(product)) / distances.length);
    double ratio = distances[site] == nearest ? 1 : nearest / distances[site];
    double uncertainty = nearest == 0 ? 0 : Math.min(1, distances.length * mean / sum);
    return new Membership(ratio / sum, nearest / sum, uncertainty, squares / (sum * sum));
  }
}
