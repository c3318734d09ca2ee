package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.varignon.cli.Cli.number;
import static org.varignon.cli.Cli.rows;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OtherCommandsTest {
  @TempDir Path folder;
  private Path plan;

  @BeforeEach
  void nameThePlan() {
    plan = folder.resolve("plan");
  }

  @Test
  void evaluateDoesNotCallALocalOptimumOptimal() throws IOException {
    Path sites = Files.writeString(folder.resolve("sites.csv"), "name,x,y\nA,0.5,0\nB,0.5,1\n");
    Cli run = Cli.run("evaluate data-samples/papers/square.csv --sites ? -o ?", sites, plan);
    assertThat(run.succeeds().out()).doesNotContainIgnoringCase("optimal");
    JsonNode summary = Cli.summary(plan);
    assertThat(summary.get("cost").asDouble()).isCloseTo(2, within(1e-12));
    assertThat(summary.get("location_gap").asDouble()).isCloseTo(0, within(1e-9));
    assertThat(summary.get("lower_bound").asDouble()).isLessThanOrEqualTo(1.931852);
    assertThat(summary.get("stop_reason").asText()).isEqualTo("evaluated");
  }

  @Test
  void aSweepKeepsEveryPlanAndDescribesTheRecommendedOne() throws IOException {
    Path input = clusters("x,y", 1, new double[][] {{0, 0}, {100, 0}, {50, 90}});
    Cli.run("sweep ? -k 1..6 --effort quick -o ?", input, plan).succeeds();
    List<Map<String, String>> sweep = rows(plan.resolve("sweep.csv"));
    assertThat(sweep.stream().map(row -> -number(row, "cost")).toList()).hasSize(6).isSorted();
    assertThat(sweep.get(2)).containsEntry("k", "3").containsEntry("recommended", "true");
    assertThat(rows(plan.resolve("plans/k-6/sites.csv"))).hasSize(6);
    assertThat(plan.resolve("sites.csv"))
        .hasSameBinaryContentAs(plan.resolve("plans/k-3/sites.csv"));
  }

  @Test
  void linkedSitesStayWithHeavyCustomersAndPayForTheirTrade() throws IOException {
    Path input = Files.writeString(folder.resolve("in.csv"), "x,y,weight,site\n0,0,9,A\n3,4,9,B\n");
    Path links = Files.writeString(folder.resolve("links.csv"), "from,to,weight\nA,B,2\n");
    Cli.run("link ? --links ? -o ?", input, links, plan).succeeds();
    assertThat(Cli.summary(plan).get("cost").asDouble()).isCloseTo(10, within(1e-5));
    assertThat(number(rows(plan.resolve("flows.csv")).get(0), "distance"))
        .isCloseTo(5, within(1e-5));
  }

  @Test
  void aHomeRangeAcrossTheAntimeridianHoldsItsSharesAndStaysInDegrees() throws IOException {
    Path input = clusters("lat,lon", 0.01, new double[][] {{-17, 179.9}, {-17.1, -179.9}});
    Cli.run("home-range ? -k 2 --levels 40,90 --unit mi --no-report -o ?", input, plan).succeeds();
    JsonNode summary = Cli.summary(plan);
    assertThat(summary.at("/settings/distance").asText()).isEqualTo("mahalanobis");
    assertThat(summary.get("unit").asText()).isEqualTo("mi");
    assertThat(summary.at("/home_range/0/share").asDouble()).isCloseTo(0.4, within(0.02));
    assertThat(summary.at("/home_range/1/share").asDouble()).isCloseTo(0.9, within(0.02));
    assertThat(rows(plan.resolve("sites.csv")))
        .allMatch(site -> Math.abs(Math.abs(number(site, "lon")) - 179.9) < 0.01);
    assertThat(plan.resolve("home-range.geojson")).isNotEmptyFile();
  }

  @Test
  void generatedCustomersCanBeSolvedAndAreReplacedOnlyOnRequest() throws IOException {
    for (String name : List.of("made.csv", "made")) {
      Path made = folder.resolve(name);
      Cli.run("generate -n 100 -o ?", made).succeeds();
      Cli.run("generate -n 200 -o ?", made).fails(2, "already exists");
      Cli.run("generate -n 3e2 --geographic --overwrite -o ?", made).succeeds();
      Cli.run("solve ? -k 1 --no-report --overwrite -o ?", made, plan).succeeds();
      assertThat(Cli.summary(plan).get("customers").asInt()).isEqualTo(300);
    }
    Cli.run("generate -n 100 --overwrite -o ?", plan).fails(2, "not a set of customers");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("made.csv", "made", "plan");
  }

  @Test
  void theNameAsTypedChoosesTheFormatOfGeneratedCustomers() throws IOException {
    Path data = Files.writeString(folder.resolve("data"), "old");
    Path link = Files.createSymbolicLink(folder.resolve("latest.csv"), data);
    Cli.run("generate -n 1 --overwrite -o ?", link).succeeds();
    assertThat(data).content().startsWith("id,x,y,weight\n1,");
  }

  private Path clusters(String header, double spread, double[][] centres) throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder(header).append('\n');
    for (int i = 0; i < 240; i++) {
      double[] centre = centres[i % centres.length];
      text.append(centre[0] + spread * random.nextGaussian()).append(',');
      text.append(centre[1] + spread * random.nextGaussian()).append('\n');
    }
    return Files.writeString(folder.resolve("clusters.csv"), text);
  }
}
