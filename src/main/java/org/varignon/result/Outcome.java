package org.varignon.result;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.varignon.kernel.Assignment;
import org.varignon.model.Plan;
import org.varignon.model.Site;
import org.varignon.model.StopReason;

/**
 * A plan with all that is known about it.
 *
 * @param cost the cost of the customers, plus that of the flows between linked sites
 * @param siteCost the site cost times the number of sites; 0 without one
 * @param bound a lower bound on the cost of any plan with as many sites
 * @param locationGap the most, as a share of the cost, that moving the sites could save while every
 *     customer keeps its site. It says nothing of other assignments
 * @param baseline the comparison with the starting sites, if there were any
 * @param assignment the rule that sends customers to sites, numbered as in {@code siteResults}
 * @param choice how the number of sites was chosen, unless it was given
 */
public record Outcome(
    List<SiteResult> siteResults,
    long customers,
    double totalDemand,
    double cost,
    double siteCost,
    Bound bound,
    Bound locationGap,
    Service service,
    Diagnostics diagnostics,
    @Nullable Baseline baseline,
    List<Flow> flows,
    History history,
    Assignment assignment,
    DemandMap demand,
    @Nullable SiteChoice choice)
    implements Plan {
  /** The cost with that of the sites. */
  public double totalCost() {
    return cost + siteCost;
  }

  /** Whether any site has a capacity. */
  public boolean hasCapacities() {
    return siteResults.stream().anyMatch(site -> Double.isFinite(site.capacity()));
  }

  /** The same plan, whose number of sites was chosen so. */
  public Outcome with(SiteChoice how) {
    return new Outcome(
        siteResults,
        customers,
        totalDemand,
        cost,
        siteCost,
        bound,
        locationGap,
        service,
        diagnostics,
        baseline,
        flows,
        history,
        assignment,
        demand,
        how);
  }

  /**
   * A lower bound on the total cost: of any number of sites if that decided it, and otherwise of as
   * many.
   */
  public Bound objectiveBound() {
    Bound found =
        choice instanceof SiteChoice.Cheapest cheapest ? cheapest.bound() : bound.plus(siteCost);
    Double value = found.value();
    return value == null ? found : Bound.of(Math.min(value, totalCost()));
  }

  @Override
  public OptionalDouble objectiveGap() {
    return gap(totalCost(), objectiveBound());
  }

  @Override
  public OptionalInt kLowerBound() {
    return choice instanceof SiteChoice.Fewest fewest
        ? OptionalInt.of(fewest.least())
        : OptionalInt.empty();
  }

  @Override
  public List<Site> sites() {
    return List.copyOf(siteResults);
  }

  @Override
  public OptionalDouble lowerBound() {
    Double value = bound.value();
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  @Override
  public OptionalDouble gap() {
    return gap(cost, bound);
  }

  private static OptionalDouble gap(double cost, Bound bound) {
    Double value = bound.value();
    return value == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(cost == 0 ? 0 : (cost - value) / cost);
  }

  @Override
  public StopReason stopReason() {
    return history.stopReason();
  }

  @Override
  public int iterations() {
    return history.iterations();
  }

  @Override
  public List<String> notes() {
    return history.notes();
  }

  @Override
  public String toString() {
    return "Plan[%d sites, customers=%d, cost=%s, lowerBound=%s]"
        .formatted(
            siteResults.size(), customers, cost, bound.value() == null ? "none" : bound.value());
  }
}
