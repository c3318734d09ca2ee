package org.varignon.solve.assign;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Block;
import org.varignon.kernel.Exceptions;
import org.varignon.kernel.GatheringPass;
import org.varignon.numeric.DoubleArrays;
import org.varignon.numeric.Ranking;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteTerms;

/**
 * A quick repair for where an auction fails, or has no time. From each overloaded site it samples
 * customers with a few times the excess load, and sends those who lose least to the cheapest site
 * that has room, however far that is.
 *
 * @param chances for each site, the share of its customers that is drawn
 */
record GreedyRepair(Assignment priced, double[] chances)
    implements GatheringPass<GreedyRepair.Drawn> {
  /** A customer that may have to leave its site. */
  record Drawn(long row, int site, double load, double bulk, double[] point)
      implements Serializable {}

  /** An assignment that overloads no site, unless some customer fits nowhere. */
  static Optional<Assignment> of(
      Problem problem, Assignment priced, double[] loads, SiteTerms[] terms) {
    double[] rooms =
        DoubleArrays.tabulate(loads.length, site -> terms[site].capacity() - loads[site]);
    double few = 100 * Arrays.stream(loads).sum() / problem.customers();
    GreedyRepair pass =
        new GreedyRepair(
            priced,
            DoubleArrays.tabulate(
                loads.length, site -> rooms[site] < 0 ? (few - 2 * rooms[site]) / loads[site] : 0));
    List<Drawn> drawn = problem.blocks().run(pass);
    double[] losses =
        drawn.parallelStream()
            .mapToDouble(
                customer ->
                    pass.cost(customer, pass.cheapest(customer, rooms))
                        - pass.cost(customer, customer.site))
            .toArray();
    TreeMap<Long, Integer> moved = new TreeMap<>();
    for (int at : Ranking.of(losses)) {
      Drawn customer = drawn.get(at);
      if (rooms[customer.site] < 0) {
        int site = pass.cheapest(customer, rooms);
        rooms[customer.site] += customer.load;
        rooms[site] -= customer.load;
        moved.put(customer.row, site);
      }
    }
    return Arrays.stream(rooms).allMatch(room -> room >= 0)
        ? Optional.of(priced.except(Exceptions.whole(moved)))
        : Optional.empty();
  }

  /** The cheapest site that has room for a customer, or else its own. */
  private int cheapest(Drawn customer, double[] rooms) {
    int best = customer.site;
    double least = Double.POSITIVE_INFINITY;
    for (int site = 0; site < rooms.length; site++) {
      double cost = rooms[site] >= customer.load ? cost(customer, site) : Double.POSITIVE_INFINITY;
      best = cost < least ? site : best;
      least = Math.min(least, cost);
    }
    return best;
  }

  private double cost(Drawn customer, int site) {
    return priced.charge(
        site,
        priced.model().metric().reducedDistance(customer.point, 0, priced.sites(), site),
        customer.bulk);
  }

  @Override
  public void gather(Block block, Consumer<Drawn> found) {
    priced.forEachLeaf(
        block,
        leaf -> {
          for (int i = 0; i < leaf.size(); i++) {
            if (leaf.load(i) > 0
                && BoundaryCustomers.draw(leaf.rowKey(i)) < chances[leaf.site(i)]) {
              found.accept(
                  new Drawn(
                      leaf.rowKey(i),
                      leaf.site(i),
                      leaf.load(i),
                      priced.bulkOf(leaf, i),
                      leaf.point(i).clone()));
            }
          }
        });
  }
}
