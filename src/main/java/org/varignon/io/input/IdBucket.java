package org.varignon.io.input;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.varignon.kernel.Retention;

/**
 * The rows whose ids fall into one bucket of an {@link IdExchange}, and the verdicts on them. Rows
 * are taken in the order of their files, so sums do not depend on the splits.
 */
final class IdBucket {
  private static final int NONE = -1;

  private final List<long[]> parcels;
  private final boolean sums;
  private final Outbox out;

  /** For each row, the earlier plan's first: its parcel, and where in that its entry starts. */
  private final int[] parcelOf;

  private final int[] offsets;

  /** The next row with the same id, or {@link #NONE}. */
  private final int[] next;

  /** The rows that are not the first with their id. */
  private final BitSet later = new BitSet();

  private final int storedRows;
  private long laterParts;
  private long gone;
  private long storedRepeats;
  private long repeats;
  private long ids;
  private long divided;

  private IdBucket(List<long[]> parcels, IdSender.Kind kind, int splits) {
    this.parcels = parcels;
    sums = kind == IdSender.Kind.SUMMAND;
    out = new Outbox(0, splits + 1);
    ToIntFunction<long[]> words = parcel -> (parcel[0] < 0 ? IdSender.Kind.STORED : kind).words;
    ToIntFunction<long[]> rows = parcel -> (parcel.length - 1) / words.applyAsInt(parcel);
    storedRows = parcels.stream().filter(parcel -> parcel[0] < 0).mapToInt(rows).sum();
    next = new int[parcels.stream().mapToInt(rows).sum()];
    parcelOf = new int[next.length];
    offsets = new int[next.length];
    int row = 0;
    for (int parcel = 0; parcel < parcels.size(); parcel++) {
      int step = words.applyAsInt(parcels.get(parcel));
      int end = parcels.get(parcel).length;
      for (int at = 1; at < end; at += step) {
        parcelOf[row] = parcel;
        offsets[row++] = at;
      }
    }
  }

  /**
   * A parcel of verdicts for each split of the input, and then one of {@link IdCounts}.
   *
   * @param kind what the input's parcels hold
   */
  static long[][] settle(List<long[]> parcels, IdSender.Kind kind, int splits) {
    IdBucket bucket =
        new IdBucket(
            parcels.stream().sorted(Comparator.comparingLong(parcel -> parcel[0])).toList(),
            kind,
            splits);
    bucket.chainRows();
    for (int first = bucket.later.nextClearBit(0);
        first < bucket.next.length;
        first = bucket.later.nextClearBit(first + 1)) {
      bucket.settleId(first);
    }
    new IdCounts(
            bucket.storedRows - bucket.laterParts,
            bucket.gone,
            bucket.storedRepeats,
            bucket.repeats,
            bucket.ids,
            bucket.divided)
        .send(bucket.out, splits);
    return bucket.out.seal();
  }

  private long word(int row, int at) {
    return parcels.get(parcelOf[row])[offsets[row] + at];
  }

  /** A stored row's number, or the position of one of the input's. */
  private int number(int row) {
    return (int) word(row, 1);
  }

  private int split(int row) {
    return (int) parcels.get(parcelOf[row])[0];
  }

  /** Links the rows of each id, with a hash table of the last row so far, counted from 1. */
  private void chainRows() {
    Arrays.fill(next, NONE);
    int[] last = new int[2 * Integer.highestOneBit(next.length + next.length / 2 + 1)];
    for (int row = 0; row < next.length; row++) {
      long low = word(row, 0);
      int high = Outbox.upper(word(row, 1));
      int slot = (int) IdKey.mix(low) & (last.length - 1);
      while (last[slot] != 0
          && (word(last[slot] - 1, 0) != low || Outbox.upper(word(last[slot] - 1, 1)) != high)) {
        slot = (slot + 1) & (last.length - 1);
      }
      if (last[slot] != 0) {
        next[last[slot] - 1] = row;
        later.set(row);
      }
      last[slot] = row + 1;
    }
  }

  private boolean isStored(int row) {
    return row != NONE && row < storedRows;
  }

  /**
   * Takes a split customer's other parts out of the chain, so that its first and largest stands for
   * it.
   */
  private void skipLaterParts(int row) {
    while (isPart(row) && isPart(next[row])) {
      next[row] = next[next[row]];
      laterParts++;
    }
  }

  private boolean isPart(int row) {
    return isStored(row) && number(row) < Retention.NEW;
  }

  private int storedSegment(int row) {
    return isPart(row) ? IdSender.mirrored(number(row)) : number(row);
  }

  private void settleId(int first) {
    int own = first;
    int stored = 0;
    for (; isStored(own); own = next[own]) {
      skipLaterParts(own);
      stored++;
    }
    storedRepeats += Math.max(0, stored - 1);
    if (own == NONE) {
      gone += stored;
      return;
    }
    ids++;
    if (sums) {
      sum(own, stored > 0 ? storedSegment(first) : todaysSite(own));
      return;
    }
    // Rows that share an id are paired in their order, so an unchanged input changes no site.
    int partner = first;
    for (int row = own; row != NONE; row = next[row]) {
      repeats += row == own ? 0 : 1;
      if (stored > 0) {
        SplitPatch.send(out, split(row), number(row), storedSegment(partner));
        partner = isStored(next[partner]) ? next[partner] : partner;
      }
    }
  }

  private boolean isAtPlaceOf(int first, int row) {
    return word(row, 2) == word(first, 2);
  }

  private double weight(int row) {
    return Double.longBitsToDouble(word(row, 3));
  }

  private int segment(int row) {
    return (int) word(row, 5);
  }

  private void sum(int first, int segment) {
    double weight = 0;
    double load = 0;
    for (int row = first; row != NONE; row = next[row]) {
      if (isAtPlaceOf(first, row)) {
        weight += weight(row);
        load += Double.longBitsToDouble(word(row, 4));
      }
      if (row != first) {
        repeats++;
        SplitPatch.send(
            out,
            split(row),
            number(row),
            isAtPlaceOf(first, row) ? SplitPatch.MERGED : SplitPatch.ELSEWHERE);
      }
    }
    SplitPatch.send(out, split(first), number(first), segment, weight, load);
  }

  /**
   * Of the sites that an id's rows name, the one with the most weight; the first named wins a tie.
   */
  private int todaysSite(int first) {
    int row = first;
    while (row != NONE && segment(row) == segment(first)) {
      row = next[row];
    }
    if (row == NONE) {
      return segment(first);
    }
    Map<Integer, Double> weights = new LinkedHashMap<>();
    for (row = first; row != NONE; row = next[row]) {
      if (segment(row) != Retention.NEW && isAtPlaceOf(first, row)) {
        weights.merge(segment(row), weight(row), Double::sum);
      }
    }
    divided += weights.size() > 1 ? 1 : 0;
    return weights.entrySet().stream()
        .reduce((best, other) -> other.getValue() > best.getValue() ? other : best)
        .map(Map.Entry::getKey)
        .orElse(Retention.NEW);
  }
}
