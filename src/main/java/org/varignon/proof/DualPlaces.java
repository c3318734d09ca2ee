package org.varignon.proof;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.varignon.cost.CostModel;
import org.varignon.numeric.DoubleArrays;
import org.varignon.numeric.KdTree;
import org.varignon.problem.SiteDomain;
import org.varignon.problem.SiteTerms;
import org.varignon.problem.Sites;
import org.varignon.run.Budget;
import org.varignon.summary.Summary;

/**
 * Where sites may stand, and their terms there as the bound sees them. A surcharge is only that for
 * handling.
 *
 * @param anywhere the terms of a site that is tied to no place
 * @param listed those of each place index
 * @param differ whether sites can be full, or differ in cost
 */
record DualPlaces(
    CostModel model, SiteDomain domain, SiteTerms anywhere, SiteTerms[] listed, boolean differ)
    implements Serializable {
  SiteTerms at(int place) {
    return SiteDomain.isUnlisted(place) ? anywhere : listed[place];
  }

  /** Whether a site can be full, or short of load, at any place. */
  boolean limitLoads() {
    return anywhere.limitsLoad() || Arrays.stream(listed).anyMatch(SiteTerms::limitsLoad);
  }

  /** Only some of the places, given in rising order. They are numbered anew. */
  DualPlaces restrictTo(int[] places) {
    int existing = domain.existingCount();
    int[] anchors = Arrays.stream(places).filter(place -> place < existing).toArray();
    int[] candidates =
        Arrays.stream(places).skip(anchors.length).map(place -> place - existing).toArray();
    return new DualPlaces(
        model,
        new SiteDomain(
            model.pick(domain.anchors(), anchors),
            DoubleArrays.pick(domain.maxMoves(), anchors),
            model.pick(domain.candidates(), candidates),
            domain.area()),
        anywhere,
        Arrays.stream(places).mapToObj(this::at).toArray(SiteTerms[]::new),
        differ);
  }

  /**
   * A pool for each group of a plan's sites, which starts with those.
   *
   * @param suppliers in {@link SearchSpace}
   */
  List<ColumnPool> pools(Sites plan, List<Summary> summaries, double[] suppliers) {
    int dimension = model.dimension();
    double[] centroids = DoubleArrays.joined(summaries, Summary::centroids);
    double[] pulling = DoubleArrays.concat(SearchSpace.lift(centroids, dimension), suppliers);
    double[] extents =
        DoubleArrays.joined(
            summaries,
            summary ->
                DoubleArrays.tabulate(
                    summary.size(), cell -> summary.radii()[cell] + summary.errors()[cell]));
    List<ColumnPool> pools = new ArrayList<>();
    for (SiteGroup group : SiteGroup.of(model, domain, plan.count(), this::at, pulling, extents)) {
      int first = pools.size();
      List<Spot> own = new ArrayList<>();
      for (int site = first; site < first + group.sites(); site++) {
        double[] point = SearchSpace.lift(model.point(plan.points(), site), dimension);
        own.add(new Spot(point, at(plan.places()[site]), plan.places()[site]));
      }
      pools.add(
          new ColumnPool(
              group, own, differ && first >= domain.existingCount() && domain.isDiscrete()));
    }
    return pools;
  }

  /**
   * Adds places that are spread like the demand to the pool of new sites, if there is one. They
   * keep the first multipliers from growing into its gaps.
   */
  void spread(List<ColumnPool> pools, Summary summary, Budget budget) {
    if (pools.size() == domain.existingCount()) {
      return;
    }
    ColumnPool pool = pools.get(domain.existingCount());
    Summary cells = summary.atMost(BoundSchedule.FIRST_PLACES * pool.sites());
    double[] points = cells.places(model.metric());
    KdTree candidates = new KdTree(domain.candidates(), model.dimension());
    List<Spot> spots = new ArrayList<>();
    for (int cell = 0; cell < cells.size() && !budget.isLateAfter(1); cell++) {
      domain.projectOntoArea(model, points, cell);
      spots.add(
          domain.isDiscrete()
              ? pool.group().listed().get(candidates.nearest(points, cell, 1)[0])
              : new Spot(SearchSpace.lift(model.point(points, cell), model.dimension()), anywhere));
    }
    pool.add(spots);
  }
}
