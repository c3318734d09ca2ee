package org.varignon.report;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.varignon.compare.Assumptions;
import org.varignon.compare.Assumptions.Assumption;
import org.varignon.compare.ComparedPlan;
import org.varignon.compare.ComparedSite;
import org.varignon.compare.Comparison;
import org.varignon.compare.Comparison.Entry;
import org.varignon.compare.Reassignment.Shift;

/** The tables of a comparison's page. Most have a row for each plan. */
record ComparisonTables(Comparison comparison, ComparisonStory story) {
  private static final String FILE = "comparison.xlsx";

  /** The page shows this many of a plan's transfers. */
  static final int TRANSFERS = 5;

  /** The parts of cost whose labels are not just their names. */
  private static final Map<String, String> LABELS = Map.of("fixed", "Site cost", "co2", "CO2 cost");

  private SectionTable<Entry> byPlan() {
    return new SectionTable<>(comparison.entries(), FILE)
        .text("Plan", entry -> entry.plan().name());
  }

  private boolean any(ToDoubleFunction<ComparedPlan> figure) {
    return comparison.plans().stream().anyMatch(plan -> figure.applyAsDouble(plan) > 0);
  }

  SectionTable<Entry> plans() {
    SectionTable<Entry> table =
        byPlan()
            .numbers("Sites", entry -> entry.plan().sites().size())
            .figures(
                "Total cost", entry -> entry.plan().totalCost(), entry -> story.total(entry.plan()))
            .figures("Saving", Entry::saving, story::saving)
            .numbers(
                "Saving (%)",
                entry -> story.isBaseline(entry) ? Double.NaN : entry.savingShare(),
                share -> (share < 0 ? "−" : "") + Figures.percentDown(Math.abs(share)));
    addDistance(table, "Mean trip", plan -> plan.service().meanDistance());
    if (any(ComparedPlan::unservedDemand)) {
      table.numbers("Unserved demand", entry -> entry.plan().unservedDemand());
    }
    return table
        .figures("Changes site", entry -> entry.reassignment().share(), story::reassigned)
        .numbers("Proven gap", entry -> entry.plan().gap(), Figures::percentUp);
  }

  /** The parts that any plan pays. */
  List<String> parts() {
    return comparison.parts().stream().filter(part -> any(plan -> plan.cost(part))).toList();
  }

  static String labelOf(String part) {
    return LABELS.getOrDefault(part, Words.capital(part.replace('_', ' ')));
  }

  /** A plan's parts, rounded so that they add up to its total. */
  long[] unitsOf(ComparedPlan plan) {
    return story
        .money()
        .split(
            story.money().units(plan.totalCost()),
            parts().stream().mapToDouble(plan::cost).toArray());
  }

  SectionTable<Entry> costs() {
    SectionTable<Entry> table = byPlan();
    List<String> parts = parts();
    for (String part : parts) {
      table.figures(
          labelOf(part),
          entry -> entry.plan().cost(part),
          entry -> story.money().text(unitsOf(entry.plan())[parts.indexOf(part)]));
    }
    return table.figures(
        "Total cost", entry -> entry.plan().totalCost(), entry -> story.total(entry.plan()));
  }

  SectionTable<Entry> service() {
    SectionTable<Entry> table = byPlan();
    addDistance(table, "Mean trip", plan -> plan.service().meanDistance());
    if (comparison.plans().stream().anyMatch(plan -> !plan.service().percentiles().isEmpty())) {
      addDistance(table, "Median", plan -> plan.percentile(0.5));
      addDistance(table, "95% within", plan -> plan.percentile(0.95));
    }
    addDistance(table, "Longest", plan -> plan.service().maxDistance());
    for (double band : comparison.bands()) {
      table.numbers(
          "Within " + ComparisonStory.distance(band, comparison.baseline()),
          entry -> entry.plan().shareWithin(band),
          Figures::percentDown);
    }
    return table;
  }

  /** The unit stands in the heading, or in each cell if the plans have several. */
  private void addDistance(
      SectionTable<Entry> table, String label, ToDoubleFunction<ComparedPlan> distance) {
    String unit = comparison.baseline().basis().unit();
    ToDoubleFunction<Entry> value = entry -> distance.applyAsDouble(entry.plan());
    if (comparison.hasOneUnit()) {
      table.numbers(unit.isEmpty() ? label : label + " (" + unit + ")", value);
    } else {
      table.figures(
          label,
          value,
          entry -> ComparisonStory.distance(value.applyAsDouble(entry), entry.plan()));
    }
  }

  SectionTable<Entry> co2() {
    ToDoubleFunction<Entry> change =
        entry -> story.isBaseline(entry) ? Double.NaN : ComparisonStory.co2Change(entry);
    DoubleFunction<String> kilograms =
        Figures.aligned(comparison.plans().stream().mapToDouble(ComparedPlan::co2Kg));
    return byPlan()
        .numbers("CO2 (kg)", entry -> entry.plan().co2Kg())
        .numbers("Change (kg)", change, signed(kilograms))
        .numbers(
            "Change (%)",
            entry -> change.applyAsDouble(entry) / entry.baseline().co2Kg(),
            signed(Figures::percent));
  }

  private static DoubleFunction<String> signed(DoubleFunction<String> format) {
    return value -> (value < 0 ? "−" : value > 0 ? "+" : "") + format.apply(Math.abs(value));
  }

  /** The largest transfers of a plan. */
  static SectionTable<Shift> transfers(Entry entry) {
    return new SectionTable<>(
            entry.reassignment().transfers().stream().limit(TRANSFERS).toList(), FILE)
        .text("From site", shift -> siteOf(entry.baseline(), shift.from()))
        .text("To site", shift -> siteOf(entry.plan(), shift.to()))
        .numbers("Demand", Shift::demand);
  }

  /** A site's name, with its town if the name is only a number. */
  static String siteOf(ComparedPlan plan, int position) {
    if (position < 0) {
      return "(unserved)";
    }
    ComparedSite site = plan.sites().get(position);
    String town =
        site.numbered() && site.fields().get("near") instanceof String near
            ? " (near "
                + near.replaceFirst("^[\\d,]+ \\w+ [NESW]+ of ", "").replaceFirst(",.*", "")
                + ")"
            : "";
    return Words.name(site.label()) + town;
  }

  /** The settings that differ, with a column for each plan. */
  SectionTable<Assumption> assumptions(List<Assumption> differing) {
    SectionTable<Assumption> table =
        new SectionTable<>(differing, FILE).text("Setting", Assumption::name);
    List<ComparedPlan> plans = comparison.plans();
    IntStream.range(0, plans.size())
        .forEach(
            at ->
                table.text(
                    plans.get(at).name(),
                    row ->
                        row.values().get(at) == null
                            ? ""
                            : Assumptions.text(row.values().get(at))));
    return table;
  }
}
