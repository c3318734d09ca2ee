package org.varignon.solve.listed;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.cost.LinearTariff;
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
import org.varignon.problem.Instance;
import org.varignon.problem.Problem;
import org.varignon.problem.ServiceMultipliers;
import org.varignon.problem.SiteTerms;
import org.varignon.solve.assign.LimitTariff;
import org.varignon.solve.discrete.CellDual;
import org.varignon.solve.discrete.SitePlaces;

/**
 * Lifts a bound from cells to the customers. It gives each customer a multiplier by its {@linkplain
 * CellDual cell's}, and sums those and each place's positive surpluses. The result has the
 * surpluses of the places, and then the sum of the multipliers and that of their sizes.
 *
 * @param cells sends a customer to the nearest cell
 * @param groupsAt the groups of each cell
 * @param terms those of each place
 * @param rule the supply costs at the suppliers' prices by place, the reach, and what being
 *     unserved costs with the service levels' multipliers
 * @param choice the metric, and the tariff with those multipliers
 * @param switching what a unit of demand pays for changing site, with the multiplier of the limit
 *     on that
 */
record LiftPass(
    Assignment cells,
    int[][] groupsAt,
    Cells groups,
    double[] places,
    SiteTerms[] terms,
    double[] prices,
    FlowRule rule,
    CostModel choice,
    double switching)
    implements SummingPass {
  /** Sums over billions of customers are right to within this share. */
  private static final double ROUNDING = 1e-9;

  /** What it needs of each group, as in {@link CustomerGroups} and {@link CellDual}. */
  record Cells(
      int[] segments, int[] kinds, double[] multipliers, int[] references, double[] offsets)
      implements Serializable {}

  /** What the multipliers of some groups prove of an instance's customers. */
  static CostFloor floor(
      Instance instance, CustomerGroups groups, ListedProblem listed, CellDual dual) {
    CostModel model = instance.model();
    Map<List<Double>, IntList> byPoint = new LinkedHashMap<>();
    IntStream.range(0, groups.size())
        .filter(group -> groups.weights()[group] > 0)
        .forEach(
            group ->
                byPoint
                    .computeIfAbsent(
                        Arrays.stream(model.point(groups.points(), group)).boxed().toList(),
                        any -> new IntList())
                    .add(group));
    int[][] groupsAt = byPoint.values().stream().map(IntList::toArray).toArray(int[][]::new);
    SitePlaces all = listed.problem().places();
    SiteTerms[] terms = Arrays.copyOf(all.terms(), all.all().count());
    double[] levels = dual.levelMultipliers();
    double[] distances = instance.limits().bandDistances();
    ServiceMultipliers steps =
        new ServiceMultipliers(distances, Arrays.copyOf(levels, distances.length));
    Problem problem = instance.problem().at(all.all());
    LiftPass pass =
        new LiftPass(
            Assignment.nearest(
                new CostModel(model.metric(), LinearTariff.INSTANCE),
                model.pick(
                    groups.points(), Arrays.stream(groupsAt).mapToInt(own -> own[0]).toArray())),
            groupsAt,
            new Cells(
                IntStream.range(0, groups.size()).map(groups::segment).toArray(),
                IntStream.range(0, groups.size()).map(groups::kind).toArray(),
                dual.unitMultipliers(),
                dual.references(),
                dual.offsets()),
            all.all().points(),
            terms,
            dual.prices(),
            problem
                .flows()
                .withSupplierPrices(dual.supplierPrices())
                .ruleOf(problem, all.all().points())
                .within(instance.limits().maxDistance())
                .withUnservedRaised(steps.at(Double.POSITIVE_INFINITY)),
            new CostModel(model.metric(), LimitTariff.over(model.tariff(), 0, steps)),
            instance.today().retains()
                ? instance.today().switchCost()
                    + (levels.length > distances.length ? levels[distances.length] : 0)
                : 0);
    double[] sums = problem.blocks().run(pass);
    double error = ROUNDING * sums[terms.length + 1];
    double[] collected =
        DoubleArrays.tabulate(
            all.terms().length, place -> place < terms.length ? sums[place] * (1 + ROUNDING) : 0);
    return dual.floor(sums[terms.length] - error, collected);
  }

  @Override
  public double[] empty() {
    return new double[terms.length + 2];
  }

  @Override
  public void add(Block block, double[] sums) {
    double[] multipliers = new double[Block.LEAF];
    double[] low = new double[block.dimension()];
    double[] high = new double[block.dimension()];
    double[] corner = new double[block.dimension()];
    cells.forEachLeaf(
        block,
        leaf -> {
          Arrays.fill(low, Double.POSITIVE_INFINITY);
          Arrays.fill(high, Double.NEGATIVE_INFINITY);
          double highest = 0;
          for (int i = 0; i < leaf.size(); i++) {
            double[] point = leaf.point(i);
            for (int axis = 0; axis < point.length; axis++) {
              low[axis] = Math.min(low[axis], point[axis]);
              high[axis] = Math.max(high[axis], point[axis]);
            }
            multipliers[i] = multiplier(leaf, i, point);
            highest =
                multipliers[i] > highest * leaf.weight(i)
                    ? multipliers[i] / leaf.weight(i)
                    : highest;
            sums[terms.length] += multipliers[i];
            sums[terms.length + 1] += Math.abs(multipliers[i]);
          }
          for (int place = 0; place < terms.length; place++) {
            for (int axis = 0; axis < corner.length; axis++) {
              corner[axis] =
                  Math.max(low[axis], Math.min(high[axis], places[place * corner.length + axis]));
            }
            double nearest =
                choice.metric().growsAlongAxes()
                    ? choice.metric().distance(corner, 0, places, place)
                    : 0;
            if (prices[place] < 0
                || choice.tariff().leastFrom(nearest) + terms[place].surcharge()
                    < highest * (1 + ROUNDING)) {
              sums[place] += collected(leaf, place, multipliers);
            }
          }
        });
  }

  private double collected(Leaf leaf, int place, double[] multipliers) {
    double[] reduced = leaf.reducedTo(places, place);
    double sum = 0;
    for (int i = 0; i < leaf.size(); i++) {
      double surplus = multipliers[i] - charge(leaf, i, place, reduced[i]);
      sum += surplus > 0 ? surplus : 0;
    }
    return sum;
  }

  /**
   * What a whole customer pays at a place, with its load at the price; infinite if it cannot go
   * there.
   */
  private double charge(Leaf leaf, int i, int place, double reduced) {
    double distance = choice.metric().distance(reduced);
    if (distance > rule.reach()) {
      return Double.POSITIVE_INFINITY;
    }
    double unit =
        choice.tariff().cost(distance)
            + terms[place].surcharge()
            + rule.cost(place, leaf.kind(i))
            + switchingAt(leaf, i, terms[place].segment());
    return leaf.weight(i) * unit + prices[place] * leaf.load(i);
  }

  private double switchingAt(Leaf leaf, int i, int segment) {
    return switching > 0 && leaf.segment(i) != Retention.NEW && leaf.segment(i) != segment
        ? switching
        : 0;
  }

  /** It is never more than what going unserved costs, so that choice has no surplus. */
  private double multiplier(Leaf leaf, int i, double[] point) {
    int[] own = groupsAt[leaf.site(i)];
    int group = own[0];
    for (int other : own) {
      group =
          groups.kinds[other] == leaf.kind(i)
                  && (switching == 0 || groups.segments[other] == leaf.segment(i))
              ? other
              : group;
    }
    int place = groups.references[group];
    double tilted =
        place < 0 || place >= terms.length
            ? Double.POSITIVE_INFINITY
            : charge(leaf, i, place, choice.metric().reducedDistance(point, 0, places, place))
                + leaf.weight(i) * groups.offsets[group];
    double multiplier =
        Double.isFinite(tilted) ? tilted : leaf.weight(i) * groups.multipliers[group];
    return Double.isFinite(rule.unserved())
        ? Math.min(
            multiplier, leaf.weight(i) * (rule.unserved() + switchingAt(leaf, i, Retention.NEW)))
        : multiplier;
  }
}
