package org.varignon.io.input;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.cell.Angles;
import org.varignon.io.input.cell.DecimalMark;
import org.varignon.io.input.cell.Numbers;
import org.varignon.io.input.columns.AxisFinder;
import org.varignon.io.input.columns.ColumnFlags;
import org.varignon.io.input.columns.Header;
import org.varignon.io.input.columns.NumberColumn;
import org.varignon.io.input.format.GeoNamesTable;
import org.varignon.io.input.format.Head;
import org.varignon.io.input.format.Rows;
import org.varignon.model.InvalidInputException;
import org.varignon.text.Quotes;

/** Reads the file of {@code --join}: first only its head, and then its rows into an index. */
final class JoinFile implements SideFile.Kind {
  private final JoinFlags flags;
  private final @Nullable Wanted wanted;
  private final KeyIndex index;

  /** Of GeoNames' rows for each key: how many have a place, and the country of the first. */
  private int[] places = {};

  private int[] countries = {};
  private @Nullable Header first;

  /**
   * The columns to keep, by their numbers in the first file.
   *
   * @param numbers those of them that hold coordinates or weights
   * @param angles those that hold degrees
   * @param weights whether one of them is the weight
   */
  record Wanted(
      List<Integer> columns, List<Integer> numbers, List<Integer> angles, boolean weights) {}

  /** A reader of some columns; with null, of nothing but the head. */
  JoinFile(JoinFlags flags, @Nullable Wanted wanted) {
    this.flags = flags;
    this.wanted = wanted;
    index = new KeyIndex(wanted == null ? 0 : wanted.columns().size());
  }

  /** The header of the first file. */
  Header header() {
    return Objects.requireNonNull(first);
  }

  KeyIndex index() {
    return index;
  }

  @Override
  public boolean isHeader(Head head) {
    return Numbers.isNumber(keyName())
        ? AxisFinder.isHeader(head, ColumnFlags.AUTOMATIC)
        : JoinFlags.hasColumn(head, keyName());
  }

  private String keyName() {
    return Objects.requireNonNullElse(flags.fileKey(), flags.inputKey());
  }

