package org.varignon.solve.discrete;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.varignon.kernel.Retention;
import org.varignon.network.Origins;
import org.varignon.network.TripCosts;
import org.varignon.problem.SiteTerms;
import org.varignon.run.Budget;
import org.varignon.solve.discrete.CostTable.Column;

/** Lays out the {@link CostTable} of some places. */
final class TripLister {
  private static final int SEVERAL = Integer.MIN_VALUE;

  private final DiscreteProblem problem;
  private final Demand demand;
  private final double[] radii;
  private final double unit;
  private final Origins origins;
  private final SharedStops shared;
  private final Switching switching;

  /** The segment of the places at each origin, or {@link #SEVERAL}. */
  private final int[] segments;

  private final Budget budget;

  private TripLister(
      DiscreteProblem problem, int[] places, double[] radii, double cost, Budget budget) {
    this.budget = budget;
    this.problem = problem;
    this.radii =
        problem.covers()
            ? Arrays.stream(radii)
                .map(radius -> radius < 0 ? radius : CoverTrips.UNCOVERED)
                .toArray()
            : radii;
    demand = problem.demand();
    unit = CostTable.unitFor(cost, radii.length);
    origins = problem.places().origins(places);
    shared = SharedStops.of(problem.groups());
    switching = demand.switching();
    segments = new int[origins.size()];
    Arrays.fill(segments, Retention.NEW);
    for (int place : switching.applies() ? places : new int[0]) {
      int origin = origins.positionOf(problem.places().stops()[place]);
      int segment = problem.places().terms()[place].segment();
      segments[origin] =
          segment == Retention.NEW
              ? segments[origin]
              : segments[origin] == Retention.NEW ? segment : SEVERAL;
    }
  }

  /**
   * Lists the allowed trips whose landed cost, with that of switching, is within each group's
   * radius, unless the time runs out.
   *
   * @param cost about that of a good plan's trips, and above 0
   */
  static Optional<CostTable> table(
      DiscreteProblem problem, int[] places, double[] radii, double cost, Budget budget) {
    try {
      return Optional.of(new TripLister(problem, places, radii, cost, budget).table(places, cost));
    } catch (OutOfTime e) {
      return Optional.empty();
    }
  }

  /** The groups that each of some places covers, in a {@link DiscreteProblem#covering} problem. */
  static Optional<CostTable> covered(DiscreteProblem problem, int[] places, Budget budget) {
    return table(
        problem, places, new double[problem.groups().length], problem.demand().total(), budget);
  }

  private CostTable table(int[] places, double cost) {
    SitePlaces all = problem.places();
    double surcharge = all.greatest(SiteTerms::surcharge) + switching.cost();
    double longest =
        Math.min(problem.limits().maxDistance(), problem.trips().ceiling()) + surcharge;
    List<Listed> parts =
        problem
            .trips()
            .forEachWithin(
                origins,
                shared.stops(),
                shared.greatest(
                    Arrays.stream(radii).map(radius -> Math.min(radius, longest)).toArray()),
                new SearchTasks(problem.tasks(), budget),
                Listed::new);
    int[][] groups = new int[origins.size()][];
    float[][] charges = new float[origins.size()][];
    for (int origin = 0; origin < origins.size(); origin++) {
      int size = 0;
      for (Listed part : parts) {
        size += part.counts[origin];
      }
      groups[origin] = new int[size];
      charges[origin] = new float[size];
    }
    int[] filled = new int[origins.size()];
    float[] highest = new float[radii.length];
    parts.forEach(part -> part.moveInto(groups, charges, filled, highest));

    BitSet complete = new BitSet();
    float[] fallbacks = new float[radii.length];
    double penalty = 100 * (cost + problem.greatestFixedCost() + demand.supplies().fixedCost());
    for (int group = 0; group < radii.length; group++) {
      double weight = demand.weights()[group];
      complete.set(group, radii[group] >= longest);
      fallbacks[group] =
          complete.get(group)
              ? demand.charge(
                  Math.max(2 * highest[group], (penalty + 2 * weight * surcharge) / unit),
                  Double.POSITIVE_INFINITY)
              : demand.charge(
                  weight * Math.max(0, radii[group]) / unit,
                  problem.trips().areLengths() ? radii[group] - surcharge : 0);
      if (switching.holds(group) && radii[group] >= switching.ownRadius(group)) {
        fallbacks[group] = demand.switched(fallbacks[group], 0);
      }
    }
    Column[] columns = new Column[places.length];
    for (int at = 0; at < places.length; at++) {
      int place = places[at];
      int origin = origins.positionOf(all.stops()[place]);
      Column column =
          new Column(
              place, all.owners()[place], all.terms()[place], groups[origin], charges[origin]);
      double extra = column.terms().surcharge() - origins.surcharges()[origin];
      columns[at] = extra > 0 || switching.applies() ? raised(column, extra, fallbacks) : column;
    }
    return new CostTable(
        columns, fallbacks, complete, unit, demand, problem.count(), problem.changes());
  }

