package org.varignon.kernel;

import java.io.Serializable;

/**
 * What holds customers to the sites that serve them today. A customer's <em>segment</em> is the
 * number of that site among today's, or {@link #NEW}.
 *
 * @param sites for each segment, the site of the plan that is its own, or {@link
 *     Exceptions#NO_SITE} if that closes. Empty if segments do not count
 * @param penalty what a unit of demand pays at any other site; infinite if none may leave
 * @param reach no penalty holds a customer who is farther than this from its own site
 */
public record Retention(int[] sites, double penalty, double reach) implements Serializable {
  /** The segment of a customer that no site serves today, and so never changes site. */
  public static final int NEW = -1;

  /** Customers choose freely. */
  public static final Retention NONE = new Retention(new int[0], 0, Double.POSITIVE_INFINITY);

  /** Every customer keeps its own site, if that is open. */
  public static Retention fixed(int[] sites) {
    return new Retention(sites, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** The same, where the segments are the numbers of this many sites. */
  public static Retention fixed(int count) {
    return fixed(BoxWalk.inOrder(count));
  }

  /** Whether segments count. */
  public boolean applies() {
    return sites.length > 0;
  }

  /** The same sites, with another penalty. */
  public Retention at(double other) {
    return new Retention(sites, other, reach);
  }

  /** A segment's own site, or {@link Exceptions#NO_SITE}. */
  public int siteOf(int segment) {
    return segment == NEW || !applies() ? Exceptions.NO_SITE : sites[segment];
  }

  /**
   * Whether a customer of a segment changes site if this one serves it. Losing its site is a change
   * too.
   */
  public boolean switches(int segment, int site) {
    return segment != NEW && applies() && (sites[segment] != site || site == Exceptions.NO_SITE);
  }

  /** The same, where site {@code i} has become site {@code numbers[i]}. */
  Retention renumbered(int[] numbers) {
    return new Retention(Exceptions.renumbered(sites, numbers), penalty, reach);
  }
}
