package org.varignon.result;

import java.io.Serializable;
import java.util.List;

/**
 * What a plan changes of today's network.
 *
 * @param sites those of today and of the plan, in the order of their kinds
 * @param reassigned the share of the demand that goes to another site than before
 * @param counted whether today's assignment is known. If not, demand is compared with the best
 *     assignment to today's sites, and nobody can be said to change site
 * @param transfers the demand that changes site, the largest first; empty unless it is counted
 * @param movers the customers of whom some part changes site
 */
public record Changes(
    List<Change> sites, double reassigned, boolean counted, List<Transfer> transfers, long movers)
    implements Serializable {
  /** Changes in which no customer is part of two transfers. */
  public Changes(List<Change> sites, double reassigned, boolean counted, List<Transfer> transfers) {
    this(
        sites,
        reassigned,
        counted,
        transfers,
        transfers.stream().mapToLong(Transfer::customers).sum());
  }

  /** Nothing changes. */
  public static final Changes NONE = new Changes(List.of(), 0, false, List.of());

  /** What can happen to a site. */
  public enum Kind {
    MOVES,
    OPENS,
    CLOSES,
    STAYS
  }

  /**
   * What happens to one.
   *
   * @param from where it stood; no coordinates if it opens
   * @param to where it will stand; no coordinates if it closes
   * @param distance how far it moves; NaN unless it does
   * @param slight whether it moves too little to speak of, where moves are neither charged nor
   *     limited
   * @param before its demand today, without that of new customers
   * @param after its demand in the plan
   */
  public record Change(
      Kind kind,
      String name,
      double[] from,
      double[] to,
      double distance,
      boolean slight,
      double before,
      double after)
      implements Serializable {}

  /**
   * The customers that go from one site to another.
   *
   * @param to empty if they are left unserved
   * @param centroid the middle of their places, in the user's coordinates; none if they have no
   *     places
   */
  public record Transfer(String from, String to, long customers, double demand, double[] centroid)
      implements Serializable {}

  /** The sites that open, close or move more than slightly. */
  public List<Change> notable() {
    return sites.stream().filter(change -> change.kind != Kind.STAYS && !change.slight).toList();
  }

  /** The number of those of one kind. */
  public long count(Kind kind) {
    return notable().stream().filter(change -> change.kind == kind).count();
  }
}
