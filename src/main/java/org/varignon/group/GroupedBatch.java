package org.varignon.group;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.varignon.kernel.Batch;
import org.varignon.numeric.DoubleArrays;

/**
 * A batch whose customers are ordered by group. Each group's are a piece, and keep their order.
 *
 * <p>A piece's row keys count only its group's customers in its partition. So a group's pieces look
 * to a solver like an input of their own.
 *
 * @param groups the name of each piece's group
 * @param starts where each piece starts among the rows, and last where they end
 * @param firstRows the row key of each piece's first customer
 */
public record GroupedBatch(List<String> groups, int[] starts, long[] firstRows, Batch rows)
    implements Serializable {
  /** The number of customers in a piece. */
  public int size(int piece) {
    return starts[piece + 1] - starts[piece];
  }

  /** A copy of a piece's customers. */
  public Batch piece(int piece) {
    return pick(rows, IntStream.range(starts[piece], starts[piece + 1]).toArray())
        .from(firstRows[piece]);
  }

  /** The customers of one group, if it has any here. */
  public Optional<Batch> pieceOf(String group) {
    int piece = groups.indexOf(group);
    return piece < 0 ? Optional.empty() : Optional.of(piece(piece));
  }

  /** A batch of only these pieces. */
  public GroupedBatch only(List<Integer> pieces) {
    int[] ends = IntStream.concat(IntStream.of(0), pieces.stream().mapToInt(this::size)).toArray();
    Arrays.parallelPrefix(ends, Integer::sum);
    int[] chosen =
        pieces.stream()
            .flatMapToInt(piece -> IntStream.range(starts[piece], starts[piece + 1]))
            .toArray();
    return new GroupedBatch(
        pieces.stream().map(groups::get).toList(),
        ends,
        pieces.stream().mapToLong(piece -> firstRows[piece]).toArray(),
        pick(rows, chosen));
  }

  /** A copy of the customers at these positions, without the names of their groups. */
  public static Batch pick(Batch batch, int[] positions) {
    int[] segments = batch.segments();
    int[] kinds = batch.kinds();
    double[] loads = batch.loads();
    return new Batch(
        batch.firstRow(),
        positions.length,
        Arrays.stream(batch.coordinates())
            .map(axis -> DoubleArrays.pick(axis, positions))
            .toArray(double[][]::new),
        DoubleArrays.pick(batch.weights(), positions),
        segments == null ? null : Arrays.stream(positions).map(at -> segments[at]).toArray(),
        loads == null ? null : DoubleArrays.pick(loads, positions),
        null,
        kinds == null ? null : Arrays.stream(positions).map(at -> kinds[at]).toArray(),
        null);
  }
}
