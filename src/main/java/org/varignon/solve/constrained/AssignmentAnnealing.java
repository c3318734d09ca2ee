package org.varignon.solve.constrained;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Assignment;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.CellAssignment;
import org.varignon.problem.Limits;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteDomain;

/**
 * Anneals over who serves whom, for a few dozen customers. So few are too lumpy for prices and
 * penalties: which customers fit together matters more than where the borders run.
 */
final class AssignmentAnnealing {
  /** The most customers that it takes. */
  static final int MAX_CUSTOMERS = 48;

  private final CostModel model;
  private final SiteDomain domain;
  private final Limits limits;
  private final CollectedCustomers customers;
  private final GroupCosts groups;
  private final SplittableRandom random;
  private final double demand;
  private final double length;

  /**
   * A plan in the making.
   *
   * @param served the customers that must be within the service distance
   */
  private record State(int[] candidateIndices, long[] members, long served) {
    GroupCosts.Group group(int site) {
      return new GroupCosts.Group(candidateIndices[site], members[site], members[site] & served);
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

  AssignmentAnnealing(Problem problem, SiteDomain domain, Limits limits, long seed) {
    this.domain = domain;
    this.limits = limits;
    model = problem.model();
    customers = CollectedCustomers.of(problem.blocks(), model.dimension());
    groups = new GroupCosts(model, domain, limits, customers);
    random = new SplittableRandom(seed);
    demand = Arrays.stream(customers.weights()).sum();
    length = model.distanceAlongAxis(problem.lengthScale(1));
  }

  /** The best assignment found from a start, with every customer listed by name. */
  Assignment run(double[] start, double effort) {
    int k = model.count(start);
    int[] candidateIndices =
        IntStream.range(0, k)
            .map(
                site ->
                    site < domain.existingCount()
                        ? site
                        : domain.isDiscrete()
                            ? domain.existingCount() + domain.candidateIndex(start, site)
                            : -1)
            .toArray();
    int[] owners = CellAssignment.of(customers.points(), Assignment.nearest(model, start)).sites();
    long[] members = new long[k];
    IntStream.range(0, owners.length)
        .forEach(customer -> members[owners[customer]] |= 1L << customer);
    Scored best =
        score(
            new State(
                candidateIndices,
                members,
                limits.serviceShare() > 0 ? (1L << customers.size()) - 1 : 0));
    int moves = 60 * customers.size() * (k + 2);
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
    int[] candidateIndices = state.candidateIndices.clone();
    long[] members = state.members.clone();
    int first = random.nextInt(customers.size());
    int second = random.nextInt(customers.size());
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
        if (domain.isDiscrete() && to >= domain.existingCount()) {
          int[] nearby =
              domain.candidateTree().nearest(customers.points(), first, 1 << random.nextInt(6));
          int seat = domain.existingCount() + nearby[random.nextInt(nearby.length)];
          int vacated = candidateIndices[to];
          Arrays.setAll(
              candidateIndices,
              site -> candidateIndices[site] == seat ? vacated : candidateIndices[site]);
          candidateIndices[to] = seat;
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
    return new State(candidateIndices, members, served);
  }

  private Scored score(State state) {
    double cost = 0;
    double shortfall = 0;
    for (int site = 0; site < state.candidateIndices.length; site++) {
      GroupCosts.Placed placed = groups.of(state.group(site));
      int seat = state.candidateIndices[site];
      double capacity =
          seat < 0
              ? limits.capacity()
              : seat < domain.existingCount()
                  ? limits.existingCapacities()[seat]
                  : limits.candidateCapacities()[seat - domain.existingCount()];
      cost += placed.cost();
      shortfall += placed.excess() / length + Math.max(0, placed.demand() - capacity) / demand;
    }
    double served = 0;
    for (int customer = 0; customer < customers.size(); customer++) {
      served += (state.served >> customer & 1) * customers.weights()[customer];
    }
    return new Scored(
        state,
        cost,
        shortfall + Math.max(0, limits.serviceShare() - Limits.ROUNDING - served / demand));
  }

  private Assignment assignment(State state) {
    double[] sites =
        DoubleArrays.concat(
            IntStream.range(0, state.candidateIndices.length)
                .mapToObj(site -> groups.solve(state.group(site), 2000).place())
                .toArray(double[][]::new));
    int[] nearest = CellAssignment.of(customers.points(), Assignment.nearest(model, sites)).sites();
    int[] exceptions =
        IntStream.range(0, customers.size())
            .filter(customer -> limits.hasCapacity() && nearest[customer] != state.siteOf(customer))
            .boxed()
            .sorted(Comparator.comparingLong(customer -> customers.rows()[customer]))
            .mapToInt(Integer::intValue)
            .toArray();
    return Assignment.nearest(model, sites)
        .except(
            Arrays.stream(exceptions).mapToLong(customer -> customers.rows()[customer]).toArray(),
            Arrays.stream(exceptions).map(state::siteOf).toArray());
  }
}
