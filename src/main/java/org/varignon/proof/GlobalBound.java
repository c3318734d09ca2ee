package org.varignon.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.varignon.cost.ChordMetric;
import org.varignon.cost.CostModel;
import org.varignon.method.Freedom;
import org.varignon.method.Problem;
import org.varignon.summary.Summary;

/**
 * A lower bound on the cost of every plan of K sites, on the plane or the sphere.
 *
 * <p>Give each cell any radius r, and let the gain G(c) be the sum of weight times max(0, r -
 * distance to c). Every plan costs at least the sum of weight times r, less K times the largest
 * gain. Each round improves the radii on a pool of places, then bounds the largest gain rigorously
 * and adds its peaks to the pool. Every round's figure is valid, so the best so far is kept.
 */
public final class GlobalBound {
  /** A gap this small counts as closed. */
  public static final double CLOSED = 1e-6;

  /** The first temperature, as a share of a site's mean cost. */
  private static final double SOFTNESS = 0.03;

  private final Problem problem;
  private final Field field;
  private final double effort;
  private final double unit;
  private final double cost;
  private final int k;
  private final double[] scales;
  private final long deadline;
  private final List<Domain> domains = new ArrayList<>();
  private final List<List<double[]>> pools = new ArrayList<>();
  private final int[] counts;
  private double[] radii;
  private List<Peaks.Peak> peaks = List.of();

  /**
   * A bound, and the places that it wanted sites at.
   *
   * @param peaks working coordinates, one place after another
   */
  public record Result(double bound, double[] peaks) {}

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
  public static Result of(Problem problem, Freedom freedom, double[] sites, double effort) {
    double[] saved =
        problem
            .monitor()
            .remember("bound", () -> new GlobalBound(problem, freedom, sites, effort).prove());
    return new Result(saved[0], Arrays.copyOfRange(saved, 1, saved.length));
  }

  private GlobalBound(Problem problem, Freedom freedom, double[] sites, double effort) {
    this.problem = problem;
    this.effort = effort;
    CostModel model = problem.model();
    k = model.count(sites);
    unit = ((ChordMetric) model.metric()).scale();
    deadline = problem.monitor().deadline(1);
    Summary summary =
        problem
            .summary()
            .atMost(
                (int)
                    (Math.max(16_000 * Math.min(1, effort), Math.min(240 * k, 100_000 + 16 * k))
                        * Math.cbrt(effort)));
    int[] weighty =
        IntStream.range(0, summary.size()).filter(cell -> summary.weights()[cell] > 0).toArray();
    field = Field.of(summary, weighty, model.geographic());
    FirstRadii first = FirstRadii.of(summary, weighty, model, sites);
    radii = first.radii();
    scales = first.scales();
    cost = first.cost();
    counts = new int[freedom.pinned() + (k > freedom.pinned() ? 1 : 0)];
    for (int group = 0; group < counts.length; group++) {
      counts[group] = group < freedom.pinned() ? 1 : k - freedom.pinned();
      domains.add(domain(freedom, group));
      pools.add(new ArrayList<>());
    }
    for (int site = 0; site < k; site++) {
      pools.get(Math.min(site, freedom.pinned())).add(Field.lift(sites, site, model.dimension()));
    }
    if (k > Math.max(1, freedom.pinned())) {
      // Places spread like the demand keep the first radii from growing into gaps in the pool.
      double[] spread = summary.atMost(12 * counts[freedom.pinned()]).places(model.metric());
      for (int place = 0; place < model.count(spread); place++) {
        if (freedom.isDiscrete()) {
          model.copy(freedom.candidates(), freedom.seat(spread, place), spread, place);
        }
        pools.get(freedom.pinned()).add(Field.lift(spread, place, model.dimension()));
      }
    }
  }

  private Domain domain(Freedom freedom, int group) {
    CostModel model = problem.model();
    int dimension = model.dimension();
    if (group < freedom.pinned()) {
      double[] anchor = Field.lift(freedom.anchors(), group, dimension);
      double chord = Math.sqrt(model.metric().keyOf(freedom.reaches()[group]));
      return chord == 0 ? new Domain.Listed(List.of(anchor)) : new Domain.Ball(anchor, chord);
    }
    if (freedom.isDiscrete()) {
      return new Domain.Listed(
          IntStream.range(0, model.count(freedom.candidates()))
              .mapToObj(c -> Field.lift(freedom.candidates(), c, dimension))
              .toList());
    }
    return new Domain.Anywhere(Square.covering(field));
  }

  /** Returns the bound, followed by the peaks. */
  private double[] prove() {
    double best = 0;
    if (cost > 0) {
      best = k == 1 ? certify(radii, 1e-8 * cost, 4000) : optimise();
    }
    int dimension = problem.model().dimension();
    DoubleStream places =
        peaks.stream().flatMapToDouble(peak -> Arrays.stream(peak.place(), 0, dimension));
    return DoubleStream.concat(DoubleStream.of(Math.max(0, best) * unit * (1 - 1e-14)), places)
        .toArray();
  }

