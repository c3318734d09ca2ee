package org.varignon.problem;

/**
 * How the loads of a solution's sites compare with their limits.
 *
 * @param overload the load above capacity, summed over the sites
 * @param fullest the greatest ratio of a site's load to its capacity
 * @param underload the load that the sites lack of their minimum
 * @param leanest the least ratio of a site's load to its minimum
 */
public record Loading(double overload, double fullest, double underload, double leanest) {
  /** For sites without limits. */
  public static final Loading FREE = new Loading(0, 0, 0, Double.POSITIVE_INFINITY);

  /** Checks each site's load against its terms. */
  public static Loading of(double[] loads, SiteTerms[] terms) {
    Loading all = FREE;
    for (int site = 0; site < terms.length; site++) {
      double least = terms[site].minLoad();
      all =
          new Loading(
              all.overload
                  + Math.max(0, loads[site] - terms[site].capacity() * (1 + Limits.ROUNDING)),
              loads[site] == 0
                  ? all.fullest
                  : Math.max(all.fullest, loads[site] / terms[site].capacity()),
              all.underload + Math.max(0, least * (1 - Limits.ROUNDING) - loads[site]),
              least == 0 ? all.leanest : Math.min(all.leanest, loads[site] / least));
    }
    return all;
  }

  /** The load that is above or below the limits. */
  public double excess() {
    return overload + underload;
  }

  /** The same for these sites in two scenarios together. */
  Loading and(Loading other) {
    return new Loading(
        overload + other.overload,
        Math.max(fullest, other.fullest),
        underload + other.underload,
        Math.min(leanest, other.leanest));
  }
}
