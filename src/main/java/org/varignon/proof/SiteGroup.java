package org.varignon.proof;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.SiteDomain;
import org.varignon.problem.SiteTerms;

/**
 * Sites that share the places where they may stand: one existing site, or all the new ones. Either
 * those places are listed, or some squares cover the best of them.
 *
 * @param region which places of the squares are allowed
 * @param terms those of a site in any square
 * @param elsewhere the most that a site gains outside the squares, if they do not cover the best
 *     places
 */
record SiteGroup(
    int sites,
    List<Spot> listed,
    List<Square> squares,
    SiteRegion region,
    SiteTerms terms,
    double elsewhere)
    implements Serializable {
  /**
   * The groups of a plan of {@code k} sites: one for each existing site, then one for any new ones.
   *
   * @param terms those of a site with a place index
   * @param points all that pull a site, in {@link SearchSpace}. The first have these extents
   */
  static List<SiteGroup> of(
      CostModel model,
      SiteDomain domain,
      int k,
      IntFunction<SiteTerms> terms,
      double[] points,
      double[] extents) {
    int existing = domain.existingCount();
    IntFunction<Spot> listed =
        place ->
            new Spot(
                SearchSpace.lift(domain.place(model, place), model.dimension()),
                terms.apply(place),
                place);
    List<SiteGroup> groups = new ArrayList<>();
    for (int site = 0; site < existing; site++) {
      Spot today = listed.apply(site);
      double move = Math.sqrt(model.metric().toReduced(domain.maxMoves()[site]));
      groups.add(
          new SiteGroup(
              1,
              move == 0 ? List.of(today) : List.of(),
              move == 0
                  ? List.of()
                  : Square.covering(model.geographic(), today.point(), new double[] {move}),
              new SiteRegion.Disc(today.point(), move),
              today.terms(),
              0));
    }
    if (k > existing) {
      // A site outside the box around the points and the zones is no worse at the box's edge.
      double[] all = DoubleArrays.concat(points, SearchSpace.lift(domain.area().corners(), 2));
      groups.add(
          new SiteGroup(
              k - existing,
              IntStream.range(existing, existing + model.count(domain.candidates()))
                  .mapToObj(listed)
                  .toList(),
              domain.isDiscrete() ? List.of() : Square.covering(model.geographic(), all, extents),
              new SiteRegion.InArea(domain.area()),
              terms.apply(SiteDomain.ANYWHERE),
              0));
    }
    return groups;
  }

  /** The most that any of its sites holds. */
  double capacity() {
    return listed.stream()
        .mapToDouble(spot -> spot.terms().capacity())
        .max()
        .orElse(terms.capacity());
  }

  /** The same group, whose places other squares cover, but for some that gain at most this much. */
  SiteGroup within(List<Square> others, double outside) {
    return new SiteGroup(sites, listed, others, region, terms, Math.max(elsewhere, outside));
  }
}
