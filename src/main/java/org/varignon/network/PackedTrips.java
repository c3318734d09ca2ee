package org.varignon.network;

import java.util.Arrays;

/**
 * The trips that one search found, in about four bytes each. A trip is two varints: by how much its
 * cost exceeds the last one's, and the step from the last target to its own, in zigzag form. Both
 * are small, because a search finds its targets by rising cost, and nodes are numbered by place.
 */
final class PackedTrips implements SearchBatch.Sink {
  private static final int LONGEST_TRIP_BYTES = 15;

  private byte[] bytes = new byte[256];
  private int size;
  private int lastTarget;
  private long lastCost;

  @Override
  public void found(int target, long cost) {
    if (size + LONGEST_TRIP_BYTES > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * bytes.length);
    }
    long step = (long) target - lastTarget;
    put(cost - lastCost);
    put(step << 1 ^ step >> 63);
    lastTarget = target;
    lastCost = cost;
  }

  private void put(long value) {
    long rest = value;
    for (; rest > 127; rest >>>= 7) {
      bytes[size++] = (byte) (rest | 128);
    }
    bytes[size++] = (byte) rest;
  }

  byte[] toBytes() {
    return Arrays.copyOf(bytes, size);
  }

  /** Gives packed trips to a sink, in the order in which they were found. */
  static void unpack(byte[] packed, SearchBatch.Sink sink) {
    int target = 0;
    long cost = 0;
    boolean isCost = true;
    long value = 0;
    int shift = 0;
    for (byte next : packed) {
      value |= (next & 127L) << shift;
      shift += 7;
      if (next >= 0) {
        if (isCost) {
          cost += value;
        } else {
          target += (int) (value >>> 1 ^ -(value & 1));
          sink.found(target, cost);
        }
        isCost = !isCost;
        value = 0;
        shift = 0;
      }
    }
  }
}
