package org.varignon.answer;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.varignon.problem.Limits;
import org.varignon.result.Changes;
import org.varignon.result.Outcome;
import org.varignon.result.SiteResult;

/** What a plan says of each of its sites, besides the site's own figures. */
public final class SiteStates {
  private final Outcome plan;
  private final Map<String, Changes.Change> changes = new HashMap<>();
  private final Map<String, Double> uncovered = new HashMap<>();

  /** The states of a plan's sites. */
  public SiteStates(Outcome plan) {
    this.plan = plan;
    plan.changes().sites().stream()
        .filter(change -> change.kind() != Changes.Kind.CLOSES)
        .forEach(change -> changes.put(change.name(), change));
    double[] demands = plan.service().uncovered().demands();
    for (int site = 0; site < demands.length; site++) {
      uncovered.put(plan.siteResults().get(site).name(), demands[site]);
    }
  }

  /** What happens to a site, if the plan is compared with today's network. */
  public Optional<Changes.Change> change(SiteResult site) {
    return Optional.ofNullable(changes.get(site.name()));
  }

  /**
   * How far a site moves; NaN if it is new. A candidate that opens has the nearest site that closes
   * as its origin, but that does not move there.
   */
  public double move(SiteResult site) {
    return change(site)
        .map(change -> change.kind() == Changes.Kind.STAYS ? 0 : change.distance())
        .orElse(site.origin() == null ? Double.NaN : site.move());
  }

  /** Whether any site moves. */
  public boolean anyMoves() {
    return plan.siteResults().stream().anyMatch(site -> move(site) > 0);
  }

  /** The demand that a site serves from beyond the distance of coverage; NaN for another aim. */
  public double uncovered(SiteResult site) {
    return uncovered.getOrDefault(site.name(), Double.NaN);
  }

  /** Whether a site holds more than its capacity, as one that is only evaluated may. */
  public static boolean isOverloaded(SiteResult site) {
    return site.totalLoad() > site.capacity() * (1 + Limits.ROUNDING);
  }
}
