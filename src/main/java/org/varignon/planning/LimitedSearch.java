package org.varignon.planning;

import java.util.Arrays;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Assignment;
import org.varignon.method.Freedom;
import org.varignon.method.Problem;
import org.varignon.search.Search;

/**
 * Finds the cheapest plan of K sites that it can within the limits. The limits on distance press on
 * the search as surcharges, harder after each miss and more gently after each success. Every draft
 * is checked on every customer.
 */
public record LimitedSearch(Search search, Limits limits) {
  private static final int ATTEMPTS = 7;

  /** A draft that misses its limits by less than this share earns more attempts. */
  private static final double NEAR_MISS = 0.08;

  /** Checks sites as they stand, with customers assigned within the capacities. */
  public Draft check(double[] sites) {
    Problem problem = search.problem();
    CostModel model = problem.model();
    Draft best = audit(Assignment.nearest(model, sites));
    if (best.overload() == 0) {
      return best;
    }
    if (problem.customers() <= Regrouping.MAX_CUSTOMERS) {
      Freedom fixed =
          Freedom.of(sites, new double[model.count(sites)], new double[0], model.dimension());
      Limits own =
          new Limits(
              limits.maxDistance(),
              limits.serviceShare(),
              limits.serviceDistance(),
              limits.capacity(),
              limits.capacities(model, search.freedom(), sites),
              new double[0]);
      return audit(new Regrouping(problem, fixed, own, search.seed()).run(sites, search.effort()));
    }
    for (double premium :
        limits.serviceShare() > 0 ? new double[] {0, 0.25, 1, 4} : new double[] {0}) {
      best =
          best.isFeasible()
              ? best
              : best.orBetter(
                  fitting(premium == 0 ? 0 : premium * limits.serviceDistance())
                      .check(sites, new double[0]));
    }
    return best;
  }

  /** Checks an assignment as it stands. */
  public Draft audit(Assignment assignment) {
    return fitting(0).audit(assignment);
  }

  /**
   * The best draft found, which may miss the limits.
   *
   * @param free good sites without the limits
   * @param anyWillDo whether to press hard at once, and stop at the first draft that meets them
   */
  public Draft run(double[] free, boolean anyWillDo) {
    Problem problem = search.problem();
    CostModel model = problem.model();
    Draft best = audit(Assignment.nearest(model, free));
    if (best.isFeasible()) {
      return best;
    }
    if (problem.customers() <= Regrouping.MAX_CUSTOMERS) {
      return audit(
          new Regrouping(problem, search.freedom(), limits, search.seed())
              .run(free, search.effort()));
    }
    int k = model.count(free);
    Dial reach = new Dial(anyWillDo ? 1e4 : 30, anyWillDo ? 2 : 10);
    Dial service = new Dial(anyWillDo ? 20 : 1, anyWillDo ? 1.5 : 4);
    double[] sites = free;
    int attempts = limits.hasReach() ? ATTEMPTS : problem.isSmall() ? 2 : 1;
    for (int attempt = 0;
        attempt < attempts && (attempt == 0 || !problem.monitor().isPast(0.9));
        attempt++) {
      Pressure pressure = pressure(reach.value, service.value, k);
      Draft draft = attempt(sites, pressure, attempt);
      best = best.orBetter(draft);
      boolean hopeless = anyWillDo && attempt > 0 && best.shortfall() > NEAR_MISS / attempt;
      if (hopeless
          || (draft.isFeasible() && (anyWillDo || (limits.serviceShare() == 0 && attempt > 3)))) {
        break;
      }
      reach.turn(draft.maxDistance() <= limits.maxDistance());
      service.turn(
          draft.share() >= limits.serviceShare() - Limits.ROUNDING && draft.overload() == 0);
      sites = best.sites();
    }
    return best;
  }

  /** The best draft near these sites. */
  public Draft polish(Draft draft) {
    return draft.orBetter(fitting(0).fit(draft.sites(), draft.assignment().prices(), rounds()));
  }

  private Draft attempt(double[] start, Pressure pressure, int attempt) {
    Problem problem = search.problem();
    long seed = search.seed() + 7919L * attempt;
    double effort = search.effort() * (limits.hasReach() ? 0.5 : 1);
    if (!limits.hasCapacity()) {
      double[] sites =
          new Search(problem, search.freedom(), pressure, effort, seed, search.chains())
              .anneal(start);
      return fitting(0).fit(sites, new double[0], rounds());
    }
    CapacitySearch priced =
        new CapacitySearch(
            problem, search.freedom(), limits, limits.hasReach() ? pressure : null, effort, seed);
    double[] found = problem.monitor().remember("capacity", start, () -> priced.run(start));
    int rounds = problem.isSmall() || limits.hasReach() ? rounds() : 0;
    return fitting(pressure.premium())
        .fit(
            Arrays.copyOf(found, start.length),
            Arrays.copyOfRange(found, start.length, found.length),
            rounds);
  }

  private int rounds() {
    return search.problem().isSmall() ? 40 : 4;
  }

  private Fitting fitting(double premium) {
    return new Fitting(search.problem(), search.freedom(), limits, premium);
  }

  private Pressure pressure(double reach, double service, int k) {
    double load = Arrays.stream(search.problem().summary().weights()).sum() / k;
    boolean stepwise = search.freedom().isDiscrete();
    boolean limited = Double.isFinite(limits.maxDistance());
    double stiffness = limited ? reach * load / limits.maxDistance() : 0;
    // The charge sets in a little early, so that what excess is left still falls within the limit.
    double early = stepwise ? 0 : Math.min(0.02, 0.3 / Math.sqrt(reach));
    double toll = stepwise && limited ? 0.01 * reach * load * limits.maxDistance() : 0;
    if (limits.serviceShare() == 0) {
      return new Pressure(limits.maxDistance() * (1 - early), stiffness, toll, 1, 0, 1);
    }
    double distance = limits.serviceDistance();
    double ramp = distance * (stepwise ? 1e-9 : 0.03);
    return new Pressure(
        limits.maxDistance() * (1 - early),
        stiffness,
        toll,
        distance - ramp / 2,
        service * distance,
        ramp);
  }

  /** Bisects, on a logarithmic scale, for the least pressure that is enough. */
  private static final class Dial {
    private final double factor;
    private double value;
    private double tooLittle;
    private double enough = Double.POSITIVE_INFINITY;

    Dial(double value, double factor) {
      this.value = value;
      this.factor = factor;
    }

    void turn(boolean met) {
      if (met) {
        enough = value;
      } else {
        tooLittle = value;
      }
      value =
          tooLittle == 0
              ? value / factor
              : Double.isInfinite(enough) ? value * factor : Math.sqrt(tooLittle * enough);
    }
  }
}
