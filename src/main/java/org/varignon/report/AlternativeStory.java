package org.varignon.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.varignon.answer.Alternative;
import org.varignon.answer.Answer;
import org.varignon.result.Outcome;

/**
 * What may be said of the next best sets of sites. The search found them, and nothing proves their
 * rank.
 */
record AlternativeStory(Answer answer) {
  /** Up to this many sites that an alternative opens or closes are named. */
  private static final int NAMED = 6;

  Optional<Section> section() {
    int sought = Alternative.sought(answer);
    if (sought == 0) {
      return Optional.empty();
    }
    List<Alternative> all = Alternative.of(answer);
    if (all.isEmpty()) {
      return Optional.of(
          new Section(
              "alternatives",
              "Alternatives",
              List.of("The search found no other set of sites."),
              null,
              List.of()));
    }
    Alternative next = all.get(0);
    String lead =
        "The next best set of sites that was found "
            + difference(next)
            + ". It costs "
            + (next.extraCost() <= 1e-9 * next.plan().totalCost()
                ? "no more."
                : Figures.brief(next.extraCost())
                    + (Double.isNaN(next.extraShare())
                        ? ""
                        : " (" + Figures.percent(next.extraShare()) + ")")
                    + " more.");
    List<String> notes =
        new ArrayList<>(
            List.of(
                "These are the next best that the search found; others may lie between them. plans/ has their sites."));
    if (all.size() < sought) {
      notes.add(
          "It found only "
              + all.size()
              + " of the "
              + Figures.count(sought)
              + " that were asked for.");
    }
    return Optional.of(
        new Section("alternatives", "Alternatives", List.of(lead), table(all), notes));
  }

  private SectionTable<Alternative> table(List<Alternative> others) {
    Outcome best = answer.outcome();
    List<Alternative> all =
        new ArrayList<>(
            List.of(new Alternative(0, best, Double.NaN, Double.NaN, List.of(), List.of())));
    all.addAll(others);
    Money money =
        Money.toShow(best.totalCost(), all.stream().mapToDouble(each -> each.plan().totalCost()));
    DoubleFunction<String> inMoney = amount -> money.text(money.units(amount));
    ToDoubleFunction<Alternative> total =
        each -> money.amount(money.units(each.plan().totalCost()));
    double least = total.applyAsDouble(all.get(0));
    SectionTable<Alternative> table =
        new SectionTable<>(all, "summary.json")
            .text("Plan", each -> each.number() == 0 ? "The plan" : "Alternative " + each.number())
            .numbers("Sites", each -> each.plan().siteResults().size())
            .numbers(best.countsMoney() ? "Total cost" : "Cost", total, inMoney)
            .numbers(
                "Extra cost",
                each -> each.number() == 0 ? Double.NaN : total.applyAsDouble(each) - least,
                inMoney)
            .numbers(
                "Extra",
                Alternative::extraShare,
                share -> Figures.fixed(",", 2, 100 * share) + "%");
    if (best.mayLeaveUnserved()) {
      table.numbers("Unserved", each -> each.plan().unservedDemand()).onPageOnly();
    }
    return table
        .numbers(
            new Words(answer).withUnit("Mean " + answer.run().measure()),
            each -> each.plan().service().meanDistance())
        .onPageOnly()
        .text("What differs", AlternativeStory::difference);
  }

  private static String difference(Alternative other) {
    return difference(other.opens(), other.closes());
  }

  /** What another plan does, as a clause. */
  static String difference(List<String> opens, List<String> closes) {
    return Stream.of(clause("opens ", opens), clause("closes ", closes))
        .flatMap(Optional::stream)
        .collect(Collectors.joining(", and "));
  }

  private static Optional<String> clause(String verb, List<String> sites) {
    return sites.isEmpty()
        ? Optional.empty()
        : Optional.of(verb + Words.list(sites.stream().map(Words::name).toList(), NAMED));
  }
}
