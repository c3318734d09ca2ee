package org.varignon.solve.listed;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.cost.LinearTariff;
import org.varignon.cost.Metric;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Block;
import org.varignon.kernel.FlowRule;
import org.varignon.kernel.Leaf;
import org.varignon.kernel.Retention;
import org.varignon.kernel.SummingPass;
import org.varignon.numeric.DoubleArrays;
import org.varignon.numeric.IntList;
import org.varignon.problem.CostFloor;
import org.varignon.problem.CustomerGroups;
import org.varignon.problem.DemandPart;
import org.varignon.problem.Instance;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteTerms;
import org.varignon.problem.Sites;
import org.varignon.solve.discrete.CellDual;
import org.varignon.solve.discrete.SitePlaces;

/**
 * Lifts a bound from cells to the customers. It gives each customer a multiplier by its {@linkplain
 * CellDual cell's}, and sums those and each place's positive surpluses. It does so for several sets
 * of multipliers at once. For each, the result has the places' surpluses, then the sum of the
 * multipliers, and last that of their sizes.
 *
 * @param cells sends a customer to the nearest cell
 * @param groupsAt the groups of each cell
 * @param segments that of each group, as with the kinds
 * @param terms those of each place
 * @param bands the distances of the service levels
 */
record LiftPass(
    Assignment cells,
    int[][] groupsAt,
    int[] segments,
    int[] kinds,
    CostModel model,
    double[] places,
    SiteTerms[] terms,
    double[] bands,
    List<Dual> duals)
    implements SummingPass {
  /** Sums over billions of customers are right to within this share. */
  private static final double ROUNDING = 1e-9;

  /**
   * One set of multipliers, as in {@link CellDual}.
   *
   * @param rule the supply costs at the suppliers' prices by place, the reach, and what going
   *     unserved costs
   * @param switching what a unit of demand pays for changing site, with the multiplier of the limit
   *     on that
   */
  record Dual(
      double[] multipliers,
      int[] references,
      double[] offsets,
      double[] prices,
      double[] levels,
      FlowRule rule,
      double switching)
      implements Serializable {}

  /**
   * What some groups' multipliers prove of an instance's customers, where each set holds for a part
   * of the plans.
   */
  static CostFloor floor(
      Instance instance, CustomerGroups groups, SitePlaces all, List<CellDual> found) {
    if (found.isEmpty()) {
      return CostFloor.NONE;
    }
    int count = all.all().count();
    double[] sums = new double[found.size() * (count + 2)];
    List<DemandPart> demands = DemandPart.of(instance);
    for (int at = 0; at < demands.size(); at++) {
      int number = at;
      Instance own = demands.get(at).instance();
      double factor = demands.get(at).factor();
      double[] lifted =
          own.problem()
              .blocks()
              .run(
                  of(
                      own.model(),
                      groups,
                      groups.inScenario(at).toArray(),
                      all,
                      own.limits().bandDistances(),
                      found.stream()
                          .map(dual -> dualOf(own, all.all(), dual.in(number), factor))
                          .toList()));
      Arrays.setAll(sums, sum -> sums[sum] + factor * lifted[sum]);
    }
    List<CostFloor> floors = new ArrayList<>();
    for (CellDual dual : found) {
      int first = floors.size() * (count + 2);
      floors.add(
          dual.floor(
              sums[first + count] - ROUNDING * sums[first + count + 1],
              DoubleArrays.tabulate(
                  all.terms().length,
                  place -> place < count ? sums[first + place] * (1 + ROUNDING) : 0)));
    }
    CostFloor least = Collections.min(floors, Comparator.comparingDouble(CostFloor::own));
    return floors.size() == 1
        ? least
        : new CostFloor(least.k(), least.own(), 0, 0, least.ceiling());
  }

  /** The pass for the customers of some of the groups, which it numbers anew. */
  private static LiftPass of(
      CostModel model,
      CustomerGroups groups,
      int[] some,
      SitePlaces all,
      double[] bands,
      List<Dual> duals) {
    Map<List<Double>, IntList> byPoint = new LinkedHashMap<>();
    IntStream.range(0, some.length)
        .filter(at -> groups.weights()[some[at]] > 0)
        .forEach(
            at ->
                byPoint
                    .computeIfAbsent(
                        Arrays.stream(model.point(groups.points(), some[at])).boxed().toList(),
                        any -> new IntList())
                    .add(at));
    int[][] groupsAt = byPoint.values().stream().map(IntList::toArray).toArray(int[][]::new);
    return new LiftPass(
        Assignment.nearest(
            new CostModel(model.metric(), LinearTariff.INSTANCE),
            model.pick(
                groups.points(), Arrays.stream(groupsAt).mapToInt(own -> some[own[0]]).toArray())),
        groupsAt,
        Arrays.stream(some).map(groups::segment).toArray(),
        Arrays.stream(some).map(groups::kind).toArray(),
        model,
        all.all().points(),
        Arrays.copyOf(all.terms(), all.all().count()),
        bands,
        duals);
  }

  private static Dual dualOf(Instance instance, Sites places, CellDual.Offer dual, double factor) {
    Problem problem = instance.problem().at(places);
    double[] levels = dual.levelMultipliers();
    int bands = instance.limits().bands().size();
    return new Dual(
        dual.unitMultipliers(),
        dual.references(),
        dual.offsets(),
        Arrays.stream(dual.prices()).map(price -> price / factor).toArray(),
        levels,
        problem
            .flows()
            .withSupplierPrices(dual.supplierPrices())
            .ruleOf(problem, places.points())
            .within(instance.limits().maxDistance())
            .withUnservedRaised(Arrays.stream(levels, 0, bands).sum()),
        instance.today().retains()
            ? instance.today().switchCost() + Arrays.stream(levels, bands, levels.length).sum()
            : 0);
  }

  @Override
  public double[] empty() {
    return new double[duals.size() * (terms.length + 2)];
  }

  @Override
  public void add(Block block, double[] sums) {
    cells.forEachLeaf(block, new Lifting(block.dimension(), sums));
  }

  /** The scratch space and the arithmetic for a block's leaves. */
  private final class Lifting implements Consumer<Leaf> {
    private final double[] sums;
    private final Metric metric = model.metric();
    private final double reach = duals.get(0).rule.reach();
    private final double[][] multipliers = new double[duals.size()][Block.LEAF];

    /** For each set and product, the highest multiplier of a leaf for a unit of demand. */
    private final double[][] highest =
        new double[duals.size()][duals.get(0).rule.kinds().products()];

    private final double[] distances = new double[Block.LEAF];
    private final double[] trips = new double[Block.LEAF];
    private final double[] low;
    private final double[] high;
    private final double[] corner;

    Lifting(int dimension, double[] sums) {
      this.sums = sums;
      low = new double[dimension];
      high = new double[dimension];
      corner = new double[dimension];
    }

    @Override
    public void accept(Leaf leaf) {
      Arrays.fill(low, Double.POSITIVE_INFINITY);
      Arrays.fill(high, Double.NEGATIVE_INFINITY);
      Arrays.stream(highest).forEach(own -> Arrays.fill(own, 0));
      for (int i = 0; i < leaf.size(); i++) {
        offer(leaf, i);
      }
      for (int place = 0; place < terms.length; place++) {
        for (int axis = 0; axis < corner.length; axis++) {
          corner[axis] =
              Math.max(low[axis], Math.min(high[axis], places[place * corner.length + axis]));
        }
        double least =
            model
                    .tariff()
                    .leastFrom(
                        metric.growsAlongAxes() ? metric.distance(corner, 0, places, place) : 0)
                + terms[place].surcharge();
        boolean measured = false;
        for (int at = 0; at < duals.size(); at++) {
          if (mayCollect(at, place, least)) {
            if (!measured) {
              measure(leaf, place);
            }
            measured = true;
            sums[at * (terms.length + 2) + place] +=
                collected(leaf, place, duals.get(at), multipliers[at]);
          }
        }
      }
    }

    /** Takes a customer into the leaf's box, and gives it its multipliers. */
    private void offer(Leaf leaf, int i) {
      double[] point = leaf.point(i);
      for (int axis = 0; axis < point.length; axis++) {
        low[axis] = point[axis] < low[axis] ? point[axis] : low[axis];
        high[axis] = point[axis] > high[axis] ? point[axis] : high[axis];
      }
      int[] own = groupsAt[leaf.site(i)];
      int group = own[0];
      for (int other : own) {
        group =
            kinds[other] == leaf.kind(i)
                    && (segments[other] == leaf.segment(i) || kinds[group] != leaf.kind(i))
                ? other
                : group;
      }
      for (int at = 0; at < duals.size(); at++) {
        double multiplier = multiplier(leaf, i, point, group, duals.get(at));
        multipliers[at][i] = multiplier;
        if (multiplier > highest[at][leaf.kind(i)] * leaf.weight(i)) {
          highest[at][leaf.kind(i)] = multiplier / leaf.weight(i);
        }
        sums[at * (terms.length + 2) + terms.length] += multiplier;
        sums[at * (terms.length + 2) + terms.length + 1] += Math.abs(multiplier);
      }
    }

    /** It is never more than what going unserved costs, so that choice has no surplus. */
    private double multiplier(Leaf leaf, int i, double[] point, int group, Dual dual) {
      int place = dual.references[group];
      double multiplier = leaf.weight(i) * dual.multipliers[group];
      if (place >= 0) {
        double distance = metric.distance(point, 0, places, place);
        double trip = tripCost(distance);
        multiplier =
            Double.isFinite(trip)
                ? charge(leaf, i, place, distance, trip, dual)
                    + leaf.weight(i) * dual.offsets[group]
                : multiplier;
      }

      double unserved =
          leaf.weight(i)
              * (dual.rule.unserved() + (leaf.segment(i) == Retention.NEW ? 0 : dual.switching));
      return unserved < multiplier ? unserved : multiplier;
    }

    private double tripCost(double distance) {
      return distance > reach ? Double.POSITIVE_INFINITY : model.tariff().cost(distance);
    }

    /**
     * Whether any customer of the leaf may have a surplus at a place, where none costs less than
     * some amount.
     */
    private boolean mayCollect(int at, int place, double least) {
      boolean may = duals.get(at).prices[place] < 0;
      for (int product = 0; product < highest[at].length; product++) {
        may |=
            least + duals.get(at).rule.supplyCost(place, product)
                < highest[at][product] * (1 + ROUNDING);
      }
      return may;
    }

    private void measure(Leaf leaf, int place) {
      double[] reduced = leaf.reducedTo(places, place);
      for (int i = 0; i < leaf.size(); i++) {
        distances[i] = metric.distance(reduced[i]);
        trips[i] = tripCost(distances[i]);
      }
    }

    private double collected(Leaf leaf, int place, Dual dual, double[] offered) {
      double sum = 0;
      for (int i = 0; i < leaf.size(); i++) {
        // A forbidden trip gives no number, or minus infinity.
        double surplus = offered[i] - charge(leaf, i, place, distances[i], trips[i], dual);
        sum += surplus > 0 ? surplus : 0;
      }
      return sum;
    }

    /** What a whole customer pays at a place, with its load at the price. */
    private double charge(Leaf leaf, int i, int place, double distance, double trip, Dual dual) {
      double unit = trip + terms[place].surcharge() + dual.rule.supplyCost(place, leaf.kind(i));
      for (int band = 0; band < bands.length; band++) {
        unit += distance > bands[band] ? dual.levels[band] : 0;
      }
      if (dual.switching > 0
          && leaf.segment(i) != Retention.NEW
          && leaf.segment(i) != terms[place].segment()) {
        unit += dual.switching;
      }
      return leaf.weight(i) * unit + dual.prices[place] * leaf.load(i);
    }
  }
}
