package org.varignon.io.input;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.math.NumberUtils;
import org.varignon.io.input.cell.Formulas;
import org.varignon.io.input.columns.Header;
import org.varignon.kernel.Retention;
import org.varignon.model.InvalidInputException;
import org.varignon.text.Quotes;

/**
 * Sends the ids of one side of an {@link IdExchange} to their buckets. Each entry starts with an
 * {@link IdKey} and a number.
 *
 * @param rowsBefore for each split, the rows of the earlier ones; empty unless ids are row numbers
 * @param byProduct whether rows with one id and different products are different customers
 * @param heirs for each scenario of an earlier plan, those of the input that take their sites from
 *     it. A single demand has the empty name
 */
record IdSender(
    Kind kind,
    Reading reading,
    List<Long> rowsBefore,
    boolean byProduct,
    Map<String, List<String>> heirs)
    implements Serializable {
  /** What is sent of a row. */
  enum Kind {
    /** A row of the input. The number is its position. */
    POSITION(2),
    /** The same, followed by a hash of its place, its weight, its load and its segment. */
    SUMMAND(6),
    /**
     * A row of an earlier plan's Parquet files. The number is its segment, or less for a
     * {@linkplain #storedNumber part}.
     */
    STORED(2),
    /** The same in CSV, where an id may have been escaped. */
    STORED_TEXT(2);

    final int words;

    Kind(int words) {
      this.words = words;
    }
  }

  /** A sender for a side that matches by id alone. */
  IdSender(Kind kind, Reading reading, List<Long> rowsBefore) {
    this(kind, reading, rowsBefore, false, Map.of("", List.of("")));
  }

  private boolean isStored() {
    return kind == Kind.STORED || kind == Kind.STORED_TEXT;
  }

  /**
   * A split's parcel for each bucket. An earlier plan's splits have negative numbers as senders.
   */
  long[][] send(InputSplit split, int buckets) {
    Outbox out = new Outbox(split.index() + (isStored() ? Long.MIN_VALUE : 0), buckets);
    try (CustomerRows cursor = new CustomerRows(split, reading)) {
      return Failures.naming(split.file(), () -> sendAll(cursor, split.index(), out));
    }
  }

  private long[][] sendAll(CustomerRows cursor, int split, Outbox out) throws IOException {
    IdKey key = new IdKey();
    while (cursor.next()) {
      if (isStored()) {
        checkStored(cursor);
      } else if (kind == Kind.SUMMAND && cursor.judge() != null) {
        continue;
      }
      if (!readId(cursor, split, key)) {
        continue;
      }
      key.within(cursor.group);
      if (byProduct && cursor.rows.fault() == null) {
        key.within(unescaped(cursor.product()));
      }
      if (isStored()) {
        sendStored(cursor, key, out);
      } else {
        sendCopies(cursor, key, out);
      }
    }
    return out.seal();
  }

  private void sendStored(CustomerRows cursor, IdKey key, Outbox out) {
    for (String heir : heirs.getOrDefault(unescaped(cursor.scenarioOf(0)), List.of())) {
      key.in(heir).send(storedNumber(cursor), out);
    }
  }

  private void sendCopies(CustomerRows cursor, IdKey key, Outbox out) {
    for (int copy = 0; copy < cursor.copies; copy++) {
      int bucket = key.in(cursor.scenarioOf(copy)).send(cursor.positionOf(copy), out);
      if (kind == Kind.SUMMAND) {
        out.add(bucket, hashOf(cursor.decoder.place));
        out.addNumber(bucket, cursor.decoder.weights[copy]);
        out.addNumber(bucket, cursor.load);
        out.add(bucket, cursor.segment);
      }
    }
  }

  private String unescaped(String cell) {
    return kind == Kind.STORED_TEXT ? Formulas.unescape(cell) : cell;
  }

  /**
   * A stored row's segment. That of a part of a split customer is mirrored to below {@link
   * Retention#NEW}. A run that may split it again takes it as new, or would count the same parts as
   * a change.
   */
  private int storedNumber(CustomerRows cursor) {
    List<Integer> shares = cursor.binding.kept();
    String share = shares.isEmpty() ? "1" : cursor.rows.text(shares.get(0));
    return NumberUtils.toDouble(share, 1) < 1
        ? mirrored(reading.binder().options().split() ? Retention.NEW : cursor.segment)
        : cursor.segment;
  }

  /** Turns a segment into the number of a part, and back. */
  static int mirrored(int number) {
    return 2 * Retention.NEW - 1 - number;
  }

  private static void checkStored(CustomerRows cursor) {
    if (cursor.rows.fault() != null || cursor.readSite() != null) {
      throw new InvalidInputException(
          "A row is damaged, or names a site that its plan lacks: %s. Give --previous a folder as it was written."
              .formatted(Quotes.of(cursor.rows.raw())));
    }
  }

  private boolean readId(CustomerRows cursor, int split, IdKey key) {
    int column = cursor.binding.id();
    if (column == Header.ABSENT) {
      return key.set(rowsBefore.get(split) + cursor.position + 1);
    } else if (cursor.rows.fault() != null) {
      return false;
    } else if (reading.binder().layout().integerIds()) {
      return key.set(cursor.rows.integer(column));
    }
    return key.set(unescaped(cursor.rows.text(column)));
  }

  static long hashOf(double[] place) {
    long hash = 0;
    for (double coordinate : place) {
      // Adding zero turns -0.0 into 0.0.
      hash = IdKey.mix(hash + Double.doubleToLongBits(coordinate + 0.0) + 1);
    }
    return hash;
  }
}
