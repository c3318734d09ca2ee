package org.varignon.solve;

import java.util.List;
import java.util.stream.IntStream;
import org.varignon.cost.Metric;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Instance;
import org.varignon.problem.Placement;
import org.varignon.proof.LocationBound;
import org.varignon.proof.MorrisBound;
import org.varignon.result.Bound;
import org.varignon.result.Link;
import org.varignon.solve.papers.LinkedSites;

/** Places linked sites (Morris 1981, Section 4), and bounds their cost. */
public record LinkSolver(Instance instance, List<String> siteNames, List<Link> links) {
  /** The sites, and a bound on the cost of their customers and links together. */
  public Solver.Result solve() {
    LinkedSites linked =
        new LinkedSites(
            siteNames,
            links.stream().filter(link -> link.weight() > 0 && link.from() != link.to()).toList());
    instance.progress().begin("iterate");
    double[] sites = linked.run(instance.problem(), instance.stopping(0, 5000));
    instance.progress().begin("bound");
    return new Solver.Result(
        CheckedPlan.free(instance.problem(), new Placement(sites, Double.NaN)),
        bound(linked, sites));
  }

  private Bound bound(LinkedSites linked, double[] sites) {
    if (!instance.settings().bound()) {
      return Bound.TURNED_OFF;
    }
    return LocationBound.whyNotConvex(instance.model())
        .map(Bound::absent)
        .orElseGet(
            () -> Bound.of(MorrisBound.ofLinked(instance.problem(), linked, sites, extent(sites))));
  }

  /** At least the distance from any site to its optimum, which lies in the customers' box. */
  private double extent(double[] sites) {
    Metric metric = instance.model().metric();
    double[] low = instance.totals().low();
    return metric.distance(low, 0, instance.totals().high(), 0)
        + IntStream.range(0, siteNames.size())
            .mapToDouble(site -> metric.distance(low, 0, sites, site))
            .max()
            .orElse(0);
  }
}