  /** The column of keys. In GeoNames' file, which names none, it is the postcode by default. */
  int keyIn(Header header) {
    if (GeoNamesTable.describes(header.head())
        && header.find(keyName()) == Header.ABSENT
        && (flags.fileKey() == null || !Numbers.isNumber(keyName()))) {
      return GeoNamesTable.POSTCODE;
    }
    try {
      return header.require(keyName(), "--on");
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          e.getMessage() + " Name this file's column as in --on " + flags.inputKey() + "=COLUMN.",
          e);
    }
  }

  @Override
  public SideFile.@Nullable RowReader bind(Header header, @Nullable DecimalMark mark) {
    int key = keyIn(header);
    first = first == null ? header : first;
    return wanted == null ? null : new Entries(header, key, wanted, mark);
  }

  /** Adds the rows of one file to the index. */
  private final class Entries implements SideFile.RowReader {
    private final Header header;
    private final int key;
    private final List<Integer> columns;
    private final List<Integer> angles;
    private final Map<Integer, NumberColumn> numberColumns = new HashMap<>();
    private final boolean geoNames;
    private final boolean weights;
    private final double[] numbers;
    private final String[] texts;
    private final BitSet averaged = new BitSet();
    private long repeats;
    private long keyless;

    Entries(Header header, int key, Wanted wanted, @Nullable DecimalMark mark) {
      this.header = header;
      this.key = key;
      weights = wanted.weights();
      columns = inThisFile(wanted.columns());
      angles = inThisFile(wanted.angles());
      List<Integer> numeric = inThisFile(wanted.numbers());
      for (int column : numeric) {
        numberColumns.put(column, NumberColumn.of(header, column, numeric, angles, mark));
      }
      geoNames = GeoNamesTable.describes(header.head()) && key == GeoNamesTable.POSTCODE;
      numbers = new double[columns.size()];
      texts = new String[columns.size()];
    }

    private List<Integer> inThisFile(List<Integer> ofFirst) {
      List<String> names = header().head().names();
      return names.equals(header.head().names())
          ? ofFirst
          : ofFirst.stream()
              .map(column -> header.require(names.get(column), "--join, as the first file has"))
              .toList();
    }

    @Override
    public @Nullable String read(Rows rows) {
      String text = rows.text(key);
      if (text.isEmpty()) {
        keyless++;
        return null;
      }
      boolean clear = readCells(rows);
      int entry = index.exact(text);
      if (entry == KeyIndex.NONE) {
        entry = index.add(text, rows.line(), numbers, texts);
        index.setState(entry, clear ? KeyIndex.State.SOUND : KeyIndex.State.UNCLEAR_NUMBER);
      } else if (!geoNames) {
        repeats++;
        String conflict = conflict(entry, text);
        return conflict != null || !weights
            ? conflict
            : "the key %s is also on line %d, and only one of their weights could count: add them up in one row"
                .formatted(Quotes.of(text), index.line(entry));
      }
      return geoNames ? addPlace(entry, text, rows) : null;
    }

    /** Returns false if a cell is a number only under another decimal mark. */
    private boolean readCells(Rows rows) {
      boolean clear = true;
      for (int cell = 0; cell < numbers.length; cell++) {
        int column = columns.get(cell);
        NumberColumn numeric = numberColumns.get(column);
        double value = numeric == null ? Double.NaN : rows.number(column, numeric.mark().symbol());
        String text = Double.isFinite(value) ? "" : rows.text(column);
        if (numeric != null && Numbers.isNumber(text)) {
          value = angles.contains(column) ? Angles.parse(text, true) : numeric.read(rows);
          clear &= !Double.isNaN(value);
        }
        numbers[cell] = Double.isFinite(value) ? value : Double.NaN;
        texts[cell] = Double.isFinite(value) ? "" : text;
      }
      return clear;
    }

    private @Nullable String conflict(int entry, String text) {
      for (int cell = 0; cell < numbers.length; cell++) {
        if (!(geoNames && isPlace(cell)) && numbers[cell] != index.number(entry, cell)) {
          String now = Double.isNaN(numbers[cell]) ? texts[cell] : KeyIndex.spelled(numbers[cell]);
          if (!now.equals(index.text(entry, cell))) {
            return "the key %s is also on line %d, where %s has %s and not %s"
                .formatted(
                    Quotes.of(text),
                    index.line(entry),
                    header.label(columns.get(cell)),
                    Quotes.of(index.text(entry, cell)),
                    Quotes.of(now));
          }
        }
      }
      return null;
    }

    private boolean isPlace(int cell) {
      int column = columns.get(cell);
      return column == GeoNamesTable.LATITUDE || column == GeoNamesTable.LONGITUDE;
    }

    /** GeoNames lists a postcode once for each of its places. It stands at their mean. */
    private @Nullable String addPlace(int entry, String text, Rows rows) {
      int serial = index.serial(entry);
      if (serial >= places.length) {
        places = Arrays.copyOf(places, 2 * serial + 1);
        countries = Arrays.copyOf(countries, places.length);
      }
      int country = rows.text(GeoNamesTable.COUNTRY).hashCode();
      countries[serial] = countries[serial] == 0 ? country : countries[serial];
      if (countries[serial] != country) {
        index.setState(entry, KeyIndex.State.SEVERAL_COUNTRIES);
        return null;
      }
      if (Arrays.stream(texts).allMatch(String::isEmpty)
          && Arrays.stream(numbers).allMatch(Double::isNaN)) {
        return null;
      }
      places[serial]++;
      for (int cell = 0; cell < numbers.length; cell++) {
        if (isPlace(cell) && !Double.isNaN(numbers[cell])) {
          double mean = index.number(entry, cell);
          mean = Double.isNaN(mean) ? numbers[cell] : mean;
          // The remainders keep a postcode that spans the 180th meridian where it is.
          double step = Math.IEEEremainder(numbers[cell] - mean, 360);
          index.setNumber(entry, cell, Math.IEEEremainder(mean + step / places[serial], 360));
          if (step != 0) {
            averaged.set(serial);
          }
        }
      }
      return conflict(entry, text);
    }

    @Override
    public void describe(Remarks remarks) {
      if (!averaged.isEmpty()) {
        remarks.note(
            "A postcode with several places stands at their mean; it has %s."
                .formatted(Remarks.count(averaged.cardinality(), "such postcode")));
      }
      if (repeats > 0) {
        remarks.note(
            "Passed over %s with the key of an earlier one, and the same values in the columns in use."
                .formatted(Remarks.count(repeats, "row")));
      }
      if (keyless > 0) {
        remarks.note("Passed over " + Remarks.count(keyless, "row") + " without a key.");
      }
    }
  }
}
