package org.varignon.problem;

import java.util.List;
import java.util.Optional;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.Bulk;
import org.varignon.kernel.FlowRule;
import org.varignon.kernel.Retention;
import org.varignon.kernel.SiteSums;
import org.varignon.kernel.WeiszfeldPass;
import org.varignon.network.CostMatrix;
import org.varignon.network.RateTariff;
import org.varignon.run.Budget;
import org.varignon.run.RunContext;
import org.varignon.summary.Summary;

/**
 * What every method works on: the customers, their summary, the cost model, the sites' own costs
 * and the run's context.
 *
 * @param retention what holds customers to the sites at hand
 * @param scenarios the demands that the customers make up, if there are several. The blocks and the
 *     summary then hold them all, each weighed by its factor
 */
public record Problem(
    Blocks blocks,
    CostModel model,
    Summary summary,
    long customers,
    RunContext run,
    SiteCosts siteCosts,
    Today today,
    Retention retention,
    Flows flows,
    List<Scenario> scenarios) {
  /** Visiting this many customers takes about as long as compiling the vector kernel. */
  private static final double BRIEF_VISITS = 2e8;

  /** A problem in which only trips cost anything. */
  public Problem(Blocks blocks, CostModel model, Summary summary, long customers, RunContext run) {
    this(
        blocks,
        model,
        summary,
        customers,
        run,
        SiteCosts.NONE,
        Today.NONE,
        Retention.NONE,
        Flows.NONE,
        List.of());
  }

  /** Whether passes are so cheap that sites can be located down to rounding. */
  public boolean isSmall() {
    return customers <= 20_000;
  }

  /** The same customers under another cost model. */
  public Problem with(CostModel other) {
    return new Problem(
        blocks, other, summary, customers, run, siteCosts, today, retention, flows, scenarios);
  }

  /** The same problem, for a part of the run. */
  public Problem with(RunContext part) {
    return new Problem(
        blocks, model, summary, customers, part, siteCosts, today, retention, flows, scenarios);
  }

  /** The same customers, where sites have other costs. */
  public Problem with(SiteCosts other) {
    return new Problem(
        blocks, model, summary, customers, run, other, today, retention, flows, scenarios);
  }

  /** The same customers, where another network runs today. */
  public Problem with(Today other) {
    return new Problem(
        blocks, model, summary, customers, run, siteCosts, other, Retention.NONE, flows, scenarios);
  }

  /** The same problem, with another hold on the customers. */
  public Problem with(Retention other) {
    return new Problem(
        blocks, model, summary, customers, run, siteCosts, today, other, flows, scenarios);
  }

  /** The same problem, with other terms of flows. */
  public Problem with(Flows other) {
    return new Problem(
        blocks, model, summary, customers, run, siteCosts, today, retention, other, scenarios);
  }

  /** The same customers, which make up these scenarios. */
  public Problem across(List<Scenario> others) {
    return new Problem(
        blocks, model, summary, customers, run, siteCosts, today, retention, flows, others);
  }

  /** The same problem, for the customers of one scenario alone. */
  public Problem in(Scenario one) {
    return new Problem(
        one.blocks(),
        model,
        one.summary(),
        one.totals().customers(),
        run,
        siteCosts,
        today,
        retention,
        flows,
        List.of());
  }

  /**
   * The same problem, where costs by place are those of these sites, and today's customers are held
   * to them.
   */
  public Problem at(Sites sites) {
    Problem there = with(siteCosts.at(sites.places())).with(flows.at(sites.places()));
    return today.retains() ? there.with(today.retention(model, sites)) : there;
  }

  /** The same problem, where each customer knows the trips from this many of its cheapest sites. */
  public Problem routed(Sites sites, int depth) {
    return with(model.toSites(sites.points(), siteCosts.surcharges(model, sites.points()), depth));
  }

  /** The time and effort that solving it may take. */
  public Budget budget() {
    return run.budget();
  }

  /** The same problem, with another budget. */
  public Problem with(Budget other) {
    return with(run.with(other));
  }

  /** The problem whose customers are the cells of the summary, cut down to at most this many. */
  public Problem onCells(int cells) {
    Summary coarse = summary.atMost(cells);
    return new Problem(
        coarse.asBlocks(model.metric()),
        model,
        coarse,
        coarse.size(),
        run.aside(),
        siteCosts,
        Today.NONE,
        Retention.NONE,
        flows,
        List.of());
  }

  /** The same problem, for side work that is no part of the plan's history. */
  public Problem aside() {
    return with(run.aside());
  }

  /**
   * Sends each customer to its site of least landed cost: the nearest, unless sites have
   * surcharges.
   */
  public Assignment assignment(double[] sites) {
    return assignment(sites, new double[0]);
  }

  /** The same, with the multipliers of the sites' limits added. */
  public Assignment assignment(double[] sites, double[] multipliers) {
    return assignment(model, sites, multipliers);
  }

  /** The same, where customers choose by a model that has the same distances. */
  public Assignment assignment(CostModel choice, double[] sites, double[] multipliers) {
    return Assignment.priced(
            choice,
            sites,
            multipliers,
            siteCosts.surcharges(model, sites),
            flows.apply() ? flows.ruleOf(this, sites) : FlowRule.NONE)
        .with(multipliers.length == 0 ? Bulk.NONE : summary.bulk())
        .with(retention);
  }

  /** What limits the suppliers, and what they charge. */
  public SupplierTerms suppliers() {
    return siteCosts.inbound().terms();
  }

  /** The money for each pair of a site and a customer, if that is listed. */
  public Optional<CostMatrix> rates() {
    return RateTariff.ratesOf(model.tariff());
  }

  /** Whether some limits may keep a customer from the site where it costs least. */
  public boolean diverts(Limits limits) {
    return limits.limitLoads()
        || limits.changes().limitReassigned()
        || (flows.apply()
            ? limits.bands().stream().anyMatch(band -> mayPassOver(band.distance()))
                || suppliers().areLimited()
            : limits.hasReach() && (siteCosts.surcharge() || today.retains()));
  }

  /**
   * Whether a customer's cheapest choice may be beyond a distance, or no site, while a site is
   * within it.
   */
  private boolean mayPassOver(double distance) {
    return !model.isLinear()
        || siteCosts.surcharge()
        || today.retains()
        || flows.unservedCost() <= distance;
  }

  /** The Weiszfeld sums of sites, each from the customers that it is cheapest for. */
  public SiteSums nearest(double[] sites) {
    return sum(new WeiszfeldPass(model, assignment(sites), sites, false));
  }

  /** The same, in a loop that has made this many passes before. */
  public SiteSums nearest(double[] sites, int passesBefore) {
    // With many sites, each customer is compared with several.
    boolean brief = customers * (1 + model.count(sites) / 100.0) * passesBefore < BRIEF_VISITS;
    return sum(new WeiszfeldPass(model, assignment(sites), sites, false, brief));
  }

  /** The Weiszfeld sums of sites that keep the customers of an assignment. */
  public SiteSums held(Assignment assignment, double[] sites) {
    return sum(new WeiszfeldPass(model, assignment, sites, false));
  }

  /** The Weiszfeld sums at an assignment's own sites, with all optional statistics. */
  public SiteSums full(Assignment assignment) {
    return sum(new WeiszfeldPass(model, assignment, assignment.sites(), true));
  }

  /** The sums of a pass, with the sites' own costs, today's network and the suppliers' pull. */
  public SiteSums sum(WeiszfeldPass pass) {
    SiteSums sums = blocks.run(pass);
    sums.chargeUnserved(flows.allowUnserved() ? flows.unservedCost() : 0);
    return siteCosts.addTo(sums, model, pass.sites());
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
