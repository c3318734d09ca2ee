package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Today's assignment from a column or an earlier plan, sums by id, and kept columns. */
class TodaysCustomersTest extends CaseSuite {
  private static final String TWO = "site,x,y\nWest,0,0\nEast,10,0\n";
  private static final String NIGHT = " -k 2 --capacity 10 --effort quick --no-bound";

  TodaysCustomersTest() {
    super("plans");
  }

  private List<String> assigned(String name) throws IOException {
    return column("assignments.csv", name);
  }

  private static Map<String, String> sitesById(Path plan) throws IOException {
    return Cli.rows(plan.resolve("assignments.csv")).stream()
        .collect(Collectors.toMap(row -> row.get("id"), row -> row.get("site")));
  }

  /** Runs a command, and keeps its plan as ~old. */
  private Path earlier(String line) throws IOException {
    run(line).succeeds();
    return Files.move(folder.resolve("plan"), folder.resolve("old"));
  }

  private void assertPreviousSitesAre(Map<String, String> before) throws IOException {
    assertThat(assigned("previous_site"))
        .isEqualTo(assigned("id").stream().map(id -> before.getOrDefault(id, "")).toList());
  }

  @ParameterizedTest
  @CsvSource({"0%, true", "50%, false"})
  void aNightCountsTheCustomersThatTrulyChangeSite(String saving, boolean changes)
      throws IOException {
    Map<String, String> before = sitesById(earlier("solve @nights/night1.csv" + NIGHT));
    Cli night =
        run("solve @nights/night2.csv --previous ~old --min-saving " + saving + NIGHT).succeeds();
    Map<String, String> after = sitesById(folder.resolve("plan"));
    long changed =
        after.keySet().stream()
            .filter(id -> before.containsKey(id) && !before.get(id).equals(after.get(id)))
            .count();
    assertPreviousSitesAre(before);
    // A plan that is kept keeps its customers too, where the limits allow.
    assertThat(changed > 0).isEqualTo(changes);
    assertThat(figure("/start/reassigned_share")).isCloseTo(changed / 20.0, within(1e-12));
    assertThat(night.err())
        .contains("17 matched by id, 3 new and 3 gone")
        .doesNotContain("Warning: --previous");
  }

  @Test
  void aPlanMayReplaceTheOneThatItStartsFrom() throws IOException {
    run("solve @nights/night1.csv" + NIGHT).succeeds();
    Map<String, String> before = sitesById(folder.resolve("plan"));
    run("solve @nights/night2.csv --previous ~plan").succeeds();
    assertPreviousSitesAre(before);
    assertThat(sites()).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({
    "plan-1, solve, true",
    "plan-1, sweep, true",
    "plan-1, evaluate, true",
    "plan-2, money --weight-col tonnes, false",
    "plan-2, aims --weight-col tonnes, false"
  })
  void thePlansOfEarlierReleasesServe(String release, String plan, boolean numbered)
      throws IOException {
    String stored = "src/test/resources/stored/" + release + "/";
    Cli cli =
        run("solve " + stored + "customers.csv --effort quick --previous " + stored + plan)
            .succeeds();
    assertPreviousSitesAre(sitesById(Path.of(stored, plan.split(" ")[0])));
    assertThat(cli.err().contains("ids are row numbers, so")).isEqualTo(numbered);
  }

  @Test
  void idsThatAreIntegersInParquetMatchTheirText() throws IOException {
    file("two.csv", TWO);
    file("a.csv", "x,y\n1,0\n9,0\n2,0\n");
    earlier("evaluate ~a.csv --sites ~two.csv --assignments parquet");
    file("b.csv", "id,x,y\n3.0,2,0\n02,9,0\n2,9,0\n,1,0\n");
    assertThat(run("solve ~b.csv --previous ~old").succeeds().err())
        .contains("Its ids are row numbers");
    assertThat(assigned("previous_site")).containsExactly("West", "", "East", "");
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "parquet"})
  void idsAndNamesThatLookLikeFormulasMatch(String format) throws IOException {
    file("two.csv", "site,x,y\n=West,0,0\n@East,10,0\n");
    file("a.csv", "id,x,y\n=1,1,0\n'=1,9,0\n\"a,\"\"b\",8,0\n");
    earlier("evaluate ~a.csv --sites ~two.csv --assignments " + format);
    run("solve ~a.csv --previous ~old").succeeds();
    assertThat(assigned("previous_site")).containsExactly("'=West", "'@East", "'@East");
  }

