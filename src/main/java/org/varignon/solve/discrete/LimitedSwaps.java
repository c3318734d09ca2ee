package org.varignon.solve.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.varignon.problem.CandidateSolution;
import org.varignon.problem.Limits;
import org.varignon.solve.constrained.PenaltyWeight;

/**
 * Moves on from the best plan with nearest sites, until it meets the service level and the
 * capacities. Every plan that it compares is checked on all customers.
 */
public final class LimitedSwaps {
  private static final int PREMIUMS = 9;
  private static final int PLACES_PER_SITE = 4;

  private final DiscreteSearch search;
  private final DiscreteProblem problem;
  private final DiscreteSearch.Round free;
  private final Function<int[], CandidateSolution> check;
  private final SplittableRandom random;
  private final Set<List<Integer>> tried = new HashSet<>();
  private CostTable table;
  private int checksLeft;

  /** A plan's places, and its assignment of all customers. */
  private record Checked(int[] open, CandidateSolution solution) {
    Checked orBetter(Checked other) {
      return other.solution.isBetterThan(solution) ? other : this;
    }
  }

  /**
   * Prepares to move on from a search's last round.
   *
   * @param check assigns all customers to a plan, within the capacities if it can
   * @param checks about how often that may be done
   */
  public LimitedSwaps(
      DiscreteSearch search,
      DiscreteSearch.Round free,
      Function<int[], CandidateSolution> check,
      int checks) {
    this.search = search;
    this.free = free;
    this.check = check;
    problem = search.problem();
    random = new SplittableRandom(search.seed());
    table = CostTable.of(problem, free.pool(), free.radii(), free.scale());
    checksLeft = checks;
  }

  /** The best solution found, given that of the free plan. It may miss the limits. */
  public CandidateSolution improve(CandidateSolution ofFree) {
    int[] open = problem.limits().serviceShare() > 0 ? meetService() : free.open();
    Checked best = Arrays.equals(open, free.open()) ? new Checked(open, ofFree) : checked(open);
    if (problem.places().hasCapacity()
        && !(best.solution.isFeasible()
            && !best.solution.assignment().hasPrices()
            && !best.solution.assignment().hasExceptions())) {
      best =
          descend(
              best.orBetter(checked(rounded(open)))
                  .orBetter(checked(roomiest(open, best.solution))));
      for (int start = 0; start < 20 && hasRoom(); start++) {
        best = best.orBetter(descend(checked(rounded(open))));
      }
    }
    return best.solution.orBetter(ofFree);
  }

  private boolean hasRoom() {
    return checksLeft > 0 && !search.run().stopIfPast(0.9);
  }

  /** Seeks the least premium on demand beyond the service distance at which enough is within it. */
  private int[] meetService() {
    Limits limits = problem.limits();
    DiscreteProblem.Priced best = problem.price(free.open(), 1);
    PenaltyWeight premium = new PenaltyWeight(limits.serviceDistance(), 4);
    CostTable plain = table;
    boolean metAlready = miss(best) == 0;
    for (int attempt = 0;
        attempt < PREMIUMS && !metAlready && !search.run().stopIfPast(0.9);
        attempt++) {
      CostTable raised =
          plain.withPremium(problem.weights(), limits.serviceDistance(), premium.value());
      SwapChains.Reached start = SwapChains.descend(raised, best.open());
      double siteCost =
          Math.min(start.cost(), 10 * free.scale() / plain.unit()) / best.open().length;
      boolean met = false;
      for (SwapChains.Reached end :
          search.runChains(
              raised,
              Collections.nCopies(Math.max(1, search.chains() / 2), start.open()),
              siteCost,
              0.3,
              random)) {
        DiscreteProblem.Priced plan = problem.price(end.open(), 1);
        met |= miss(plan) == 0;
        if (miss(plan) < miss(best) || (miss(plan) == miss(best) && plan.cost() < best.cost())) {
          best = plan;
          table = raised;
        }
      }
      premium.update(met);
    }
    return best.open();
  }

  private double miss(DiscreteProblem.Priced plan) {
    return plan.unserved()
        + Math.max(0, problem.limits().serviceShare() - Limits.ROUNDING - plan.share());
  }

  private int[] rounded(int[] other) {
    return DiscreteSeeding.rounded(
        table, free.openings(), other, problem.places().existing(), random);
  }

  /** A plan that is overloaded gives up its smallest sites for the largest, until all would fit. */
  private int[] roomiest(int[] start, CandidateSolution solution) {
    double[] capacities = problem.places().capacities();
    Comparator<Integer> bySize = Comparator.comparingDouble(place -> capacities[place]);
    List<Integer> open = new ArrayList<>(Arrays.stream(start).boxed().toList());
    List<Integer> movable = open.subList(problem.places().existing(), open.size());
    Set<Integer> taken = new HashSet<>(open);
    double missing = 2 * solution.overload();
    for (int place :
        Arrays.stream(table.places())
            .filter(
                place ->
                    problem.places().owners()[place] == SitePlaces.NEW && !taken.contains(place))
            .boxed()
            .sorted(bySize.reversed())
            .limit(movable.size())
            .toList()) {
      int smallest = Collections.min(movable, bySize);
      if (missing > 0 && capacities[place] > capacities[smallest]) {
        movable.set(movable.indexOf(smallest), place);
        missing -= capacities[place] - capacities[smallest];
      }
    }
    return Arrays.equals(start, open.stream().mapToInt(Integer::intValue).toArray())
        ? rounded(start)
        : open.stream().mapToInt(Integer::intValue).toArray();
  }

  private Checked checked(int[] open) {
    checksLeft--;
    tried.add(key(open));
    search.run().progress().report(0, Double.NaN);
    CandidateSolution solution = check.apply(open);
    search
        .run()
        .progress()
        .detail(
            "constrain: a plan costs %.9g and misses the limits by %.3g",
            solution.cost(), solution.shortfall());
    return new Checked(open, solution);
  }

  private static List<Integer> key(int[] open) {
    return Arrays.stream(open).sorted().boxed().toList();
  }

  /** Takes the first of the likeliest moves that proves better, again and again. */
  private Checked descend(Checked start) {
    Checked current = start;
    Iterator<int[]> moves = moves(current).iterator();
    while (moves.hasNext() && hasRoom()) {
      int[] open = moves.next();
      if (!tried.contains(key(open))) {
        Checked next = checked(open);
        if (next.solution.isBetterThan(current.solution)) {
          current = next;
          moves = moves(current).iterator();
        }
      }
    }
    return current;
  }

  /** First every site moves to the best place for its own groups; then one site at a time. */
  private List<int[]> moves(Checked plan) {
    List<Relocations.Move> singles =
        new Relocations(problem, table, plan.open, plan.solution.assignment())
            .best(PLACES_PER_SITE);
    int[] together = plan.open.clone();
    List<int[]> moves = new ArrayList<>(List.of(together));
    Set<Integer> taken = new HashSet<>();
    for (Relocations.Move move : singles) {
      if (move.saving() > 0
          && together[move.slot()] == plan.open[move.slot()]
          && taken.add(move.place())) {
        together[move.slot()] = move.place();
      }
      if (moves.size() <= checksLeft) {
        int[] open = plan.open.clone();
        open[move.slot()] = move.place();
        moves.add(open);
      }
    }
    return moves;
  }
}
