package org.varignon.planning;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Assignment;
import org.varignon.method.Freedom;
import org.varignon.method.Monitor;
import org.varignon.method.Owners;
import org.varignon.method.Problem;

/**
 * Anneals over who serves whom, for a few dozen customers. So few are too lumpy for prices and
 * penalties: which customers fit together matters more than where the borders run.
 */
final class Regrouping {
  /** The most customers that it takes. */
  static final int MAX_CUSTOMERS = 48;

  private final CostModel model;
  private final Freedom freedom;
  private final Limits limits;
  private final Roster roster;
  private final GroupCosts groups;
  private final SplittableRandom random;
  private final double demand;
  private final double length;

  /**
   * A plan in the making.
   *
   * @param served the customers that must be within the service distance
   */
  private record State(int[] seats, long[] members, long served) {
    GroupCosts.Group group(int site) {
      return new GroupCosts.Group(seats[site], members[site], members[site] & served);
    }

    int siteOf(int customer) {
      int site = 0;
      while ((members[site] >> customer & 1) == 0) {
        site++;
      }
      return site;
    }
  }

  private record Scored(State state, double cost, double shortfall) {
    double energy(double penalty) {
      return cost + (shortfall > 0 ? penalty * (0.02 + shortfall) : 0);
    }
  }

  Regrouping(Problem problem, Freedom freedom, Limits limits, long seed) {
    this.freedom = freedom;
    this.limits = limits;
    model = problem.model();
    roster = Roster.of(problem.blocks(), model.dimension());
    groups = new GroupCosts(model, freedom, limits, roster);
    random = new SplittableRandom(seed);
    demand = Arrays.stream(roster.weights()).sum();
    length = model.distanceAlongAxis(problem.lengthScale(1));
  }

  /** The best assignment found from a start, with every customer listed by name. */
  Assignment run(double[] start, double effort) {
    int k = model.count(start);
    int[] seats =
        IntStream.range(0, k)
            .map(
                site ->
                    site < freedom.pinned()
                        ? site
                        : freedom.isDiscrete() ? freedom.pinned() + freedom.seat(start, site) : -1)
            .toArray();
    int[] owners = Owners.of(roster.points(), Assignment.nearest(model, start)).sites();
    long[] members = new long[k];
    IntStream.range(0, owners.length)
        .forEach(customer -> members[owners[customer]] |= 1L << customer);
    Scored best =
        score(new State(seats, members, limits.serviceShare() > 0 ? (1L << roster.size()) - 1 : 0));
    int moves = 60 * roster.size() * (k + 2);
    for (int run = 0;
        run < Math.max(6, 24 * effort) && (run < 3 || groups.solved() < 1e5 * effort);
        run++) {
      double unit = Math.max(best.cost, 1e-3 * demand * length);
      double penalty = unit * Math.pow(4, run % 3);
      Scored current = best;
      for (int move = 0; move < moves; move++) {
        double temperature = unit / k * 0.5 * Math.pow(0.004, (double) move / moves);
        Scored tried = score(neighbour(current.state));
        if (tried.energy(penalty)
            < current.energy(penalty) - temperature * Math.log(1 - random.nextDouble())) {
          current = tried;
        }
        if (tried.shortfall < best.shortfall
            || (tried.shortfall == best.shortfall && tried.cost < best.cost)) {
          best = tried;
        }
      }
    }
    return assignment(best.state);
  }

  private State neighbour(State state) {
    int[] seats = state.seats.clone();
    long[] members = state.members.clone();
    int first = random.nextInt(roster.size());
    int second = random.nextInt(roster.size());
    int from = state.siteOf(first);
    int to = random.nextInt(members.length);
    long served = state.served;
    switch (random.nextInt(8)) {
      case 0, 1 -> {
        to = state.siteOf(second);
        members[to] &= ~(1L << second);
        members[from] |= 1L << second;
      }
      case 2 -> {
        members[from] = state.members[to];
        members[to] = state.members[from];
      }
      case 3, 4 -> {
        if (freedom.isDiscrete() && to >= freedom.pinned()) {
          int[] nearby =
              freedom.candidateTree().nearest(roster.points(), first, 1 << random.nextInt(6));
          int seat = freedom.pinned() + nearby[random.nextInt(nearby.length)];
          int vacated = seats[to];
          Arrays.setAll(seats, site -> seats[site] == seat ? vacated : seats[site]);
          seats[to] = seat;
          to = random.nextBoolean() ? to : from;
        }
      }
      default -> {
        if (limits.serviceShare() > 0 && random.nextInt(3) > 0) {
          served ^= 1L << first | (random.nextBoolean() ? 1L << second : 0);
          to = random.nextBoolean() ? to : from;
        }
      }
    }
    for (int site = 0; site < members.length; site++) {
      members[site] = site == to ? members[site] | 1L << first : members[site] & ~(1L << first);
    }
    return new State(seats, members, served);
  }

  private Scored score(State state) {
    double cost = 0;
    double shortfall = 0;
    for (int site = 0; site < state.seats.length; site++) {
      GroupCosts.Placed placed = groups.of(state.group(site));
      int seat = state.seats[site];
      double capacity =
          seat < 0
              ? limits.capacity()
              : seat < freedom.pinned()
                  ? limits.existingCapacities()[seat]
                  : limits.candidateCapacities()[seat - freedom.pinned()];
      cost += placed.cost();
      shortfall += placed.excess() / length + Math.max(0, placed.demand() - capacity) / demand;
    }
    double served = 0;
    for (int customer = 0; customer < roster.size(); customer++) {
      served += (state.served >> customer & 1) * roster.weights()[customer];
    }
    return new Scored(
        state,
        cost,
        shortfall + Math.max(0, limits.serviceShare() - Limits.ROUNDING - served / demand));
  }

  private Assignment assignment(State state) {
    double[] sites =
        Monitor.join(
            IntStream.range(0, state.seats.length)
                .mapToObj(site -> groups.solve(state.group(site), 2000).place())
                .toArray(double[][]::new));
    int[] nearest = Owners.of(roster.points(), Assignment.nearest(model, sites)).sites();
    int[] exceptions =
        IntStream.range(0, roster.size())
            .filter(customer -> limits.hasCapacity() && nearest[customer] != state.siteOf(customer))
            .boxed()
            .sorted(Comparator.comparingLong(customer -> roster.rows()[customer]))
            .mapToInt(Integer::intValue)
            .toArray();
    return Assignment.nearest(model, sites)
        .except(
            Arrays.stream(exceptions).mapToLong(customer -> roster.rows()[customer]).toArray(),
            Arrays.stream(exceptions).map(state::siteOf).toArray());
  }
}