  @Test
  void idsThatDoNotMatchOrRepeatGetWarnings() throws IOException {
    file("two.csv", TWO);
    file("a.csv", "id,x,y\na,1,0\na,9,0\nb,2,0\n");
    earlier("evaluate ~a.csv --sites ~two.csv");
    assertThat(run("solve ~a.csv --previous ~old").succeeds().err())
        .contains("repeats an id in 1 row", "--sum-by-id");
    assertThat(assigned("previous_site")).containsExactly("West", "East", "West");
    file("b.csv", "id,x,y\nc,1,0\nd,9,0\n");
    assertThat(run("solve ~b.csv --previous ~old").succeeds().err())
        .contains("None of INPUT's ids", "Its assignments repeat an id", "3 gone");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--previous ~old --start ~two.csv | so it takes no --start",
        "--previous ~old --current-col depot | so it takes no --current-col",
        "--previous src/test/resources/stored/plan-1/weiszfeld | It has no assignments",
        "--previous src/test/resources/stored/plan-2/money | Its sites have the coordinates [lat, lon]",
        "--current-col depot -k 2 | Give them with --start",
        "--current-col hub --start ~two.csv -k 2 | no column 'hub' for --current-col",
        "--current-col depot --start ~two.csv -k 2 | line 3: its site is 'Moon': it is none of today's sites ('West', 'East')",
        "--sum-by-id -k 1 | --sum-by-id needs a column of ids",
        "--keep-cols hub -k 1 | no column 'hub' for --keep-cols",
        "--keep-cols depot -k 1 --assignments none | --assignments none writes none"
      })
  void whatCannotWorkIsRefused(String flags, String message) throws IOException {
    file("two.csv", TWO);
    file("a.csv", "x,y,depot\n1,0,West\n9,0,Moon\n");
    run("solve ~a.csv " + flags).fails(2, message);
  }

  @Test
  void evaluatePricesTheNetworkAsItIsRun() throws IOException {
    file("two.csv", "site,x,y\n1,0,0\n+2,10,0\n");
    file("a.csv", "x,y,depot\n9,0,1.0\n8,0,01\n3,0,'+2\n6,0,\n");
    run("evaluate ~a.csv --sites ~two.csv --current-col depot").succeeds();
    assertThat(figure("/cost")).isEqualTo(9 + 8 + 7 + 4);
    assertThat(assigned("previous_site")).containsExactly("1", "1", "'+2", "");
  }

  @Test
  void aNameInAnotherCaseMatchesUnlessTwoSitesHaveIt() throws IOException {
    file("sites.csv", "site,x,y\nWest,0,0\nab,5,0\nAB,9,0\n");
    file("a.csv", "x,y,depot\n9,0,WEST\n1,0,AB\n1,0,Ab\n");
    run("evaluate ~a.csv --sites ~sites.csv --current-col depot --bad-rows skip").succeeds();
    assertThat(assigned("site")).containsExactly("West", "AB");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--existing ~two.csv",
        "--start ~west.csv --existing ~east.csv",
        "--start ~renamed.csv --existing ~two.csv"
      })
  void existingSitesAreAmongTodays(String flags) throws IOException {
    file("two.csv", TWO);
    file("west.csv", "site,x,y\nWest,0,0\n");
    file("east.csv", "site,x,y\nEast,10,0\n");
    file("renamed.csv", "site,x,y\nOld,10,0\n");
    file("a.csv", "x,y,weight,depot\n0,0,4,West\n10,0,3,West\n10,0,2,East\n10,0,1,\n");
    run("solve ~a.csv -k 2 --current-col depot " + flags).succeeds();
    assertThat(figure("/start/reassigned_share")).isCloseTo(0.3, within(1e-12));
  }

  @Test
  void theColumnsMayBeInFolderNamesOrInAJoinedFile() throws IOException {
    file("two.csv", TWO);
    for (String site : List.of("East", "West", "__HIVE_DEFAULT_PARTITION__")) {
      Files.createDirectories(folder.resolve("in/day=7/depot=" + site));
      file("in/day=7/depot=" + site + "/part.csv", "id,x,y\n" + site.charAt(0) + ",1,0\n");
    }
    run("evaluate ~in --sites ~two.csv --current-col depot --keep-cols day").succeeds();
    assertThat(assigned("previous_site")).containsExactly("East", "West", "");
    assertThat(assigned("day")).containsOnly("7");
    file("master.csv", "id,hub,rep\nE,West,Ann\nW,,Bo\n_,East,\n");
    run("evaluate ~in --sites ~two.csv --join ~master.csv --on id --current-col hub --keep-cols rep")
        .succeeds();
    assertThat(assigned("previous_site")).containsExactly("West", "", "East");
    assertThat(assigned("rep")).containsExactly("Ann", "Bo", "");
  }

  @Test
  void orderLinesThatALimitMayPartGetAWarning() throws IOException {
    String lines = "evaluate @depots/lines.csv --sites ";
    assertThat(run(lines + "@depots/ab15.csv").succeeds().err())
        .contains("Several rows have the id 'X'", "--sum-by-id");
    run(lines + "@depots/ab15.csv --sum-by-id").fails(3, "one customer alone has demand 20", "'X'");
    file("ab.csv", "site,lat,lon\nA,32.78,-96.80\nB,42.36,-71.06\n");
    assertThat(run(lines + "~ab.csv").succeeds().err()).doesNotContain("--sum-by-id");
    run(lines + "~ab.csv --sum-by-id --keep-cols order_id").succeeds();
    assertThat(List.of(assigned("id"), assigned("weight"), assigned("order_id")))
        .containsExactly(List.of("X", "Y"), List.of("20", "5"), List.of("1", "3"));
  }

  @Test
  void sumsGoByTheCustomersIdAndRowsWithoutOneStayApart() throws IOException {
    file("a.csv", "id,customer_id,x,y\n1,a,0,0\n2,,1,0\n3,a,0,0\n4,,1,0\n");
    assertThat(run("sweep ~a.csv -k 1..2 --sum-by-id").succeeds().err())
        .contains("2 rows without an id");
    assertThat(assigned("weight")).containsExactly("2", "1", "1");
    file("a.csv", "id,buyer,x,y\n1,a,0,0\n2,a,0,0\n");
    assertThat(run("solve ~a.csv -k 1 --sum-by-id").succeeds().err())
        .contains("Warning: --sum-by-id found no id twice");
  }

  @Test
  void aSecondTableIsNotSummedIntoTheFirst() throws IOException {
    file("a.csv", "id,x,y,weight\na,0,0,1\nb,1,0,1\n\nid,lat,lon,returns\na,0,0,1\n");
    run("solve ~a.csv -k 1 --sum-by-id --bad-rows skip").fails(2, "a second table");
  }

  @Test
  void linesAreSummedForACostMatrixAndMatchedWithItsPlan() throws IOException {
    file("a.csv", "customer,weight\nAsh,1\nElm,2\nAsh,3\n");
    file("rates.csv", "customer,Dock,Yard\nAsh,2,9\nElm,5,1\n");
    String solve = "solve ~a.csv --cost-matrix ~rates.csv -k 2";
    run(solve).fails(2, "2 customers have the id 'Ash'", "--sum-by-id");
    earlier(solve + " --sum-by-id");
    run(solve + " --sum-by-id --previous ~old").succeeds();
    assertThat(figure("/cost")).isEqualTo(4 * 2 + 2 * 1);
    assertThat(assigned("previous_site")).containsExactly("Dock", "Yard");
  }

  @Test
  void keptColumnsStayTextAndGiveWayToOurOwn() throws IOException {
    file("a.csv", "id,x,y,Site,zip,note\na,0,0,old,007,=1+1\nb,1,0,,010,\"x, y\"\n");
    String keep = "solve ~a.csv -k 1 --keep-cols site,zip --keep-cols note";
    run(keep).succeeds();
    assertThat(List.of(assigned("input_Site"), assigned("zip"), assigned("note")))
        .containsExactly(List.of("old", ""), List.of("007", "010"), List.of("'=1+1", "x, y"));
    earlier(keep + " --assignments parquet");
    run("solve ~old/assignments -k 1 --assignments csv --keep-cols input_Site,zip,note").succeeds();
    assertThat(List.of(assigned("input_Site"), assigned("zip"), assigned("note")))
        .containsExactly(List.of("old", ""), List.of("007", "010"), List.of("'=1+1", "x, y"));
  }
}
