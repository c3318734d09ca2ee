package org.varignon.io.input;

import java.util.Arrays;

/**
 * Parcels of numbers that one task fills for several others. Each starts with its sender's number.
 */
final class Outbox {
  private static final int FIRST_CAPACITY = 64;

  private final long sender;
  private final long[][] parcels;
  private final int[] sizes;

  Outbox(long sender, int receivers) {
    this.sender = sender;
    parcels = new long[receivers][0];
    sizes = new int[receivers];
  }

  int receivers() {
    return sizes.length;
  }

  void add(int receiver, long word) {
    if (sizes[receiver] == parcels[receiver].length) {
      grow(receiver);
    }
    parcels[receiver][sizes[receiver]++] = word;
  }

  void addNumber(int receiver, double value) {
    add(receiver, Double.doubleToRawLongBits(value));
  }

  private void grow(int receiver) {
    int size = sizes[receiver];
    parcels[receiver] = Arrays.copyOf(parcels[receiver], Math.max(FIRST_CAPACITY, 2 * size));
    parcels[receiver][0] = sender;
    sizes[receiver] = Math.max(1, size);
  }

  /** The parcel for each receiver; without even the sender if there is nothing for it. */
  long[][] seal() {
    Arrays.setAll(parcels, receiver -> Arrays.copyOf(parcels[receiver], sizes[receiver]));
    return parcels;
  }

  /** Two numbers in one word. */
  static long pair(int upper, int lower) {
    return (long) upper << Integer.SIZE | Integer.toUnsignedLong(lower);
  }

  static int upper(long word) {
    return (int) (word >> Integer.SIZE);
  }
}
