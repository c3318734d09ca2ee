package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files whose columns were once chosen wrongly, through the command line. */
class ColumnCasesTest {
  private static final Path CASES = Path.of("src/test/resources/cases");

  @TempDir private Path folder;

  private Cli solve(String name, String flags) {
    Path input = name.contains("/") ? CASES.resolve(name) : folder.resolve(name);
    return Cli.run("solve ? -k 2 --no-bound --no-report -o ? " + flags, input, plan(""));
  }

  private Path plan(String name) {
    return folder.resolve("plan").resolve(name);
  }

  private List<String> header(String name) throws IOException {
    return List.of(Files.readAllLines(plan(name)).get(0).split(",", -1));
  }

  @ParameterizedTest
  @CsvSource({
    "pair.json, 40.1, 460",
    "parcel-size.csv, 52.5, 21",
    "xy-wins.csv, 52.1, 460",
    "weight.csv, 52.1, 33000",
    "weight-name.csv, 55.7, 60",
    "names.csv, 39.9, 60"
  })
  void theRightColumnsAreRead(String name, double firstLatitude, double demand) throws IOException {
    solve("input/" + name, "").succeeds();
    List<Map<String, String>> rows = Cli.rows(plan("assignments.csv"));
    assertThat(Cli.number(rows.get(0), "lat")).isEqualTo(firstLatitude);
    assertThat(rows.stream().mapToDouble(row -> Cli.number(row, "weight")).sum()).isEqualTo(demand);
    assertThat(Cli.summary(plan("")).at("/warnings")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"xy-degrees.csv, --lat-col Y --lon-col X", "radians.csv, radians"})
  void aWarningReachesAQuietRunAndTheSummary(String name, String phrase) throws IOException {
    assertThat(solve("input/" + name, "--quiet").succeeds().err()).contains(phrase);
    assertThat(Cli.summary(plan("")).at("/warnings/0").asText()).contains(phrase);
  }

  @Test
  void aTaxRateOrPostcodesAloneStopTheRun() {
    solve("input/weight-rate.csv", "").fails(2, "'Sales Tax Rate'", "'Visits'", "--weight-col");
    solve("input/postcode.csv", "").fails(2, "postcodes only", "--join FILE --on zip");
  }

  @Test
  void theAxisOrderServesAFileOfSitesAndIsRefusedWithoutAPair() throws IOException {
    solve("input/weight.csv", "--axis-order lon-lat").fails(2, "--axis-order", "none is in use");
    Path sites = Files.writeString(folder.resolve("sites.csv"), "site,gps\nA,5 52\nB,6 51\n");
    Cli run = solve("input/weight.csv", "--axis-order lon-lat --candidates " + sites).succeeds();
    assertThat(run.err()).contains("'gps' (longitude first; --axis-order lat-lon changes that)");
    assertThat(Cli.rows(plan("sites.csv"))).map(row -> row.get("lat")).containsOnly("52", "51");
  }

  @Test
  void aCoordinateCalledPriceIsWrittenApartAndReadBack() throws IOException {
    String flags = "--coord-cols price,size --capacity 21";
    solve("plans/price.csv", flags).succeeds();
    assertThat(header("sites.csv")).doesNotHaveDuplicates().contains("price_coord", "price");
    Cli.run(
            "evaluate ? --sites ? --coord-cols price,size --no-report -o ?",
            CASES.resolve("plans/price.csv"),
            plan("sites.csv"),
            folder.resolve("again"))
        .succeeds();
    assertThat(Cli.rows(folder.resolve("again/sites.csv")).get(0).get("price_coord"))
        .isEqualTo(Cli.rows(plan("sites.csv")).get(0).get("price_coord"));
  }

  @Test
  void noCoordinateTakesTheNameOfAColumnOfTheAssignments() throws IOException {
    String flags = "--membership --overwrite";
    solve("input/xy-degrees.csv", flags).succeeds();
    List<String> names = header("assignments.csv");
    String line = String.join(",", names);
    Files.writeString(
        folder.resolve("own.csv"),
        line + "\n" + line.replaceAll("\\w+", "1") + "\n" + line.replaceAll("\\w+", "2"));
    solve("own.csv", flags + " --coord-cols " + line).succeeds();
    assertThat(header("assignments.csv")).doesNotHaveDuplicates().hasSize(2 * names.size() - 2);
  }
}
