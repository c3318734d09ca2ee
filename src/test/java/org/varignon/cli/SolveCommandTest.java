package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.varignon.cli.Cli.CUSTOMERS;
import static org.varignon.cli.Cli.number;
import static org.varignon.cli.Cli.rows;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolveCommandTest {
  private static final String EILON = "data-samples/papers/eilon50.csv";

  @TempDir Path folder;
  private Path plan;

  @BeforeEach
  void nameThePlan() {
    plan = folder.resolve("the plan");
  }

  @Test
  void theFilesOfAPlanAgreeWithEachOtherAndWithTheInput() throws IOException {
    Cli run = Cli.run("solve ? -k 4 --effort quick -o ?", CUSTOMERS, plan).succeeds();
    assertThat(plan.toFile().list())
        .containsExactlyInAnyOrder(
            "_SUCCESS",
            "assignments.csv",
            "report.html",
            "sites.csv",
            "sites.geojson",
            "summary.json",
            "territories.geojson");
    List<Map<String, String>> sites = rows(plan.resolve("sites.csv"));
    List<Map<String, String>> customers = rows(Path.of(CUSTOMERS));
    assertThat(sites.get(0).keySet())
        .containsExactly(
            "site",
            "lat",
            "lon",
            "customers",
            "demand",
            "cost",
            "mean_distance",
            "max_distance",
            "near",
            "total_cost");
    double cost = 0;
    for (Map<String, String> customer : customers) {
      cost +=
          number(customer, "demand")
              * sites.stream().mapToDouble(site -> kilometres(customer, site)).min().orElseThrow();
    }
    JsonNode summary = Cli.summary(plan);
    assertThat(summary.get("cost").asDouble()).isCloseTo(cost, withinPercentage(1e-7));
    assertThat(sites.stream().mapToDouble(site -> number(site, "cost")).sum())
        .isCloseTo(cost, withinPercentage(1e-7));
    assertThat(summary.get("gap").asDouble())
        .isCloseTo(1 - summary.get("lower_bound").asDouble() / cost, within(1e-8));
    assertThat(rows(plan.resolve("assignments.csv")).stream().map(row -> row.get("id")))
        .isEqualTo(customers.stream().map(row -> row.get("id")).toList());
    assertThat(run.err()).contains("demand", "] read", "] write");
    assertThat(run.out().strip()).endsWith("cheaper.").doesNotContainIgnoringCase("optimal");
  }

  private static double kilometres(Map<String, String> a, Map<String, String> b) {
    double north = Math.sin(Math.toRadians(number(a, "lat") - number(b, "lat")) / 2);
    double east = Math.sin(Math.toRadians(number(a, "lon") - number(b, "lon")) / 2);
    double cosines =
        Math.cos(Math.toRadians(number(a, "lat"))) * Math.cos(Math.toRadians(number(b, "lat")));
    return 2 * 6371.0088 * Math.asin(Math.sqrt(north * north + cosines * east * east));
  }

  @Test
  void theSameSeedGivesTheSameBytes() throws IOException {
    Path again = folder.resolve("again");
    Cli.run("solve ? -k 5 --no-report -o ?", EILON, plan).succeeds();
    Cli.run("solve ? -k 5 --no-report -o ?", EILON, again).succeeds();
    assertThat(again.resolve("sites.csv")).hasSameBinaryContentAs(plan.resolve("sites.csv"));
  }

  @Test
  void onSparkThePlanIsTheSameAsOnTheDriver() throws IOException {
    Path spread = folder.resolve("spread");
    Cli.run("solve ? -k 3 --no-report -o ?", EILON, plan).succeeds();
    Cli.run("solve ? -k 3 --no-report --partitions 3 --assignments parquet -o ?", EILON, spread)
        .succeeds();
    assertThat(Cli.summary(spread).get("cost").asDouble())
        .isCloseTo(Cli.summary(plan).get("cost").asDouble(), withinPercentage(1e-7));
    assertThat(spread.resolve("assignments")).isDirectoryContaining("glob:**.parquet");
  }

  @Test
  void withoutABoundTheSummarySaysWhyAndClaimsNothing() throws IOException {
    Cli run = Cli.run("solve ? -k 3 --no-bound --no-report --assignments none -o ?", EILON, plan);
    assertThat(run.succeeds().out()).doesNotContain("cheaper.");
    assertThat(plan.toFile().list())
        .containsExactlyInAnyOrder("_SUCCESS", "sites.csv", "summary.json");
    JsonNode summary = Cli.summary(plan);
    assertThat(summary.get("lower_bound").isNull() && summary.get("gap").isNull()).isTrue();
    assertThat(summary.get("lower_bound_reason").asText()).isNotBlank();
  }

  @Test
  void aLongTableOfSitesIsCut() {
    Cli run = Cli.run("solve ? -k 40 --no-bound --no-report --effort quick -o ?", EILON, plan);
    assertThat(run.succeeds().out()).contains("more in sites.csv");
    assertThat(run.out().lines()).hasSizeLessThan(40);
  }

  @Test
  void aRunThatTheTimeLimitCutsSaysSo() throws IOException {
    Cli run = Cli.run("solve ? -k 30 --time-limit 1ms --no-report -o ?", CUSTOMERS, plan);
    assertThat(run.succeeds().out()).contains("time limit");
    assertThat(Cli.summary(plan).get("stop_reason").asText()).isEqualTo("time_limit");
  }

  @Test
  void anExistingFolderIsRefusedBeforeTheInputIsOpened() {
    Cli.run("solve missing.csv -k 2 -o ?", folder).fails(2, "already exists", "--overwrite");
  }

  @Test
  void overwriteNeverReplacesTheFolderThatHoldsTheInput() throws IOException {
    Cli.run("solve ? -k 2 --no-report -o ?", EILON, plan).succeeds();
    Path link = Files.createSymbolicLink(folder.resolve("in.csv"), plan.resolve("assignments.csv"));
    for (Path input : List.of(link, plan.resolve("assign*.csv"))) {
      Cli.run("solve ? -k 2 --overwrite -o ?", input, plan).fails(2, "holds the input");
    }
  }

  @Test
  void constraintsThatCannotBeMetGiveStatusThreeAndKeepTheOldPlan() throws IOException {
    Cli.run("solve ? -k 2 --no-report -o ?", EILON, plan).succeeds();
    String before = Files.readString(plan.resolve("summary.json"));
    Cli.run("solve ? -k 2 --capacity 10 --overwrite -o ?", EILON, plan).fails(3, "Impossible");
    assertThat(plan.resolve("summary.json")).hasContent(before);
    assertThat(folder.toFile().list()).containsExactly("the plan");
  }

  @Test
  void yesterdaysSitesInTheSameFolderAreKeptWhenMovingSavesTooLittle() throws IOException {
    Cli.run("solve ? -k 3 --no-report -o ?", EILON, plan).succeeds();
    Path sites = plan.resolve("sites.csv");
    Files.writeString(sites, "site,x,y\nNorth,5,8\nWest,2,3\n=East,8,3\n");
    String line = "solve ? -k 3 --no-report --overwrite -o ? --start ? --min-saving ?";
    assertThat(Cli.run(line, EILON, plan, sites, "90%").succeeds().out()).contains("kept");
    assertThat(rows(sites)).allMatch(site -> number(site, "move") == 0);
    Cli.run(line, EILON, plan, sites, "0.1%").succeeds();
    JsonNode summary = Cli.summary(plan);
    assertThat(summary.at("/start/saving").asDouble()).isPositive();
    assertThat(summary.get("sites").findValuesAsText("site"))
        .containsExactlyInAnyOrder("North", "West", "=East");
  }

  @Test
  void badRowsStopTheRunUnlessTheyAreSkippedAndListed() throws IOException {
    Path input = Files.writeString(folder.resolve("in.csv"), "x,y\n0,0\n1,\n2,0\n3,1\n");
    Cli.run("solve ? -k 1 -o ?", input, plan).fails(2, "--bad-rows skip");
    Cli run = Cli.run("solve ? -k 1 --bad-rows skip --no-report --quiet -o ?", input, plan);
    assertThat(run.succeeds().err()).startsWith("Warning: ");
    assertThat(Cli.summary(plan).get("rejected_rows").asInt()).isEqualTo(1);
    assertThat(Files.readAllLines(plan.resolve("rejected.csv"))).hasSize(2);
  }

  @Test
  void aForeignCheckpointIsReportedAndAGoodRunLeavesNone() throws IOException {
    Path checkpoint = Files.createDirectory(folder.resolve("checkpoint"));
    Path stored =
        Path.of("src/test/resources/stored/checkpoint-1/cooper/checkpoint-0000000001.bin");
    Files.copy(stored, checkpoint.resolve(stored.getFileName()));
    Cli run = Cli.run("solve ? -k 3 --no-report -o ? --checkpoint ?", EILON, plan, checkpoint);
    assertThat(run.succeeds().err()).contains("is not used, as it is stale");
    assertThat(checkpoint).isEmptyDirectory();
  }

  @Test
  void aCheckpointInsideTheOutputFolderIsRefused() {
    Cli.run("solve ? -k 3 -o ? --checkpoint ?", EILON, plan, plan.resolve("saved"))
        .fails(2, "inside the output folder");
  }
}
