package org.varignon.group;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.varignon.kernel.Allotment;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Batch;
import org.varignon.kernel.Exceptions;

/**
 * Orders batches by group. It must be given each partition's batches in their order, and then gives
 * a customer the same row key in every scan.
 */
public final class GroupSorter {
  /** The row key of each group's next customer in the current partition. */
  private final Map<String, Long> nextRows = new HashMap<>();

  private int partition = -1;

  /**
   * A batch in the order of its groups.
   *
   * @param positions where each of its rows was before
   */
  public record Sorted(GroupedBatch batch, int[] positions) {
    /**
     * Assigns the rows in their former order, each by its group's assignment. A group without one
     * has no sites.
     */
    public Allotment assign(Map<String, Assignment> assignments) {
      Allotment all = new Allotment(positions.length);
      Arrays.fill(all.sites(), Exceptions.NO_SITE);
      Arrays.fill(all.distances(), Double.NaN);
      for (int piece = 0; piece < batch.groups().size(); piece++) {
        Assignment assignment = assignments.get(batch.groups().get(piece));
        if (assignment != null) {
          Allotment own = Allotment.of(assignment, batch.piece(piece));
          int start = batch.starts()[piece];
          for (int i = 0; i < own.sites().length; i++) {
            all.sites()[positions[start + i]] = own.sites()[i];
            all.distances()[positions[start + i]] = own.distances()[i];
          }
          own.split().forEach((i, parts) -> all.split().put(positions[start + i], parts));
        }
      }
      return all;
    }
  }

  /** Creates one for a scan, or for a part of it. */
  public GroupSorter() {}

  /** Orders the batches of a scan as they are asked for. */
  public static Iterator<GroupedBatch> sorted(Iterator<Batch> batches) {
    GroupSorter sorter = new GroupSorter();
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return batches.hasNext();
      }

      @Override
      public GroupedBatch next() {
        return sorter.sort(batches.next()).batch();
      }
    };
  }

  /** Orders the next batch, by a counting sort. */
  public Sorted sort(Batch batch) {
    String[] names = Objects.requireNonNull(batch.groups());
    Map<String, Integer> pieces = new LinkedHashMap<>();
    int[] pieceOf = new int[batch.size()];
    for (int row = 0; row < pieceOf.length; row++) {
      pieceOf[row] = pieces.computeIfAbsent(names[row], name -> pieces.size());
    }
    int[] starts = new int[pieces.size() + 1];
    for (int piece : pieceOf) {
      starts[piece + 1]++;
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] next = starts.clone();
    int[] positions = new int[pieceOf.length];
    for (int row = 0; row < pieceOf.length; row++) {
      positions[next[pieceOf[row]]++] = row;
    }
    List<String> groups = List.copyOf(pieces.keySet());
    long[] firstRows = takeRowKeys(Batch.partitionOf(batch.firstRow()), groups, starts);
    return new Sorted(
        new GroupedBatch(groups, starts, firstRows, GroupedBatch.pick(batch, positions)),
        positions);
  }

  private long[] takeRowKeys(int current, List<String> groups, int[] starts) {
    if (current != partition) {
      nextRows.clear();
      partition = current;
    }
    long[] firstRows = new long[groups.size()];
    for (int piece = 0; piece < firstRows.length; piece++) {
      firstRows[piece] = nextRows.getOrDefault(groups.get(piece), Batch.rowKey(current, 0));
      nextRows.put(groups.get(piece), firstRows[piece] + starts[piece + 1] - starts[piece]);
    }
    GroupNames.checkCount(nextRows.size());
    return firstRows;
  }
}
