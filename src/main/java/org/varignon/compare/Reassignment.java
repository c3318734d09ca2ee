package org.varignon.compare;

import java.util.List;

/**
 * The demand that has another site in a plan than in the baseline. It is counted by the plan's
 * weights.
 *
 * @param transfers the largest first
 * @param matchedDemand that of the customers that both plans have
 * @param added the customers that only the plan has, counted once for each scenario and product
 * @param gone the same for those that only the baseline has
 * @param whyUnknown empty if it is known
 */
public record Reassignment(
    List<Shift> transfers, double matchedDemand, long added, long gone, String whyUnknown) {

  /**
   * Demand that goes from a site of the baseline to one of the plan. A site is its position in its
   * plan, or -1 for none.
   */
  public record Shift(int from, int to, double demand) {}

  /** One that cannot be known, for a reason that follows "because". */
  public static Reassignment unknown(String reason) {
    return new Reassignment(List.of(), Double.NaN, 0, 0, reason);
  }

  /** Whether the assignments could be joined. */
  public boolean isKnown() {
    return whyUnknown.isEmpty();
  }

  /** All demand that changes site; NaN if that is not known. */
  public double demand() {
    return isKnown() ? transfers.stream().mapToDouble(Shift::demand).sum() : Double.NaN;
  }

  /** That as a share of the demand that both plans have. */
  public double share() {
    return matchedDemand == 0 ? 0 : Math.min(1, demand() / matchedDemand);
  }
}
