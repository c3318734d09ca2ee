package org.varignon.result;

import java.util.List;

/**
 * What a plan changes of the starting sites.
 *
 * @param sites those that move, then those that open, then those that close
 * @param reassigned the share of the demand that goes to another site than before
 */
public record Changes(List<Change> sites, double reassigned) {
  /** Nothing changes. */
  public static final Changes NONE = new Changes(List.of(), 0);

  /** What can happen to a site. */
  public enum Kind {
    MOVES,
    OPENS,
    CLOSES
  }

  /**
   * What happens to one.
   *
   * @param from where it stood; no coordinates if it opens
   * @param to where it will stand; no coordinates if it closes
   * @param distance how far it moves; NaN unless it does
   */
  public record Change(Kind kind, String name, double[] from, double[] to, double distance) {}

  /** The number of sites to which something happens. */
  public long count(Kind kind) {
    return sites.stream().filter(change -> change.kind == kind).count();
  }
}
