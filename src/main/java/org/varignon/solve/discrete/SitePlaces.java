package org.varignon.solve.discrete;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

  /**
   * The sites of a plan. A place after those that have points stands for unserved demand, and is no
   * site.
   */
  public Sites sites(int[] open) {
    int[] real = Arrays.stream(open).filter(place -> place < all.count()).toArray();
    int dimension = all.points().length / all.count();
    return new Sites(
        DoubleArrays.tabulate(
            dimension * real.length,
            at -> all.points()[dimension * real[at / dimension] + at % dimension]),
        Arrays.stream(real).map(place -> all.places()[place]).toArray());
  }

  /**
   * These places and one for unserved demand, which is always open, holds any load and costs
   * nothing.
   */
  public SitePlaces withUnserved(int stop) {
    return new SitePlaces(
        existing + 1,
        all,
        IntStream.concat(Arrays.stream(stops), IntStream.of(stop)).toArray(),
        IntStream.concat(Arrays.stream(owners), IntStream.of(existing)).toArray(),
        Stream.concat(Arrays.stream(terms), Stream.of(SiteTerms.FREE)).toArray(SiteTerms[]::new));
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
