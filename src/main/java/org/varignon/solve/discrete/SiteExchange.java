package org.varignon.solve.discrete;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.varignon.numeric.IntList;

/**
 * Draws exchanges for an {@link AllocationChain}: up to two sites of a region close, and up to two
 * places near it open. Where fixed costs dominate, the open sites barely hold the demand, and
 * nearly every exchange is hopeless. So it draws until one holds the demand and has a Lagrangian
 * bound below the cost to beat, both of which take no assignment.
 */
final class SiteExchange {
  private static final int DRAWS = 40;

  private final Allocation plan;
  private final CostTable table;
  private final Guide guide;
  private final SplittableRandom random;
  private final double load;

  /**
   * The relaxation at good multipliers, in the table's unit. No plan costs less than the constant
   * less the gains of its columns.
   */
  record Guide(double constant, double[] gains) implements Serializable {}

  /** A slot and the column that it is to hold. */
  record Change(int slot, int column) {}

  SiteExchange(Allocation plan, Guide guide, SplittableRandom random) {
    this.plan = plan;
    this.guide = guide;
    this.random = random;
    table = plan.table;
    load = table.demand().totalLoad();
  }

  /**
   * The changes of one exchange; none if no draw was promising.
   *
   * @param columns draws a column near the region
   */
  List<Change> draw(IntList region, IntSupplier columns, double toBeat) {
    int[] vacant =
        IntStream.range(0, plan.k).filter(slot -> table.isVacancy(plan.open[slot])).toArray();
    double room = Arrays.stream(plan.open).mapToDouble(this::room).sum();
    double bound = guide.constant - Arrays.stream(plan.open).mapToDouble(this::gain).sum();
    for (int draw = 0; draw < DRAWS && region.size() > 0; draw++) {
      int[] closed =
          IntStream.generate(() -> region.get(random.nextInt(region.size())))
              .limit(random.nextInt(3))
              .filter(slot -> isNew(plan.open[slot]) && !table.isVacancy(plan.open[slot]))
              .distinct()
              .toArray();
      int[] opened =
          IntStream.generate(columns)
              .limit(table.count().isFree() ? random.nextInt(3) : closed.length)
              .filter(column -> isNew(column) && !plan.isOpen(column))
              .distinct()
              .toArray();
      int sites = plan.k - vacant.length + opened.length - closed.length;
      if (opened.length + closed.length > 0
          && sites <= plan.k
          && sites >= table.count().least()
          && room + change(opened, closed, this::room) >= Math.min(room, load)
          && bound - change(opened, closed, this::gain) < toBeat) {
        return IntStream.range(0, Math.max(opened.length, closed.length))
            .mapToObj(
                at ->
                    new Change(
                        at < closed.length ? closed[at] : vacant[at - closed.length],
                        at < opened.length ? opened[at] : table.size() - 1))
            .toList();
      }
    }
    return List.of();
  }

  private double change(int[] opened, int[] closed, IntToDoubleFunction ofColumn) {
    return Arrays.stream(opened).mapToDouble(ofColumn).sum()
        - Arrays.stream(closed).map(slot -> plan.open[slot]).mapToDouble(ofColumn).sum();
  }

  private boolean isNew(int column) {
    return table.owners()[column] == SitePlaces.NEW;
  }

  private double room(int column) {
    return table.isVacancy(column) ? 0 : Math.min(load, plan.capacity(column));
  }

  private double gain(int column) {
    return column < guide.gains.length ? guide.gains[column] : 0;
  }
}
