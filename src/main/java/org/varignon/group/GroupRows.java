package org.varignon.group;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.varignon.cost.Metric;
import org.varignon.kernel.Batch;
import org.varignon.kernel.Exceptions;
import org.varignon.kernel.LocalBlocks;

/** All customers of a small group, in the order of the input. */
public final class GroupRows {
  private final GroupSize size;
  private final List<Batch> pieces;

  /** The number of customers before each piece. */
  private final long[] before;

  /** Takes its pieces in any order. */
  public GroupRows(GroupSize size, List<Batch> pieces) {
    this.size = size;
    this.pieces = pieces.stream().sorted(Comparator.comparingLong(Batch::firstRow)).toList();
    before = new long[pieces.size()];
    for (int piece = 1; piece < before.length; piece++) {
      before[piece] = before[piece - 1] + this.pieces.get(piece - 1).size();
    }
  }

  /** The group. */
  public GroupSize size() {
    return size;
  }

  /**
   * Packs them with row keys that count from 0, so that the blocks do not depend on the partitions.
   */
  LocalBlocks pack(Metric metric) {
    return LocalBlocks.pack(
        IntStream.range(0, before.length)
            .mapToObj(piece -> pieces.get(piece).from(before[piece]))
            .iterator(),
        metric);
  }

  /** Exceptions among those blocks, under the row keys that the pieces have. */
  Exceptions amongPieces(Exceptions packed) {
    return new Exceptions(
        Arrays.stream(packed.rows()).map(this::rowKey).toArray(), packed.sites(), packed.shares());
  }

  private long rowKey(long ordinal) {
    int found = Arrays.binarySearch(before, ordinal);
    int piece = found < 0 ? -found - 2 : found;
    return pieces.get(piece).firstRow() + ordinal - before[piece];
  }
}
