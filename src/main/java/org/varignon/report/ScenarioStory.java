package org.varignon.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varignon.answer.Answer;
import org.varignon.answer.Futures;
import org.varignon.numeric.DoubleArrays;
import org.varignon.numeric.Ranking;
import org.varignon.result.MeanPlan;
import org.varignon.result.Outcome;
import org.varignon.result.ScenarioResult;
import org.varignon.result.Service;
import org.varignon.result.SiteResult;
import org.varignon.text.Names;
import org.varignon.text.Quotes;

/** What may be said of a plan for several scenarios, in the terminal and on the page. */
public final class ScenarioStory {
  /** The chart holds the fullest sites, up to this many loads in all. */
  private static final int MOST_CELLS = 20_000;

  private final Answer answer;
  private final Outcome plan;
  private final Futures futures;

  /** The story of a run, which is empty for a single demand. */
  public ScenarioStory(Answer answer) {
    this.answer = answer;
    plan = answer.outcome();
    futures = new Futures(plan);
  }

  /**
   * A row of the table.
   *
   * @param scenario null for a total
   * @param units what it adds to the plan's cost, in the last digit that is shown
   */
  private record Row(String label, @Nullable ScenarioResult scenario, long units) {}

  Optional<Section> section() {
    if (!futures.exist()) {
      return Optional.empty();
    }
    List<String> lead = new ArrayList<>();
    lead.add(
        "One set of sites serves "
            + Figures.count(futures.all().size(), "scenario")
            + ". Demand and costs are sums over them"
            + (hasFactors() ? ", times their factors" : "")
            + (plan.spending().shared() > 0 ? "; fixed costs count once." : "."));
    MeanPlan mean = plan.whatIf().mean();
    if (mean != null) {
      lead.add(against(mean));
    }
    List<String> notes = new ArrayList<>();
    if (plan.spending().shared() > 0) {
      notes.add(
          "Counted once are the fixed costs of sites and suppliers, and opening, closing and moving.");
    }
    return Optional.of(new Section("scenarios", "Scenarios", lead, table(), notes));
  }

  private boolean hasFactors() {
    return futures.all().stream().anyMatch(one -> one.factor() != 1);
  }

  private String against(MeanPlan mean) {
    if (mean.isSame()) {
      return "Planning for their mean finds the same sites.";
    }
    if (!mean.miss().isEmpty()) {
      return "Planning for their mean finds other sites, which miss the limits: that plan "
          + mean.miss()
          + ".";
    }
    return futures.savingShare(mean) < 1e-6
        ? "Planning for their mean finds other sites, which do as well."
        : "Planning for all of them saves "
            + Figures.brief(futures.saving(mean))
            + " ("
            + Figures.percentDown(futures.savingShare(mean))
            + ") against planning for their mean.";
  }

  private SectionTable<Row> table() {
    List<ScenarioResult> all = futures.all();
    double shared = plan.spending().shared();
    double[] parts =
        DoubleArrays.concat(
            all.stream().mapToDouble(one -> one.factor() * one.variableCost()).toArray(),
            new double[] {shared});
    Money money = Money.toShow(plan.totalCost(), Arrays.stream(parts));
    long total = money.units(plan.totalCost());
    long[] units = money.split(total, parts);
    List<Row> totals =
        new ArrayList<>(
            shared > 0 ? List.of(new Row("Counted once", null, units[all.size()])) : List.of());
    totals.add(new Row("The plan", null, total));
    List<Row> rows =
        IntStream.range(0, all.size())
            .mapToObj(at -> new Row(all.get(at).name(), all.get(at), units[at]))
            .toList();

    SectionTable<Row> table =
        new SectionTable<>(rows, totals, "scenarios.csv").text("Scenario", Row::label);
    if (hasFactors()) {
      table.numbers("Factor", of(ScenarioResult::factor), Figures::number);
    }
    table.numbers("Demand", of(ScenarioResult::demand));
    if (plan.mayLeaveUnserved()) {
      table.numbers("Unserved", of(one -> one.spending().unserved().demand()));
    }

    String cost = shared > 0 ? "Variable cost" : plan.countsMoney() ? "Total cost" : "Cost";
    if (hasFactors()) {
      table.numbers(cost, of(ScenarioResult::variableCost), money::rounded);
      cost = "Times factor";
    }
    table.numbers(cost, row -> money.amount(row.units), money::rounded);
    addService(table);
    return addFullest(table);
  }

