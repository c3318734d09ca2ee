package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Plans and messages that once claimed more than was true. */
class TruthfulPlansTest {
  private static final String CASES = "src/test/resources/cases/plans/";
  private static final String EILON = "data-samples/papers/eilon50.csv";

  @TempDir Path folder;

  @Test
  void twoCandidatesAtOnePlaceBothOpen() throws IOException {
    JsonNode plan = solve("two.csv -k 2 --candidates twin-candidates.csv");
    assertThat(plan.get("cost").asDouble()).isEqualTo(50);
    assertThat(plan.get("sites").findValuesAsText("site"))
        .containsExactlyInAnyOrder("Hall A", "Hall B");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void candidatesAtOnePlaceKeepTheirOwnTermsInThePlanAndAsAStart(boolean reversed)
      throws IOException {
    // Small cannot hold the demand of 10. Lease costs 30 + 50 in all, and Toll 5 + 10 * 4 + 50.
    List<String> rows = List.of("Small,0,0,6,1,0", "Toll,0,0,20,5,4", "Lease,0,0,20,30,0");
    Path candidates =
        Files.writeString(
            folder.resolve("twins.csv"),
            "name,x,y,capacity,fixed_cost,unit_cost\n"
                + String.join(
                    "\n", reversed ? List.of(rows.get(2), rows.get(1), rows.get(0)) : rows));
    Path customers = Files.writeString(folder.resolve("c.csv"), "x,y,weight\n3,4,5\n-3,4,5\n");
    Path toll = Files.writeString(folder.resolve("toll.csv"), "name,x,y\nToll,0,0\n");
    String command = "solve ? --candidates ? -k 1 --no-report -o ?";

    Path first = folder.resolve("first");
    Cli.run(command, customers, candidates, first).succeeds();
    assertOneSite(first, "Lease", 80);

    Path again = folder.resolve("again");
    Cli.run(
            command + " --start ? --min-saving 50%",
            customers,
            candidates,
            again,
            first.resolve("sites.csv"))
        .succeeds();
    assertOneSite(again, "Lease", 80);

    Path kept = folder.resolve("kept");
    Cli.run(command + " --start ? --min-saving 50%", customers, candidates, kept, toll).succeeds();
    assertOneSite(kept, "Toll", 95);

    Path changed = folder.resolve("changed");
    Cli.run(command + " --start ? --min-saving 10%", customers, candidates, changed, toll)
        .succeeds();
    assertOneSite(changed, "Lease", 80);
  }

  private static void assertOneSite(Path plan, String name, double total) throws IOException {
    assertThat(Cli.rows(plan.resolve("sites.csv")))
        .map(row -> row.get("site"))
        .containsExactly(name);
    assertThat(Cli.rows(plan.resolve("assignments.csv")))
        .map(row -> row.get("site"))
        .containsOnly(name);
    assertThat(Cli.summary(plan).at("/objective/value").asDouble()).isCloseTo(total, within(1e-9));
  }

  @Test
  void theLongestTripUnderLimitsAmongListedPlacesIsProven() throws IOException {
    String files = CASES + "small-longest-trip/";
    Path plan = folder.resolve("plan");
    Cli.run(
            "solve ? --existing ? --candidates ? --min-load 11 --site-cost 43 --rate 3 --service 67%@22"
                + " --service 34%@32 -k 6 --objective longest-trip --no-report -o ?",
            files + "c.csv", files + "existing.csv", files + "candidates.csv", plan)
        .succeeds();
    JsonNode objective = Cli.summary(plan).get("objective");
    assertThat(objective.get("value").asDouble()).isCloseTo(68.135, within(1e-3));
    assertThat(objective.get("bound").asDouble())
        .isBetween(68.135 * (1 - 1e-4), objective.get("value").asDouble());
  }

  @Test
  void aFreeNumberOfSitesIsProvenAgainstEveryNumber() throws IOException {
    // One site costs 3.748 in all, two 3.772, three 3.76 and four 3.68.
    JsonNode plan = solve("square.csv --site-cost 0.92");
    assertThat(plan.get("k").asInt()).isEqualTo(4);
    assertThat(plan.at("/objective/bound").asDouble()).isBetween(3.679, 3.68);
    assertThat(run("square.csv --site-cost 0.92").out())
        .contains("No placement of any number of sites can be more than", "cheaper in total.");
  }

  @Test
  void aCapacityAloneGivesTheFewestSitesThatHoldTheDemand() throws IOException {
    JsonNode plan = solve("fuel49.csv --capacity 36000 --effort quick");
    assertThat(plan.get("k").asInt()).isEqualTo(14).isEqualTo(plan.get("k_lower_bound").asInt());
    assertThat(plan.get("notes").toString()).contains("K = 14 is the fewest possible");
    assertThat(plan.get("sites").findValues("demand"))
        .allMatch(demand -> demand.asDouble() <= 36000);
  }

  @Test
  void everyBandHoldsHoweverTheyAreGiven() throws IOException {
    // On the line 0, 1, 2, 10 the first band needs a site at 1, and the second one from 4 on.
    Path line = file("x,y\n0,0\n1,0\n2,0\n10,0\n");
    Path config = file("service = 75%@1\nservice = 100%@6\n");
    for (String bands :
        List.of(
            "--service 75%@1 --service 100%@6", "--service 75%@1,100%@6", "--config " + config)) {
      JsonNode plan = solve("? " + bands, line);
      assertThat(plan.get("k").asInt()).isEqualTo(2);
      assertThat(plan.at("/settings/service_distances")).hasToString("[1,6]");
    }
    for (String band : List.of("75%@1", "100%@6")) {
      JsonNode plan = solve("? --service " + band, line);
      assertThat(plan.get("k").asInt()).isOne();
      assertThat(plan.get("settings").has("service_distances")).isFalse();
    }
  }

  @Test
  void aCandidateOpensBesideAFullExistingSite() throws IOException {
    JsonNode plan =
        solve(
            "two.csv -k 2 --existing ? --candidates ?",
            file("name,x,y,capacity\nOld,0,0,60\n"),
            file("name,x,y,capacity\nAnnex,0,0,60\nShed,5,0,10\n"));
    assertThat(plan.get("cost").asDouble()).isEqualTo(50);
    assertThat(plan.get("sites").findValuesAsText("site")).containsExactly("Old", "Annex");
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 300})
  void twinsOfDifferentSizesEachKeepTheirOwnCapacity(int customers) throws IOException {
    Random random = new Random(customers);
    String rows =
        Stream.generate(() -> random.nextGaussian() + "," + random.nextGaussian())
            .limit(customers)
            .collect(Collectors.joining("\n", "x,y\n", "\n"));
    String halls =
        "name,x,y,capacity\nSmall,0,0,%d\nFar,50,0,%d\nLarge,0,0,%d\nMiddle,0,0,%d\n"
            .formatted(customers / 5, customers, customers / 2, 3 * customers / 10);
    JsonNode plan = solve("? -k 3 --effort quick --candidates ?", file(rows), file(halls));
    Map<String, Integer> served = new HashMap<>();
    plan.get("sites")
        .forEach(site -> served.put(site.get("site").asText(), site.get("customers").asInt()));
    assertThat(served)
        .isEqualTo(
            Map.of("Small", customers / 5, "Middle", 3 * customers / 10, "Large", customers / 2));
  }

