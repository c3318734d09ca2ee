package org.varignon.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.varignon.result.Baseline;
import org.varignon.result.Changes;
import org.varignon.result.Outcome;
import org.varignon.result.Spending;
import org.varignon.text.Names;

/** What may be said of a plan beside today's network, in the terminal and on the page. */
public record ChangeStory(Outcome plan) {
  /** Costs that differ by less than this share are the same. */
  private static final double SAME = 1e-6;

  /** What becomes of a site, as the reader is told it. */
  public enum Fate {
    CLOSES("close"),
    OPENS("open"),
    MOVES("move"),
    MOVES_SLIGHTLY("move slightly"),
    STAYS("stay");

    private final String plural;

    Fate(String plural) {
      this.plural = plural;
    }

    static Fate of(Changes.Change change) {
      return change.slight() ? MOVES_SLIGHTLY : valueOf(change.kind().name());
    }

    /** What one site does. */
    public String verb() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  /** The sites that have each fate, in the order of the fates; the longest moves come first. */
  public Map<Fate, List<Changes.Change>> fates() {
    return plan.changes().sites().stream()
        .sorted(Comparator.comparingDouble(change -> -change.distance()))
        .collect(Collectors.groupingBy(Fate::of, TreeMap::new, Collectors.toList()));
  }

  /** Whether any site or any customer changes. */
  public boolean changesAnything() {
    return !plan.changes().transfers().isEmpty()
        || fates().keySet().stream().anyMatch(fate -> fate != Fate.STAYS);
  }

  /**
   * What happens to the sites, who changes site, and what that saves.
   *
   * @param named the sites that open, close or move are named where there are no more of a kind
   */
  public List<String> sentences(int named) {
    Baseline start = plan.baseline();
    List<String> sentences = new ArrayList<>();
    if (start == null) {
      return sentences;
    }
    if (start.kept()) {
      sentences.add(kept(start));
    } else if (!plan.changes().sites().isEmpty()) {
      sentences.add(sites(named));
    }
    if (start.changes().counted()) {
      sentences.add(reassigned(start.changes()));
    }
    if (!start.kept() || Math.abs(saved(start.cost(), start.planCost())) >= SAME) {
      sentences.add(saving(start));
    }
    return sentences;
  }

  /** The sites may be kept with another assignment, which has a saving of its own. */
  private static String kept(Baseline start) {
    return "The starting sites are kept: the best plan found saves only "
        + Figures.percentDown(Math.max(0, saved(start.planCost(), start.bestCost())))
        + (Math.abs(saved(start.cost(), start.planCost())) < SAME ? "." : " on this one.");
  }

  private String sites(int named) {
    if (fates().keySet().equals(Set.of(Fate.STAYS))) {
      return "No site opens, closes or moves.";
    }
    List<String> clauses = new ArrayList<>();
    fates()
        .forEach(
            (fate, sites) -> {
              String count =
                  clauses.isEmpty()
                      ? Figures.count(sites.size(), "site")
                      : Figures.count(sites.size());
              boolean names =
                  sites.size() <= named && fate != Fate.STAYS && fate != Fate.MOVES_SLIGHTLY;
              clauses.add(
                  count
                      + " "
                      + (sites.size() == 1 ? fate.verb() : fate.plural)
                      + (names
                          ? sites.stream()
                              .map(site -> Words.name(site.name()))
                              .collect(Collectors.joining(", ", " (", ")"))
                          : ""));
            });
    return Names.list(clauses, clauses.size()) + ".";
  }

  private String reassigned(Changes changes) {
    long customers = changes.movers();
    if (customers == 0) {
      return "No customer changes site.";
    }
    double share = changes.reassigned();
    return Figures.count(customers, "customer")
        + Claims.inEach(plan)
        + (customers == 1 ? " changes site, with " : " change site, with ")
        + (share > 0 && share < SAME ? "under 0.0001%" : Figures.percent(share))
        + " of the demand.";
  }

  private String saving(Baseline start) {
    boolean asRun = start.changes().counted();
    if (start.cost() == 0 && start.planCost() > 0) {
      return (asRun ? "Today's network costs" : "The starting sites cost")
          + " nothing, and the plan costs more.";
    }
    double saved = saved(start.cost(), start.planCost());
    return (omitsSiteCosts(start)
            ? "Before site costs, the"
            : plan.changeCost() > 0 ? "With its cost of change, the" : "The")
        + " plan costs "
        + (Math.abs(saved) < SAME
            ? "the same as"
            : amount(saved) + (saved > 0 ? " less than" : " more than"))
        + (asRun
            ? " today's network as it is run."
            : " leaving the starting sites where they were.");
  }

  /** The saving as a key figure, unless today costs nothing. */
  Optional<Map<String, String>> tile() {
    Baseline start = plan.baseline();
    if (start == null || start.cost() == 0) {
      return Optional.empty();
    }
    double saved = saved(start.cost(), start.planCost());
    Spending today = start.spending();
    String detail =
        (start.changes().counted() ? "on today's cost of " : "on a starting cost of ")
            + (omitsSiteCosts(start)
                ? Figures.brief(today.outbound()) + " for trips"
                : Figures.brief(today.total()));
    return Optional.of(
        KeyFigures.tile(saved <= -SAME ? "Extra cost" : "Saving", amount(saved), detail));
  }

  /** Sites that cost the same today and in the plan may be left out of the comparison. */
  private static boolean omitsSiteCosts(Baseline start) {
    return start.spending().fixed() > 0
        && Math.abs(saved(start.spending().total(), start.cost())) > 1e-9;
  }

  /** A saving is rounded down, and an extra cost to the nearest. */
  private static String amount(double saved) {
    return saved <= -SAME ? Figures.percent(-saved) : Figures.percentDown(Math.max(0, saved));
  }

  /** The share of a cost that another saves; negative if that is higher. */
  private static double saved(double cost, double other) {
    return cost == 0 ? 0 : (cost - other) / cost;
  }

  /** What today's cost and demand are taken with. */
  public String basis() {
    Changes changes = plan.changes();
    if (!changes.counted()) {
      return "Today's assignment is not known, so today's figures are those of the starting sites with an assignment that Varignon chose.";
    }
    double known = changes.sites().stream().mapToDouble(Changes.Change::before).sum();
    return "Today's cost is that of the network as it is run"
        + (saved(plan.totalDemand(), known) > 1e-9
            ? ", with each new customer at its cheapest site. Today's demand leaves those out."
            : ".");
  }
}
