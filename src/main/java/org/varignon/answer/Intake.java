package org.varignon.answer;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * All that the writers are given by a run of {@code assign}.
 *
 * @param suppliers those of a plan with flows
 * @param customers those that were accepted, with a site or without
 * @param totalCost in money: their trips, their handling, their supply and any that is unserved,
 *     but no fixed costs
 */
public record Intake(
    Request request,
    List<SiteIntake> sites,
    List<SupplierIntake> suppliers,
    long customers,
    long rejectedRows,
    double totalDemand,
    double unservedDemand,
    double totalCost,
    List<String> warnings,
    List<String> notes,
    Map<String, Double> seconds) {
  /**
   * What was run.
   *
   * @param plan its folder, as it was named
   * @param coordinateNames those of the plan
   * @param unit that of distances; empty if they have none
   */
  public record Request(
      String version,
      String commandLine,
      String input,
      String plan,
      List<String> inputNotes,
      List<String> coordinateNames,
      String unit,
      Map<String, Object> settings) {}

  /** The customers that have no site. */
  public long unserved() {
    return customers - sites.stream().mapToLong(SiteIntake::customers).sum();
  }

  /** The sum of weight times distance cost. */
  public double cost() {
    return sum(SiteIntake::cost);
  }

  /** The demand-weighted mean distance of those that have a site. */
  public double meanDistance() {
    double demand = sum(SiteIntake::demand);
    return demand == 0 ? 0 : sum(SiteIntake::travel) / demand;
  }

  /** The longest trip. */
  public double maxDistance() {
    return sites.stream().mapToDouble(SiteIntake::maxDistance).max().orElseThrow();
  }

  private double sum(ToDoubleFunction<SiteIntake> figure) {
    return sites.stream().mapToDouble(figure).sum();
  }
}
