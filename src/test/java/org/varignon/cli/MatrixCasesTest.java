package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.text.Normalizer;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Matrices whose shape and direction only their ids and names show. */
class MatrixCasesTest extends CaseSuite {
  MatrixCasesTest() {
    super("sites");
  }

  @ParameterizedTest
  @CsvSource({
    "long-matrix-read-as-wide, matrix.csv, , 103 104, 11055.1",
        "sites-in-rows-refused, rates.csv, , East West, 6308",
    "origin-is-the-customer, matrix.csv, sites.csv, North East, 8063",
        "site-name-column, matrix.csv, sites.geojson, South West, 10865"
  })
  void theOptimumIsFound(String name, String matrix, String candidates, String open, double cost)
      throws IOException {
    run("solve @%1$s/customers.csv -k 2 --cost-matrix @%1$s/%2$s".formatted(name, matrix)
            + (candidates == null ? "" : " --candidates @" + name + "/" + candidates))
        .succeeds();
    assertThat(sites()).containsExactlyInAnyOrder(open.split(" "));
    assertThat(figure("/cost")).isCloseTo(cost, within(0.01));
  }

  /** Site 8 costs 1 + 2 + 3, and site 9 costs 4 + 5 + 6.5. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        ",i,j,d|1,1,8,1|2,1,9,4|3,2,8,2|4,2,9,5|5,3,8,3|6,3,9,6.5",
        "v,p,q|0.5,8,1|2.5,8,2|3,8,3|4,9,1|5,9,2|6.5,9,3",
        "i,j,travel_time|1,8,1|1,9,4|2,8,2|2,7,5|3,8,3|3,6,6",
        "customer,8,9|1,1,3|2,2,3|3,3,4|4,1,4",
        "from,to,km|1,8,1|1,9,4|2,8,2|2,9,5|3,8,3|3,9,6.5",
        ",1,2,3|8,1,2,3|9,4,5,6.5",
        "id,8,9|1,1,4|2,2,5|3,3,6.5"
      })
  void numbersAsNamesDoNotHideTheShape(String matrix) throws IOException {
    file("in.csv", "id,weight\n1,1\n2,1\n3,1\n");
    file("matrix.csv", matrix.replace('|', '\n'));
    run("solve ~in.csv -k 1 --cost-matrix ~matrix.csv").succeeds();
    assertThat(sites()).containsExactly("8");
    assertThat(figure("/cost")).isEqualTo(6);
  }

  @Test
  void whereBothWaysFitTheFlagIsNamed() throws IOException {
    run("solve @sites-in-rows-exit-0/rates.csv -k 2 --cost-matrix @sites-in-rows-exit-0/rates.csv")
        .fails(2, "'warehouse'", "--matrix-rows");
    file("in.csv", "id,weight\na,3\nb,1\n");
    String line = "solve ~in.csv -k 1 --cost-matrix ~matrix.csv";
    file("matrix.csv", "from,a,b\na,0,2\nb,5,0\n");
    run(line).fails(2, "--matrix-rows");
    run(line + " --matrix-rows customers").succeeds();
    assertThat(figure("/cost")).isEqualTo(5);
    file("matrix.csv", "from/to,a,b\na,0,2\nb,5,0\n");
    run(line).fails(2, "--matrix-rows");
    file("matrix.csv", "i,j,d\na,7,1\na,8,4\nb,9,1\nb,6,4\nb,5,2\n");
    run(line).fails(2, "--matrix-cols");
    file("matrix.csv", ",a,b\na,0,2\nb,5,0\n");
    assertThat(run(line).succeeds().err()).contains("Warning", "--matrix-rows");
    file("matrix.csv", "from,a,b\nb,2,0\na,0,2\n");
    assertThat(run(line).succeeds().err()).doesNotContain("Warning");
    file("matrix.csv", ",a,b\na,1,2\nb,5,1\nc,0,0\n");
    run(line).fails(2, "--matrix-rows");
    file("sites.csv", "site\nc\n");
    run(line + " --candidates ~sites.csv").succeeds();
    assertThat(figure("/cost")).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "m-case.csv, differ only in case",
    "m-widecut.csv, cut short",
    "m-tot.csv, 'Min'' counts as a site'"
  })
  void aLikelySlipIsWarnedOf(String matrix, String phrase) throws IOException {
    run("solve @small/s.csv -k 1 --cost-matrix @small/" + matrix).succeeds();
    assertThat(summary().get("warnings").toString()).contains(phrase);
  }

  @Test
  void aFileOfSitesNeedsOnlyNamesAndSoDoTheFlags() throws IOException {
    run("solve @small/s.csv -k 2 --cost-matrix @small/m-ok.csv --candidates @small/sites-header.csv")
        .succeeds();
    assertThat(sites()).containsExactly("A", "B");
    run("solve @small/s.csv -k 1 --cost-matrix @small/m-ok.csv --close B").succeeds();
    assertThat(figure("/cost")).isEqualTo(1 + 2 * 25 + 3 * 3);
  }

  @Test
  void aSheetsTimesAreMinutes() throws IOException {
    file("in.csv", "id\n1000\n2000\n3000\n");
    String line = "solve ~in.csv -k 1 --cost-matrix @small/times.xlsx";
    assertThat(run(line).succeeds().err()).contains("in minutes");
    assertThat(column("assignments.csv", "distance")).containsExactly("30", "90", "150");
    run(line + " --max-distance 60").fails(3, "Impossible");
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "parquet"})
  void underCoverageACustomerWithoutATripHasNoSite(String format) throws IOException {
    run("solve @coverage-with-cut-off-matrix/customers.csv -k 2 --objective coverage --within 30 --cost-matrix @coverage-with-cut-off-matrix/times.csv --assignments "
            + format)
        .succeeds();
    assertThat(figure("/objective/value")).isCloseTo(0.9527, within(1e-4));
    assertThat(figure("/service/max_distance")).isLessThanOrEqualTo(35);
    if (format.equals("csv")) {
      assertThat(column("assignments.csv", "site")).containsOnlyOnce("");
    } else {
      run("solve ~plan/assignments --x-col distance --y-col weight -k 1".replace("~plan", moved()))
          .fails(2, "1 bad row", "the value is missing");
    }
  }

  private String moved() throws IOException {
    return Files.move(folder.resolve("plan"), folder.resolve("first")).toString();
  }

  /** Some customers are in no row at all. */
  @Test
  void aCutOffMatrixCoversAsMuchAsTheBestPairOfSitesCan() throws IOException {
    for (int seed = 0; seed < 12; seed++) {
      Random random = new Random(seed);
      int[] weights = random.ints(14, 1, 50).toArray();
      int[][] minutes =
          Stream.generate(() -> random.ints(14, 1, 120).toArray()).limit(6).toArray(int[][]::new);
      file(
          "in.csv",
          IntStream.range(0, 14)
              .mapToObj(i -> "c" + i + "," + weights[i])
              .collect(Collectors.joining("\n", "id,weight\n", "")));
      file(
          "matrix.csv",
          IntStream.range(0, 6 * 14)
              .filter(at -> minutes[at / 14][at % 14] <= 30)
              .mapToObj(at -> "s" + at / 14 + ",c" + at % 14 + "," + minutes[at / 14][at % 14])
              .collect(Collectors.joining("\n", "site,customer,cost\n", "")));
      int radius = seed % 2 == 0 ? 20 : 1_000_000;
      double best =
          IntStream.range(0, 36)
              .map(
                  pair ->
                      IntStream.range(0, 14)
                          .filter(
                              i ->
                                  Math.min(minutes[pair / 6][i], minutes[pair % 6][i])
                                      <= Math.min(30, radius))
                          .map(i -> weights[i])
                          .sum())
              .max()
              .orElseThrow();
      // The capacity holds all that can be covered, but not all demand.
      run("solve ~in.csv -k 2 --cost-matrix ~matrix.csv --objective coverage --within "
              + radius
              + (seed % 4 == 1 ? " --capacity " + best : ""))
          .succeeds();
      assertThat(figure("/objective/value") * IntStream.of(weights).sum())
          .isCloseTo(best, within(1e-6));
      assertThat(figure("/objective/bound") * IntStream.of(weights).sum())
          .isGreaterThan(best - 1e-6);
      assertThat(summary().get("lower_bound").isNull()).isTrue();
    }
  }

  @Test
  void aBadCostInTheFirstRowDoesNotMakeThatTheHeader() throws IOException {
    file("in.csv", "id,demand\na,1\nb,1\n");
    file("m.csv", "site,customer,cost\nA,a,#REF!\nA,b,2\nB,a,3\nB,b,4\n");
    run("solve ~in.csv -k 1 --cost-matrix ~m.csv").fails(2, "line 2", "#REF!");
  }

  @Test
  void aTrailingSeparatorAndADecomposedAccentChangeNothing() throws IOException {
    file("in.csv", "id,demand\nMüller,1\nb,1\n");
    file("m.csv", Normalizer.normalize("site,Müller,b,\nA,1,2,\nB,3,4,\n", Normalizer.Form.NFD));
    run("solve ~in.csv -k 1 --cost-matrix ~m.csv").succeeds();
    assertThat(figure("/cost")).isEqualTo(3);
  }
}
