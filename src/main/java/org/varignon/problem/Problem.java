package org.varignon.problem;

import org.varignon.cost.CostModel;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.SiteSums;
import org.varignon.kernel.WeiszfeldPass;
import org.varignon.run.RunContext;
import org.varignon.summary.Summary;

/**
 * What every method works on: the customers, their summary, the cost model and the run's context.
 */
public record Problem(
    Blocks blocks, CostModel model, Summary summary, long customers, RunContext run) {
  /** Visiting this many customers takes about as long as compiling the vector kernel. */
  private static final double BRIEF_VISITS = 2e8;

  /** Whether passes are so cheap that sites can be located down to rounding. */
  public boolean isSmall() {
    return customers <= 20_000;
  }

  /** The same customers under another cost model. */
  public Problem with(CostModel other) {
    return new Problem(blocks, other, summary, customers, run);
  }

  /** The same problem, for a part of the run. */
  public Problem with(RunContext part) {
    return new Problem(blocks, model, summary, customers, part);
  }

  /** The problem whose customers are the cells of the summary, cut down to at most this many. */
  public Problem onCells(int cells) {
    Summary coarse = summary.atMost(cells);
    return new Problem(coarse.asBlocks(model.metric()), model, coarse, coarse.size(), run.aside());
  }

  /** The same problem, for side work that is no part of the plan's history. */
  public Problem aside() {
    return with(run.aside());
  }

  /** The Weiszfeld sums of sites, each from its nearest customers. */
  public SiteSums nearest(double[] sites) {
    return blocks.run(WeiszfeldPass.nearest(model, sites));
  }

  /** The same, in a loop that has made this many passes before. */
  public SiteSums nearest(double[] sites, int passesBefore) {
    boolean brief = (double) customers * passesBefore < BRIEF_VISITS;
    return blocks.run(
        new WeiszfeldPass(model, Assignment.nearest(model, sites), sites, false, brief));
  }

  /** The Weiszfeld sums of sites that keep the customers of an assignment. */
  public SiteSums held(Assignment assignment, double[] sites) {
    return blocks.run(new WeiszfeldPass(model, assignment, sites, false));
  }

  /** Sums all that a pass can tell of an assignment. */
  public SiteSums full(Assignment assignment) {
    return blocks.run(new WeiszfeldPass(model, assignment, assignment.sites(), true));
  }

  /** The cost of sites that serve their nearest customers. */
  public double cost(double[] sites) {
    return model.metric().isContinuous()
        ? nearest(sites).cost()
        : AssignmentStats.ofDistances(blocks, Assignment.nearest(model, sites)).cost();
  }

  /** The typical distance to one of this many sites; never 0. */
  public double typicalDistance(int sites) {
    return model
        .metric()
        .typicalDistance()
        .orElseGet(() -> model.distanceAlongAxis(lengthScale(sites)));
  }

  /** The typical distance to a site in working units, from the summary; never 0. */
  public double lengthScale(int sites) {
    Summary groups = summary.atMost(sites);
    double weight = 0;
    double sum = 0;
    for (int cell = 0; cell < groups.size(); cell++) {
      weight += groups.weights()[cell];
      sum += groups.weights()[cell] * Math.sqrt(groups.variance(cell));
    }
    if (sum > 0) {
      return sum / weight;
    }
    return sites > 1 ? lengthScale(1) : 1;
  }
}