  @Test
  void aCustomerAtExactlyTheLimitIsWithinIt() throws IOException {
    assertThat(
            solve("edge.csv -k 1 --candidates edge-site.csv --max-distance 0.3")
                .get("cost")
                .asDouble())
        .isCloseTo(0.3, within(1e-15));
    JsonNode far =
        solve(
            "? -k 1 --candidates ? --service 100%@0.3",
            file("x,y\n5000000.4,0\n"), file("x,y\n5000000.1,0\n"));
    assertThat(far.at("/service/bands").toString()).contains("{\"distance\":0.3,\"share\":1}");
    run("edge.csv -k 1 --candidates edge-site.csv --max-distance 0.29999999")
        .fails(3, "Impossible", "is 0.3 from", "the limit is 0.29999999.");
  }

  @Test
  void anExistingSiteMovesOntoAHeavyCustomerWithinItsReach() throws IOException {
    double light = 100 * Math.hypot(0.75, 0.433);
    assertThat(solve("heavy.csv -k 1 --existing heavy-site.csv").get("cost").asDouble())
        .isCloseTo(light, within(1e-9));
    assertThat(
            solve("heavy.csv -k 2 --existing heavy-site.csv --candidates ?", file("x,y\n9,9\n"))
                .get("cost")
                .asDouble())
        .isCloseTo(light, within(1e-9));
  }

