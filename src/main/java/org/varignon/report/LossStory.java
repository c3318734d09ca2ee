package org.varignon.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.varignon.result.Loss;
import org.varignon.result.Outcome;

/** What the loss of each site would cost, the worst first. */
record LossStory(Outcome plan) {

  /** Nothing unless the run priced the losses. */
  Optional<Section> section() {
    if (plan.whatIf().losses().isEmpty()) {
      return Optional.empty();
    }

    // Demand that has no price must not make a loss look cheap. As floats, amounts tie that differ
    // only through rounding.
    Comparator<Loss> harm =
        Comparator.comparing(Loss::isKnown)
            .thenComparingDouble(
                loss -> plan.mayLeaveUnserved() ? 0 : (float) loss.unservedDemand())
            .thenComparingDouble(Loss::totalCost);
    List<Loss> losses = plan.whatIf().losses().stream().sorted(harm.reversed()).toList();
    SectionTable<Loss> table =
        new SectionTable<>(losses, "losses.csv")
            .text("Site", Loss::site)
            .numbers("Total cost", Loss::totalCost)
            .numbers("Extra cost", this::extra);
    boolean anyUnserved = losses.stream().anyMatch(loss -> loss.unservedDemand() > 0);
    if (anyUnserved) {
      table.numbers("Unserved demand", Loss::unservedDemand);
    }
    List<String> notes = new ArrayList<>();
    if (plan.siteCost() > 0) {
      notes.add("The lost site's fixed cost is no longer paid.");
    }
    if (anyUnserved && !plan.mayLeaveUnserved()) {
      notes.add(
          "Demand that the other sites cannot take costs nothing here. --unserved-cost gives it a price.");
    }
    long unknown = losses.stream().filter(loss -> !loss.isKnown()).count();
    if (unknown > 0) {
      notes.add(
          "No assignment was found in time for the loss of "
              + Figures.count(unknown, "site")
              + ". A longer --time-limit may find one.");
    }
    return Optional.of(
        new Section(
            "losses",
            "If one site is lost",
            losses.stream()
                .limit(1)
                .filter(Loss::isKnown)
                .map(worst -> lead(worst, unknown > 0))
                .toList(),
            table,
            notes));
  }

  private double extra(Loss loss) {
    return loss.totalCost() - plan.totalCost();
  }

  private String lead(Loss worst, boolean amongSome) {
    String cost =
        "costs " + Figures.brief(Math.abs(extra(worst))) + (extra(worst) < 0 ? " less" : " more");
    String unserved = "leaves a demand of " + Figures.brief(worst.unservedDemand()) + " unserved";
    return "The worst site to lose%s is %s: that %s."
        .formatted(
            amongSome ? ", of those that were priced," : "",
            Words.name(worst.site()),
            worst.unservedDemand() == 0
                ? cost
                : plan.mayLeaveUnserved() ? cost + " and " + unserved : unserved);
  }
}
