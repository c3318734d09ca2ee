package org.varignon.job;

import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.varignon.cost.CostModel;
import org.varignon.cost.CostModels;
import org.varignon.cost.Freight;
import org.varignon.engine.Planner;
import org.varignon.engine.Questions;
import org.varignon.group.GroupResult;
import org.varignon.group.GroupRun;
import org.varignon.group.GroupedCustomers;
import org.varignon.homerange.HomeRange;
import org.varignon.homerange.LocalProjection;
import org.varignon.io.input.Input;
import org.varignon.io.input.KindFinder;
import org.varignon.io.input.LinkFile;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.Kinds;
import org.varignon.kernel.Space;
import org.varignon.mip.ModelSink;
import org.varignon.model.Costs;
import org.varignon.model.FailedGroups;
import org.varignon.model.Settings;
import org.varignon.network.CostMatrix;
import org.varignon.network.RateTariff;
import org.varignon.result.Outcome;
import org.varignon.result.Sweep;
import org.varignon.run.Budget;
import org.varignon.run.Checkpoint;
import org.varignon.run.Clock;
import org.varignon.run.RunContext;
import org.varignon.run.RunListener;
import org.varignon.setting.CommandSettings;
import org.varignon.setting.GroupSettings;
import org.varignon.setting.Options;
import org.varignon.setting.Syntax;
import org.varignon.zone.AllowedArea;

/**
 * Takes a request from packed customers to a plan, for every entry point. It loads nothing of Spark
 * or Hadoop, so customers in arrays need neither.
 *
 * @param request on roads or in a matrix, its sites stand at their stops
 * @param model the customers must be packed with its metric
 * @param kinds finds the customers' kinds, if there are products or rates
 */
public record PlanRun(
    PlanRequest request, CostModel model, @Nullable TripSource trips, @Nullable KindFinder kinds) {
  /**
   * What a run found.
   *
   * @param outcome the plan; of a sweep, the recommended one
   */
  public record Result(
      PlanRun run, Outcome outcome, @Nullable Sweep sweep, @Nullable HomeRange homeRange) {}

  /** Prepares a run for customers in a Dataset, or without one in arrays. */
  public static PlanRun of(
      PlanRequest asked, Space space, @Nullable Dataset<Row> rows, RunListener listener) {
    PlanRequest request = asked.withoutIdleSupplyTerms(listener).checked();
    Costs costs = request.settings().costs();
    boolean direct = costs.roads().isEmpty() && costs.costMatrix().isEmpty();
    TripSource trips =
        direct ? null : TripSource.open(request.settings(), space.geographic(), rows);
    CostMatrix rates =
        costs.rates().isEmpty() ? null : RateSource.open(request, trips, rows, listener);
    return of(request, space.dimension(), space.geographic(), trips, rates, listener);
  }

  /**
   * Prepares a run for customers with this many coordinates. Without trips they travel directly.
   */
  static PlanRun of(
      PlanRequest request,
      int dimension,
      boolean geographic,
      @Nullable TripSource trips,
      @Nullable CostMatrix rates,
      RunListener listener) {
    PlanRun run =
        trips == null
            ? new PlanRun(
                request,
                CostModels.of(request.settings().costs(), dimension, geographic),
                null,
                null)
            : trips.locate(request, dimension, listener);
    AllowedArea.check(request.settings().constraints(), run.model);
    Costs costs = request.settings().costs();
    return new PlanRun(
        run.request,
        rates == null
            ? run.model
            : new CostModel(run.model.metric(), new RateTariff(rates, Freight.outbound(costs))),
        trips,
        KindFinder.of(
            Kinds.productsOf(costs.suppliers()), rates, costs.unservedCost().isPresent()));
  }

  /** Solves, sweeps or evaluates, with no checkpoint. */
  public Result plan(Blocks customers, RunListener listener) {
    return plan(customers, listener, Checkpoint.NONE, null, null, null);
  }

  /** Solves or evaluates each group of some customers. */
  public List<GroupResult> planEach(GroupedCustomers customers, RunListener listener) {
    Options options = request.options();
    return new GroupRun(
            customers,
            options.command(),
            model,
            request.groupPlaces(),
            Budget.of(request.settings(), Clock.SYSTEM),
            listener)
        .run(options.find(GroupSettings.FAILED_GROUPS).orElse(FailedGroups.FAIL));
  }

  /**
   * Puts the request's command to the engine.
   *
   * @param links the trade between the sites, if the command is to link them
   * @param projection the plane on which the customers of a home range were packed, if any
   * @param export where to write the exact model, if anywhere
   */
  Result plan(
      Blocks customers,
      RunListener listener,
      Checkpoint checkpoint,
      @Nullable LinkFile links,
      @Nullable LocalProjection projection,
      @Nullable ModelSink export) {
    Settings settings = request.settings();
    if (projection != null) {
      settings = settings.withStart(settings.start().stream().map(projection::project).toList());
    }
    Questions questions = Questions.of(request.options(), request.unforced());
    Blocks rows = questions.rowsOf(customers);
    if (trips != null) {
      trips.checkIds(
          rows,
          questions.demands() == Questions.Demands.BY_ROW,
          settings.costs(),
          model.dimension(),
          listener);
    }
    Kinds numbers = Kinds.of(settings.costs().suppliers());
    RateTariff.ratesOf(model.tariff())
        .ifPresent(rates -> RateSource.checkIds(rates, numbers, rows, listener));
    Planner planner =
        new Planner(
            customers,
            model,
            settings,
            RunContext.start(listener, checkpoint, Budget.of(settings, Clock.SYSTEM)),
            questions);
    return switch (request.options().command()) {
      case SOLVE -> resultOf(export == null ? planner.solve() : planner.solve(export));
      case EVALUATE -> resultOf(planner.evaluate(request.sites()));
      case LINK -> resultOf(planner.link(Objects.requireNonNull(links).siteNames(), links.links()));
      case SWEEP -> {
        Syntax.Range range = request.options().get(CommandSettings.K_RANGE);
        Sweep sweep = planner.sweep(range.from(), range.to());
        yield new Result(this, sweep.recommended(), sweep, null);
      }
      case HOME_RANGE -> {
        Outcome centres =
            projection == null ? planner.solve() : projection.restore(planner.solve());
        listener.onProgress("contours", Double.NaN, centres.cost());
        yield new Result(
            this, centres, null, HomeRange.of(customers, centres, projection, request.levels()));
      }
      case ASSIGN, COMPARE, GENERATE, ROADS ->
          throw new IllegalStateException("That command makes no plan");
    };
  }

  private Result resultOf(Outcome outcome) {
    return new Result(this, outcome, null, null);
  }

  /** An input's customers as the solver sees them: with their stops and kinds, if there are any. */
  Input located(Input customers) {
    return (trips == null ? customers : customers.atStops(trips.finder())).ofKinds(kinds);
  }
}
