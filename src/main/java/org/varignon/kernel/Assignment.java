package org.varignon.kernel;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.cost.Metric;
import org.varignon.model.CustomerPart;

/**
 * The rule that sends each customer to a site: the nearest one, or the cheapest once prices are
 * added, with a short list of exceptions. A {@link Retention} may hold customers to today's sites.
 *
 * <p>It applies itself to blocks and batches, and a {@link SiteTree} applies it to single places.
 *
 * @param model the cost model by which customers choose
 * @param sites working coordinates, one site after another
 * @param precedence all site numbers, in the order in which they win ties
 * @param prices what each site adds to the cost of a unit of demand; empty for none
 * @param surcharges the part of each price that is no Lagrange multiplier
 * @param bulk how much of the multipliers each customer pays
 * @param flows what customers pay by their kinds, and for having no site
 * @param exceptions the customers that go against the rule
 * @param scenarios the rule for the customers of each scenario, by name, if limits make those
 *     differ. This one is then that of the leading scenario, without its exceptions
 */
public record Assignment(
    CostModel model,
    double[] sites,
    int[] precedence,
    double[] prices,
    double[] surcharges,
    Bulk bulk,
    Retention retention,
    FlowRule flows,
    Exceptions exceptions,
    Map<String, Assignment> scenarios)
    implements Serializable {
  private static final double[] NO_PRICES = {};

  /** One rule for all scenarios. */
  public Assignment(
      CostModel model,
      double[] sites,
      int[] precedence,
      double[] prices,
      double[] surcharges,
      Bulk bulk,
      Retention retention,
      FlowRule flows,
      Exceptions exceptions) {
    this(
        model, sites, precedence, prices, surcharges, bulk, retention, flows, exceptions, Map.of());
  }

  /** A rule that has no {@link FlowRule}. */
  public Assignment(
      CostModel model,
      double[] sites,
      int[] precedence,
      double[] prices,
      double[] surcharges,
      Bulk bulk,
      Retention retention,
      Exceptions exceptions) {
    this(model, sites, precedence, prices, surcharges, bulk, retention, FlowRule.NONE, exceptions);
  }

  /** Sends every customer to its nearest site. */
  public static Assignment nearest(CostModel model, double[] sites) {
    return priced(model, sites, NO_PRICES, NO_PRICES);
  }

  /**
   * Sends every customer to the site with the least cost plus multiplier plus surcharge. Either
   * array may be empty. Where a sum is negative, all surcharges are raised, since boxes are pruned
   * by prices of at least 0.
   */
  public static Assignment priced(
      CostModel model, double[] sites, double[] multipliers, double[] surcharges) {
    return priced(model, sites, multipliers, surcharges, FlowRule.NONE);
  }

  /** The same, with a rule of flows. */
  public static Assignment priced(
      CostModel model, double[] sites, double[] multipliers, double[] surcharges, FlowRule flows) {
    int count = Math.max(multipliers.length, surcharges.length);
    double[] prices = Arrays.copyOf(multipliers, count);
    double[] raised = Arrays.copyOf(surcharges, count);
    double least =
        IntStream.range(0, count)
            .mapToDouble(site -> prices[site] + raised[site])
            .reduce(0, Math::min);
    Arrays.setAll(raised, site -> raised[site] - least);
    Arrays.setAll(prices, site -> Math.max(0, prices[site] + raised[site]));
    return new Assignment(
        model.toSites(sites, surcharges, 1),
        sites,
        BoxWalk.inOrder(model.count(sites)),
        prices,
        raised,
        Bulk.NONE,
        Retention.NONE,
        flows.withUnservedRaised(-least),
        Exceptions.NONE);
  }

  /** The rule for the customers of a scenario. */
  public Assignment in(String scenario) {
    return scenarios.getOrDefault(scenario, this);
  }

  /** This rule for points that are in no scenario, and these for the customers of each. */
  public Assignment withScenarios(Map<String, Assignment> rules) {
    return new Assignment(
        model,
        sites,
        precedence,
        prices,
        surcharges,
        bulk,
        retention,
        flows,
        Exceptions.NONE,
        Map.copyOf(rules));
  }

  /** The same change to each scenario's rule. */
  private Map<String, Assignment> each(UnaryOperator<Assignment> change) {
    return scenarios.entrySet().stream()
        .collect(
            Collectors.toUnmodifiableMap(Map.Entry::getKey, own -> change.apply(own.getValue())));
  }

  /** This rule, measured by another model with the same working coordinates. */
  public Assignment under(CostModel other) {
    return new Assignment(
        other,
        sites,
        precedence,
        prices,
        surcharges,
        bulk,
        retention,
        flows,
        exceptions,
        each(own -> own.under(other)));
  }

  /** This rule, with another hold on today's customers. */
  public Assignment with(Retention other) {
    return new Assignment(
        model,
        sites,
        precedence,
        prices,
        surcharges,
        bulk,
        other,
        flows,
        exceptions,
        each(own -> own.with(other)));
  }

  /** This rule, with another rule of flows. */
  public Assignment with(FlowRule other) {
    return new Assignment(
        model,
        sites,
        precedence,
        prices,
        surcharges,
        bulk,
        retention,
        other,
        exceptions,
        each(own -> own.with(other)));
  }

  /** This rule, where customers pay any multipliers by their bulk. */
  public Assignment with(Bulk other) {
    boolean matters = !Arrays.equals(prices, surcharges);
    return new Assignment(
        model,
        sites,
        precedence,
        prices,
        surcharges,
        matters ? other : Bulk.NONE,
        retention,
        flows,
        exceptions,
        each(own -> own.with(other)));
  }

  /** This rule, with these exceptions. */
  public Assignment except(Exceptions others) {
    return new Assignment(
        model,
        sites,
        precedence,
        prices,
        surcharges,
        bulk,
        retention,
        flows,
        others,
        each(own -> own.except(others)));
  }

  /**
   * This rule with its sites renumbered, and set at these places: new site {@code i} is old site
   * {@code order[i]}.
   */
  public Assignment reordered(int[] order, double[] places) {
    int[] position = new int[order.length];
    IntStream.range(0, order.length).forEach(i -> position[order[i]] = i);

    UnaryOperator<double[]> picked =
        values ->
            Arrays.stream(order).limit(values.length).mapToDouble(site -> values[site]).toArray();
    return new Assignment(
        new CostModel(model.metric().forSites(order), model.tariff()),
        places,
        Arrays.stream(precedence).map(site -> position[site]).toArray(),
        picked.apply(prices),
        picked.apply(surcharges),
        bulk,
        retention.renumbered(position),
        flows.reordered(order),
        exceptions.renumbered(position),
        each(own -> own.reordered(order, places)));
  }

  /** The number of sites. */
  public int siteCount() {
    return sites.length / model.dimension();
  }

  /** Whether sites add prices to their costs. */
  public boolean hasPrices() {
    return prices.length > 0;
  }

  /** What a site adds to the cost of a unit of demand; 0 if there are no prices. */
  public double price(int site) {
    return hasPrices() ? prices[site] : 0;
  }

  /** What a site adds for a customer of this {@linkplain Bulk#of bulk}. */
  public double price(int site, double bulkiness) {
    return price(site) + (bulkiness - 1) * multiplier(site);
  }

  /**
   * For each site, the Lagrange multiplier of its capacity; negative if it is that of its minimum
   * load.
   */
  public double[] multipliers() {
    return IntStream.range(0, siteCount()).mapToDouble(this::multiplier).toArray();
  }

  double multiplier(int site) {
    return hasPrices() ? prices[site] - surcharges[site] : 0;
  }

  /** Whether any customer goes against the rule. */
  public boolean hasExceptions() {
    return exceptedCustomers() > 0;
  }

  /** How many do, in all scenarios. */
  public long exceptedCustomers() {
    return exceptions.customers()
        + scenarios.values().stream().mapToLong(Assignment::exceptedCustomers).sum();
  }

  /**
   * What a customer of this bulk minimises: the cost of a unit of demand at this reduced distance,
   * plus price.
   */
  public double charge(int site, double reduced, double bulkiness) {
    return model.cost(reduced) + price(site) + (bulkiness - 1) * multiplier(site);
  }

  /**
   * What a unit of a kind costs under the {@link FlowRule}, before the site's price; infinite if it
   * may not choose that trip.
   */
  public double flowCost(int site, double reduced, int kind) {
    double distance = model.metric().distance(reduced);
    return distance > flows.reach() ? Double.POSITIVE_INFINITY : tripCost(site, distance, kind);
  }

  /** The same with the site's price, for a customer of this bulk. */
  double flowCharge(int site, double reduced, int kind, double bulkiness) {
    return flowCost(site, reduced, kind) + price(site) + (bulkiness - 1) * multiplier(site);
  }

  private double tripCost(int site, double distance, int kind) {
    return model.metric().isTrip(distance)
        ? model.tariff().cost(distance) + flows.cost(site, kind)
        : Double.POSITIVE_INFINITY;
  }

  /**
   * The site that a customer ends at under the {@link FlowRule}: its own unless leaving pays, or
   * the cheapest, or none. One that must be served takes the nearest if all are out of reach, so
   * that the plan shows by how much it misses that limit.
   *
   * @param own its site of today, or {@link Exceptions#NO_SITE}
   * @param ownCharge the {@link #flowCharge} there; infinite if it has none
   * @param best the cheapest site, which charges the least at this reduced distance
   */
  int settle(int own, double ownCharge, int best, double least, double reduced, int kind) {
    if (Double.isFinite(ownCharge)
        && ownCharge <= Math.min(least, flows.unserved()) + retention.penalty()) {
      return own;
    }
    boolean mayLeave = own == Exceptions.NO_SITE || Double.isFinite(retention.penalty());
    boolean takes =
        Double.isFinite(flows.unserved())
            ? least <= flows.unserved()
            : Double.isFinite(least)
                || Double.isFinite(tripCost(best, model.metric().distance(reduced), kind));
    return mayLeave && takes ? best : Exceptions.NO_SITE;
  }

  /** The bulk of a leaf's customer. Cells and other points that have no loads are average. */
  public double bulkOf(Leaf leaf, int i) {
    return leaf.hasLoads() ? bulk.of(leaf.weight(i), leaf.load(i)) : 1;
  }

  /** How sites are ranked for some customers, and how far behind the best a site still matters. */
  BoxWalk.Rule rule(double slack, boolean haveLoads) {
    if (bulk.applies() && haveLoads) {
      int[] tiers = new int[siteCount()];
      double[] sorted = Arrays.stream(multipliers()).sorted().distinct().toArray();
      Arrays.setAll(tiers, site -> Arrays.binarySearch(sorted, multiplier(site)));
      return new Charges(this, slack, 0, tiers);
    }
    return hasPrices() || slack != 0 ? new Charges(this, slack, 1, new int[0]) : BoxWalk.NEAREST;
  }

  /**
   * Finds the site that serves most of each customer of a batch, and the distance to it: {@link
   * Exceptions#NO_SITE} and NaN if it has none.
   *
   * @return the parts of the customers that are split, as an {@link Allotment} has them
   */
  public Map<Integer, List<CustomerPart>> assign(Batch batch, int[] siteOf, double[] distanceOf) {
    Map<Integer, List<CustomerPart>> split = new HashMap<>();
    Metric metric = model.metric();
    BlockPacker blocks = new BlockPacker(List.of(batch).iterator(), metric);
    while (blocks.hasNext()) {
      forEachLeaf(
          blocks.next(),
          leaf -> {
            for (int i = 0; i < leaf.size(); i++) {
              int row = (int) (leaf.rowKey(i) - batch.firstRow());
              double distance = metric.distance(leaf.reducedDistance(i));
              boolean served = leaf.share(i) > 0 && metric.isTrip(distance);
              siteOf[row] = served ? leaf.site(i) : Exceptions.NO_SITE;
              distanceOf[row] = served ? distance : Double.NaN;
            }
            if (!leaf.isWhole()) {
              leaf.forEachPart(
                  (i, site, share, reduced) -> {
                    if (leaf.isSplit(i)) {
                      split
                          .computeIfAbsent(
                              (int) (leaf.rowKey(i) - batch.firstRow()), row -> new ArrayList<>())
                          .add(
                              new CustomerPart(
                                  site,
                                  share,
                                  site == Exceptions.NO_SITE
                                      ? Double.NaN
                                      : metric.distance(reduced)));
                    }
                  });
            }
          });
    }
    return split;
  }

  /** Writes the distances from a place in the user's coordinates to every site. */
  public void distances(double[] place, double[] into) {
    double[] point = model.embed(List.of(place));
    for (int site = 0; site < siteCount(); site++) {
      into[site] = model.metric().distance(point, 0, sites, site);
    }
  }

  /** Assigns a block's customers, a leaf at a time. */
  public void forEachLeaf(Block block, Consumer<Leaf> visitor) {
    forEachLeaf(block, Kernels.brief(block), 0, leaf -> false, visitor);
  }

  /**
   * As above; each leaf's candidates include all sites within {@code slack} of the least charge.
   */
  public void forEachLeaf(Block block, double slack, Consumer<Leaf> visitor) {
    forEachLeaf(block, Kernels.brief(block), slack, leaf -> false, visitor);
  }

  /**
   * As above. A leaf whose customers all go to its one candidate is first offered to {@code
   * shortcut}, before any is measured, and is visited only if that returns false. A block with
   * exceptions, a retention or flows offers none.
   */
  void forEachLeaf(
      Block block, Kernel kernel, double slack, Predicate<Leaf> shortcut, Consumer<Leaf> visitor) {
    new BlockAssigner(in(block.scenario()), block).forEachLeaf(kernel, slack, shortcut, visitor);
  }

  /**
   * Whether a customer keeps its own site rather than go to another, given its reduced distances
   * from both.
   */
  boolean stays(int own, double reduced, int other, double otherReduced, double bulkiness) {
    return retention.penalty() == Double.POSITIVE_INFINITY
        || (mayStay(reduced)
            && charge(own, reduced, bulkiness)
                <= charge(other, otherReduced, bulkiness) + retention.penalty());
  }

  /** Whether a customer may keep a site at this reduced distance. */
  public boolean mayStay(double reduced) {
    double distance = model.metric().distance(reduced);
    return distance <= retention.reach() && model.metric().isTrip(distance);
  }

  private record Charges(Assignment assignment, double slack, double bulkiness, int[] tiers)
      implements BoxWalk.Rule {
    @Override
    public double score(int site, double reduced) {
      return Math.max(0, assignment.charge(site, reduced, bulkiness));
    }

    @Override
    public double limit(double score) {
      return score + slack;
    }
  }
}
