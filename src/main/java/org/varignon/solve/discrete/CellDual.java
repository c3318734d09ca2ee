package org.varignon.solve.discrete;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.CostFloor;
import org.varignon.problem.Limits;
import org.varignon.problem.SiteTerms;
import org.varignon.problem.SupplyCosts;
import org.varignon.run.Budget;

/**
 * The multipliers of a search on cells, in a form that gives each customer its own. Any multipliers
 * prove a bound, and these lose little: a customer's is what it pays at its cell's
 * <em>reference</em> place, plus an offset. The reference is the open place whose charge is nearest
 * to the cell's multiplier. All amounts are costs.
 */
public final class CellDual {
  private final DiscreteProblem problem;
  private final CostTable table;
  private final int[] owners;
  private final double[] multipliers;
  private final Gains gains;
  private final double[] prices;
  private final int[] references;
  private final double[] offsets;

  private CellDual(
      DiscreteProblem problem, CostTable all, CellBranching.Branch branch, int[] open) {
    this.problem = problem;
    table = branch.supplied(all);
    owners = branch.owners(all);
    multipliers = Arrays.stream(branch.multipliers()).map(value -> value / table.unit()).toArray();
    gains = new Gains(table, multipliers);
    prices = DoubleArrays.tabulate(table.size(), column -> gains.price(column) * table.unit());
    double[] weights = problem.weights();
    references = new int[weights.length];
    Arrays.fill(references, -1);
    offsets = new double[weights.length];
    // The place for unserved demand comes last.
    for (int place :
        IntStream.concat(Arrays.stream(open), Arrays.stream(relaxedOpen()))
            .filter(place -> owners[place] != Relaxation.BARRED)
            .distinct()
            .sorted()
            .toArray()) {
      boolean isSite = place < problem.places().all().count();
      double[] surpluses = gains.surpluses(place);
      for (int at = 0; at < surpluses.length; at++) {
        int group = table.column(place).groups()[at];
        double offset =
            (surpluses[at] * table.unit() - prices[place] * problem.demand().loads()[group])
                / weights[group];
        if (weights[group] > 0
            && offset > -SupplyCosts.UNAVAILABLE / 2
            && (references[group] < 0 || Math.abs(offset) < Math.abs(offsets[group]))) {
          // In a cell that goes unserved, a customer of little load may yet be worth serving.
          references[group] = isSite ? place : references[group];
          offsets[group] = isSite ? offset : Math.max(0, offsets[group]);
        }
      }
    }
  }

  private int[] relaxedOpen() {
    return table
        .relax(
            owners,
            gains.of(IntStream.range(0, table.size()).toArray(), table.entries()),
            gains.terms())
        .open();
  }

  /**
   * The multipliers of each branch of a search's last round; none if it has no branches, or the
   * time runs out.
   */
  public static List<CellDual> of(
      DiscreteProblem problem, DiscreteSearch.Round round, Budget budget) {
    Optional<CostTable> listed =
        round.branches().length == 0
            ? Optional.empty()
            : TripLister.table(problem, round.pool(), round.radii(), round.scale(), budget);
    return listed.stream()
        .flatMap(
            table ->
                Arrays.stream(round.branches())
                    .map(branch -> new CellDual(problem, table, branch, round.plan().open())))
        .toList();
  }

  /** Each group's multiplier for a unit of its demand. */
  public double[] unitMultipliers() {
    return DoubleArrays.tabulate(
        references.length,
        group ->
            problem.weights()[group] > 0
                ? multipliers[group] * table.unit() / problem.weights()[group]
                : 0);
  }

  /** Each group's reference place; -1 if it has none. */
  public int[] references() {
    return references;
  }

  /** What a unit of each group's demand adds to its charge there. */
  public double[] offsets() {
    return offsets;
  }

  /** The price of a unit of load at each place; negative for a minimum load. */
  public double[] prices() {
    return prices;
  }

  /** What a unit of demand pays beyond each band, and then for changing site if that is limited. */
  public double[] levelMultipliers() {
    return Arrays.stream(table.demand().levelMultipliers(multipliers))
        .map(value -> value * table.unit())
        .toArray();
  }

  /** The price of a unit from each supplier, if they are limited. */
  public double[] supplierPrices() {
    return gains.supplierPrices();
  }

  /**
   * The bound that the customers' own multipliers prove.
   *
   * @param offered at most their sum
   * @param collected for each place, at least the sum of the customers' positive surpluses, with
   *     their loads at its price
   */
  public CostFloor floor(double offered, double[] collected) {
    double[] all =
        DoubleArrays.tabulate(
            table.size(),
            place -> {
              SiteTerms terms = table.column(place).terms();
              double room =
                  prices[place] == 0
                      ? 0
                      : prices[place] > 0
                          ? terms.capacity() * (1 + Limits.SLACK)
                          : terms.minLoad() * (1 - Limits.SLACK);
              return (collected[place]
                      + prices[place] * room
                      - terms.fixedCost()
                      + 1e-9 * (Math.abs(terms.fixedCost()) + Math.abs(prices[place] * room)))
                  / table.unit();
            });
    double ofCells = Arrays.stream(multipliers, 0, references.length).sum();
    double size = 1e6 * Arrays.stream(multipliers, 0, references.length).map(Math::abs).sum();
    return table
        .relax(owners, all, gains.terms().less(ofCells - offered / table.unit(), size))
        .floor(problem, table.unit());
  }
}