  /**
   * A column with what its groups pay for switching, and what its place costs above another at its
   * stop.
   */
  private Column raised(Column column, double surcharge, float[] fallbacks) {
    int[] groups = column.groups().clone();
    float[] charges = column.charges().clone();
    int count = 0;
    for (int at = 0; at < groups.length; at++) {
      groups[count] = groups[at];
      double weight = demand.weights()[groups[at]];
      charges[count] =
          switching.switches(groups[at], column.terms().segment())
              ? demand.switched(charges[at], weight * (surcharge + switching.cost()) / unit)
              : demand.raised(charges[at], weight * surcharge / unit);
      // The lowest bits of a charge say nothing of its size.
      count +=
          charges[count] <= fallbacks[groups[count]]
                  || demand.isLike(charges[count], fallbacks[groups[count]])
              ? 1
              : 0;
    }
    return new Column(
        column.place(),
        column.owner(),
        column.terms(),
        Arrays.copyOf(groups, count),
        Arrays.copyOf(charges, count));
  }

  /** One part of the trips, in pages of origin, group and the bits of the charge. */
  private final class Listed implements TripCosts.Visitor {
    private static final int LARGEST_PAGE = 3 << 16;

    private final int[] counts = new int[origins.size()];
    private final double longest = problem.limits().maxDistance();
    private final double perUnit = 1 / unit;
    private final ArrayDeque<int[]> full = new ArrayDeque<>();
    private int[] page = new int[3 << 8];
    private int size;

    @Override
    public void trip(int origin, int stop, double cost) {
      trip(origin, stop, cost, cost);
    }

    @Override
    public void trip(int origin, int stop, double cost, double distance) {
      double landed = cost + origins.surcharges()[origin];
      for (int group = shared.firsts()[stop]; group >= 0; group = shared.nexts()[group]) {
        if (landed + (segments[origin] == SEVERAL ? 0 : switching.costAt(group, segments[origin]))
                <= radii[group]
            && cost <= longest) {
          add(origin, group, demand.charge(demand.weights()[group] * landed * perUnit, distance));
        }
      }
    }

    private void add(int origin, int group, float charge) {
      if (size == page.length) {
        if (budget.isLateAfter(size)) {
          throw new OutOfTime();
        }
        full.add(page);
        page = new int[Math.min(LARGEST_PAGE, 2 * size)];
        size = 0;
      }
      counts[origin]++;
      page[size++] = origin;
      page[size++] = group;
      page[size++] = Float.floatToRawIntBits(charge);
    }

    void moveInto(int[][] groups, float[][] charges, int[] filled, float[] highest) {
      full.add(Arrays.copyOf(page, size));
      while (!full.isEmpty()) {
        int[] trips = full.remove();
        for (int at = 0; at < trips.length; at += 3) {
          int origin = trips[at];
          float charge = Float.intBitsToFloat(trips[at + 2]);
          groups[origin][filled[origin]] = trips[at + 1];
          charges[origin][filled[origin]++] = charge;
          if (charge > highest[trips[at + 1]]) {
            highest[trips[at + 1]] = charge;
          }
        }
      }
    }
  }
}
