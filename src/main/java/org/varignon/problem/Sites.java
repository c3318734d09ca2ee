package org.varignon.problem;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Sites with their identities. Two sites at the same coordinates may be different candidates with
 * different terms, so solvers pass this around, and only kernels and local steps take bare points.
 *
 * @param points working coordinates, one site after another, with the existing sites first
 * @param places the {@linkplain SiteDomain place index} of each
 */
public record Sites(double[] points, int[] places) implements Serializable {
  /** No sites, as when there are none to start from. */
  public static final Sites NONE = new Sites(new double[0], new int[0]);

  public int count() {
    return places.length;
  }

  /** The same sites at other coordinates. */
  public Sites movedTo(double[] other) {
    return new Sites(other, places);
  }

  /** Whether other sites are these, in any order. */
  public boolean areSameAs(Sites others) {
    return asSet().equals(others.asSet());
  }

  private Set<List<Double>> asSet() {
    int dimension = points.length / Math.max(1, count());
    return IntStream.range(0, count())
        .mapToObj(
            site ->
                DoubleStream.concat(
                        DoubleStream.of(Math.max(places[site], SiteDomain.ANYWHERE)),
                        Arrays.stream(points, site * dimension, (site + 1) * dimension))
                    .boxed()
                    .toList())
        .collect(Collectors.toSet());
  }

  /**
   * Fills these sites up to the size of a larger set, from its end, skipping places already used.
   */
  public Sites filledUpFrom(Sites more) {
    int dimension = more.points.length / more.count();
    Sites filled =
        new Sites(Arrays.copyOf(points, more.points.length), Arrays.copyOf(places, more.count()));
    for (int site = more.count() - 1, slot = count(); slot < more.count(); site--) {
      int place = more.places[site];
      if (SiteDomain.isUnlisted(place) || Arrays.stream(places).noneMatch(own -> own == place)) {
        System.arraycopy(more.points, site * dimension, filled.points, slot * dimension, dimension);
        filled.places[slot++] = place;
      }
    }
    return filled;
  }
}