  private void addService(SectionTable<Row> table) {
    Words words = new Words(answer);

    table
        .numbers(
            words.withUnit("Mean " + answer.run().measure()),
            of(one -> one.service().meanDistance()))
        .numbers(
            words.withUnit(Words.capital(words.greatest())), of(one -> one.service().maxDistance()))
        .onPageOnly();
    // Of the bands, the page has room for the widest that tells the scenarios from full service.
    List<Service.Band> bands = plan.service().bands();
    IntStream.range(0, bands.size())
        .filter(band -> bands.get(band).share() < 1)
        .max()
        .ifPresent(
            band ->
                table
                    .numbers(
                        Words.capital(words.within(bands.get(band).distance())),
                        of(one -> one.service().bands().get(band).share()),
                        share -> percent(Math.floor(1000 * share + 1e-9) / 1000))
                    .onPageOnly());
  }

  private SectionTable<Row> addFullest(SectionTable<Row> table) {
    if (plan.hasCapacities()) {
      table.numbers("Highest use", of(one -> one.fullest().capacityUsed()), ScenarioStory::percent);
    } else {
      table.numbers("Highest load", of(one -> one.fullest().totalLoad()));
    }
    return table.text(
        "Fullest site",
        row -> row.scenario == null ? "" : Words.name(row.scenario.fullest().name()));
  }

  private static ToDoubleFunction<Row> of(ToDoubleFunction<ScenarioResult> figure) {
    return row -> row.scenario == null ? Double.NaN : figure.applyAsDouble(row.scenario);
  }

  private static String percent(double share) {
    return Figures.fixed("", 1, 100 * share) + "%";
  }

  /** Says which scenario the figures in a table of sites are from. */
  public List<String> onSites() {
    if (!futures.exist()) {
      return List.of();
    }
    List<String> leading = new ArrayList<>();
    if (futures.shareCustomers()) {
      leading.add("customers");
    }
    if (plan.limitsLoads()) {
      leading.add("prices");
    }
    return List.of(
        "A site's peak is its load in its fullest scenario."
            + (leading.isEmpty()
                ? ""
                : " The "
                    + Names.list(leading, 2)
                    + " are those of "
                    + Quotes.of(futures.leading().name())
                    + "."));
  }

  /** Says whose assignment the map shows, if the scenarios may have different ones. */
  String onMap() {
    if (!futures.exist()) {
      return "";
    }
    return "Dots and sites are sized by the demand of all scenarios."
        + (plan.assignment().scenarios().isEmpty()
            ? ""
            : " Each scenario has its own assignment, and the map shows that of "
                + Quotes.of(futures.leading().name())
                + ".");
  }

  /** What the page's chart draws: the scenarios' names, and each site's load in each. */
  Map<String, Object> json() {
    List<SiteResult> sites = plan.siteResults();
    List<List<Object>> rows =
        Ranking.by(
                IntStream.range(0, sites.size())
                    .filter(
                        site ->
                            !plan.hasCapacities() || Double.isFinite(sites.get(site).capacity())),
                site -> -fullness(sites.get(site)))
            .limit(Math.max(1, MOST_CELLS / futures.all().size()))
            .mapToObj(
                site ->
                    List.<Object>of(
                        sites.get(site).name(),
                        futures.all().stream()
                            .mapToDouble(one -> fullness(one.sites().get(site)))
                            .toArray()))
            .toList();
    return Map.of(
        "names",
        futures.all().stream().map(ScenarioResult::name).toList(),
        "ofCapacity",
        plan.hasCapacities(),
        "rows",
        rows,
        "siteCount",
        sites.size());
  }

  private double fullness(SiteResult site) {
    return plan.hasCapacities() ? site.capacityUsed() : site.totalLoad();
  }
}
