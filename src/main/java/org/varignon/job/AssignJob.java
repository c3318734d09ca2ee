package org.varignon.job;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.varignon.answer.Intake;
import org.varignon.answer.SiteIntake;
import org.varignon.answer.SupplierIntake;
import org.varignon.cost.Metric;
import org.varignon.io.input.Input;
import org.varignon.io.input.Layout;
import org.varignon.io.input.ReadOptions;
import org.varignon.io.input.Scan;
import org.varignon.io.input.StoredFlows;
import org.varignon.io.input.StoredPlan;
import org.varignon.io.input.StoredPlan.StoredSite;
import org.varignon.io.output.Contents;
import org.varignon.io.output.IntakeFiles;
import org.varignon.io.output.OutputFolder;
import org.varignon.io.output.Storage;
import org.varignon.io.rows.RowRule;
import org.varignon.job.PlanRule.Routing;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Batch;
import org.varignon.kernel.BlockPacker;
import org.varignon.kernel.Kinds;
import org.varignon.kernel.Pass;
import org.varignon.model.Place;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.AssignmentStats;
import org.varignon.run.RunListener;
import org.varignon.setting.Catalogue;
import org.varignon.setting.CommandSettings;
import org.varignon.setting.FlowSettings;
import org.varignon.setting.Options;
import org.varignon.setting.OutputSettings;
import org.varignon.setting.OutputSettings.AssignmentFormat;
import org.varignon.setting.Setting;
import org.varignon.setting.SettingsInForce;
import org.varignon.spark.SparkBlocks;

/**
 * Sends customers to the sites of a stored plan, and writes the folder. It reads them twice and
 * keeps none: once to check and sum them, and once to write them, when the numbers of their rows
 * are known.
 */
public final class AssignJob {
  /** A block serves one pass, and a small one is quicker to order. */
  private static final int BLOCK = 1 << 16;

  private final Options options;
  private final String commandLine;

  /** Checks the flags. */
  public AssignJob(Options options, String commandLine) {
    this.options = options;
    this.commandLine = commandLine;
    options.settings();
    ReadOptions.of(options);
  }

  /** Does the work. Whatever fails, the folder is left as it was. */
  public Intake run(Platform platform, RunListener listener) throws IOException {
    Stopwatch clock = new Stopwatch();
    Storage target = platform.storage(options.get(CommandSettings.FOLDER));
    try (var folder =
        new ExitGuard<>(
            () ->
                OutputFolder.open(
                    target, options.get(OutputSettings.OVERWRITE), Contents.ASSIGNED))) {
      platform.register();
      StoredPlan plan =
          StoredPlan.open(
              CommandSettings.PLAN_FOLDER.flag(),
              options.get(CommandSettings.PLAN_FOLDER),
              platform.cluster().conf());
      PlanRule rule = PlanRule.of(plan, options);
      Input opened =
          platform.open(options.get(CommandSettings.INPUT), ReadOptions.of(rule.options()));
      try {
        platform.checkIsOutside(opened, target);
        Intake intake = assign(rule, opened, folder.get(), new JobListener(listener), clock);
        IntakeFiles.write(intake, folder.get());
        folder.get().commit();
        return intake;
      } finally {
        opened.release();
      }
    }
  }

  private Intake assign(
      PlanRule rule, Input opened, OutputFolder folder, JobListener listener, Stopwatch clock)
      throws IOException {
    Layout layout = opened.layout();
    Routing routing =
        rule.routing(layout.dimension(), layout.geographic(), opened.cluster(), opened);
    Input input =
        (routing.stops() == null ? opened : opened.atStops(routing.stops()))
            .ofKinds(routing.kinds());
    input.checkAxisOrderIsUsed();
    listener.tellOf(input);
    IntakeWarnings warnings = new IntakeWarnings(rule, listener);
    warnings.ofColumns(layout);
    warnings.notes().forEach(listener::note);
    InputStamp stamp = InputStamp.of(input);

    AssignmentStats stats = measure(input, routing, rule, warnings, listener);
    List<SiteIntake> sites =
        sites(
            rule.plan(),
            stats,
            routing.tariff().isPriceList() ? stats.travel() : stats.costs(),
            warnings.lacksLoads());
    warnings.ofSites(sites);
    List<SupplierIntake> suppliers = suppliers(rule.plan(), stats);
    warnings.ofSuppliers(suppliers);
    clock.finish("read");

    Options output =
        rule.options()
            .orElse(
                OutputSettings.ASSIGNMENTS,
                input.prefersCsv() ? AssignmentFormat.CSV : AssignmentFormat.PARQUET);
    Scan scan = input.scan();
    boolean servesAll = Arrays.stream(stats.customers()).sum() == scan.customers();
    TaskShare share = TaskShare.announce("write", input, listener);
    try (share) {
      List<String> names = rule.plan().places().stream().map(Place::name).toList();
      new PlanFiles(output, input, folder)
          .writeRows(RowRule.of(routing.assignment(), names, servesAll), false);
    }
    stamp.checkUnchanged();
    clock.finish("write");

    double[] unitCosts = rule.unitCosts();
    double money =
        rule.rate() * stats.cost()
            + suppliers.stream().mapToDouble(SupplierIntake::cost).sum()
            + stats.unserved() * rule.options().find(FlowSettings.UNSERVED_COST).orElse(0.0)
            + DoubleArrays.sum(
                sites.size(),
                site ->
                    stats.demands()[site]
                        * (suppliers.isEmpty()
                            ? unitCosts[site]
                            : sites.get(site).site().unitCost()));
    return new Intake(
        describe(rule, output, input),
        sites,
        suppliers,
        scan.customers(),
        scan.rejected(),
        stats.demand(),
        stats.unserved(),
        money,
        listener.warnings(),
        warnings.notes(),
        clock.seconds());
  }

