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
import org.varignon.summary.CollectedCustomers;

/**
 * Simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983) over the assignment itself, for a few
 * dozen customers. With so few, capacity prices and distance penalties guide badly: which customers
 * fit together matters more than where the borders run.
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
   * An assignment. Sets of customers have one bit for each.
   *
   * @param placeIndices each site's {@linkplain SiteDomain#placeIndices place index}
   * @param members each site's customers
   * @param served the customers that must be within the service distance
   */
  record State(int[] placeIndices, long[] members, long served) {
    GroupCosts.Group group(int site) {
      return new GroupCosts.Group(placeIndices[site], members[site], members[site] & served);
    }

    int siteOf(int customer) {
      int site = 0;
      while ((members[site] >> customer & 1) == 0) {
        site++;
      }
      return site;
    }
  }

  /** A state, its cost, and the sum of its relative misses of the limits. */
  record Scored(State state, double cost, double shortfall) {
    /** What the annealing minimises. Any miss pays a fixed part, so that small ones count. */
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
    length = problem.typicalDistance(1);
  }

  /**
   * The best assignment found from a start, with its departures from the nearest site as
   * exceptions.
   */
  Assignment run(double[] start, double effort) {
    int k = model.count(start);
    int[] placeIndices = domain.placeIndices(model, start);
    int[] nearest = CellAssignment.of(customers.points(), Assignment.nearest(model, start)).sites();
    long[] members = new long[k];
    IntStream.range(0, nearest.length)
        .forEach(customer -> members[nearest[customer]] |= 1L << customer);
    Scored best =
        score(
            new State(
                placeIndices,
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
        double temperature = temperature(unit / k, move, moves);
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

  /** Geometric cooling, from half of a site's mean cost to a 250th of that. */
  static double temperature(double siteCost, int move, int moves) {
    return siteCost * 0.5 * Math.pow(0.004, (double) move / moves);
  }

  /** Sends a random customer to a random site, with or in place of one of the changes below. */
  State neighbour(State state) {
    int[] placeIndices = state.placeIndices.clone();
    long[] members = state.members.clone();
    int first = random.nextInt(customers.size());
    int second = random.nextInt(customers.size());
    int from = state.siteOf(first);
    int to = random.nextInt(members.length);
    long served = state.served;
    switch (random.nextInt(8)) {
      case 0, 1 -> {
        // Swap two customers.
        to = state.siteOf(second);
        members[to] &= ~(1L << second);
        members[from] |= 1L << second;
      }
      case 2 -> {
        // Swap two sites' customers.
        members[from] = state.members[to];
        members[to] = state.members[from];
      }
      case 3, 4 -> {
        // Move a site to a candidate near the customer. Any site there takes its old place.
        if (domain.needsCandidate(to)) {
          int place =
              domain.existingCount()
                  + domain.randomCandidateNear(customers.points(), first, 6, random);
          int vacated = placeIndices[to];
          Arrays.setAll(
              placeIndices, site -> placeIndices[site] == place ? vacated : placeIndices[site]);
          placeIndices[to] = place;
          to = random.nextBoolean() ? to : from;
        }
      }
      default -> {
        // Change which customers count towards the service level.
        if (limits.serviceShare() > 0 && random.nextInt(3) > 0) {
          served ^= 1L << first | (random.nextBoolean() ? 1L << second : 0);
          to = random.nextBoolean() ? to : from;
        }
      }
    }
    for (int site = 0; site < members.length; site++) {
      members[site] = site == to ? members[site] | 1L << first : members[site] & ~(1L << first);
    }
    return new State(domain.inTwinOrder(model, placeIndices), members, served);
  }

  Scored score(State state) {
    double cost = 0;
    double shortfall = 0;
    for (int site = 0; site < state.placeIndices.length; site++) {
      GroupCosts.Placed placed = groups.of(state.group(site));
      double capacity = limits.capacityAt(domain, state.placeIndices[site]);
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
            IntStream.range(0, state.placeIndices.length)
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
