package org.varignon.io.input;

import static org.varignon.io.input.columns.Header.ABSENT;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.cell.DecimalMark;
import org.varignon.io.input.columns.Header;
import org.varignon.io.input.columns.NumberColumn;
import org.varignon.io.input.columns.UnitNames;
import org.varignon.io.input.format.Head;
import org.varignon.io.input.format.Rows;
import org.varignon.model.InvalidInputException;
import org.varignon.model.TariffRow;

/**
 * Reads a tariff by distance. Each row holds the trips up to its {@code up_to} that no earlier row
 * holds.
 */
final class TariffFile implements SideFile.Kind {
  private static final List<String> COLUMNS = List.of("up_to", "base", "rate");

  private final String unitOfLength;
  private final List<TariffRow> ranges = new ArrayList<>();

  private TariffFile(String unitOfLength) {
    this.unitOfLength = unitOfLength;
  }

  /** The rows of the file that a flag names. */
  static List<TariffRow> read(
      String flag, String path, String unitOfLength, SideFile.Context context) {
    List<TariffRow> rows = SideFile.read(flag, path, context, new TariffFile(unitOfLength)).ranges;
    if (rows.isEmpty()) {
      throw new InvalidInputException(
          path
              + ": It has no rows. Give a row for each range of distance, with its up_to, base and rate.");
    }
    return List.copyOf(rows);
  }

  @Override
  public boolean isHeader(Head head) {
    return COLUMNS.stream().filter(name -> JoinFlags.hasColumn(head, name)).count() > 1;
  }

  @Override
  public SideFile.RowReader bind(Header header, @Nullable DecimalMark mark) {
    List<Integer> found = COLUMNS.stream().map(name -> require(header, name)).toList();
    List<NumberColumn> columns =
        found.stream()
            .map(column -> NumberColumn.of(header, column, found, List.of(), mark))
            .toList();
    return new SideFile.RowReader() {
      @Override
      public @Nullable String read(Rows rows) {
        return add(rows, columns);
      }

      @Override
      public void describe(Remarks remarks) {
        UnusedColumns.note(header, Set.copyOf(found), remarks);
      }
    };
  }

  private int require(Header header, String name) {
    int column = new UnitNames(header).find(name, unitOfLength);
    if (column == ABSENT) {
      throw new InvalidInputException(
          "It has no column '%s'. Give it the columns up_to, base and rate, with distances in the unit of the trips. %s"
              .formatted(name, header.listing()));
    }
    return column;
  }

  /** Keeps a row, or returns the reason why it is bad. */
  private @Nullable String add(Rows rows, List<NumberColumn> columns) {
    NumberColumn end = columns.get(0);
    boolean endless = rows.text(end.index()).matches("(?i)|inf(inity)?");
    double[] values = {Double.POSITIVE_INFINITY, 0, 0};
    for (int at = endless ? 1 : 0; at < values.length; at++) {
      values[at] = columns.get(at).read(rows) + 0.0;
      String reason = columns.get(at).checkAmount(rows, values[at]);
      if (reason != null) {
        return reason;
      }
    }
    if (!ranges.isEmpty() && values[0] <= ranges.get(ranges.size() - 1).upTo()) {
      return end.blame(
          rows,
          "an earlier row holds all its trips, so it could never apply; let up_to rise from row to row, and leave it empty only in the last");
    }
    ranges.add(new TariffRow(values[0], values[1], values[2]));
    return null;
  }
}
