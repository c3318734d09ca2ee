package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A plan for each group, on the command line. */
class GroupsCommandTest {
  private static final List<String> REGIONS = List.of("2", "10", "North");
  private static final String QUICK = " --effort quick --no-report ";

  /** The pair of West is 10 apart, and that of East 2. */
  private static final String PAIRS =
      "x,y,weight,region\n0,0,3,West\n100,0,2,East\n10,0,1,West\n102,0,1,East\n";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Path plan() {
    return folder.resolve("plan");
  }

  private Cli solve(String customers, String flags, Object... values) throws IOException {
    return Cli.run(
        "solve "
            + file("in.csv", customers)
            + " --group-by region --effort quick --overwrite -o "
            + plan()
            + " "
            + flags,
        values);
  }

  private List<String> column(String file, String name) throws IOException {
    return Cli.rows(plan().resolve(file)).stream().map(row -> row.get(name)).toList();
  }

  /**
   * Rows whose groups take turns and share one square, and of those only a group's if it is named.
   */
  private static String mixed(int count, String only) {
    Random random = new Random(5);
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                "c%d,%d,%d,%d,%s"
                    .formatted(
                        i, random.nextInt(90), random.nextInt(90), 1 + i % 2, REGIONS.get(i % 3)))
        .filter(row -> only.isEmpty() || row.endsWith("," + only))
        .collect(Collectors.joining("\n", "id,x,y,weight,region\n", "\n"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-k 3 --membership",
        "-k 3 --capacity 8",
        "--site-cost 150 --no-bound",
        "-k 2 --candidates ? --rate 2"
      })
  void eachGroupHasTheSitesAndTheRowsOfAJobOfItsOwn(String given) throws IOException {
    String flags =
        given.replace(
            "?", file("places.csv", "site,x,y\nA,20,20\nB,70,20\nC,20,70\nD,70,70\n").toString());
    solve(mixed(48, ""), flags + " --no-report").succeeds();
    assertThat(column("groups.csv", "group")).isEqualTo(REGIONS);
    assertThat(column("assignments.csv", "id"))
        .isEqualTo(IntStream.range(0, 48).mapToObj(i -> "c" + i).toList());
    double total = 0;
    for (String region : REGIONS) {
      Path own = folder.resolve(region);
      Cli.run("solve ? " + flags + QUICK + "-o ?", file(region + ".csv", mixed(48, region)), own)
          .succeeds();
      for (String table : List.of("sites.csv", "assignments.csv")) {
        assertThat(
                Cli.rows(plan().resolve(table)).stream()
                    .filter(row -> region.equals(row.remove("group")))
                    .toList())
            .isEqualTo(Cli.rows(own.resolve(table)));
      }
      JsonNode alone = Cli.summary(own);
      Map<String, String> row = Cli.rows(plan().resolve("groups.csv")).get(REGIONS.indexOf(region));
      Map.of(
              "customers",
              "/customers",
              "demand",
              "/total_demand",
              "k",
              "/k",
              "total_cost",
              "/total_cost",
              "objective",
              "/objective/value",
              "bound",
              "/objective/bound",
              "gap",
              "/objective/gap",
              "mean_distance",
              "/service/mean_distance",
              "max_distance",
              "/service/max_distance")
          .forEach(
              (name, field) ->
                  assertThat(row.get(name).isEmpty() ? -1 : Cli.number(row, name))
                      .as(name)
                      .isEqualTo(alone.at(field).asDouble(-1)));
      total += alone.get("total_cost").asDouble();
    }
    assertThat(Cli.summary(plan()).get("total_cost").asDouble())
        .isCloseTo(total, withinPercentage(1e-9));
  }

  @Test
  void capacitiesHoldInTheWrittenRowsOfGroupsThatSpanSeveralFiles() throws IOException {
    // Each group has six customers at one place, and only a list of exceptions can share those out.
    Path parts = Files.createDirectory(folder.resolve("parts"));
    for (int part = 0; part < 3; part++) {
      Files.writeString(parts.resolve(part + ".csv"), "x,y,region\n0,0,a\n9,0,b\n9,0,b\n0,0,a\n");
    }
    Cli.run("solve ? -k 3 --capacity 2 --group-by region" + QUICK + "-o ?", parts, plan())
        .succeeds();
    assertThat(
            Cli.rows(plan().resolve("assignments.csv")).stream()
                .collect(
                    Collectors.groupingBy(
                        row -> row.get("group") + row.get("site"), Collectors.counting()))
                .values())
        .hasSize(6)
        .containsOnly(2L);
  }

