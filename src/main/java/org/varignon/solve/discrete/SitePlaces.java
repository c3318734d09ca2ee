package org.varignon.solve.discrete;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.varignon.network.Origins;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.SiteTerms;
import org.varignon.problem.Sites;

/**
 * The places where sites may stand. The first are where the existing sites stand today. One stop
 * may be several places, as when two candidates share it.
 *
 * @param all the point of each, and the place index of a site that stands there
 * @param owners for each place, the existing site that alone may stand there, or {@link #NEW}
 */
public record SitePlaces(int existing, Sites all, int[] stops, int[] owners, SiteTerms[] terms) {
  /** The owner of a place for a new site. */
  public static final int NEW = -1;

  /** The number of places. */
  int size() {
    return stops.length;
  }

  /** The sites of a plan. */
  public Sites sites(int[] open) {
    int dimension = all.points().length / size();
    return new Sites(
        DoubleArrays.tabulate(
            dimension * open.length,
            at -> all.points()[dimension * open[at / dimension] + at % dimension]),
        Arrays.stream(open).map(place -> all.places()[place]).toArray());
  }

  /** The stops of some places, with their surcharges. */
  Origins origins(int[] places) {
    return Origins.of(
        Arrays.stream(places).map(place -> stops[place]).toArray(),
        at -> terms[places[at]].surcharge());
  }

  /** The places for new sites. */
  IntStream forNewSites() {
    return IntStream.range(0, size()).filter(place -> owners[place] == NEW);
  }

  /** Whether any place has a capacity or a minimum load. */
  boolean limitLoads() {
    return Arrays.stream(terms).anyMatch(SiteTerms::limitsLoad);
  }

  /** The greatest of one term at any place. */
  double greatest(ToDoubleFunction<SiteTerms> term) {
    return Arrays.stream(terms).mapToDouble(term).max().orElse(0);
  }
}
