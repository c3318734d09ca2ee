package org.varignon.io.input;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.varignon.compare.Reassignment;
import org.varignon.compare.Reassignment.Shift;
import org.varignon.compare.SiteMatching;
import org.varignon.io.input.format.Rows;
import org.varignon.numeric.IntList;

/**
 * Joins the assignments of plans to the baseline's by id, scenario and product. Rows that repeat a
 * key are paired in their order.
 *
 * <p>This is a hash join with the baseline in primitive arrays. If they would not fit in memory,
 * the keys are divided into slices by their hash, and the files are read once for each slice.
 */
final class AssignmentJoin {
  /** What a row of the baseline takes, with room for the arrays to grow. */
  static final int BYTES_PER_ROW = 64;

  private final boolean byProduct;
  private final int slices;
  private int slice;

  // The baseline's rows in this slice. The rows of a split customer follow each other.
  private long[] lows;
  private int[] highs;
  private int[] sites;
  private double[] shares;
  private final BitSet firstParts = new BitSet();
  private int size;

  /** A plan's side of the join, with what has been found so far. */
  static final class Joined {
    private final StoredAssignments rows;
    private final SiteMatching matching;
    private final Map<List<Integer>, Double> transfers = new HashMap<>();
    private final DoubleSummaryStatistics matched = new DoubleSummaryStatistics();
    private long added;
    private long gone;

    Joined(StoredAssignments rows, SiteMatching matching) {
      this.rows = rows;
      this.matching = matching;
    }

    Reassignment result() {
      if (matched.getCount() == 0) {
        return Reassignment.unknown("none of its ids is in the baseline");
      }
      return new Reassignment(
          transfers.entrySet().stream()
              .map(each -> new Shift(each.getKey().get(0), each.getKey().get(1), each.getValue()))
              .filter(shift -> shift.demand() > 0)
              .sorted(
                  Comparator.comparingDouble(Shift::demand)
                      .reversed()
                      .thenComparingInt(Shift::from)
                      .thenComparingInt(Shift::to))
              .toList(),
          matched.getSum(),
          added,
          gone,
          "");
    }
  }

  /** The consecutive rows of one customer. */
  private static final class SplitCustomer {
    final IdKey key = new IdKey();
    final IntList sites = new IntList();
    double[] shares = new double[1];
    double share;
    double demand;
  }

  /** Prepares for a baseline of so many rows, of which about so many may be held at once. */
  AssignmentJoin(long rows, long mostRows, boolean byProduct) {
    this.byProduct = byProduct;
    slices = Math.toIntExact(1 + rows / mostRows);
    int room = Math.toIntExact(1 + rows / slices);
    lows = new long[room];
    highs = new int[room];
    sites = new int[room];
    shares = new double[room];
  }

  void run(StoredAssignments baseline, Collection<Joined> plans) {
    for (slice = 0; slice < slices; slice++) {
      size = 0;
      firstParts.clear();
      forEachCustomer(baseline, this::keep);
      plans.forEach(this::probe);
    }
  }

  private void forEachCustomer(StoredAssignments rows, Consumer<SplitCustomer> reader) {
    IdKey key = new IdKey();
    SplitCustomer customer = new SplitCustomer();
    rows.forEach(
        row -> {
          if (!key.set(row.id)) {
            key.set(Rows.NO_INTEGER);
          }
          key.within(row.scenario);
          key.within(byProduct ? row.product : "");
          if ((IdKey.mix(key.low) >>> Integer.SIZE) % slices != slice) {
            return;
          }
          boolean isPart =
              key.low == customer.key.low
                  && key.high == customer.key.high
                  && customer.share + row.share <= 1 + 1e-9;
          if (!isPart && customer.sites.size() > 0) {
            reader.accept(customer);
            customer.sites.clear();
            customer.share = 0;
            customer.demand = 0;
          }
          customer.key.low = key.low;
          customer.key.high = key.high;
          if (customer.sites.size() == customer.shares.length) {
            customer.shares = Arrays.copyOf(customer.shares, 2 * customer.shares.length);
          }
          customer.shares[customer.sites.size()] = row.share;
          customer.sites.add(row.site);
          customer.share += row.share;
          customer.demand += row.demand;
        });
    if (customer.sites.size() > 0) {
      reader.accept(customer);
    }
  }

  private void keep(SplitCustomer customer) {
    firstParts.set(size);
    for (int part = 0; part < customer.sites.size(); part++, size++) {
      if (size == lows.length) {
        int room = size + size / 8 + 1;
        lows = Arrays.copyOf(lows, room);
        highs = Arrays.copyOf(highs, room);
        sites = Arrays.copyOf(sites, room);
        shares = Arrays.copyOf(shares, room);
      }
      lows[size] = customer.key.low;
      highs[size] = customer.key.high;
      sites[size] = customer.sites.get(part);
      shares[size] = customer.shares[part];
    }
  }

  /**
   * Chains the baseline's customers by their hashes, in their order, and takes each off its chain
   * when the plan has it.
   */
  private void probe(Joined plan) {
    // The links from rows come first, and then the heads of the chains.
    int[] links = new int[2 * size + 1];
    Arrays.fill(links, -1);
    for (int row = firstParts.previousSetBit(size);
        row >= 0;
        row = firstParts.previousSetBit(row - 1)) {
      links[row] = links[headOf(lows[row])];
      links[headOf(lows[row])] = row;
    }
    plan.gone += firstParts.cardinality();
    forEachCustomer(
        plan.rows,
        customer -> {
          int link = headOf(customer.key.low);
          while (links[link] >= 0
              && (lows[links[link]] != customer.key.low
                  || highs[links[link]] != customer.key.high)) {
            link = links[link];
          }
          int row = links[link];
          if (row < 0) {
            plan.added++;
          } else {
            links[link] = links[row];
            plan.gone--;
            plan.matched.accept(customer.demand);
            addTransfers(row, customer, plan);
          }
        });
  }

  private int headOf(long key) {
    return size + Math.floorMod((int) IdKey.mix(key), size + 1);
  }

  /**
   * As much as can stays at its site. The rest goes from the sites that lose some to those that
   * gain, in proportion.
   */
  private void addTransfers(int first, SplitCustomer customer, Joined plan) {
    int next = firstParts.nextSetBit(first + 1);
    double[] lost = Arrays.copyOfRange(shares, first, next < 0 ? size : next);
    double[] gained = Arrays.copyOf(customer.shares, customer.sites.size());
    for (int to = 0; to < gained.length; to++) {
      int site = customer.sites.get(to);
      for (int from = 0; from < lost.length; from++) {
        int before = sites[first + from];
        if (site < 0 ? before < 0 : before >= 0 && plan.matching.formerOf(site) == before) {
          double stays = Math.min(lost[from], gained[to]);
          lost[from] -= stays;
          gained[to] -= stays;
        }
      }
    }
    double moved = Arrays.stream(lost).sum();
    for (int to = 0; to < gained.length && moved > 1e-9; to++) {
      for (int from = 0; from < lost.length; from++) {
        plan.transfers.merge(
            List.of(sites[first + from], customer.sites.get(to)),
            customer.demand * gained[to] * lost[from] / moved,
            Double::sum);
      }
    }
  }
}
