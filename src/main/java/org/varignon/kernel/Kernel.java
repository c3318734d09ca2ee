package org.varignon.kernel;

import org.varignon.cost.CostModel;
import org.varignon.cost.WeiszfeldSums;

/**
 * The inner loops of the passes, for chord metrics. Each works on positions {@code start} up to
 * {@code end} of scratch arrays, where position {@code i} stands for customer {@code from + i}.
 */
interface Kernel {
  /** Sets {@code reducedDistances} to the squared distances from a site. */
  void reducedDistances(
      double[][] columns,
      int from,
      double[] sites,
      int site,
      double[] reducedDistances,
      int start,
      int end);

  /**
   * Lowers {@code best} to each reduced distance that is below it, and records the site in {@code
   * owners}.
   */
  void keepNearer(
      double[] reducedDistances, int site, double[] best, double[] owners, int start, int end);

  /** Turns reduced distances into straight lengths and their inverses. The inverse of 0 is 0. */
  void lengths(double[] reducedDistances, Lengths out, int start, int end);

  /**
   * Turns reduced distances between unit vectors into arcs, their inverses, and their inverse
   * sines.
   */
  void arcs(double[] reducedDistances, Lengths out, int start, int end);

  /** Sets {@code shares} to 1 where the site is the owner, and to 0 elsewhere. */
  void select(double[] owners, int site, double[] shares, int start, int end);

  /**
   * Sets {@code shares} to (nearest / length) to the power {@code halves} / 2, or to 0 where that
   * ratio is below {@code cutoff}, and adds them to {@code totals}.
   */
  void shares(
      double[] nearest,
      Lengths lengths,
      int halves,
      double cutoff,
      double[] shares,
      double[] totals,
      int start,
      int end);

  /**
   * Adds a site's cost, demand, coincident weight and Weiszfeld denominator, in working units, for
   * customers that weigh {@code masses} times {@code shares}. Replaces each share by that weight
   * times the inverse norm, which is the factor that {@link #offsetSum} needs for the negative
   * gradient.
   */
  void weigh(
      double[] masses, double[] shares, Lengths lengths, WeiszfeldSums terms, int start, int end);

  /** The sum of {@code factors} times the offsets of one coordinate from {@code origin}. */
  double offsetSum(double[] column, int from, double origin, double[] factors, int start, int end);

  /**
   * Adds a run of planar customers to the sums of a probabilistic pass in one go, if this kernel
   * has a quicker way than the steps above. The exponent is a multiple of a half, and nothing is
   * squared.
   *
   * @return false if it added nothing: it has no such way, or a customer is at a site
   */
  default boolean addPlanarShares(
      SoftPass pass, Block block, int from, int size, int[] candidates, int count, SiteSums sums) {
    return false;
  }

  /**
   * The same for a {@link WeiszfeldPass}, and a leaf whose customers all go to its one candidate.
   *
   * @return false if it added nothing
   */
  default boolean addPlanarSums(
      CostModel model, Block block, Leaf leaf, double[] sites, SiteSums sums) {
    return false;
  }

  /**
   * Scratch arrays for the distances to one site.
   *
   * @param inverseNorm what scales an offset from the site to a unit direction: one over the arc's
   *     sine on the sphere, and elsewhere the same array as {@code inverse}
   */
  record Lengths(double[] length, double[] inverse, double[] inverseNorm) {
    static Lengths of(int size, boolean sphere) {
      double[] inverse = new double[size];
      return new Lengths(new double[size], inverse, sphere ? new double[size] : inverse);
    }

    /** Fills the arrays from {@code reducedDistances}, which may be the array {@code length}. */
    @SuppressWarnings("ReferenceEquality")
    void fill(Kernel kernel, double[] reducedDistances, int size) {
      if (inverseNorm == inverse) {
        kernel.lengths(reducedDistances, this, 0, size);
      } else {
        kernel.arcs(reducedDistances, this, 0, size);
      }
    }
  }
}
