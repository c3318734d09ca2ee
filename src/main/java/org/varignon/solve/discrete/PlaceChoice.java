package org.varignon.solve.discrete;

import java.util.Arrays;
import java.util.List;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.SiteTerms;

/**
 * The places among which a {@link Relaxation} chooses. A limit on changes enters it by one more
 * Lagrange multiplier: a price for each change.
 *
 * @param owners as in {@link SitePlaces}
 * @param buildings that of which each place is an option; empty if none is
 * @param changes what each place adds to the count of changes; empty if that is not limited
 * @param allowed the most that they may add up to
 */
record PlaceChoice(int[] owners, double[] capacities, int[] buildings, int[] changes, int allowed) {
  private static final int MOST_TANGENTS = 12;

  /**
   * The relaxation at a price, and by how many changes its places exceed the limit. That is the
   * slope of its value.
   */
  private record Priced(Relaxation relaxed, double price, int slope) {
    double atNoPrice() {
      return relaxed.value() - price * slope;
    }
  }

  static PlaceChoice of(int[] owners, List<SiteTerms> terms, SiteChanges limit) {
    return new PlaceChoice(
        owners,
        terms.stream().mapToDouble(SiteTerms::capacity).toArray(),
        terms.stream().anyMatch(own -> own.building() != SiteTerms.NO_OPTION)
            ? terms.stream().mapToInt(SiteTerms::building).toArray()
            : new int[0],
        limit.areLimited() ? terms.stream().mapToInt(SiteTerms::changes).toArray() : new int[0],
        limit.allowed());
  }

  /** The relaxation at about the best price. Its places are within the limit if any are. */
  Relaxation relax(double[] gains, Relaxation.Terms terms) {
    Relaxation free = Relaxation.of(owners, gains, capacities, buildings, terms);
    if (changes.length == 0 || Double.isInfinite(free.value()) || slope(free) <= 0) {
      return free;
    }
    Priced tooMany = new Priced(free, 0, slope(free));
    Priced few = at(1 + 2 * Arrays.stream(gains).map(Math::abs).sum(), gains, terms);
    if (few.slope > 0) {
      // No choice is within the limit, so the value grows without bound.
      return at(1e6 * few.price, gains, terms).relaxed;
    }
    // The value is concave and piecewise linear in the price, so tangents find its greatest.
    for (int step = 0; step < MOST_TANGENTS; step++) {
      double crossing = (few.atNoPrice() - tooMany.atNoPrice()) / (tooMany.slope - few.slope);
      // Just past a corner, the fewer changes win the tie.
      Priced tried = at(Math.max(tooMany.price, crossing) * (1 + 1e-7) + 1e-7, gains, terms);
      if (tried.slope == few.slope) {
        return tried.relaxed;
      }
      tooMany = tried.slope > 0 ? tried : tooMany;
      few = tried.slope > 0 ? few : tried;
    }
    return few.relaxed;
  }

  private Priced at(double price, double[] gains, Relaxation.Terms terms) {
    double[] net =
        DoubleArrays.tabulate(gains.length, place -> gains[place] - price * changes[place]);
    Relaxation relaxed =
        Relaxation.of(
            owners, net, capacities, buildings, terms.less(price * allowed, price * gains.length));
    return new Priced(relaxed, price, slope(relaxed));
  }

  private int slope(Relaxation relaxed) {
    return Arrays.stream(relaxed.open()).map(place -> changes[place]).sum() - allowed;
  }
}
