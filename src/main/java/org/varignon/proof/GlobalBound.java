package org.varignon.proof;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteDomain;
import org.varignon.run.StepState;
import org.varignon.summary.Summariser;
import org.varignon.summary.Summary;

/**
 * A lower bound on the cost of every plan of K sites, on the plane or the sphere. It is the
 * Lagrangian bound of the p-median problem (Cornuejols, Fisher and Nemhauser 1977), with the column
 * generation of Krau (1997) for sites that may stand anywhere.
 *
 * <p>Give each cell any radius r, and let the gain G(c) be the sum of weight times max(0, r -
 * distance to c). Every plan costs at least the sum of weight times r, less K times the largest
 * gain. Each round improves the radii on a pool of places, then bounds the largest gain rigorously
 * and adds its peaks to the pool. Every round's figure is valid, so the best so far is kept.
 */
public final class GlobalBound {
  /** A gap this small counts as closed. */
  public static final double CLOSED = 1e-6;

  private final Problem problem;
  private final DualCells cells;
  private final FirstMultipliers first;
  private final BoundSchedule schedule;
  private final List<ColumnPool> pools;
  private final long deadline;
  private List<Peaks.Peak> peaks = List.of();

  /**
   * A bound, and the peaks of the gain, which are good places for sites.
   *
   * @param peaks working coordinates, one place after another
   */
  public record Result(double bound, double[] peaks) implements StepState {
    @Override
    public List<double[]> sitesReached() {
      return List.of();
    }
  }

  /** Whether the bound holds for this cost model. */
  public static boolean appliesTo(CostModel model) {
    return model.isPlain() && model.metric().inputDimension() <= 2;
  }

  /**
   * Proves a bound. The sites only set the first radii: the better they are, the sooner it is
   * tight.
   *
   * @param effort the work, as a multiple of normal
   */
  public static Result of(Problem problem, SiteDomain domain, double[] sites, double effort) {
    return problem
        .run()
        .steps()
        .remember(
            "bound",
            sites,
            Result.class,
            () -> new GlobalBound(problem, domain, sites, effort).prove());
  }

  private GlobalBound(Problem problem, SiteDomain domain, double[] sites, double effort) {
    this.problem = problem;
    CostModel model = problem.model();
    int k = model.count(sites);
    Summary summary = problem.summary().atMost(Summariser.cellsFor(k, effort));
    int[] withWeight =
        IntStream.range(0, summary.size()).filter(cell -> summary.weights()[cell] > 0).toArray();
    cells = DualCells.of(summary, withWeight, model.geographic());
    first = FirstMultipliers.of(summary, withWeight, model, sites);
    schedule = new BoundSchedule(k, effort, summary.isExact());
    pools = ColumnPool.of(model, domain, sites, summary, cells);
    deadline = problem.run().timeLimit().deadline(1);
  }

  private Result prove() {
    double best = 0;
    if (first.cost() > 0) {
      // One site's first radii reach everywhere, and cannot be bettered.
      best = schedule.k() == 1 ? certify(first.radii(), 1e-8 * first.cost(), 4000) : optimise();
    }
    CostModel model = problem.model();
    double bound = Math.max(0, best) * model.metric().scale() * (1 - 1e-14);
    DoubleStream places =
        peaks.stream().flatMapToDouble(peak -> Arrays.stream(peak.place(), 0, model.dimension()));
    problem.run().progress().detail("bound: %.9g is proven for K=%d", bound, schedule.k());
    return new Result(bound, places.toArray());
  }

  /**
   * The radii after a round.
   *
   * @param bound what they are proven to give
   * @param estimate what they give if the highest peak found is the highest of all
   * @param lag how far the peaks stand above the pool, in temperatures
   */
  private record Round(double[] radii, double bound, double estimate, double lag, double work) {}

