package org.varignon.solve.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.varignon.numeric.DoubleArrays;
import org.varignon.run.Budget;
import org.varignon.run.Meter;

/**
 * Simulated annealing over the places and the suppliers that are open, in which a {@link Transport}
 * for each scenario prices each set. {@link FlowMoves} draws changes by the {@link Margins} of the
 * last ones, so that few programs are solved in vain.
 */
final class FlowChain {
  /**
   * The cooling schedule and the length of a chain.
   *
   * @param hot the first temperature, as a share of a site's mean cost
   * @param cold the last temperature, likewise
   * @param programs how many a chain solves for each place or supplier, at normal effort
   * @param mostWork the most work that this may come to
   * @param patience after this many draws in a row that are not worth a program, it goes back to
   *     the best plan
   * @param kept how many of the best plans it returns
   * @param trust how far the scenarios that are solved are taken to foretell the others, from 0 to
   *     1
   */
  private record Tuning(
      double hot,
      double cold,
      double programs,
      double mostWork,
      int patience,
      int kept,
      double trust) {}

  private static final Tuning TUNING = new Tuning(0.02, 0.001, 12, 2e10, 60, 4, 0.7);

  private final CostTable table;
  private final Budget budget;
  private final FlowMoves moves;
  private final SplittableRandom random;
  private final List<DiscretePlan> best = new ArrayList<>();

  private final List<ScenarioTable> parts;

  private double work;

  /**
   * The scenario that is solved first. One that found a proposal too small is likely to do so
   * again.
   */
  private int first;

  private FlowChain(CostTable table, double[] multipliers, Budget budget) {
    this.table = table;
    this.budget = budget;
    random = new SplittableRandom(budget.seed());
    parts = ScenarioTable.of(table);
    moves = new FlowMoves(table, parts, multipliers, random);
  }

  /**
   * The best few plans met from the places and suppliers of a start, the best first. Their groups
   * may be shared.
   *
   * @param multipliers those of an ascent on the table, as a second guide; may be empty
   */
  static List<DiscretePlan> run(
      CostTable table, DiscretePlan start, double[] multipliers, double work, Budget budget) {
    return new FlowChain(table.with(table.demand().shared()), multipliers, budget).run(start, work);
  }

  /**
   * The work that suits a table and about this many sites. Most proposals are given up early, so it
   * grows slowly with the scenarios.
   */
  static double work(CostTable table, int k, Budget budget) {
    double choices = table.size() - k + table.demand().supplies().undecided().count();
    double rows = k + table.demand().supplies().count();
    double scenarios = table.demand().scenarioCount();
    double program = 1e4 + (150 + 3 * rows) * table.entries() / scenarios * k / table.size();
    // Where groups are many, each matters little, and the relaxation finds good places by itself.
    double most =
        TUNING.mostWork
            * Math.max(
                0.04, Math.min(1, Math.pow(400 * scenarios / table.fallbacks().length, 1.5)));
    return budget.effort()
        * Math.pow(scenarios, 0.25)
        * Math.min(TUNING.programs * (choices == 0 ? 0 : 5 + choices) * program, most);
  }

  private List<DiscretePlan> run(DiscretePlan start, double mostWork) {
    Transports leader = Transports.of(parts, start, budget);
    work += leader.work();
    DiscretePlan plan = keep(leader.plan());
    if (budget.isLate()) {
      return best;
    }
    // The programs charge their own work.
    Meter meter = budget.meter(mostWork);
    moves.centre(leader);
    for (int idle = 0, returns = 0;
        returns < 3 && work + moves.work() < mostWork && meter.allows(moves.work()); ) {
      double temperature =
          Math.abs(plan.cost())
              / plan.open().length
              * TUNING.hot
              * Math.pow(TUNING.cold / TUNING.hot, (work + moves.work()) / mostWork);
      double allowed =
          plan.isFeasible()
              ? temperature * random.nextExponential() * (1 + idle / 10.0)
              : Double.POSITIVE_INFINITY;
      Optional<DiscretePlan> proposal = moves.draw(allowed / table.unit());
      if (proposal.isEmpty() && ++idle > TUNING.patience) {
        idle = 0;
        returns++;
        plan = leader.plan();
        moves.centre(leader);
      } else if (proposal.isPresent()) {
        Transports tried = race(proposal.get(), plan.cost() + allowed).orElse(null);
        idle = 0;
        returns = 0;
        if (tried == null) {
          continue;
        }
        DiscretePlan found = tried.plan();
        leader = DiscretePlan.BEST_FIRST.compare(found, best.get(0)) < 0 ? tried : leader;
        keep(found);
        if (plan.isFeasible()
            ? found.isFeasible() && found.cost() < plan.cost() + allowed
            : found.unserved() + found.excess()
                <= (plan.unserved() + plan.excess()) * (1 + 0.2 * random.nextExponential())) {
          plan = found;
          moves.centre(tried);
        }
      }
    }
    return best;
  }

  /**
   * Solves a proposal's programs one by one, and gives up once those so far foretell more than some
   * cost. The multipliers bound each scenario's cost, and all exceed their bounds by much the same
   * share.
   */
  private Optional<Transports> race(DiscretePlan proposal, double most) {
    int count = parts.size();
    double[] least = DoubleArrays.tabulate(count, at -> moves.leastCost(proposal, at));
    double floor = Arrays.stream(least).sum();
    Transport[] programs = new Transport[count];
    DiscretePlan[] plans = new DiscretePlan[count];
    double above = 0;
    double share = 0;
    for (int step = 0; step < count; step++) {
      int at = (first + step) % count;
      programs[at] =
          new Transport(parts.get(at).table(), proposal.open(), moves.pricesFor(proposal, at))
              .solve(Transports.meanCharge(parts) / 50, budget);
      work += programs[at].work();
      plans[at] = programs[at].plan();
      above += plans[at].cost() - least[at];
      share += parts.get(at).demand() / table.demand().total();
      if (step < count - 1
          && Double.isFinite(most)
          && (!plans[at].isFeasible()
              || floor + above * (1 + TUNING.trust * (1 - share) / share) > most)) {
        first = plans[at].isFeasible() ? (first + 1) % count : at;
        return Optional.empty();
      }
    }
    return Optional.of(Transports.of(parts, List.of(programs), List.of(plans)));
  }

  private DiscretePlan keep(DiscretePlan plan) {
    best.add(plan);
    best.sort(DiscretePlan.BEST_FIRST);
    best.subList(Math.min(TUNING.kept, best.size()), best.size()).clear();
    return plan;
  }
}
