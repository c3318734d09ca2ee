package org.varignon.solve.assign;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.varignon.cost.Tariff;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Block;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.Exceptions;
import org.varignon.kernel.FlowRule;
import org.varignon.kernel.Leaf;
import org.varignon.kernel.Pass;
import org.varignon.kernel.Retention;

/**
 * Lists the customers that have another choice within {@code slack} of their least charge, under an
 * assignment with a {@link FlowRule}. If there are more than {@code most}, it keeps a priority
 * sample (Duffield, Lund and Thorup 2007), in which a customer is as likely as it is large.
 *
 * @param tariff what trips cost, without the multipliers of the service levels
 * @param plain the rule of flows before any multiplier is added to it
 * @param loadPerWeight that of all customers, so that sizes can count both
 */
record FlowStrip(
    Assignment assignment,
    Tariff tariff,
    FlowRule plain,
    double slack,
    int most,
    int mostOptions,
    double loadPerWeight)
    implements Pass<FlowStrip.Sample> {
  /**
   * A customer and its options: the rule's choice first, then others by rising charge. The number
   * of sites stands for none.
   *
   * @param costs what a unit of its demand costs by each, without the site's surcharge
   * @param home its own site; a number that is no option if that has closed, or {@link
   *     Retention#NEW}
   */
  record Customer(
      long row,
      double weight,
      double load,
      double priority,
      int product,
      int home,
      int[] sites,
      double[] distances,
      double[] costs)
      implements Serializable {}

  /** The customers of least priority. */
  static final class Sample implements Serializable {
    private static final long serialVersionUID = 1L;
    private final ArrayList<Customer> customers = new ArrayList<>();

    /** The least priority of a customer that was left out. */
    private double threshold = Double.POSITIVE_INFINITY;

    private void trim(int most) {
      if (customers.size() > most) {
        customers.sort(
            Comparator.comparingDouble(Customer::priority).thenComparingLong(Customer::row));
        threshold = Math.min(threshold, customers.get(most).priority);
      }
      customers.removeIf(customer -> customer.priority >= threshold);
    }

    /** Whether it holds every customer of the strip. */
    boolean isComplete() {
      return Double.isInfinite(threshold);
    }

    /** How many customers a listed one stands for. */
    double standsFor(Customer customer) {
      return isComplete() ? 1 : Math.max(1, customer.priority / threshold / draw(customer.row));
    }

    List<Customer> customers() {
      return customers;
    }
  }

  /** Takes the sample, in the order of the rows. */
  Sample on(Blocks blocks) {
    Sample sample = blocks.run(this);
    sample.trim(most);
    sample.customers.sort(Comparator.comparingLong(Customer::row));
    return sample;
  }

  private static double draw(long row) {
    return BoundaryCustomers.draw(row) + 0x1p-54;
  }

  @Override
  public Sample empty() {
    return new Sample();
  }

  @Override
  public void add(Block block, Sample sample) {
    assignment.forEachLeaf(
        block,
        slack,
        leaf -> {
          boolean hasChoice =
              leaf.candidateCount() > 1
                  || Double.isFinite(plain.unserved())
                  || Double.isInfinite(slack);
          for (int i = 0; hasChoice && i < leaf.size(); i++) {
            double size = Math.max(leaf.weight(i) * loadPerWeight, leaf.load(i));
            double drawn = draw(leaf.rowKey(i));
            if (drawn < sample.threshold * size) {
              offer(leaf, i, drawn / size, sample);
            }
          }
          if (sample.customers.size() > 1.5 * most) {
            sample.trim(most);
          }
        });
  }

  @Override
  public void merge(Sample earlier, Sample later) {
    earlier.customers.addAll(later.customers);
    earlier.threshold = Math.min(earlier.threshold, later.threshold);
    earlier.trim(most);
  }

  private void offer(Leaf leaf, int i, double priority, Sample sample) {
    int none = assignment.siteCount();
    int own = leaf.share(i) > 0 ? leaf.site(i) : none;
    double[] point = leaf.point(i);
    double bulkiness = assignment.bulkOf(leaf, i);
    double limit =
        Double.isInfinite(slack)
            ? Double.MAX_VALUE
            : charge(leaf, i, point, own, bulkiness) + slack * Math.max(1, bulkiness);
    int[] sites = null;
    double[] charges = null;
    int count = 1;
    for (int c = 0; c <= leaf.candidateCount(); c++) {
      int site = c < leaf.candidateCount() ? leaf.candidate(c) : none;
      double charge = site == own ? Double.NaN : charge(leaf, i, point, site, bulkiness);
      if (charge <= limit && charge < Double.POSITIVE_INFINITY) {
        sites = sites == null ? new int[leaf.candidateCount() + 2] : sites;
        charges = charges == null ? new double[sites.length] : charges;
        int at = count++;
        for (; at > 1 && charges[at - 1] > charge; at--) {
          sites[at] = sites[at - 1];
          charges[at] = charges[at - 1];
        }
        sites[at] = site;
        charges[at] = charge;
      }
    }
    // A customer that has no site and may not go without one is nothing that prices can help.
    if ((count > 1 || Double.isInfinite(slack))
        && (own < none || Double.isFinite(plain.unserved()))) {
      int[] options =
          sites == null ? new int[1] : Arrays.copyOf(sites, Math.min(count, mostOptions));
      options[0] = own;
      // Going unserved may be far behind, and yet the only way to fit the capacities.
      if (Double.isFinite(plain.unserved())
          && mostOptions > 1
          && Arrays.stream(options).noneMatch(site -> site == none)) {
        options = IntStream.concat(Arrays.stream(options), IntStream.of(none)).toArray();
      }
      sample.customers.add(customer(leaf, i, priority, options));
    }
  }

  /** What a unit of a customer's demand pays at a site, or at none. */
  private double charge(Leaf leaf, int i, double[] point, int site, double bulkiness) {
    Retention retention = assignment.retention();
    boolean none = site == assignment.siteCount();
    double penalty =
        retention.switches(leaf.segment(i), none ? Exceptions.NO_SITE : site)
            ? retention.penalty()
            : 0;
    return penalty
        + (none
            ? assignment.flows().unserved()
            : assignment.flowCost(
                    site,
                    assignment.model().metric().reducedDistance(point, 0, assignment.sites(), site),
                    leaf.kind(i))
                + assignment.price(site, bulkiness));
  }

  private Customer customer(Leaf leaf, int i, double priority, int[] sites) {
    int none = assignment.siteCount();
    double[] distances = new double[sites.length];
    double[] costs = new double[sites.length];
    for (int at = 0; at < sites.length; at++) {
      distances[at] =
          sites[at] == none
              ? Double.POSITIVE_INFINITY
              : assignment
                  .model()
                  .metric()
                  .distance(leaf.point(i), 0, assignment.sites(), sites[at]);
      costs[at] =
          sites[at] == none
              ? plain.unserved()
              : tariff.cost(distances[at]) + plain.cost(sites[at], leaf.kind(i));
    }
    Retention retention = assignment.retention();
    int home = retention.siteOf(leaf.segment(i));
    return new Customer(
        leaf.rowKey(i),
        leaf.weight(i),
        leaf.load(i),
        priority,
        plain.kinds().product(leaf.kind(i)),
        home != Exceptions.NO_SITE
            ? home
            : retention.switches(leaf.segment(i), Exceptions.NO_SITE) ? none + 1 : Retention.NEW,
        sites,
        distances,
        costs);
  }
}
