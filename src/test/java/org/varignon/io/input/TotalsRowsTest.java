package org.varignon.io.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TotalsRowsTest {
  private static boolean isTotal(TotalsRows totals, String label, double value) {
    ListedRows rows = new ListedRows(1, row -> List.of(label));
    rows.next();
    return totals.isTotal(rows, value);
  }

  @ParameterizedTest
  @CsvSource({
    "Total, 1000, true, true",
    "North Total, 1000, true, true",
    "Итого, 1000, true, true",
    "Grand total:, 995, true, true",
    "SUMME, 1005, true, true",
    "Total, 994, true, false",
    "Total, 1006, true, false",
    "Total, 5000, false, false",
    "Total, 1000, false, false",
    "Total Energies, 1000, true, false"
  })
  void aTotalHasItsLabelAndIsWithinHalfAPercentOfTheSum(
      String label, double value, boolean startsFile, boolean expected) {
    TotalsRows totals = new TotalsRows(startsFile ? TotalsRows.Sum.ZERO : null);
    assertThat(isTotal(totals, "a", 400)).isFalse();
    assertThat(isTotal(totals, "b", 600)).isFalse();
    assertThat(isTotal(totals, label, value)).isEqualTo(expected);
  }

  @Test
  void aSingleRowHasNoTotalAndATotalIsNotSummed() {
    TotalsRows totals = new TotalsRows(TotalsRows.Sum.ZERO);
    assertThat(isTotal(totals, "a", 5)).isFalse();
    assertThat(isTotal(totals, "Total", 5)).isFalse();
    assertThat(isTotal(totals, "Subtotal", 10)).isTrue();
    assertThat(isTotal(totals, "Total", 10)).isTrue();
  }
}