  @Test
  void groupsOnRoadsGetThePlansOfTheirOwnJobs() throws IOException {
    String flags = "-k 1 --roads src/test/resources/stored/network-1/town.roads";
    List<String> town = Files.readAllLines(Path.of("data-samples/town-customers.csv"));
    String header = town.get(0) + ",region\n";
    String own = String.join(",b\n", town.subList(6, 12)) + ",b\n";
    solve(header + String.join(",a\n", town.subList(1, 6)) + ",a\n" + own, flags + " --no-report")
        .succeeds();
    Cli.run("solve ? " + flags + QUICK + "-o ?", file("b.csv", header + own), folder.resolve("b"))
        .succeeds();
    assertThat(Cli.summary(plan()).at("/groups/1/cost"))
        .isEqualTo(Cli.summary(folder.resolve("b")).get("cost"));
  }

  @Test
  void theSummaryAddsUpWhatAddsUp() throws IOException {
    solve(PAIRS, "-k 1 --site-cost 100").succeeds();
    JsonNode summary = Cli.summary(plan());
    Map.of(
            "/customers",
            4.0,
            "/total_demand",
            7.0,
            "/k",
            2.0,
            "/cost",
            12.0,
            "/lower_bound",
            12.0,
            "/costs/fixed",
            200.0,
            "/total_cost",
            212.0,
            "/objective/bound",
            212.0,
            "/service/mean_distance",
            12 / 7.0,
            "/service/max_distance",
            10.0)
        .forEach(
            (field, value) ->
                assertThat(summary.at(field).asDouble()).as(field).isCloseTo(value, within(1e-3)));
    assertThat(summary.get("sites").findValuesAsText("group")).containsExactly("East", "West");
    for (String layer : List.of("sites.geojson", "territories.geojson")) {
      assertThat(
              new ObjectMapper().readTree(plan().resolve(layer).toFile()).findValuesAsText("group"))
          .containsExactly("East", "West");
    }
  }

  @Test
  void aFileOfSitesWithTheColumnGivesEachGroupItsOwnRows() throws IOException {
    Path places =
        file(
            "places.csv",
            "site,x,y,Region,status\nA,1,0,West,excluded\nB,4,0,West,\nA,101,0,East,\nB,0,0,East,\nC,0,0,Eats,\n");
    assertThat(solve(PAIRS, "-k 1 --no-report --candidates ?", places).succeeds().err())
        .contains("No customer is in the group 'Eats' of --candidates");
    assertThat(column("sites.csv", "site")).containsExactly("A", "B");
    assertThat(column("groups.csv", "total_cost")).containsExactly("3", "18");
  }

  @Test
  void aGroupThatTheCandidatesLeaveOutNeverGetsFreeSites() throws IOException {
    Path places = file("places.csv", "site,x,y,region\nA,1,0,West\nB,4,0,West\n");
    solve(PAIRS, "-k 2 --candidates ?", places)
        .fails(3, "'East'", "--candidates has no place for this group");
    solve(
            PAIRS,
            "-k 2 --no-report --candidates ? --existing ?",
            places,
            file("old.csv", "site,x,y,region\nOld,90,0,East\n"))
        .succeeds();
    assertThat(column("sites.csv", "site")).containsExactly("Old", "A", "B");
  }

  @Test
  void existingSitesCountTowardsTheirOwnGroupOnly() throws IOException {
    solve(
            PAIRS,
            "-k 1 --no-report --existing ?",
            file("old.csv", "x,y,region\n0,0,West\n102,0,East\n"))
        .succeeds();
    assertThat(column("groups.csv", "total_cost")).containsExactly("4", "10");
  }

  @Test
  void theSitesOfAPlanCanBeEvaluatedAndStartedFromButItsFolderIsRefused() throws IOException {
    solve(PAIRS, "-k 1 --no-report").succeeds();
    Path sites = Files.copy(plan().resolve("sites.csv"), folder.resolve("last.csv"));
    Path customers = folder.resolve("in.csv");
    Path next = folder.resolve("next");
    Cli.run("assign ? --plan ? -o ?", customers, plan(), next).fails(2, "a plan for each group");
    Cli.run("solve ? --previous ? -o ?", customers, plan(), next).fails(2, "a plan for each group");
    Cli.run("evaluate ? --sites ? --group-by region" + QUICK + "-o ?", customers, sites, next)
        .succeeds();
    assertThat(Cli.summary(next).get("cost").asDouble()).isEqualTo(12);
    solve(PAIRS.replace("102,0,1", "102,0,5"), "-k 1 --no-report --start ?", sites).succeeds();
    assertThat(column("changes.csv", "change")).containsExactly("moves", "stays");
    assertThat(column("changes.csv", "group")).containsExactly("East", "West");
  }

  @Test
  void aGroupWithFewerPlacesThanKGetsOneSiteOnEachAndANote() throws IOException {
    assertThat(
            solve(PAIRS + "0,0,1,West\n110,0,1,East\n120,0,9,East\n", "-k 3 --no-report")
                .succeeds()
                .out())
        .contains("In the group 'West': K is 3, but there is room for only 2 sites");
    assertThat(column("groups.csv", "k")).containsExactly("3", "2");
    assertThat(column("groups.csv", "total_cost")).containsExactly("2", "0");
  }

