package org.varignon.method;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.cost.Forces;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.SiteSums;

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
            .mapToObj(site -> new Bracket(model, sites, site, sums.forces(site)))
            .toList();
    SiteSums last = sums;
    for (int step = 0; step < MAX_STEPS && !problem.monitor().isSpent(); step++) {
      List<Bracket> open = brackets.stream().filter(Bracket::isOpen).toList();
      if (open.isEmpty()) {
        break;
      }
      double[] trial = sites.clone();
      open.forEach(bracket -> bracket.aim(trial));
      SiteSums tried = problem.held(assignment, trial);
      open.forEach(bracket -> bracket.narrow(trial, tried.forces(bracket.site)));
      problem
          .monitor()
          .iteration(0, brackets.stream().mapToDouble(bracket -> bracket.forces.cost).sum());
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
    private Forces forces;
    private double lower;
    private double squaredGradient;

    Bracket(CostModel model, double[] sites, int site, Forces forces) {
      this.model = model;
      this.sites = sites;
      this.site = site;
      this.forces = forces;
      takeGradient();
      double slope = model.metric().holdingWeight(site, forces.pull);
      lower = forces.demand == 0 ? 0 : forces.cost * Math.max(0, 1 - 2 * slope / forces.demand);
    }

    private void takeGradient() {
      double share = SiteStep.netShare(model, forces, sites, site);
      squaredGradient = 0;
      for (int axis = 0; axis < forces.pull.length; axis++) {
        forces.pull[axis] *= share;
        squaredGradient += forces.pull[axis] * forces.pull[axis];
      }
    }

    boolean isOpen() {
      return squaredGradient > 0 && forces.cost - lower > NARROW * forces.cost;
    }

    void aim(double[] trial) {
      double length = (forces.cost - lower) / 2 / squaredGradient;
      for (int axis = 0; axis < forces.pull.length; axis++) {
        trial[site * forces.pull.length + axis] += length * forces.pull[axis];
      }
      model.metric().retract(trial, site);
    }

    void narrow(double[] trial, Forces tried) {
      if (tried.cost < forces.cost) {
        model.copy(trial, site, sites, site);
        forces = tried;
        takeGradient();
      } else {
        lower = (forces.cost + lower) / 2;
      }
    }
  }
}
