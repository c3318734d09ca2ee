package org.varignon.proof;

import java.io.Serializable;
import org.varignon.problem.SiteDomain;
import org.varignon.problem.SiteTerms;

/**
 * A point in {@link SearchSpace} where a site may stand.
 *
 * @param terms as {@link DualTerms} gives them
 * @param place its place index, or {@link SiteDomain#ANYWHERE}
 */
record Spot(double[] point, SiteTerms terms, int place) implements Serializable {
  /** A point that is on no list. */
  Spot(double[] point, SiteTerms terms) {
    this(point, terms, SiteDomain.ANYWHERE);
  }
}
