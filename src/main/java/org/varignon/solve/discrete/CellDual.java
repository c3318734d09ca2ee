package org.varignon.solve.discrete;

import java.util.ArrayList;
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
  private final Subproblems gains;
  private final List<Offer> offers = new ArrayList<>();

  /**
   * The multipliers of one scenario's groups.
   *
   * @param unitMultipliers each group's, for a unit of its demand
   * @param references each group's reference place; -1 if it has none
   * @param offsets what a unit of each group's demand adds to its charge there
   * @param prices that of a unit of load at each place, times the scenario's factor; negative for a
   *     minimum load
   * @param levelMultipliers what a unit of demand pays beyond each band, and then for changing site
   *     if that is limited
   * @param supplierPrices that of a unit from each supplier, if they are limited
   */
  public record Offer(
      double[] unitMultipliers,
      int[] references,
      double[] offsets,
      double[] prices,
      double[] levelMultipliers,
      double[] supplierPrices) {}

  private CellDual(
      DiscreteProblem problem, CostTable all, CellBranching.Branch branch, int[] open) {
    this.problem = problem;
    table = branch.supplied(all);
    owners = branch.owners(all);
    multipliers = Arrays.stream(branch.multipliers()).map(value -> value / table.unit()).toArray();
    List<ScenarioTable> parts = ScenarioTable.of(table);
    gains = new Subproblems(table, parts, multipliers);
    // The place for unserved demand comes last.
    int[] places =
        IntStream.concat(
                Arrays.stream(open),
                Arrays.stream(table.relax(owners, gains.ofAll(), gains.terms()).open()))
            .filter(place -> owners[place] != Relaxation.BARRED)
            .distinct()
            .sorted()
            .toArray();
    parts.forEach(part -> offers.add(offer(part, gains.in(offers.size()), places)));
  }

  private Offer offer(ScenarioTable part, Gains priced, int[] places) {
    double unit = table.unit();
    double[] prices = DoubleArrays.tabulate(table.size(), column -> priced.price(column) * unit);
    double[] weights = part.table().demand().weights();
    int[] references = new int[weights.length];
    Arrays.fill(references, -1);
    double[] offsets = new double[weights.length];
    for (int place : places) {
      boolean isSite = place < problem.places().all().count();
      double[] surpluses = priced.surpluses(place);
      for (int at = 0; at < surpluses.length; at++) {
        int group = part.table().column(place).groups()[at];
        double offset =
            (surpluses[at] * unit - prices[place] * part.table().demand().loads()[group])
                / weights[group];
        if (weights[group] > 0
            && offset > -SupplyCosts.UNAVAILABLE / 2
            && (references[group] < 0
                || Math.abs(offset)
                    < Math.abs(
                        offsets[
                            group]))) { // In a cell that goes unserved, a customer of little load
          // may yet be worth serving.
          references[group] = isSite ? place : references[group];
          offsets[group] = isSite ? offset : Math.max(0, offsets[group]);
        }
      }
    }
    return new Offer(
        DoubleArrays.tabulate(
            weights.length,
            group ->
                weights[group] > 0 ? multipliers[part.first() + group] * unit / weights[group] : 0),
        references,
        offsets,
        prices,
        Arrays.stream(priced.levelMultipliers()).map(value -> value * unit).toArray(),
        priced.supplierPrices());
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

  /** The multipliers of a scenario, or of the only demand. */
  public Offer in(int scenario) {
    return offers.get(scenario);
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
              double gain = collected[place] - Gains.atMost(terms.fixedCost());
              for (Offer offer : offers) {
                double price = offer.prices[place];
                double room =
                    price == 0
                        ? 0
                        : price > 0
                            ? terms.capacity() * (1 + Limits.SLACK)
                            : terms.minLoad() * (1 - Limits.SLACK);
                gain -= Gains.atMost(-price * room);
              }
              return gain / table.unit();
            });
    double ofCells = Arrays.stream(multipliers, 0, problem.groups().length).sum();
    double size = 1e6 * Arrays.stream(multipliers, 0, problem.groups().length).map(Math::abs).sum();
    return table
        .relax(owners, all, gains.terms().less(ofCells - offered / table.unit(), size))
        .floor(problem, table.unit());
  }
}
