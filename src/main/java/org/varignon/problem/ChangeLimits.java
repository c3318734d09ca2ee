package org.varignon.problem;

import org.varignon.model.Settings;

/**
 * How far a plan may depart from today's network.
 *
 * @param reassigned the most demand that may change site, as a share of all; infinite for no limit
 * @param sites the most sites that may open, close or move
 */
public record ChangeLimits(double reassigned, int sites) {
  /** No limits. */
  public static final ChangeLimits NONE =
      new ChangeLimits(Double.POSITIVE_INFINITY, Integer.MAX_VALUE);

  static ChangeLimits of(Settings settings) {
    return new ChangeLimits(
        settings.maxReassigned().orElse(NONE.reassigned), settings.maxChanges().orElse(NONE.sites));
  }

  public boolean limitReassigned() {
    return reassigned < 1;
  }

  public boolean limitSites() {
    return sites < NONE.sites;
  }

  /** By how much a share of reassigned demand is too large; 0 if it is allowed. */
  public double excess(double share) {
    return Math.max(0, share - reassigned - Limits.ROUNDING);
  }
}
