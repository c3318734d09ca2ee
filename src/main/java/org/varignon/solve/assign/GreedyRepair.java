package org.varignon.solve.assign;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Block;
import org.varignon.kernel.Exceptions;
import org.varignon.kernel.Pass;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteTerms;

/**
 * A quick repair for a run that has no time left for an auction. From each overloaded site it
 * samples customers with a few times the excess load, and sends those who lose least to the
 * cheapest site that has room, however far that is.
 *
 * @param chances for each site, the share of its customers that is drawn
 */
record GreedyRepair(Assignment priced, double[] chances) implements Pass<GreedyRepair.Found> {
  /** A customer that may have to leave its site. */
  record Drawn(long row, int site, double load, double[] point) implements Serializable {}

  /** The customers that were drawn. */
  record Found(List<Drawn> customers) implements Serializable {}

  /** An assignment that overloads no site, unless some customer fits nowhere. */
  static Optional<Assignment> of(
      Problem problem, Assignment priced, double[] loads, SiteTerms[] terms) {
    double[] rooms = new double[loads.length];
    Arrays.setAll(rooms, site -> terms[site].capacity() - loads[site]);
    double few = 100 * Arrays.stream(loads).sum() / problem.customers();
    GreedyRepair pass =
        new GreedyRepair(
            priced,
            IntStream.range(0, loads.length)
                .mapToDouble(site -> rooms[site] < 0 ? (few - 2 * rooms[site]) / loads[site] : 0)
                .toArray());
    List<Drawn> drawn = problem.blocks().run(pass).customers;
    double[] losses =
        drawn.parallelStream()
            .mapToDouble(
                customer ->
                    pass.cost(customer, pass.cheapest(customer, rooms))
                        - pass.cost(customer, customer.site))
            .toArray();
    TreeMap<Long, Integer> moved = new TreeMap<>();
    for (int at :
        IntStream.range(0, losses.length)
            .boxed()
            .sorted(Comparator.comparingDouble(at -> losses[at]))
            .toList()) {
      Drawn customer = drawn.get(at);
      if (rooms[customer.site] < 0) {
        int site = pass.cheapest(customer, rooms);
        rooms[customer.site] += customer.load;
        rooms[site] -= customer.load;
        moved.put(customer.row, site);
      }
    }
    return Optional.of(
            priced.except(
                Exceptions.whole(
                    moved.keySet().stream().mapToLong(row -> row).toArray(),
                    moved.values().stream().mapToInt(site -> site).toArray())))
        .filter(any -> Arrays.stream(rooms).allMatch(room -> room >= 0));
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
        site, priced.model().metric().reducedDistance(customer.point, 0, priced.sites(), site));
  }

  @Override
  public Found empty() {
    return new Found(new ArrayList<>());
  }

  @Override
  public void add(Block block, Found found) {
    priced.forEachLeaf(
        block,
        leaf -> {
          for (int i = 0; i < leaf.size(); i++) {
            if (leaf.load(i) > 0
                && BoundaryCustomers.draw(leaf.rowKey(i)) < chances[leaf.site(i)]) {
              found.customers.add(
                  new Drawn(leaf.rowKey(i), leaf.site(i), leaf.load(i), leaf.point(i).clone()));
            }
          }
        });
  }

  @Override
  public void merge(Found earlier, Found later) {
    earlier.customers.addAll(later.customers);
  }
}