  private double optimise() {
    double best = Double.NEGATIVE_INFINITY;
    double bestEstimate = best;
    double[] bestRadii = radii;
    double softness = SOFTNESS;
    double budget = effort * 6e8 * Math.min(0.1 + k / 100.0, Math.sqrt(k / 100.0));
    double spent = 0;
    // Cooling further could close no more than a small part of the gap that is left.
    while (spent < budget
        && softness > 0.25 * Math.max(CLOSED, Math.min(0.03, 1 - bestEstimate / cost))
        && !problem.monitor().isPast(0.95)) {
      problem.monitor().progress(spent / budget, Double.NaN);
      double temperature = softness * cost / k;
      SmoothDual dual = new SmoothDual(field, radii, scales, counts, pools, temperature, softness);
      double perEvaluation = dual.entries() + 30.0 * field.size();
      int evaluations =
          (int)
              Math.max(
                  20,
                  Math.min(
                      Math.min(300, 1 / softness) * Math.sqrt(effort),
                      budget / 10 / perEvaluation));
      radii = dual.maximise(radii, evaluations, deadline);
      spent += (evaluations + 20) * perEvaluation;
      double[] gains = dual.gains(radii);
      double[] tops = prunePools(gains, temperature);
      int splits = (int) (4 + 4 * Math.log(SOFTNESS / softness));
      List<Peaks> found = explore(radii, tops, -temperature, 0.5 * temperature, splits);
      double excess = 0;
      double estimate = offered(radii);
      for (int group = 0; group < counts.length; group++) {
        peaks = found.get(group).highest(8 * counts[group] + 10);
        pools.get(group).addAll(peaks.stream().map(Peaks.Peak::place).toList());
        double top = peaks.isEmpty() ? tops[group] : Math.max(tops[group], peaks.get(0).value());
        excess += counts[group] * (top - tops[group]) / k;
        estimate -= counts[group] * top;
      }
      best = Math.max(best, bound(radii, found));
      if (estimate > bestEstimate) {
        bestEstimate = estimate;
        bestRadii = radii;
      }

      // Cool only as fast as the pool keeps up with the peaks.
      softness *=
          excess > 3 * temperature ? 0.9 : Math.pow(0.6, 1 / Math.cbrt(Math.max(1, effort)));
    }
    double tolerance = Math.max(1e-8 * cost, Math.min(0.05 * (cost - bestEstimate), 1e-3 * cost));
    return Math.max(
        best,
        certify(
            bestRadii,
            tolerance / k,
            (int) Math.max(60, Math.min(1000, 5e5 * effort / field.size()))));
  }

  /** Drops the pooled places whose gain is far from the top, and returns each group's top gain. */
  private double[] prunePools(double[] gains, double temperature) {
    double[] tops = new double[counts.length];
    int first = 0;
    for (int group = 0; group < counts.length; group++) {
      List<double[]> pool = pools.get(group);
      double[] own = Arrays.copyOfRange(gains, first, first + pool.size());
      double[] sorted = own.clone();
      Arrays.sort(sorted);
      tops[group] = sorted[own.length - 1];
      double least =
          Math.max(
              tops[group] - 20 * temperature,
              sorted[Math.max(0, own.length - 30 * counts[group] - 100)]);
      // The plan's own sites stay, so that every cell keeps a place in reach.
      int sites = counts[group];
      pools.set(
          group,
          IntStream.range(0, own.length)
              .filter(j -> j < sites || own[j] >= least)
              .mapToObj(pool::get)
              .collect(Collectors.toCollection(ArrayList::new)));
      first += own.length;
    }
    return tops;
  }

  /** The bound of these radii, with the largest gain found to within a tolerance. */
  private double certify(double[] at, double tolerance, int splits) {
    PeakSearch search = new PeakSearch(field, at, new ReachIndex(field, at), 0, 0, 0, deadline);
    double[] tops =
        pools.stream()
            .mapToDouble(pool -> new Domain.Listed(pool).explore(search).upper())
            .toArray();
    return bound(at, explore(at, tops, tolerance, tolerance, splits));
  }

  private List<Peaks> explore(
      double[] at, double[] tops, double offset, double tolerance, int splits) {
    ReachIndex index = new ReachIndex(field, at);
    return IntStream.range(0, counts.length)
        .mapToObj(
            group ->
                domains
                    .get(group)
                    .explore(
                        new PeakSearch(
                            field,
                            at,
                            index,
                            Math.max(0, tops[group] + offset),
                            tolerance,
                            splits,
                            deadline)))
        .toList();
  }

  private double offered(double[] at) {
    double offered = 0;
    for (int cell = 0; cell < at.length; cell++) {
      offered += field.weights()[cell] * at[cell];
    }
    return offered;
  }

  private double bound(double[] at, List<Peaks> found) {
    double offered = offered(at);
    double gained = 0;
    for (int group = 0; group < counts.length; group++) {
      gained += counts[group] * found.get(group).upper();
    }
    // The weights themselves are sums over as many terms as there can be customers at one place.
    double rounding =
        (at.length + counts.length + Math.min(problem.customers(), 1_000_000) + 8) * Math.ulp(1.0);
    return offered - gained - rounding * (offered + gained);
  }
}
