package org.varignon.problem;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Exceptions;
import org.varignon.numeric.KdTree;
import org.varignon.numeric.Ranking;
import org.varignon.summary.Summary;

/**
 * A plan's sites in compact groups, each with the cells that they serve. With many sites the
 * problem is local, so each group can be a task.
 *
 * @param owners the site of each cell
 * @param cores the sites of each tile, in rising order
 */
public record Tiling(int[] owners, List<int[]> cores, KdTree sites) implements Serializable {
  /** A neighbour that fewer of a tile's cells are near to would hardly matter. */
  private static final int CELL_STEP = 3;

  /** The sites that are looked at around a cell: as many as meet at a corner. */
  private static final int NEAREST = 3;

  /**
   * A core and a margin of the sites around it.
   *
   * @param sites all of them, in rising order
   * @param cells those that they serve, in rising order
   * @param own the positions, among those, of the core's cells
   */
  public record Tile(int[] sites, int[] cells, int[] own) {}

  /** Cuts a plan into tiles whose cores have at most this many sites, and nearly equal numbers. */
  public static Tiling of(Summary cells, Assignment plan, int most) {
    int dimension = plan.model().dimension();
    int[] all = IntStream.range(0, plan.siteCount()).toArray();
    return new Tiling(
        CellAssignment.of(cells, plan.except(Exceptions.NONE)).sites(),
        cut(plan.sites(), dimension, all, (all.length + most - 1) / most),
        new KdTree(plan.sites(), dimension));
  }

  /** Cuts across the widest axis. */
  private static List<int[]> cut(double[] points, int dimension, int[] group, int parts) {
    if (parts == 1) {
      return List.of(Arrays.stream(group).sorted().toArray());
    }
    int widest =
        Ranking.by(
                IntStream.range(0, dimension),
                axis ->
                    -StatUtils.variance(
                        Arrays.stream(group)
                            .mapToDouble(site -> points[site * dimension + axis])
                            .toArray()))
            .findFirst()
            .orElseThrow();
    int[] sorted =
        Ranking.by(Arrays.stream(group), site -> points[site * dimension + widest]).toArray();
    int middle = (int) ((long) sorted.length * (parts / 2) / parts);
    return Stream.concat(
            cut(points, dimension, Arrays.copyOf(sorted, middle), parts / 2).stream(),
            cut(
                points,
                dimension,
                Arrays.copyOfRange(sorted, middle, sorted.length),
                parts - parts / 2)
                .stream())
        .toList();
  }

  /** The number of tiles. */
  public int size() {
    return cores.size();
  }

  /** One tile of the cells that this was made for, with or without its margin. */
  public Tile tile(int number, Summary summary, boolean withMargin) {
    BitSet core = new BitSet();
    Arrays.stream(cores.get(number)).forEach(core::set);
    BitSet all = withMargin ? withNeighbours(core, summary) : core;
    int[] cells = servedBy(all);
    return new Tile(
        all.stream().toArray(),
        cells,
        IntStream.range(0, cells.length).filter(at -> core.get(owners[cells[at]])).toArray());
  }

  private BitSet withNeighbours(BitSet core, Summary summary) {
    BitSet all = (BitSet) core.clone();
    int[] inside = servedBy(core);
    int step = inside.length > 10 * core.cardinality() ? CELL_STEP : 1;
    for (int at = 0; at < inside.length; at += step) {
      Arrays.stream(sites.nearest(summary.centroids(), inside[at], NEAREST)).forEach(all::set);
    }
    return all;
  }

  private int[] servedBy(BitSet some) {
    return IntStream.range(0, owners.length).filter(cell -> some.get(owners[cell])).toArray();
  }
}
