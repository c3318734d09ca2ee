package org.varignon.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.varignon.compare.Comparability;
import org.varignon.compare.ComparedPlan;
import org.varignon.compare.Comparison;
import org.varignon.compare.Comparison.Entry;
import org.varignon.compare.SiteMatching;

/**
 * What a comparison comes to, in the words and the rounded money that the page and the terminal
 * share.
 */
public final class ComparisonStory {
  private final Comparison comparison;
  private final Money money;

  /** The story of a comparison. */
  public ComparisonStory(Comparison comparison) {
    this.comparison = comparison;
    List<ComparedPlan> plans = comparison.plans();
    DoubleSummaryStatistics totals =
        plans.stream()
            .mapToDouble(ComparedPlan::totalCost)
            .filter(total -> total > 0)
            .summaryStatistics();
    Money least =
        Money.toShow(
            totals.getCount() == 0 ? 0 : totals.getMin(),
            plans.stream()
                .flatMap(plan -> plan.costs().values().stream())
                .mapToDouble(part -> part));
    // The least total gets its digits, as far as those of the greatest can still be counted.
    money =
        new Money(Math.min(least.decimals(), 14 - (int) Math.log10(Math.max(1, totals.getMax()))));
  }

  Money money() {
    return money;
  }

  /** A plan's total cost. */
  public String total(ComparedPlan plan) {
    return money.rounded(plan.totalCost());
  }

  /** What a plan saves against the baseline, so that the totals as they are shown differ by it. */
  public String saving(Entry entry) {
    if (isBaseline(entry)) {
      return "baseline";
    }
    return entry.isComparable()
        ? money.text(difference(entry.baseline(), entry.plan())).replace('-', '−')
        : "not comparable";
  }

  /** The share of demand that changes site. */
  public String reassigned(Entry entry) {
    if (isBaseline(entry)) {
      return "";
    }
    return entry.reassignment().isKnown()
        ? Figures.percent(entry.reassignment().share())
        : "not known";
  }

  /** A distance in a plan's unit; empty if it is not known. */
  public static String distance(double value, ComparedPlan plan) {
    return Double.isNaN(value)
        ? ""
        : (Figures.number(value) + " " + plan.basis().unit()).strip().replace(' ', '\u00a0');
  }

  boolean isBaseline(Entry entry) {
    return entry.plan().name().equals(comparison.baseline().name());
  }

  private long difference(ComparedPlan from, ComparedPlan to) {
    return money.units(from.totalCost()) - money.units(to.totalCost());
  }

  /**
   * The cheapest of the plans that are comparable with the baseline. Of those that show the same
   * total, the first.
   */
  Entry cheapest() {
    ComparedPlan least = comparison.ranking().get(0).plan();
    return comparison.ranking().stream()
        .filter(entry -> difference(entry.plan(), least) == 0)
        .min(Comparator.comparingInt(comparison::position))
        .orElseThrow();
  }

  /**
   * The plan that the page first sets against the baseline: the cheapest other that is comparable,
   * or else the second.
   */
  Entry challenger() {
    return Stream.of(List.of(cheapest()), comparison.ranking(), comparison.others())
        .flatMap(List::stream)
        .filter(entry -> !isBaseline(entry))
        .findFirst()
        .orElseThrow();
  }

  /** Says which plan is cheapest, and by how much. */
  public String title() {
    ComparedPlan baseline = comparison.baseline();
    int comparable = comparison.ranking().size();
    if (comparable == 1) {
      return comparison.others().size() == 1
          ? "The costs of %s and %s are not comparable"
              .formatted(name(baseline), name(challenger().plan()))
          : "No other plan's cost is comparable with that of " + name(baseline);
    }
    ComparedPlan other = challenger().plan();
    if (difference(baseline, other) == 0) {
      return "%s and %s cost the same".formatted(name(baseline), name(other));
    }
    String rank =
        comparable < comparison.entries().size()
            ? " is the cheapest comparable plan: "
            : " is cheapest: ";
    return isBaseline(cheapest())
        ? name(baseline) + rank + lessThan(baseline, other)
        : name(other) + rank + lessThan(other, baseline);
  }

  private String lessThan(ComparedPlan cheap, ComparedPlan other) {
    return "%s (%s) less than %s"
        .formatted(
            money.text(difference(other, cheap)),
            Figures.percentDown(1 - cheap.totalCost() / other.totalCost()),
            name(other));
  }

