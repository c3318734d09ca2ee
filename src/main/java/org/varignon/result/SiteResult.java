package org.varignon.result;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.varignon.model.Site;

/**
 * One site of a plan.
 *
 * @param existing whether it had to stay
 * @param capacity its limit on load, or infinity
 * @param price what is added to its distance when customers choose a site; 0 unless it is full, or
 *     at its minimum load
 * @param origin where it stood before the run, if it was a starting or an existing site
 * @param move the distance from there
 * @param near where it is from a town; empty if that is not known
 * @param fullestScenario the first in which it has its greatest load; empty without scenarios
 */
public record SiteResult(
    String name,
    double[] coordinates,
    long customers,
    double demand,
    double cost,
    double meanDistance,
    double maxDistance,
    boolean existing,
    double capacity,
    double price,
    double @Nullable [] origin,
    double move,
    SiteAccount account,
    String near,
    String fullestScenario)
    implements Site, Serializable {
  /** The same site, with these words on where it is. */
  public SiteResult near(String words) {
    return with(words, fullestScenario);
  }

  /** The same site, which has its greatest load in this scenario. */
  public SiteResult fullestIn(String scenario) {
    return with(near, scenario);
  }

  private SiteResult with(String words, String scenario) {
    return new SiteResult(
        name,
        coordinates,
        customers,
        demand,
        cost,
        meanDistance,
        maxDistance,
        existing,
        capacity,
        price,
        origin,
        move,
        account,
        words,
        scenario);
  }

  @Override
  public double totalLoad() {
    return Double.isNaN(account.load()) ? demand : account.load();
  }

  /** The share of its capacity that it uses; NaN if it has none. */
  public double capacityUsed() {
    return Double.isInfinite(capacity) ? Double.NaN : capacity == 0 ? 0 : totalLoad() / capacity;
  }

  @Override
  public double[] coordinates() {
    return coordinates.clone();
  }

  @Override
  public String toString() {
    return "Site[%s at %s, customers=%d, demand=%s, cost=%s]"
        .formatted(name, Arrays.toString(coordinates), customers, demand, cost);
  }
}
