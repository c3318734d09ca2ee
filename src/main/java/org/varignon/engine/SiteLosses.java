package org.varignon.engine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Block;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.GatheringPass;
import org.varignon.kernel.LocalBlocks;
import org.varignon.kernel.ScenarioBlocks;
import org.varignon.kernel.SecondBestPass;
import org.varignon.kernel.Shared;
import org.varignon.kernel.Task;
import org.varignon.model.Aim;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.AssignmentStats;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Instance;
import org.varignon.problem.InstanceBuilder;
import org.varignon.problem.Objective;
import org.varignon.problem.Scenario;
import org.varignon.result.Loss;
import org.varignon.run.Budget;
import org.varignon.run.Checkpoint;
import org.varignon.run.RunContext;

/**
 * Prices the loss of each evaluated site, in the quickest way that the instance allows.
 *
 * @param fixed the instance in which those sites are the existing ones
 * @param today their assignment while none is lost
 */
record SiteLosses(Instance fixed, CheckedPlan today) {
  /**
   * Customers go to the tasks while they are at most this many, with this many coordinates in all.
   */
  private static final int FEW_CUSTOMERS = 500_000;

  private static final int FEW_COORDINATES = 8_000_000;

  /** Progress is reported after each wave of this many tasks. */
  private static final int WAVE = 64;

  /** The losses in the order of the sites. */
  List<Loss> each() {
    fixed.progress().begin("losses");
    int count = today.siteCount();
    if (count > 1 && isByDistanceAlone()) {
      return inOnePass();
    }
    double[] loads = todaysLoads();
    Blocks blocks = fixed.problem().blocks();
    Task<Loss> task = fitsInTasks() ? Job.of(fixed, loads) : null;
    LossPricer here = new LossPricer(fixed.with(fixed.problem().aside()), loads);
    List<Loss> losses = new ArrayList<>();
    while (losses.size() < count) {
      int first = losses.size();
      losses.addAll(
          task == null || fixed.budget().isLate()
              ? List.of(here.without(first))
              : blocks.map(Math.min(WAVE, count - first), at -> task.run(first + at)));
      fixed.progress().report((double) losses.size() / count, Double.NaN);
    }
    return List.copyOf(losses);
  }

  /** Whether each customer of a lost site just goes to its second best, and no other moves. */
  private boolean isByDistanceAlone() {
    return fixed.settings().objective() == Aim.COST
        && fixed.model().isLinear()
        && !fixed.model().metric().variesBySite()
        && !fixed.ground().hasStops()
        && !fixed.problem().flows().apply()
        && !fixed.limits().limitLoads();
  }

  private List<Loss> inOnePass() {
    double[] more = fixed.problem().blocks().run(SecondBestPass.of(today.assignment()));
    Objective objective = fixed.objective();
    double common = fixed.settings().constraints().siteCost().orElse(0);
    List<Loss> losses = new ArrayList<>();
    for (Place site : fixed.standing()) {
      double total = objective.rate() * (objective.value(today) + more[losses.size()]);
      losses.add(new Loss(site.name(), total - site.fixedCost().orElse(common), 0));
    }
    return List.copyOf(losses);
  }

  /** Each site's greatest load in any scenario; none unless they are priced as they are run. */
  private double[] todaysLoads() {
    if (!fixed.today().assigned()) {
      return new double[0];
    }
    List<Scenario> scenarios = fixed.scenarios().all();
    return (scenarios.isEmpty()
            ? Stream.of(fixed.problem().blocks())
            : scenarios.stream().map(Scenario::blocks))
        .map(blocks -> AssignmentStats.ofDistances(blocks, today.assignment()).loads())
        .reduce(
            (one, other) ->
                DoubleArrays.tabulate(one.length, site -> Math.max(one[site], other[site])))
        .orElseThrow();
  }

  /**
   * Roads, matrices and rates stay on the driver. Without limits, a loss takes less time than a
   * task does to summarise the customers.
   */
  private boolean fitsInTasks() {
    return fixed.problem().diverts(fixed.limits().ofLoads())
        && fixed.problem().customers()
            <= Math.min(FEW_CUSTOMERS, FEW_COORDINATES / fixed.model().dimension())
        && !fixed.ground().hasStops()
        && fixed.problem().rates().isEmpty();
  }

  private record Customers(List<Block> blocks) implements Serializable {}

  private record Collect() implements GatheringPass<Block> {
    @Override
    public void gather(Block block, Consumer<Block> found) {
      found.accept(block);
    }
  }

  /** The loss of one site as a small job of its own, since an instance cannot be sent to a task. */
  private record Job(
      Shared<Customers> customers,
      Map<String, Double> factors,
      CostModel model,
      Settings settings,
      Budget budget,
      double[] todaysLoads)
      implements Task<Loss> {
    static Job of(Instance fixed, double[] todaysLoads) {
      Blocks weighed = fixed.problem().blocks();
      Blocks given = weighed instanceof ScenarioBlocks scenarios ? scenarios.all() : weighed;
      Map<String, Double> factors = new LinkedHashMap<>();
      fixed.scenarios().all().forEach(one -> factors.put(one.name(), one.factor()));
      return new Job(
          given.share(new Customers(given.run(new Collect()))),
          factors,
          fixed.model(),
          fixed.settings(),
          fixed.budget(),
          todaysLoads);
    }

    @Override
    public Loss run(int site) {
      List<Place> sites = settings.constraints().existing();
      if (budget.isLate()) {
        return Loss.unknown(sites.get(site).name());
      }
      RunContext quiet = RunContext.start((phase, fraction, cost) -> {}, Checkpoint.NONE, budget);
      Instance own =
          InstanceBuilder.of(
              new LocalBlocks(customers.get().blocks),
              factors,
              false,
              model,
              settings,
              quiet,
              sites.size());
      return new LossPricer(own, todaysLoads).without(site);
    }
  }
}
