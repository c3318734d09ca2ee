package org.varignon.proof;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varignon.problem.SiteTerms;

/** Where some of a plan's sites may stand, and how to bound the gain there. */
sealed interface PricingRegion extends Serializable {
  /** Bounds the gain over the region, and lists its peaks above the search's threshold. */
  Peaks explore(PeakSearch search);

  /** The terms of a site there; of listed places, those of the roomiest. */
  SiteTerms terms();

  /** At most this many regions that make up this one, and take about equally long to explore. */
  default List<PricingRegion> split(PeakSearch search, int parts) {
    return List.of(this);
  }

  /** Deals items like cards, since neighbours take about equally long. */
  private static <T> Stream<List<T>> deal(List<T> items, int hands) {
    return IntStream.range(0, Math.min(hands, items.size()))
        .mapToObj(
            hand ->
                IntStream.iterate(hand, i -> i < items.size(), i -> i + hands)
                    .mapToObj(items::get)
                    .toList());
  }

  /** Anywhere in a region, whose best places some squares cover. */
  record Continuous(SiteRegion region, List<Square> squares, SiteTerms terms)
      implements PricingRegion {
    @Override
    public Peaks explore(PeakSearch search) {
      return search.over(squares, region);
    }

    @Override
    public List<PricingRegion> split(PeakSearch search, int parts) {
      if (Double.isFinite(region.radius())) {
        return List.of(this);
      }
      return deal(search.frontier(squares, region, 8 * parts), parts)
          .<PricingRegion>map(some -> new Continuous(region, some, terms))
          .toList();
    }
  }

  /** Only at these places: the candidates, or an existing site that stays. */
  record Listed(List<Spot> places) implements PricingRegion {
    @Override
    public SiteTerms terms() {
      return places.stream()
          .map(Spot::terms)
          .max(Comparator.comparingDouble(SiteTerms::capacity))
          .orElseThrow();
    }

    @Override
    public Peaks explore(PeakSearch search) {
      return Peaks.union(places.stream().map(search::at).toList());
    }

    @Override
    public List<PricingRegion> split(PeakSearch search, int parts) {
      return deal(places, parts).<PricingRegion>map(Listed::new).toList();
    }
  }
}