  /** What stands below the title. */
  List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    Entry entry = challenger();
    ComparedPlan plan = entry.plan();
    ComparedPlan baseline = comparison.baseline();
    if (!entry.isComparable()) {
      return List.of(
          "The plans rest on other assumptions, so no saving is claimed. Their own figures follow.");
    }
    sentences.add(
        "%s has %s against %s in the baseline, %s. Its mean trip is %s against %s."
            .formatted(
                name(plan),
                Figures.count(plan.sites().size(), "site"),
                Figures.count(baseline.sites().size()),
                name(baseline),
                distance(plan.service().meanDistance(), plan),
                distance(baseline.service().meanDistance(), baseline)));
    comparison.ranking().stream()
        .map(Entry::plan)
        .filter(next -> !next.name().equals(plan.name()))
        .findFirst()
        .filter(
            next ->
                !isBaseline(cheapest())
                    && !next.name().equals(baseline.name())
                    && new Comparability(plan, next).differences().isEmpty())
        .ifPresent(
            next ->
                sentences.add(
                    difference(next, plan) == 0
                        ? name(next) + " costs the same."
                        : "The runner-up, %s, costs %s more."
                            .formatted(name(next), money.text(difference(next, plan)))));
    return sentences;
  }

  /** The key figures of the plan that is set against the baseline; none if it is not comparable. */
  List<Map<String, String>> tiles() {
    Entry entry = challenger();
    ComparedPlan plan = entry.plan();
    ComparedPlan baseline = entry.baseline();
    if (!entry.isComparable()) {
      return List.of();
    }
    List<Map<String, String>> tiles = new ArrayList<>();
    BiConsumer<String, Function<ComparedPlan, String>> tile =
        (label, value) ->
            tiles.add(
                KeyFigures.tile(label, value.apply(plan), "baseline: " + value.apply(baseline)));
    tile.accept("Total cost", each -> Figures.brief(each.totalCost()));
    tile.accept("Mean trip", each -> distance(each.service().meanDistance(), each));
    tile.accept("Longest trip", each -> distance(each.service().maxDistance(), each));
    if (!Double.isNaN(co2Change(entry))) {
      tile.accept("CO2 (kg)", each -> Figures.brief(each.co2Kg()));
    }
    if (entry.reassignment().isKnown()) {
      tiles.add(
          KeyFigures.tile(
              "Changes site",
              reassigned(entry),
              "a demand of " + Figures.brief(entry.reassignment().demand())));
    }
    return tiles;
  }

  /**
   * The kilograms that a plan emits more than the baseline; NaN unless they are comparable, and
   * count CO2 alike.
   */
  static double co2Change(Entry entry) {
    return entry.isComparable() && new Comparability(entry.baseline(), entry.plan()).countCo2Alike()
        ? entry.plan().co2Kg() - entry.baseline().co2Kg()
        : Double.NaN;
  }

  /** A sentence for each plan that is not comparable with the baseline. */
  public List<String> warnings() {
    return comparison.others().stream()
        .filter(entry -> !entry.isComparable())
        .map(entry -> whyNot(entry.baseline(), entry.plan(), entry.differences()))
        .toList();
  }

  /** What the way from one plan's cost to another's comes to. */
  String verdict(ComparedPlan from, ComparedPlan to) {
    List<String> differences = new Comparability(from, to).differences();
    if (!differences.isEmpty()) {
      return whyNot(from, to, differences) + " So the difference is no saving.";
    }
    long saving = difference(from, to);
    return saving == 0
        ? "They cost the same."
        : saving > 0
            ? name(to) + " costs " + lessThan(to, from) + "."
            : name(from) + " costs " + lessThan(from, to) + ".";
  }

  private static String whyNot(ComparedPlan from, ComparedPlan to, List<String> differences) {
    return "%s is not comparable with %s: %s."
        .formatted(name(to), name(from), String.join("; ", differences));
  }

  /** What the reader should know of single plans before choosing one. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    for (ComparedPlan plan : comparison.plans()) {
      int more = plan.findings().size() - 1;
      if (more >= 0) {
        notes.add(
            name(plan)
                + " misses a limit. "
                + plan.findings().get(0)
                + (more > 0 ? " Its own report lists " + Figures.count(more) + " more." : ""));
      }
    }
    if (comparison.plans().stream().anyMatch(plan -> plan.cost("change") > 0)) {
      comparison.others().stream()
          .filter(entry -> entry.isComparable() && entry.plan().cost("change") == 0)
          .filter(
              entry ->
                  entry.sites().matches().stream()
                      .anyMatch(match -> match.kind() != SiteMatching.Kind.STAYS))
          .forEach(
              entry ->
                  notes.add(
                      name(entry.plan())
                          + " has other sites than the baseline, but counts no cost of change, as other plans here do."));
    }
    return notes;
  }

  static String name(ComparedPlan plan) {
    return "“" + plan.name().replaceAll("\\p{Cc}", " ") + "”";
  }
}
