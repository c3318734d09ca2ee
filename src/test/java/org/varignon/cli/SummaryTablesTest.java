package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.answer.SampleAnswer;
import org.varignon.answer.SampleChange;

class SummaryTablesTest {
  private final SampleAnswer sample = new SampleAnswer();

  private List<String> sites() {
    return SummaryTables.sites(sample.answer());
  }

  private static List<String> cells(String line) {
    return List.of(line.strip().split(" {2,}"));
  }

  @Test
  void capacitiesAndMovesAddColumns() {
    sample.onSphere().withLimitedFirstSite(400).weighted = false;
    assertThat(sites())
        .containsExactly(
            "  site       lat      lon  customers  mean km  max km   load  price  move km",
            "  North  10.0000  20.0000      1,200        2    5.00  75.0%  1.500        5",
            "  South  30.0000   4.0000        800        4   12.50         0.000      new");
  }

  @ParameterizedTest
  @CsvSource({
    "250, 1234.5678, 1234.57",
    "1e6, 1234.5678, 1235",
    "0, 1.5, 1.50000",
    "2.5, -0.00001, 0.0000",
    "2e-8, 1.5, 1.500000000000",
    "2e-9, 1.5, 1.50000",
    "2.5, 1e15, 1.00000e+15"
  })
  void coordinatesAreAsFineAsFiveDigitsOfTheMeanDistance(double mean, double x, String text) {
    sample.meanDistance = mean;
    sample.sites = List.of(SampleAnswer.site("A", new double[] {x, 0}, 1, 1, 1, 1));
    assertThat(cells(sites().get(1)).get(1)).isEqualTo(text);
  }

  @Test
  void onlyFourAxesAreShown() {
    sample.axes = List.of("a", "b", "c", "d", "e");
    sample.sites = List.of(SampleAnswer.site("A", new double[5], 1, 1, 1, 1));
    assertThat(cells(sites().get(0))).startsWith("site", "a", "b", "c", "d", "customers");
  }

  @Test
  void overThirtySitesAreCutToTheFifteenLargest() {
    sample.withSites(30);
    assertThat(sites()).hasSize(31);
    sample.withSites(31);
    assertThat(sites())
        .hasSize(17)
        .endsWith("  These are the 15 largest, with 16 more in sites.csv.");
    assertThat(sites().get(1)).startsWith("  31 ");
    assertThat(sites().get(15)).startsWith("  17 ");
  }

  @Test
  void aSweepStarsItsRecommendation() {
    assertThat(SummaryTables.sweep(sample.sweep(3, 2, 50).sweep(), "distance"))
        .containsExactly(
            "  k     cost  with sites  gap  mean distance  uncertainty",
            "  1    1,200       1,250               2.500       0.2500",
            "  2 *    600         700   1%          2.500       0.2500",
            "  3      400         550               2.500       0.2500");
  }

  @Test
  void aSweepWithoutSiteCostsOrBoundsHasNoColumnsForThem() {
    assertThat(cells(SummaryTables.sweep(sample.sweep(1, 1, 0).sweep(), "distance").get(0)))
        .containsExactly("k", "cost", "mean distance", "uncertainty");
  }

  @Test
  void aLongSweepIsThinnedButKeepsItsEndsAndItsRecommendation() {
    assertThat(SummaryTables.sweep(sample.sweep(30, 1, 0).sweep(), "distance")).hasSize(31);
    List<String> lines = SummaryTables.sweep(sample.sweep(32, 4, 0).sweep(), "distance");
    assertThat(lines)
        .extracting(line -> cells(line).get(0))
        .startsWith("k", "1", "3", "4 *", "5", "7")
        .endsWith("29", "31", "32", "sweep.csv has all 32.");
  }

  private static List<String> column(String... cells) {
    return new TextTable<>(List.of(cells))
        .column("a", cell -> cell)
        .column("b", cell -> "1")
        .lines();
  }

  @Test
  void aCellIsOneLineOfAtMost28PrintableCharacters() {
    assertThat(column("x".repeat(28), "y".repeat(29), "a\nb\u001bc"))
        .containsExactly(
            "  a" + " ".repeat(27) + "  b",
            "  " + "x".repeat(28) + "  1",
            "  " + "y".repeat(25) + "...  1",
            "  a b c" + " ".repeat(23) + "  1");
    assertThat(TextTable.printable("a\nb\u0007")).isEqualTo("a\nb ");
  }

  @Test
  void aCharacterOfTwoCodeUnitsCountsOnceAndIsNeverCutInHalf() {
    String letter = Character.toString(0x1D538);
    assertThat(column(letter.repeat(29), letter))
        .endsWith("  " + letter.repeat(25) + "...  1", "  " + letter + " ".repeat(27) + "  1");
  }

  @Test
  void aCandidateThatOpensIsNewThoughASiteNearItCloses() {
    assertThat(SummaryTables.sites(SampleChange.of(true).answer()))
        .map(line -> line.substring(line.lastIndexOf(' ') + 1))
        .containsExactly("move", "15", "new", "0");
  }
}