  @Test
  void aFailedGroupLeavesNoFolderUnlessItIsSkipped() throws IOException {
    solve(PAIRS, "-k 1 --max-distance 2")
        .fails(3, "1 of 2 groups", "'West'", "--failed-groups skip");
    solve(PAIRS, "-k 1 --max-distance 0.5 --failed-groups skip").fails(3, "2 of 2 groups");
    assertThat(plan()).doesNotExist();

    assertThat(
            solve(PAIRS, "-k 1 --max-distance 2 --failed-groups skip --membership")
                .succeeds()
                .err())
        .contains("no plan for the group 'West'");
    assertThat(column("groups.csv", "status")).containsExactly("ok", "impossible");
    assertThat(column("groups.csv", "demand")).containsExactly("3", "4");
    assertThat(column("groups.csv", "message").get(1)).startsWith("Impossible");
    assertThat(column("assignments.csv", "site")).containsExactly("", "1", "", "1");
    assertThat(column("assignments.csv", "probability")).containsExactly("", "1", "", "1");
    assertThat(column("sites.csv", "group")).containsExactly("East");
  }

  @Test
  void aGroupThatWouldBeRefusedAloneIsNamed() throws IOException {
    solve(PAIRS + "5,5,0,Idle\n", "-k 1").fails(2, "'Idle'", "weight is 0");
    solve(PAIRS + "5,5,0,Idle\n", "-k 1 --no-report --failed-groups skip").succeeds();
    assertThat(column("groups.csv", "status")).containsExactly("ok", "not_found", "ok");
  }

  @Test
  void aRowWithoutAGroupIsBad() throws IOException {
    solve(PAIRS + "5,5,1, \n", "-k 1").fails(2, "line 6", "column 'region': the group is missing");
    solve(PAIRS, "-k 1 --existing ?", file("old.csv", "x,y,region\n0,0,\n"))
        .fails(2, "old.csv", "the group is missing");
    solve(PAIRS + "5,5,1,\n", "-k 1 --no-report --bad-rows skip").succeeds();
    assertThat(column("rejected.csv", "line")).containsExactly("6");
    assertThat(column("groups.csv", "customers")).containsExactly("2", "2");
  }

  @Test
  void namesStayTextAndLookalikesAreToldApart() throws IOException {
    Cli run = solve("x,y,region\n0,0,007\n1,0,7\n2,0,=1+1\n3,0,</script><b>\n", "-k 1").succeeds();
    assertThat(run.err()).contains("'007' and '7' are two groups");
    assertThat(column("assignments.csv", "group"))
        .containsExactly("007", "7", "'=1+1", "</script><b>");
    assertThat(column("groups.csv", "group")).containsExactly("007", "7", "</script><b>", "'=1+1");
    assertThat(plan().resolve("report.html")).content().doesNotContain("</script><b>");
  }

  @Test
  void theColumnOfGroupsIsNeverGuessedToBeTheWeight() throws IOException {
    Cli.run(
            "solve ? -k 1 --group-by volume" + QUICK + "-o ?",
            file("in.csv", "x,y,volume\n0,0,5\n1,0,8\n"),
            plan())
        .succeeds();
    assertThat(column("groups.csv", "demand")).containsExactly("1", "1");
  }

  @Test
  void anIdIsSummedWithinItsGroupWhichAJoinMayGive() throws IOException {
    Path products = file("products.csv", "sku,region\nmilk,cold\nham,cold\nrice,dry\n");
    solve(
            "id,x,y,weight,sku,group\na,0,0,1,milk,p\na,0,0,2,rice,q\na,0,0,4,ham,r\n",
            "-k 1 --no-report --sum-by-id --keep-cols group --join ? --on sku",
            products)
        .succeeds();
    assertThat(plan().resolve("assignments.csv"))
        .hasContent(
            "id,x,y,weight,site,distance,input_group,group\na,0,0,5,1,0,p,cold\na,0,0,2,1,0,q,dry");
  }

  @ParameterizedTest
  @CsvSource({
    "--checkpoint saved",
    "--previous old",
    "--current-col region",
    "--switch-cost 1",
    "--max-reassigned 1%",
    "--cost-matrix rates.csv"
  })
  void whatDoesNotCombineIsRefusedByName(String flag) throws IOException {
    solve(PAIRS, "-k 1 " + flag).fails(2, "--group-by", flag.split(" ")[0], "on its own");
  }

  @Test
  void theFlagsNeedGroupsAndTheirColumn() throws IOException {
    solve("x,y\n0,0\n", "-k 1").fails(2, "no column 'region' for --group-by");
    Cli.run("solve ? -k 1 --failed-groups skip -o ?", Cli.CUSTOMERS, plan())
        .fails(2, "Give that too");
  }
}