  /** The first reading, which refuses an input that cannot be used. */
  private static AssignmentStats measure(
      Input input, Routing routing, PlanRule rule, IntakeWarnings warnings, JobListener listener)
      throws IOException {
    Assignment assignment = routing.assignment();
    var pass =
        AssignmentStats.pass(assignment, routing.tariff(), new double[0], 0, !rule.hasMatrix())
            .and(new FarCustomers.Search(assignment, rule.maxDistance()));
    TaskShare share = TaskShare.announce("read", input, listener);
    try (share) {
      var found = runOnce(input, assignment.model().metric().forPacking(), pass);
      input.scan().warnings().forEach(listener::warn);
      listener.tellOf(input);
      warnings.ofCustomers(found.second().first(), found.second().second());
      return found.first();
    }
  }

  private static <R extends Serializable> R runOnce(Input input, Metric metric, Pass<R> pass)
      throws IOException {
    R result;
    if (input.isSmall()) {
      result = pass.empty();
      input
          .mapSplits(batches -> over(batches, metric, pass))
          .forEach(part -> pass.merge(result, part));
    } else {
      result = SparkBlocks.runOnce(input.rdd(), metric, pass);
    }
    return input.needsAnotherPass() ? runOnce(input, metric, pass) : result;
  }

  private static <R extends Serializable> R over(
      Iterator<Batch> batches, Metric metric, Pass<R> pass) {
    R result = pass.empty();
    new BlockPacker(batches, metric, BLOCK).forEachRemaining(block -> pass.add(block, result));
    return result;
  }

  private static List<SiteIntake> sites(
      StoredPlan plan, AssignmentStats stats, double[] costs, boolean lacksLoads) {
    List<SiteIntake> sites = new ArrayList<>();
    for (StoredSite site : plan.sites()) {
      int at = sites.size();
      sites.add(
          new SiteIntake(
              site.place(),
              stats.customers()[at],
              stats.demands()[at],
              costs[at],
              stats.travel()[at],
              stats.farthest()[at],
              lacksLoads ? Double.NaN : stats.loads()[at],
              site.load(),
              site.capacity()));
    }
    return sites;
  }

  /** What the customers add to each supplier of a plan with flows. */
  private static List<SupplierIntake> suppliers(StoredPlan plan, AssignmentStats stats) {
    List<String> products = plan.flows().map(StoredFlows::products).orElse(List.of());
    Kinds kinds = new Kinds(Math.max(1, products.size()));
    List<SupplierIntake> all = new ArrayList<>();
    for (StoredFlows.StoredSupplier supplier :
        plan.flows().map(StoredFlows::suppliers).orElse(List.of())) {
      int product = Math.max(0, products.indexOf(supplier.product()));
      double[] demands =
          DoubleArrays.tabulate(
              plan.sites().size(),
              site -> stats.productDemands()[site * kinds.products() + product]);
      ToDoubleFunction<double[]> times =
          units ->
              DoubleArrays.sum(
                  demands.length, site -> demands[site] > 0 ? demands[site] * units[site] : 0);
      all.add(
          new SupplierIntake(
              supplier.name(),
              times.applyAsDouble(supplier.shares()),
              times.applyAsDouble(supplier.costs()),
              supplier.demand(),
              supplier.capacity()));
    }
    return all;
  }

  private Intake.Request describe(PlanRule rule, Options output, Input input) {
    Map<String, Object> settings = new SettingsInForce(output, rule.settings()).fields();
    settings
        .keySet()
        .retainAll(
            Catalogue.ALL.stream()
                .filter(setting -> output.find(setting).isPresent())
                .map(Setting::field)
                .toList());
    return new Intake.Request(
        Release.VERSION,
        commandLine,
        options.get(CommandSettings.INPUT),
        options.get(CommandSettings.PLAN_FOLDER),
        Stream.concat(input.layout().notes().stream(), input.remarks().notes().stream()).toList(),
        rule.plan().coordinateNames(),
        rule.plan().unit(),
        settings);
  }
}