  @Test
  void sitesThatStandStillHaveConvergedHoweverFewIterationsAreLeft() throws IOException {
    assertThat(solve("linked.csv -k 2 --max-iterations 5").get("stop_reason").asText())
        .isEqualTo("converged");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--method hybrid",
        "--method cooper --starts 3",
        "--method cooper-nb",
        "--method weiszfeld --power 0.9",
        "--method cooper --distance lp --p 1",
        "--distance lp --p 1",
        "--power 2",
        "--distance mahalanobis",
        "--capacity 13",
        "--max-distance 5",
        "--start data-samples/papers/cooper1.csv"
      })
  void noPlanTakesMoreIterationsThanItsLimit(String flags) throws IOException {
    for (int limit : new int[] {1, 2, 6, 9}) {
      JsonNode plan =
          solve(EILON + " -k 4 --effort quick --no-bound --max-iterations " + limit + " " + flags);
      assertThat(plan.get("iterations").asInt()).isBetween(0, limit);
    }
  }

  @Test
  void aSweepKeepsTheNotesOfItsRunAndTheLimitForEachPlan() throws IOException {
    Path candidates = file("x,y\n2,2\n2,2\n8,8\n2,8\n8,2\n");
    Cli.run(
            "sweep ? -k 1..4 --site-cost 0.1 --max-iterations 7 --candidates ? --no-report -o ?",
            EILON,
            candidates,
            folder.resolve("plan"))
        .succeeds();
    JsonNode plan = Cli.summary(folder.resolve("plan"));
    assertThat(plan.get("k").asInt()).isEqualTo(4);
    assertThat(plan.get("iterations").asInt()).isBetween(1, 7);
    assertThat(plan.get("notes").toString()).contains("1 of the candidates were left out");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--partitions 2"})
  void impossibleNamesTheCustomersThatCauseIt(String where) throws IOException {
    Path customers = file("id,x,y,demand\nAsh,0,0,1\nbad,,0,1\nBox,1,0,9\nCob,40,0.5,2\n");
    String line = "? --bad-rows skip " + where;
    run(line + " -k 3 --capacity 8", customers).fails(3, "Too large: customer 'Box' at (1, 0).");
    if (where.isEmpty()) {
      run(line + " -k 1 --max-distance 5", customers)
          .fails(3, "They are customer 'Ash' at (0, 0), customer 'Cob' at (40, 0.5).");
      run(line + " -k 1 --max-distance 25 --candidates edge-site.csv", customers)
          .fails(3, "Out of reach: customer 'Cob' at (40, 0.5).");
      run(line + " -k 1 --service 50%@0.5 --candidates edge-site.csv", customers)
          .fails(3, "at most 8.334%", "Out of reach: customer 'Box' at (1, 0), customer 'Cob'");
      run(EILON + " -k 1 --max-distance 0.1 --candidates edge-site.csv")
          .fails(3, "Out of reach: customer ", " and 45 more.");
    }
  }

  @Test
  void aStrayCustomerThatTakesASiteIsNamedInAWarning() throws IOException {
    String towns =
        "id,lat,lon\na,40.7,-74\nb,41.9,-87.6\nc,34,-118.2\nd,29.8,-95.4\ne,47.6,-122.3\nf,39.7,-105\ng,33.7,-84.4\n";
    assertThat(solve("? -k 2", file(towns + "Lost,39.9,75.2\n")).get("warnings").toString())
        .contains("serves only customer 'Lost' at (39.9, 75.2), far from all others");
    assertThat(solve("? -k 3", file(towns + "Honolulu,21.3,-157.9\n")).get("warnings")).isEmpty();
    assertThat(solve(EILON + " -k 40 --effort quick --no-bound").get("warnings")).isEmpty();
  }

  @Test
  void theFareCheckStatesItsTolerance() throws IOException {
    assertThat(solve("data-samples/papers/fare.csv -k 1 --fare-distance 1").get("notes").toString())
        .contains(
            "to a tolerance: a small move saves at most 0.00000",
            "within 0.000001 of the fare distance");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "plans/k-3/notes.txt",
        "plans/k-3/mine/sites.csv",
        "plans/old/sites.csv",
        "assignments/part-mine.parquet",
        "flows.csv/inside"
      })
  void overwriteRefusesAFileOfTheUsersAtAnyDepth(String name) throws IOException {
    Path plan = folder.resolve("plan");
    String line =
        "sweep ? -k 2..3 --effort quick --no-bound --no-report --assignments parquet --overwrite -o ?";
    Cli.run(line, EILON, plan).succeeds();
    Files.writeString(plan.resolve("plans/k-2/.DS_Store"), "litter");
    Cli.run(line, EILON, plan).succeeds();
    Files.createDirectories(plan.resolve(name).getParent());
    Files.writeString(plan.resolve(name), "mine");
    Cli.run(line, EILON, plan)
        .fails(2, "did not write", name.replaceFirst("/(sites.csv|inside)$", "/"));
    assertThat(plan.resolve(name)).hasContent("mine");
  }

  private Path file(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "in", ".csv"), text);
  }

  private Cli run(String line, Object... files) {
    return Cli.run(
        "solve "
            + line.replaceAll("(?<![\\w/-])([a-z\\d-]+\\.csv)", CASES + "$1")
            + " --no-report --overwrite -o "
            + folder.resolve("plan"),
        files);
  }

  private JsonNode solve(String line, Object... files) throws IOException {
    run(line, files).succeeds();
    return Cli.summary(folder.resolve("plan"));
  }
}
