package org.varignon.solve.papers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.cost.WeiszfeldSums;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.SiteSums;
import org.varignon.model.InvalidInputException;
import org.varignon.model.StopReason;
import org.varignon.numeric.Laplacian;
import org.varignon.numeric.Lbfgs;
import org.varignon.problem.Problem;
import org.varignon.result.Link;
import org.varignon.run.RunContext;
import org.varignon.run.Stopping;
import org.varignon.solve.local.Locator;

/**
 * Locates sites that trade with their own customers and with each other (Morris 1981, Section 4).
 * The customers' terms are summed in a pass, and the links' on the driver.
 *
 * <p>Morris's step (11) moves one site at a time, so it stalls when two linked sites coincide. This
 * solves the same weighted system for all sites at once, which moves them together, and corrects it
 * by quasi-Newton updates while the smoothing constant is driven down.
 *
 * @param links each between two different sites, with a weight above 0
 */
public record LinkedSites(List<String> names, List<Link> links) {
  /** Returns the best places for the sites, or refuses a site that nothing ties to a customer. */
  public double[] run(Problem problem, Stopping stopping) {
    double[] sites = start(problem);

    double scale = problem.lengthScale(1);
    RunContext run = problem.run();
    for (int digits = 2; digits <= (problem.isSmall() ? 10 : 6); digits += 2) {
      Problem smooth = problem.with(problem.model().smoothed(scale * Math.pow(10, -digits)));
      int passes =
          Math.min(problem.isSmall() ? 200 : 15, stopping.maxIterations() - run.log().iterations());
      if (passes <= 0) {
        run.log().stop(StopReason.MAX_ITERATIONS);
        break;
      }
      double[] from = sites;
      sites = minimise(smooth, from, passes);
      if (digits > 2 && problem.model().movement(from, sites) < stopping.tolerance()) {
        break;
      }
    }
    return sites;
  }

  /** Each site at its customers' centroid, or beside the site that ties it to some. */
  private double[] start(Problem problem) {
    CostModel model = problem.model();
    double[] sites = new double[names.size() * model.dimension()];
    double[] centre = problem.summary().atMost(1).places(model.metric());
    IntStream.range(0, names.size()).forEach(site -> model.copy(centre, 0, sites, site));
    Assignment own = problem.assignment(sites);
    SiteSums sums = problem.full(own);
    double[] placed = Locator.centroids().locate(problem, own, sums);
    BitSet tied = new BitSet();
    IntStream.range(0, names.size()).filter(site -> sums.demand(site) > 0).forEach(tied::set);
    int known = -1;
    while (known < tied.cardinality()) {
      known = tied.cardinality();
      for (Link link : links) {
        if (tied.get(link.from()) != tied.get(link.to())) {
          int loose = tied.get(link.from()) ? link.to() : link.from();
          model.copy(placed, link.from() + link.to() - loose, placed, loose);
          tied.set(loose);
        }
      }
    }
    List<String> loose =
        IntStream.range(0, names.size())
            .filter(site -> !tied.get(site))
            .mapToObj(site -> "'" + names.get(site) + "'")
            .toList();
    if (!loose.isEmpty()) {
      throw new InvalidInputException(
          "No chain of flows ties "
              + (loose.size() == 1 ? "site " : "sites ")
              + String.join(", ", loose.subList(0, Math.min(10, loose.size())))
              + (loose.size() > 10 ? " and " + (loose.size() - 10) + " more" : "")
              + " to a customer, so any place would do. Check the spelling, or add customers or a link with a weight above 0.");
    }
    return placed;
  }

  /** Minimises the cost under a model that is already smooth. */
  public double[] minimise(Problem smooth, double[] start, int passes) {
    CostModel model = smooth.model();
    Lbfgs minimiser = new Lbfgs(start, 20);
    double precision = smooth.isSmall() ? 1e-17 : 1e-11;
    for (int pass = 0;
        pass < passes
            && !minimiser.isDone(precision * minimiser.value())
            && !smooth.run().stopIfLate();
        pass++) {
      double[] sites = retracted(model, minimiser.trial());
      WeiszfeldSums[] customers = customerSums(smooth, sites);
      UnaryOperator<double[]> inverse = inverseSystem(model, customers, sites);
      addLinks(model, customers, sites);
      double[] gradient = new double[sites.length];
      for (int site = 0; site < customers.length; site++) {
        model.metric().tangent(sites, site, customers[site].negativeGradient);
        for (int axis = 0; axis < model.dimension(); axis++) {
          gradient[site * model.dimension() + axis] = -customers[site].negativeGradient[axis];
        }
      }
      minimiser.report(
          Arrays.stream(customers).mapToDouble(terms -> terms.cost).sum(), gradient, inverse);
      smooth.run().iteration((double) pass / passes, minimiser.value());
    }
    return retracted(model, minimiser.point());
  }

  /** Each site's Weiszfeld sums. A link's cost and weight count half at each end. */
  public WeiszfeldSums[] weiszfeldSums(Problem problem, double[] sites) {
    WeiszfeldSums[] terms = customerSums(problem, sites);
    addLinks(problem.model(), terms, sites);
    return terms;
  }

  private static WeiszfeldSums[] customerSums(Problem problem, double[] sites) {
    SiteSums sums = problem.nearest(sites);
    return IntStream.range(0, sums.siteCount())
        .mapToObj(sums::ofSite)
        .toArray(WeiszfeldSums[]::new);
  }

  private void addLinks(CostModel model, WeiszfeldSums[] terms, double[] sites) {
    for (Link link : links) {
      for (int end : new int[] {link.from(), link.to()}) {
        WeiszfeldSums half = linkSums(model, link, end, sites);
        half.cost /= 2;
        half.demand /= 2;
        terms[end].add(half);
      }
    }
  }

  /** What a link adds to the sums of the site at one of its ends. */
  private static WeiszfeldSums linkSums(CostModel model, Link link, int end, double[] sites) {
    int other = link.from() + link.to() - end;
    WeiszfeldSums terms = new WeiszfeldSums(model.dimension());
    model.add(
        sites,
        other,
        link.weight(),
        sites,
        end,
        model.metric().reducedDistance(sites, other, sites, end),
        terms);
    return terms;
  }

  /**
   * The inverse of Morris's weighted system, which maps a negative gradient to a step. Each axis is
   * a system of its own.
   */
  private UnaryOperator<double[]> inverseSystem(
      CostModel model, WeiszfeldSums[] customers, double[] sites) {
    List<WeiszfeldSums> ofLinks =
        links.stream().map(link -> linkSums(model, link, link.to(), sites)).toList();
    List<Laplacian> systems = new ArrayList<>();
    for (int a = 0; a < model.dimension(); a++) {
      int axis = a;
      Laplacian system =
          new Laplacian(
              Arrays.stream(customers)
                  .mapToDouble(own -> own.denominator + own.axisDenominator[axis])
                  .toArray());
      for (int l = 0; l < links.size(); l++) {
        system.link(
            links.get(l).from(),
            links.get(l).to(),
            ofLinks.get(l).denominator + ofLinks.get(l).axisDenominator[axis]);
      }
      systems.add(system.factor());
    }
    return vector -> {
      double[] moves = vector.clone();
      IntStream.range(0, systems.size())
          .forEach(axis -> systems.get(axis).solve(moves, axis, systems.size()));
      return moves;
    };
  }

  private static double[] retracted(CostModel model, double[] point) {
    double[] sites = point.clone();
    IntStream.range(0, model.count(sites)).forEach(site -> model.metric().retract(sites, site));
    return sites;
  }
}
