package org.varignon.io.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.io.input.columns.Axes;
import org.varignon.io.input.gis.ReferenceSystem;

class ScanTest {
  private static Tally tally(int index, boolean startsFile, long customers, long... badLines) {
    Tally tally = new Tally(new InputSplit(index, "f", startsFile, () -> null));
    tally.customers = customers;
    tally.lines = 10;
    for (long line : badLines) {
      tally.reject(new BadRow("f", line, "bad", "text"));
    }
    return tally;
  }

  private static Scan scan(boolean geographic, boolean skipBadRows, Tally... tallies) {
    List<String> names = List.of("a", "b");
    Axes axes = new Axes(List.of(0, 1), geographic, false);
    Layout layout =
        new Layout(
            geographic,
            names,
            null,
            null,
            true,
            List.of(),
            List.of(),
            axes,
            names,
            ReferenceSystem.UNKNOWN);
    return Scan.of(List.of(tallies), "in", layout, skipBadRows);
  }

  @Test
  void rowsAreNumberedThroughTheInputAndLinesThroughEachFile() {
    List<Tally> tallies =
        List.of(tally(0, true, 4, 1), tally(1, false, 3), tally(2, false, 2), tally(3, true, 1));
    assertThat(Origin.ofEach(tallies))
        .containsExactly(
            new Origin(0, 0, 4), new Origin(5, 10, 3), new Origin(8, 20, 2), new Origin(10, 0, 1));
  }

  @Test
  void theFirstFiveBadRowsOfAllSplitsAreShown() {
    assertThatThrownBy(
            () -> scan(false, false, tally(0, true, 6, 2, 3, 4), tally(1, false, 0, 1, 2, 3)))
        .hasMessage(
            """
            in has 6 bad rows. The first:
              f, line 2: bad
              f, line 3: bad
              f, line 4: bad
              f, line 11: bad
              f, line 12: bad
            Correct the input, or give --bad-rows skip to leave bad rows out and list them in rejected.csv.""");
    assertThat(tally(0, true, 0, 1, 2, 3, 4, 5, 6).firstBadRows).hasSize(5);
  }

  @Test
  void anInputWithoutAGoodRowIsRefused() {
    assertThatThrownBy(() -> scan(false, true, tally(0, true, 0, 2)))
        .hasMessage(
            "in has 1 bad row:\n  f, line 2: bad\nNo row is good. Check the columns and the reading flags.");
    assertThatThrownBy(() -> scan(false, false, tally(0, true, 0)))
        .hasMessage("in: It has no rows. Give a file with a row for each customer.");
  }

  @Test
  void skippedRowsAreCountedAndWarnedOf() {
    String warning = "Left out 2 bad rows, listed in rejected.csv. The first: f, line 13: bad";
    assertThat(scan(false, true, tally(0, true, 15), tally(1, false, 3, 3, 5)))
        .isEqualTo(new Scan(18, 2, List.of(warning)));
    assertThat(scan(false, true, tally(0, true, 4))).isEqualTo(new Scan(4, 0, List.of()));
  }

  @Test
  void skippingIsNotAdvisedWhereMostRowsAreBad() {
    assertThatThrownBy(() -> scan(false, false, tally(0, true, 1, 2, 3)))
        .hasMessageEndingWith("\nMost rows are bad. Check the columns and the reading flags.");
  }

  @Test
  void skippingMoreThanATenthIsWarnedOf() {
    assertThat(scan(false, true, tally(0, true, 8, 2)).warnings())
        .contains("--bad-rows skip left out 1 of 9 rows (11%). The plan is for the rest only.");
    assertThat(scan(false, true, tally(0, true, 9, 2)).warnings()).hasSize(1);
  }

  @Test
  void onlyTheFirstLineThatIsNotUtf8IsNamed() {
    Tally[] tallies = {tally(0, true, 1), tally(1, false, 1), tally(2, false, 1)};
    tallies[1].firstGuessedLine = 3;
    tallies[2].firstGuessedLine = 1;
    assertThat(scan(false, false, tallies).warnings())
        .singleElement()
        .asString()
        .startsWith("f, line 13, is not UTF-8.");
  }

  @ParameterizedTest
  @CsvSource({
    "true, 0, 10, false",
    "true, 1, 9000, true",
    "false, 2, 10, false",
    "false, 3, 2999, true",
    "false, 3, 3000, false"
  })
  void theOriginIsSuspectOnTheEarthAndWhereItIsCrowdedOnAPlane(
      boolean geographic, int atOrigin, int customers, boolean warned) {
    Tally tally = tally(0, true, customers);
    tally.atOrigin = atOrigin;
    assertThat(scan(geographic, false, tally).warnings()).hasSize(warned ? 1 : 0);
  }

  @Test
  void onlyBothOfTwoCoordinatesAtZeroCountAsTheOrigin() {
    Tally tally = tally(0, true, 0);
    for (double[] place : new double[][] {{0, 0}, {0, 1}, {1, 0}, {0, 0, 0}, {80, 1}}) {
      tally.accept(place, false);
    }
    assertThat(List.of(tally.customers, tally.atOrigin, tally.likelySwapped))
        .containsExactly(5L, 1L, 0L);
  }

  @ParameterizedTest
  @CsvSource({"5, 0", "6, 1"})
  void aSwapIsSuspectedWhenMoreThanHalfLookSwapped(int ofTen, int warnings) {
    Tally tally = tally(0, true, 10);
    tally.likelySwapped = ofTen;
    assertThat(scan(true, false, tally).warnings()).hasSize(warnings);
  }

  @ParameterizedTest
  @CsvSource({
    "-60.1, 40, 1",
    "-60, 40, 0",
    "71.6, 20, 1",
    "71.5, 20, 0",
    "2, 48, 1",
    "-10, 48, 0",
    "14, 48, 0",
    "2, 46, 0",
    "2, 70, 0"
  })
  void thePolesAndTheWesternIndianOceanLookSwapped(double lat, double lon, int expected) {
    Tally tally = tally(0, true, 0);
    tally.accept(new double[] {lat, lon}, true);
    assertThat(tally.likelySwapped).isEqualTo(expected);
  }
}
