package org.varignon.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.varignon.answer.Answer;
import org.varignon.model.Aim;
import org.varignon.result.Insisting;
import org.varignon.result.Outcome;
import org.varignon.result.SiteChoice;
import org.varignon.setting.PlanningSettings;
import org.varignon.setting.Setting;

/** What may be said of the cost of {@code --open} and {@code --close}. */
record InsistingStory(Answer answer) {
  /** Nothing unless the run planned without those flags too. */
  Optional<Section> section() {
    return Optional.ofNullable(answer.outcome().whatIf().insisting())
        .map(free -> new Section("insisting", "Insisting", sentences(free), null, List.of()));
  }

  private List<String> sentences(Insisting free) {
    String flags =
        Stream.of(PlanningSettings.OPEN, PlanningSettings.CLOSE)
            .filter(flag -> answer.run().settings().containsKey(flag.field()))
            .map(Setting::flag)
            .collect(Collectors.joining(" and "));
    if (!free.isKnown()) {
      return List.of(
          "The cost of insisting on " + flags + " is not known: " + free.bound().reason() + ".");
    }
    String found =
        free.differs()
            ? "Insisting on %s costs %s: the best plan found with a free choice %s."
                .formatted(
                    flags, price(free), AlternativeStory.difference(free.opens(), free.closes()))
            : "Insisting on "
                + flags
                + " costs nothing that was found: a free choice gave no better plan.";
    Outcome plan = answer.outcome();
    Double most = free.mostCost(plan).value();
    return most == null || plan.totalCost() == 0
        ? List.of(found)
        : List.of(
            found,
            "It is proven to cost at most "
                + Figures.percentUp(most / plan.totalCost())
                + " of the total.");
  }

  /** What the plan gives up, in the terms of what the run seeks. */
  private String price(Insisting free) {
    Outcome plan = answer.outcome();
    int sites = free.closes().size() - free.opens().size();
    double lost = Math.abs(plan.objectiveValue() - free.value());
    Aim aim = lost > 1e-9 * plan.objectiveValue() ? plan.score().aim() : Aim.COST;
    if (sites > 0 && plan.choice() instanceof SiteChoice.Fewest) {
      return Figures.count(sites, "more site");
    }
    double money = plan.totalCost() - free.totalCost();
    return switch (aim) {
      case COST ->
          Figures.brief(money)
              + ", or "
              + Figures.percent(money / plan.totalCost())
              + " of the total";
      case COVERAGE -> "the coverage of " + Figures.percent(lost) + " of the demand";
      case LONGEST_TRIP ->
          new Words(answer).distance(lost) + " on the " + new Words(answer).worstTrip();
    };
  }
}
