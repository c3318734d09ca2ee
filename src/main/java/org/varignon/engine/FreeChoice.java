package org.varignon.engine;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.varignon.model.Aim;
import org.varignon.model.InfeasibleException;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.problem.Instance;
import org.varignon.problem.InstanceBuilder;
import org.varignon.result.Bound;
import org.varignon.result.Insisting;
import org.varignon.result.Outcome;
import org.varignon.result.SiteChoice;
import org.varignon.result.SiteResult;
import org.varignon.setting.Command;

/**
 * Plans once more without {@code --open} and {@code --close}, as side work in the time that a plan
 * has left.
 *
 * @param candidates as they are without those flags; empty if there is nothing to compare
 */
record FreeChoice(Instance instance, List<Place> candidates) {
  /** Values that differ by less than this share differ only through rounding. */
  private static final double ROUNDING = 1e-9;

  /** The instance's plan, with what insisting costs. */
  Outcome addTo(Outcome plan) {
    return candidates.isEmpty() ? plan : plan.with(plan.whatIf().withInsisting(against(plan)));
  }

  private Insisting against(Outcome plan) {
    if (instance.budget().isLate()) {
      return Insisting.unknown("the time limit left no time to plan without them");
    }
    instance.progress().begin("insisting");
    try {
      Settings settings =
          instance
              .settings()
              .withConstraints(instance.settings().constraints().withCandidates(priced()));
      SettingsValidator.check(settings, Command.SOLVE);
      Instance unforced =
          InstanceBuilder.of(instance.problem().aside(), instance.totals(), settings);
      Outcome found = new SolveRun(unforced).run(0);
      Outcome free = isBetter(found, plan) ? found : plan;
      return new Insisting(
          free.totalCost(),
          free.objectiveValue(),
          onlyIn(free, plan),
          onlyIn(plan, free),
          bound(unforced, found, free));
    } catch (InfeasibleException | InvalidInputException e) {
      // The flags outrank the file of candidates, whose own statuses may allow no plan.
      return Insisting.unknown("no plan was found without them");
    }
  }

  /** A candidate that was closed may have no rates, and cannot open then. */
  private List<Place> priced() {
    return instance
        .problem()
        .rates()
        .map(rates -> Set.copyOf(rates.siteNames()))
        .map(known -> candidates.stream().filter(place -> known.contains(place.name())).toList())
        .orElse(candidates);
  }

  /** Whether a plan has other sites, and does better at what the run seeks. */
  private static boolean isBetter(Outcome found, Outcome plan) {
    int fewer = plan.siteResults().size() - found.siteResults().size();
    if (fewer == 0 && onlyIn(found, plan).isEmpty()) {
      return false;
    } else if (fewer != 0 && plan.choice() instanceof SiteChoice.Fewest) {
      return fewer > 0;
    }
    double gain =
        (plan.score().aim() == Aim.COVERAGE ? -1 : 1)
            * (plan.objectiveValue() - found.objectiveValue());
    return Math.abs(gain) > ROUNDING * plan.objectiveValue()
        ? gain > 0
        : found.totalCost() < (1 - ROUNDING) * plan.totalCost();
  }

  /** The proof of the plan that was found, if that covers the total cost of every free plan. */
  private static Bound bound(Instance unforced, Outcome found, Outcome best) {
    Double proven = found.objectiveBound().value();
    return proven == null
            || found.score().aim() != Aim.COST
            || found.choice() instanceof SiteChoice.Fewest
            || !unforced.provenWhere().isEmpty()
        ? Bound.absent("no bound covers the total cost of every free plan")
        : Bound.of(Math.min(proven, best.totalCost()));
  }

  private static List<String> onlyIn(Outcome one, Outcome other) {
    Set<String> shared =
        other.siteResults().stream().map(SiteResult::name).collect(Collectors.toSet());
    return one.siteResults().stream()
        .map(SiteResult::name)
        .filter(name -> !shared.contains(name))
        .toList();
  }
}
