package org.varignon.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.varignon.result.Service;

/** Some plans, each set against the first, which is the baseline. */
public record Comparison(List<Entry> entries) {
  /** The shares of demand whose distances a summary lists. */
  public static final List<Double> PERCENTILES = List.of(0.5, 0.75, 0.9, 0.95, 0.99);

  /**
   * A plan against the baseline. The baseline's own entry has no changes.
   *
   * @param differences why their costs are not comparable; empty if they are
   */
  public record Entry(
      ComparedPlan baseline,
      ComparedPlan plan,
      List<String> differences,
      SiteMatching sites,
      Reassignment reassignment) {
    /** Whether the difference in cost is a saving. */
    public boolean isComparable() {
      return differences.isEmpty();
    }

    /** What it costs less than the baseline; NaN if they are not comparable. */
    public double saving() {
      return isComparable() ? baseline.totalCost() - plan.totalCost() : Double.NaN;
    }

    /** That as a share of the baseline's cost; not finite if the baseline costs nothing. */
    public double savingShare() {
      return saving() / baseline.totalCost();
    }
  }

  /** The plans, in the order in which they were given. */
  public List<ComparedPlan> plans() {
    return entries.stream().map(Entry::plan).toList();
  }

  /** A plan's place among them, from 0. */
  public int position(Entry entry) {
    return plans().stream().map(ComparedPlan::name).toList().indexOf(entry.plan().name());
  }

  /** The first plan. */
  public ComparedPlan baseline() {
    return entries.get(0).plan();
  }

  /** The entries after the baseline's. */
  public List<Entry> others() {
    return entries.subList(1, entries.size());
  }

  /** The baseline and the plans that are comparable with it, the cheapest first. */
  public List<Entry> ranking() {
    return entries.stream()
        .filter(Entry::isComparable)
        .sorted(Comparator.comparingDouble(entry -> entry.plan().totalCost()))
        .toList();
  }

  /** The names of the parts of cost that any plan lists. */
  public List<String> parts() {
    return plans().stream().flatMap(plan -> plan.costs().keySet().stream()).distinct().toList();
  }

  /** Whether all plans measure trips in one unit. */
  public boolean hasOneUnit() {
    return plans().stream().allMatch(plan -> plan.basis().sharesUnitWith(baseline().basis()));
  }

  /**
   * The distances within which every plan with bands knows its share of demand, up to the first
   * that holds all trips.
   */
  public List<Double> bands() {
    List<ComparedPlan> banded =
        plans().stream().filter(plan -> hasOneUnit() && !plan.service().bands().isEmpty()).toList();
    List<Double> bands = new ArrayList<>();
    for (double distance :
        banded.stream()
            .flatMap(plan -> plan.service().bands().stream())
            .map(Service.Band::distance)
            .distinct()
            .sorted()
            .toList()) {
      if (banded.stream().noneMatch(plan -> Double.isNaN(plan.shareWithin(distance)))) {
        bands.add(distance);
        if (banded.stream().allMatch(plan -> plan.service().maxDistance() <= distance)) {
          break;
        }
      }
    }
    return bands;
  }
}
