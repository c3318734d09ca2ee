package org.varignon.solve.papers;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.cost.WeiszfeldSums;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.SiteSums;
import org.varignon.problem.Problem;
import org.varignon.solve.local.Locator;
import org.varignon.solve.local.Probes;
import org.varignon.solve.local.WeiszfeldStep;

/**
 * Algorithm 2 of Levin and Ben-Israel (2005): a bracket on each site's least cost, narrowed by
 * directional Newton steps aimed at its middle.
 *
 * <p>The first lower end comes from the gradient, since the optimum is within twice the mean
 * distance; the paper's two-point value wastes steps. Later lower ends are not proofs when level
 * sets are narrow (Remark 2a), so none is ever reported.
 */
public record NewtonBracketing() implements Locator {
  private static final int MAX_STEPS = 20;
  private static final double NARROW = 1e-14;

  @Override
  public double[] locate(Problem problem, Assignment assignment, SiteSums sums) {
    CostModel model = problem.model();
    double[] sites = assignment.sites().clone();
    List<Bracket> brackets =
        IntStream.range(0, sums.siteCount())
            .mapToObj(site -> new Bracket(model, sites, site, sums.ofSite(site)))
            .toList();
    SiteSums last = sums;
    for (int step = 0; step < MAX_STEPS && !problem.run().isSpent(); step++) {
      List<Bracket> open = brackets.stream().filter(Bracket::isOpen).toList();
      if (open.isEmpty()) {
        break;
      }
      double[] trial = sites.clone();
      open.forEach(bracket -> bracket.propose(trial));
      SiteSums tried = problem.held(assignment, trial);
      open.forEach(bracket -> bracket.narrow(trial, tried.ofSite(bracket.site)));
      problem
          .run()
          .iteration(0, brackets.stream().mapToDouble(bracket -> bracket.terms.cost).sum());
    }
    if (!Arrays.equals(sites, assignment.sites())) {
      last = problem.held(assignment, sites);
    }
    return Probes.cheaperOf(problem, assignment, sites, last, sums.nearestCustomers(sites));
  }

  private static final class Bracket {
    private final CostModel model;
    private final double[] sites;
    private final int site;
    private WeiszfeldSums terms;
    private double lower;
    private double squaredGradient;

    Bracket(CostModel model, double[] sites, int site, WeiszfeldSums terms) {
      this.model = model;
      this.sites = sites;
      this.site = site;
      this.terms = terms;
      takeGradient();
      double slope = model.metric().dualNorm(site, terms.negativeGradient);
      lower = terms.demand == 0 ? 0 : terms.cost * Math.max(0, 1 - 2 * slope / terms.demand);
    }

    private void takeGradient() {
      double share = WeiszfeldStep.residualShare(model, terms, sites, site);
      squaredGradient = 0;
      for (int axis = 0; axis < terms.negativeGradient.length; axis++) {
        terms.negativeGradient[axis] *= share;
        squaredGradient += terms.negativeGradient[axis] * terms.negativeGradient[axis];
      }
    }

    boolean isOpen() {
      return squaredGradient > 0 && terms.cost - lower > NARROW * terms.cost;
    }

    /** Takes the Newton step along the gradient towards the middle of the bracket. */
    void propose(double[] trial) {
      double length = (terms.cost - lower) / 2 / squaredGradient;
      for (int axis = 0; axis < terms.negativeGradient.length; axis++) {
        trial[site * terms.negativeGradient.length + axis] += length * terms.negativeGradient[axis];
      }
      model.metric().retract(trial, site);
    }

    /** Steps 4 and 5: a cheaper trial lowers the upper end, and any other raises the lower end. */
    void narrow(double[] trial, WeiszfeldSums tried) {
      if (tried.cost < terms.cost) {
        model.copy(trial, site, sites, site);
        terms = tried;
        takeGradient();
      } else {
        lower = (terms.cost + lower) / 2;
      }
    }
  }
}
