package org.varignon.solve.discrete;

import java.util.Arrays;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.CostFloor;
import org.varignon.problem.SiteCount;

/**
 * The Lagrangian relaxation of "each group is served once" (Cornuejols, Fisher and Nemhauser 1977),
 * solved at one set of multipliers by a {@link SiteSelection}. Its value is a lower bound on the
 * cost of every plan that uses only the places given.
 *
 * @param open the positions of the places that it opens, the existing sites' first
 * @param value infinite if the places cannot hold the demand
 * @param line what it proves of every number of sites, without a ceiling
 * @param reducedCosts for a place that stays shut, how much the value rises if it must open. For an
 *     open one, the negative of the rise if it must close
 * @param isTight whether holding the demand decided the choice. The reduced costs then only rank
 *     the places
 */
record Relaxation(
    int[] open, double value, CostFloor line, double[] reducedCosts, boolean isTight) {
  /** The owner of a place that may not open. */
  static final int BARRED = -2;

  private static final double ROUNDING = 1e-15;

  /** Capacities that add up to just the load must hold it in whatever order they are summed. */
  private static final double SUMMING = 1e-11;

  /**
   * What a relaxation is given, apart from the places.
   *
   * @param constant the sum of the groups' multipliers, less the service levels' allowances at
   *     theirs
   * @param rounding the most that rounding can have added to that
   * @param load what the open sites must hold
   */
  record Terms(SiteCount count, double constant, double rounding, int groups, double load) {
    Terms withLoadTimes(double factor) {
      return new Terms(count, constant, rounding, groups, factor * load);
    }

    /**
     * With an amount taken off the constant, in a sum of terms that are together at most this much
     * larger.
     */
    Terms less(double amount, double size) {
      return new Terms(
          count,
          constant - amount,
          rounding + 4 * ROUNDING * (Math.abs(constant) + Math.abs(amount) + size),
          groups,
          load);
    }
  }

  /** Chooses among some places, whose owners are as in {@link SitePlaces}. */
  static Relaxation of(int[] owners, double[] gains, double[] capacities, Terms terms) {
    return of(owners, gains, capacities, new int[0], terms);
  }

  /**
   * The same, where at most one option of each building opens. No array of buildings means that
   * there are none.
   */
  static Relaxation of(
      int[] owners, double[] gains, double[] capacities, int[] buildings, Terms terms) {
    int[] own = bestOfEachOwner(owners, gains);
    int existing = own.length;
    Buildings all = new Buildings(buildings);
    int[] places = all.besides(own, owners);
    Buildings free = all.among(places);
    int least = Math.max(0, terms.count.least() - existing);
    int most = Math.min(places.length - free.clashes(), terms.count.most() - existing);
    if (least > most || all.among(own).clashes() > 0) {
      return new Relaxation(
          own, Double.POSITIVE_INFINITY, CostFloor.NONE, new double[gains.length], false);
    }
    double load = terms.load;
    double ownGain = 0;
    for (int at : own) {
      load -= Math.min(terms.load, capacities[at]);
      ownGain += gains[at];
    }
    double[] room = new double[places.length];
    double[] freeGains = new double[places.length];
    for (int at = 0; at < places.length; at++) {
      room[at] = Math.max(0, Math.min(load, capacities[places[at]]));
      freeGains[at] = gains[places[at]];
    }
    SiteSelection selection =
        new SiteSelection(freeGains, room, free, load * (1 - SUMMING), new SiteCount(least, most));
    SiteSelection.Choice plain = selection.at(0);
    SiteSelection.Choice choice = selection.holding(plain);
    int[] open = Arrays.copyOf(own, existing + choice.open().cardinality());
    for (int slot = existing, at = -1; slot < open.length; slot++) {
      at = choice.open().nextSetBit(at + 1);
      open[slot] = places[at];
    }
    double[] reducedCosts =
        DoubleArrays.tabulate(
            gains.length,
            at ->
                owners[at] == SitePlaces.NEW
                    ? Double.POSITIVE_INFINITY
                    : owners[at] < 0 ? 0 : gains[own[owners[at]]] - gains[at]);
    double enters = open.length - existing < most ? Math.min(0, choice.last()) : choice.last();
    double leaves = open.length - existing > least ? Math.max(0, choice.next()) : choice.next();
    double[] scores =
        DoubleArrays.tabulate(places.length, at -> freeGains[at] + choice.price() * room[at]);
    double[] rivals = free.rivals(scores, choice.open(), enters, leaves);
    for (int at = 0; at < places.length; at++) {
      reducedCosts[places[at]] = rivals[at] - scores[at];
    }
    double size =
        Arrays.stream(open).mapToDouble(at -> Math.abs(gains[at])).sum()
            + 4 * choice.price() * load;
    double rest =
        terms.constant
            - terms.rounding
            - ownGain
            - ROUNDING * (terms.groups + open.length + 8) * size;
    // One more site lowers the value by at most the next gain; one fewer raises it by at least
    // that.
    double slope = Double.isFinite(plain.next()) ? plain.next() : Math.min(0, plain.last());
    return new Relaxation(
        open,
        rest - Math.min(plain.most(), choice.most()),
        CostFloor.line(
            existing + plain.open().cardinality(),
            rest - plain.most(),
            slope,
            Double.POSITIVE_INFINITY),
        reducedCosts,
        !choice.equals(plain));
  }

  /** The place of greatest gain for each existing site. */
  private static int[] bestOfEachOwner(int[] owners, double[] gains) {
    int existing = 0;
    for (int owner : owners) {
      existing = Math.max(existing, owner + 1);
    }
    int[] own = new int[existing];
    Arrays.fill(own, -1);
    for (int at = 0; at < owners.length; at++) {
      if (owners[at] >= 0 && (own[owners[at]] < 0 || gains[at] > gains[own[owners[at]]])) {
        own[owners[at]] = at;
      }
    }
    return own;
  }

  /**
   * What it proves of a problem, as costs. With a free number of sites, the floor's own bound holds
   * for every number.
   */
  CostFloor floor(DiscreteProblem problem, double unit) {
    boolean sloped = line.isKnown() && !problem.count().isFree();
    return new CostFloor(
        problem.count().most(),
        value * unit,
        sloped ? line.onLine() * unit : 0,
        sloped ? line.slope() * unit : 0,
        problem.ceiling());
  }
}
