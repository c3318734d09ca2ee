package org.varignon.io.input.columns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.varignon.io.input.columns.Headers.header;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.io.input.cell.DecimalMark;
import org.varignon.io.input.format.Head;
import org.varignon.io.input.format.ListRows;
import org.varignon.io.input.format.Rows;

class NumberColumnTest {
  private static final NumberColumn COLUMN = new NumberColumn(0, "'w'", DecimalMark.POINT, null);

  private static Rows row(Object cell) {
    return new ListRows() {
      @Override
      protected Object cell(int column) {
        return cell;
      }

      @Override
      public boolean next() {
        return false;
      }

      @Override
      public int width() {
        return 1;
      }

      @Override
      public long line() {
        return 1;
      }

      @Override
      public void close() {}
    };
  }

  private static NumberColumn first(Header header, Integer... angles) {
    return NumberColumn.of(header, 0, List.of(0, 1), List.of(angles), null);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,5;2.5/1,234;2.5|COMMA|",
        "1;2|LIKELY_POINT|",
        "1.234;2|LIKELY_POINT|",
        "1.234;2.5|POINT|",
        "1,234;2.5|POINT|1,234",
        "1.234;2,5|COMMA|1.234",
        "7;1/1,234;2,5|COMMA|1,234"
      })
  void theMarkComesFromItsOwnCellsOrElseItsNeighbours(
      String rows, DecimalMark mark, String example) {
    assertThat(first(header("w;v", rows.split("/", -1))))
        .isEqualTo(new NumberColumn(0, "'w'", mark, example));
  }

  @Test
  void aCellThatReadsBothWaysIsSettledByTheFlagOrByDegrees() {
    Header header = header("w;v", "1,234;48,125");
    assertThatThrownBy(() -> first(header))
        .hasMessageStartingWith("'1,234' in 'w' could be a fraction or a number of thousands");
    assertThat(first(header, 0)).isEqualTo(new NumberColumn(0, "'w'", DecimalMark.COMMA, null));
    assertThat(first(header, 1)).isEqualTo(new NumberColumn(0, "'w'", DecimalMark.COMMA, "1,234"));
    assertThat(NumberColumn.of(header, 0, List.of(), List.of(), DecimalMark.POINT))
        .isEqualTo(COLUMN);
  }

  @Test
  void storedNumbersProveNoMark() {
    Head head = header("w;v", "1.5;1", "2.5;1", "3,5;1").head();
    assertThat(first(new Header(head)).mark()).isEqualTo(DecimalMark.POINT);
    assertThat(first(new Header(head.withTypes(Set.of(0), Set.of()))).mark())
        .isEqualTo(DecimalMark.COMMA);
  }

  @Test
  void anAmountLiesBetweenZeroAndTheLimit() {
    assertThat(COLUMN.read(row(2.5))).isEqualTo(2.5);
    assertThat(COLUMN.read(row("$1,200"))).isEqualTo(1200);
    assertThat(COLUMN.checkAmount(row(0), 0)).isNull();
    assertThat(COLUMN.checkAmount(row(1e100), 1e100)).isNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-1|it must not be negative", "2e100|it is above the limit of 1e100",
            "1e999|it is not finite",
        "-Inf|it is not finite", "1,5|its decimal mark is unclear", "many|it is not a number"
      })
  void aBadAmountIsQuotedWithItsReason(String cell, String reason) {
    assertThat(COLUMN.checkAmount(row(cell), COLUMN.read(row(cell))))
        .startsWith("column 'w' has '" + cell + "': " + reason);
  }

  @Test
  void anEmptyCellOfAnUnnamedColumnIsBlamedByNumber() {
    assertThat(
            new NumberColumn(0, "column 1", DecimalMark.POINT, null)
                .whyUnusable(row(null), Double.NaN))
        .isEqualTo("column 1: the value is missing");
  }
}
