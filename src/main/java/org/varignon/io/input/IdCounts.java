package org.varignon.io.input;

import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.LongStream;

/**
 * What matching ids has counted. An id counts once in each scenario. The rest is in the tallies of
 * the pass that applies its patches.
 *
 * @param stored the rows of the earlier plan that have an id
 * @param gone those of them whose id the input lacks
 * @param storedRepeats those of them that repeat an id
 * @param repeats the rows of the input that repeat an id
 * @param ids the distinct ids of the input
 * @param divided the ids whose rows name several sites
 */
record IdCounts(long stored, long gone, long storedRepeats, long repeats, long ids, long divided) {
  /** The sums of the parcels that {@link #send} has filled. */
  static IdCounts of(List<long[]> parcels) {
    IntToLongFunction sum = at -> parcels.stream().mapToLong(parcel -> parcel[at]).sum();
    return new IdCounts(
        sum.applyAsLong(1),
        sum.applyAsLong(2),
        sum.applyAsLong(3),
        sum.applyAsLong(4),
        sum.applyAsLong(5),
        sum.applyAsLong(6));
  }

  void send(Outbox out, int receiver) {
    LongStream.of(stored, gone, storedRepeats, repeats, ids, divided)
        .forEach(count -> out.add(receiver, count));
  }
}
