package org.varignon.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.varignon.answer.Alternative;
import org.varignon.answer.Answer;
import org.varignon.result.Outcome;
import org.varignon.text.Names;

/**
 * What may be said of the next best sets of sites. The search found them, and nothing proves their
 * rank.
 */
record AlternativeStory(Answer answer) {
  /** Up to this many sites that an alternative opens or closes are named. */
  private static final int NAMED = 6;

  Optional<Section> section() {
    List<Alternative> all = Alternative.of(answer);
    if (all.isEmpty()) {
      return Optional.empty();
    }
    Money money =
        Money.toShow(
            answer.outcome().totalCost(),
            DoubleStream.concat(
                DoubleStream.of(answer.outcome().totalCost()),
                all.stream().mapToDouble(each -> each.plan().totalCost())));
    Alternative next = all.get(0);
    String lead =
        "The next best set of sites that was found "
            + difference(next)
            + ". It costs "
            + extra(next, money)
            + ".";
    String note =
        "These are the next best that the search found, and others may lie between them. Their sites are in plans/.";
    return Optional.of(
        new Section(
            "alternatives", "Alternatives", List.of(lead), table(all, money), List.of(note)));
  }

  /** What it costs more, as the difference of the totals that are shown. */
  private long extraUnits(Alternative other, Money money) {
    return money.units(other.plan().totalCost()) - money.units(answer.outcome().totalCost());
  }

  /** One costs less where the plan keeps today's sites for too small a saving. */
  private String extra(Alternative other, Money money) {
    long units = extraUnits(other, money);
    if (units == 0) {
      return "no more";
    }
    return money.text(Math.abs(units))
        + (Double.isNaN(other.extraShare())
            ? ""
            : " (" + Figures.percent(Math.abs(other.extraShare())) + ")")
        + (units > 0 ? " more" : " less");
  }

  private SectionTable<Alternative> table(List<Alternative> others, Money money) {
    Outcome best = answer.outcome();
    List<Alternative> all =
        new ArrayList<>(
            List.of(new Alternative(0, best, Double.NaN, Double.NaN, List.of(), List.of())));
    all.addAll(others);

    SectionTable<Alternative> table =
        new SectionTable<>(all, "summary.json")
            .text("Plan", each -> each.number() == 0 ? "The plan" : "Alternative " + each.number())
            .numbers("Sites", each -> each.plan().siteResults().size())
            .numbers(
                best.countsMoney() ? "Total cost" : "Cost",
                each -> each.plan().totalCost(),
                money::rounded)
            .numbers(
                "Extra cost",
                each -> each.number() == 0 ? Double.NaN : money.amount(extraUnits(each, money)),
                money::rounded)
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
        : Optional.of(verb + Names.list(sites.stream().map(Words::name).toList(), NAMED));
  }
}
