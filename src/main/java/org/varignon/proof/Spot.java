package org.varignon.proof;

import java.io.Serializable;
import org.varignon.problem.SiteTerms;

/**
 * A place in space where a site may stand.
 *
 * @param terms as {@link DualTerms} gives them
 * @param candidate its number among the listed places of its region, or -1 if it is none of them
 */
record Spot(double[] point, SiteTerms terms, int candidate) implements Serializable {
  /** A place that is on no list. */
  Spot(double[] point, SiteTerms terms) {
    this(point, terms, -1);
  }
}