  private double optimise() {
    double cost = first.cost();
    Round last = new Round(first.radii(), 0, Double.NEGATIVE_INFINITY, 0, 0);
    Round best = last;
    double bound = 0;
    double softness = BoundSchedule.FIRST_SOFTNESS;
    double spent = 0;
    boolean climbing = false;
    while (spent < schedule.budget()
        && (climbing || !schedule.isCold(softness, 1 - best.estimate / cost))
        && !problem.run().stopIfPast(0.95)) {
      problem.run().progress().report(spent / schedule.budget(), Double.NaN);
      last = round(last.radii, softness);
      climbing = BoundSchedule.isClimbing(last.estimate, best.estimate, cost);
      best = last.estimate > best.estimate ? last : best;
      bound = Math.max(bound, last.bound);
      spent += last.work;
      double scale = problem.model().metric().scale();
      problem
          .run()
          .progress()
          .detail(
              "bound: a round on %,d cells at softness %.2g proves %.9g, and estimates %.9g",
              cells.size(), softness, last.bound * scale, last.estimate * scale);
      softness = schedule.cooled(softness, last.lag);
    }
    double tolerance = schedule.lastTolerance(cost, best.estimate);
    return Math.max(bound, certify(best.radii, tolerance, schedule.lastSplits(cells.size())));
  }

  private Round round(double[] start, double softness) {
    double temperature = softness * first.cost() / schedule.k();
    SmoothDual dual = new SmoothDual(cells, start, first.scales(), pools, temperature, softness);
    double pairs = BoundSchedule.pairsPerEvaluation(dual.entries(), cells.size());
    int evaluations = schedule.evaluations(softness, pairs);
    double[] radii = dual.maximise(start, evaluations, deadline);
    double[] gains = dual.gains(radii);
    double[] tops = new double[pools.size()];
    int from = 0;
    for (int p = 0; p < tops.length; p++) {
      int to = from + pools.get(p).places().size();
      tops[p] = pools.get(p).prune(Arrays.copyOfRange(gains, from, to), temperature);
      from = to;
    }
    List<Peaks> found =
        explore(radii, tops, -temperature, temperature / 2, schedule.splits(softness));
    double lag = 0;
    double estimate = weightedRadii(radii);
    for (int p = 0; p < tops.length; p++) {
      ColumnPool pool = pools.get(p);
      peaks = pool.add(found.get(p));
      double top = peaks.isEmpty() ? tops[p] : Math.max(tops[p], peaks.get(0).value());
      lag += pool.sites() * (top - tops[p]) / schedule.k() / temperature;
      estimate -= pool.sites() * top;
    }
    return new Round(
        radii, bound(radii, found), estimate, lag, BoundSchedule.work(evaluations, pairs));
  }

  /** The bound of these radii, with the largest gain found to within a tolerance. */
  private double certify(double[] radii, double tolerance, int splits) {
    PeakSearch search =
        new PeakSearch(cells, radii, new ReachIndex(cells, radii), 0, 0, 0, deadline);
    double[] tops =
        pools.stream()
            .mapToDouble(pool -> new PricingRegion.Listed(pool.places()).explore(search).upper())
            .toArray();
    return bound(radii, explore(radii, tops, tolerance, tolerance, splits));
  }

  /** Searches each pool's region for gains above its pool's top plus an offset. */
  private List<Peaks> explore(
      double[] radii, double[] tops, double offset, double tolerance, int splits) {
    ReachIndex index = new ReachIndex(cells, radii);
    return IntStream.range(0, tops.length)
        .mapToObj(
            p ->
                pools
                    .get(p)
                    .region()
                    .explore(
                        new PeakSearch(
                            cells,
                            radii,
                            index,
                            Math.max(0, tops[p] + offset),
                            tolerance,
                            splits,
                            deadline)))
        .toList();
  }

  /** The first term of the bound: the sum of weight times radius. */
  private double weightedRadii(double[] radii) {
    double weightedRadii = 0;
    for (int cell = 0; cell < radii.length; cell++) {
      weightedRadii += cells.weights()[cell] * radii[cell];
    }
    return weightedRadii;
  }

  private double bound(double[] radii, List<Peaks> found) {
    double weightedRadii = weightedRadii(radii);
    double gained = 0;
    for (int p = 0; p < pools.size(); p++) {
      gained += pools.get(p).sites() * found.get(p).upper();
    }
    return differenceFromBelow(
        weightedRadii, gained, radii.length + pools.size(), problem.customers());
  }

  /** The difference of two sums with this many terms in all, less what rounding can have added. */
  static double differenceFromBelow(double first, double second, int terms, long customers) {
    // The weights themselves are sums over as many terms as there can be customers at one place.
    long roundings = terms + Math.min(customers, 1_000_000) + 8;
    return first - second - roundings * Math.ulp(1.0) * (first + second);
  }
}
