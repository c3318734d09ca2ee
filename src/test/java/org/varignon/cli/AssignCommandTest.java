package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.fixture.SmallNetwork;

class AssignCommandTest {
  private static final String STORED = "src/test/resources/stored/";
  private static final String QUICK = " --effort quick --no-bound --no-report -o ~/plan";

  @TempDir Path folder;
  private Path plan;
  private Path out;

  @BeforeEach
  void writeTheFiles() throws IOException {
    plan = folder.resolve("plan");
    out = folder.resolve("out");
    file("old.csv", scattered(1, 300));
    file("new.csv", scattered(2, 200));
    file(
        "depots.csv",
        "site,x,y,unit_cost\nA,20,20,9\nB,80,25,0\nC,25,75,2\nD,70,80,14\nE,50,50,5\n");
    file("ports.csv", "name,x,y\nP,0,0\nQ,100,30\n");
    file("two.csv", "site,x,y\nWest,0,0\nEast,10,0\n");
    file("line.csv", "id,x,y,weight,cubes\na,1,0,3,1\nb,2,0,1,2\nc,9,0,2,4\n");
  }

  /** Customers that crowd towards the origin, so that limits on load bind. */
  private static String scattered(long seed, int count) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder("id,x,y,weight\n");
    for (int i = 0; i < count; i++) {
      text.append(
          "c%d,%s,%s,%d\n"
              .formatted(
                  i,
                  100 * Math.pow(random.nextDouble(), 1.5),
                  100 * random.nextDouble(),
                  1 + i % 3));
    }
    return text.toString();
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Cli run(String line) {
    return Cli.run(line.replace("~", folder.toString()));
  }

  private Cli assign(String arguments) {
    return run(
        "assign "
            + arguments
            + (arguments.contains("--plan") ? "" : " --plan ~/plan")
            + " -o ~/out --overwrite");
  }

  private static List<String> column(Path file, String name) throws IOException {
    return Cli.rows(file).stream().map(row -> row.get(name)).toList();
  }

  private static List<String> sitesIn(Path written) throws IOException {
    return column(written.resolve("assignments.csv"), "site");
  }

  private long differences(Path made) throws IOException {
    List<String> planned = sitesIn(made);
    List<String> assigned = sitesIn(out);
    assertThat(assigned).hasSameSizeAs(planned);
    return IntStream.range(0, planned.size())
        .filter(i -> !planned.get(i).equals(assigned.get(i)))
        .count();
  }

  /** Tries every site for every customer, with the prices and the costs of the plan's sites.csv. */
  private void assertEachHasItsCheapest(
      Path made,
      double rate,
      double inboundRate,
      ToDoubleBiFunction<Map<String, String>, Map<String, String>> trip)
      throws IOException {
    List<Map<String, String>> sites = Cli.rows(made.resolve("sites.csv"));
    ToDoubleBiFunction<Map<String, String>, String> figure =
        (site, name) -> Double.parseDouble(site.getOrDefault(name, "0"));
    ToDoubleFunction<Map<String, String>> unitCost =
        site ->
            figure.applyAsDouble(site, "unit_cost")
                + inboundRate * figure.applyAsDouble(site, "inbound_distance");
    double money = 0;
    for (Map<String, String> customer : Cli.rows(out.resolve("assignments.csv"))) {
      ToDoubleFunction<Map<String, String>> charge =
          site ->
              trip.applyAsDouble(site, customer)
                  + figure.applyAsDouble(site, "price")
                  + unitCost.applyAsDouble(site) / rate;
      Map<String, String> own =
          sites.stream()
              .filter(site -> site.get("site").equals(customer.get("site")))
              .findFirst()
              .orElseThrow();
      assertThat(charge.applyAsDouble(own))
          .as(customer.toString())
          .isCloseTo(sites.stream().mapToDouble(charge).min().orElseThrow(), within(1e-6));
      money +=
          Cli.number(customer, "weight")
              * (rate * trip.applyAsDouble(own, customer) + unitCost.applyAsDouble(own));
    }
    assertThat(Cli.summary(out).get("total_cost").asDouble())
        .isCloseTo(money, withinPercentage(1e-4));
  }

  private static double distance(Map<String, String> site, Map<String, String> customer) {
    return Math.hypot(
        Cli.number(site, "x") - Cli.number(customer, "x"),
        Cli.number(site, "y") - Cli.number(customer, "y"));
  }

  @ParameterizedTest
  @CsvSource({
    "-k 4 --capacity 155, 1, 1, 1, 1",
    "-k 4 --min-load 145, 1, 1, 1, -1",
    "-k 4 --candidates ~/depots.csv --suppliers ~/ports.csv --rate 0.5 --inbound-rate 0.2 --capacity 170, 1, 0.5, 0.2, 1",
    "-k 4 --candidates ~/depots.csv --suppliers ~/ports.csv --rate 2, 1, 2, 2, 0",
    "-k 4 --power 2 --rate 3, 2, 3, 0, 0"
  })
  void customersGoWhereTripPriceAndSiteCostsAreLeast(
      String flags, double power, double rate, double inboundRate, int signOfAPrice)
      throws IOException {
    run("solve ~/old.csv " + flags + QUICK).succeeds();
    assertThat(Cli.summary(plan).get("sites"))
        .anyMatch(site -> Math.signum(site.path("price").asDouble()) == signOfAPrice);

    assign("~/new.csv").succeeds();
    assertEachHasItsCheapest(
        plan, rate, inboundRate, (site, customer) -> Math.pow(distance(site, customer), power));

    assign("~/old.csv").succeeds();
    assertThat(differences(plan)).isLessThanOrEqualTo(signOfAPrice == 0 ? 0 : 12);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "solve -k 5 --distance lp --p 1.5",
        "solve -k 5 --distance elliptic --matrix 4,1,1,0.5",
        "solve -k 3 --fare-distance 30 --circuity 1.3",
        "sweep -k 2..4",
        "evaluate --sites ~/depots.csv",
        "solve -k 4 --candidates ~/depots.csv --rate 0.2 --max-distance 45",
        "solve -k 4 --candidates ~/depots.csv --rate 0.2 --objective longest-trip"
      })
  void aPlansOwnCustomersGetItsAssignments(String command) throws IOException {
    run(command + " ~/old.csv" + QUICK).succeeds();

    assertThat(assign("~/old.csv").succeeds().err()).doesNotContain("Warning");

    assertThat(out.resolve("assignments.csv"))
        .hasSameTextualContentAs(plan.resolve("assignments.csv"));
    assertThat(Cli.summary(out).get("cost").asDouble())
        .isCloseTo(Cli.summary(plan).get("cost").asDouble(), withinPercentage(1e-9));
  }

  @Test
  void tiesGoAsInThePlan() throws IOException {
    file(
        "grid.csv",
        IntStream.range(0, 81)
            .mapToObj(i -> i % 9 + "," + i / 9)
            .collect(Collectors.joining("\n", "x,y\n", "\n")));
    file("corners.csv", "site,x,y\nNE,6,6\nSW,2,2\nSE,6,2\nNW,2,6\n");
    run("solve ~/grid.csv -k 4 --candidates ~/corners.csv" + QUICK).succeeds();
    assertThat(Cli.summary(plan).get("tie_order").toString()).isNotEqualTo("[0,1,2,3]");

    assign("~/grid.csv").succeeds();

    assertThat(differences(plan)).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "plan-1, evaluate,",
    "plan-1, sweep,",
    "plan-1, solve,",
    "plan-2, aims, --weight-col tonnes"
  })
  void theFoldersOfEarlierReleasesGiveTheirOwnAssignments(String release, String name, String flags)
      throws IOException {
    Path stored = Path.of(STORED, release, name);

    assign(STORED + release + "/customers.csv --plan " + stored + " " + Objects.toString(flags, ""))
        .succeeds();

    assertThat(differences(stored)).isZero();
    assertThat(Cli.summary(out).get("cost").asDouble())
        .isCloseTo(Cli.summary(stored).get("cost").asDouble(), withinPercentage(1e-7));
  }

  @Test
  void anEarlierReleasesPlanHasItsNegativePricesAndItsSuppliers() throws IOException {
    Path stored = Path.of(STORED, "plan-2/money");

    assign(STORED + "plan-2/customers.csv --weight-col tonnes --load-col pallets --plan " + stored)
        .succeeds();

    assertEachHasItsCheapest(stored, 0.5, 0.1, AssignCommandTest::kilometres);
  }

  private static double kilometres(Map<String, String> site, Map<String, String> customer) {
    double from = Math.toRadians(Cli.number(site, "lat"));
    double to = Math.toRadians(Cli.number(customer, "lat"));
    double across = Math.toRadians(Cli.number(site, "lon") - Cli.number(customer, "lon"));
    return 6371.0088
        * Math.acos(
            Math.sin(from) * Math.sin(to) + Math.cos(from) * Math.cos(to) * Math.cos(across));
  }

  @Test
  void aPlanWithoutAssignmentsStillHasItsRule() throws IOException {
    Path stored = Path.of(STORED, "plan-1/weiszfeld");

    assign("~/new.csv --plan " + stored).succeeds();

    assertEachHasItsCheapest(
        stored,
        1,
        0,
        (site, customer) ->
            Math.pow(
                Stream.of("x", "y")
                    .mapToDouble(
                        axis ->
                            Math.pow(
                                Math.abs(Cli.number(site, axis) - Cli.number(customer, axis)), 1.5))
                    .sum(),
                1 / 1.5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--capacity 22", "--min-load 18"})
  void tripsFollowThePlansRoadsWhereverTheyAreNow(String limit) throws IOException {
    SmallNetwork roads = SmallNetwork.of(5, 60);
    Map<String, Integer> nodes = new LinkedHashMap<>();
    for (int node = 0; node < 60; node++) {
      double[] at = roads.trips().coordinates(node);
      nodes.put(at[0] + "," + at[1], node);
    }
    file("town.csv", "lat,lon\n" + String.join("\n", nodes.keySet()));
    run("solve ~/town.csv -k 3 --roads "
            + roads.write(folder.resolve("a.roads"))
            + " "
            + limit
            + QUICK)
        .succeeds();
    Files.move(folder.resolve("a.roads"), folder.resolve("b.roads"));

    assign("~/town.csv").fails(2, "a.roads", "where it is now with --roads");
    assign("~/town.csv --roads ~/b.roads").succeeds();

    Function<Map<String, String>, Integer> node =
        row -> nodes.get(Cli.number(row, "lat") + "," + Cli.number(row, "lon"));
    assertEachHasItsCheapest(
        plan, 1, 0, (site, customer) -> roads.minutes()[node.apply(site)][node.apply(customer)]);
    assertThat(differences(plan)).isLessThanOrEqualTo(limit.isEmpty() ? 0 : 6);
    assertThat(Cli.summary(out).get("unit").asText()).isEqualTo("min");
    file("far.csv", "lat,lon\n1.05,9.05\n3,9\n");
    assign("~/far.csv --roads ~/b.roads").fails(2, "1 bad row", "line 3");
    assign("~/far.csv --roads ~/b.roads --max-snap 300").succeeds();
  }

  @Test
  void aMatrixForTheNewCustomersKeepsThePlansPrices() throws IOException {
    file("shops.csv", "shop,demand\nAsh,1\nElm,1\nOak,1\n");
    file("rates.csv", "shop,Dock,Mill,Shut\nAsh,1,9,50\nElm,1,4,50\nOak,9,1,50\n");
    file("sites.csv", "site,unit_cost\nDock,5\nMill,0\nShut,0\n");
    run("solve ~/shops.csv -k 2 --cost-matrix ~/rates.csv --candidates ~/sites.csv" + QUICK)
        .succeeds();
    assign("~/shops.csv").succeeds();
    assertThat(sitesIn(out)).containsExactly("Dock", "Mill", "Mill").isEqualTo(sitesIn(plan));

    file("more.csv", "shop,demand\nFir,2\nYew,1\nBox,1\nFir,1\n");
    file("wider.csv", "shop,Mill,Shut,Dock\nFir,5,0,1\nYew,7,0,1\nBox,,1,\n");
    assign("~/more.csv").fails(2, "no customer 'Fir'");
    Cli more = assign("~/more.csv --cost-matrix ~/wider.csv").succeeds();

    assertThat(sitesIn(out)).containsExactly("Mill", "Dock", "", "Mill");
    assertThat(more.err()).contains("has a trip to 1 customer, such as customer 'Box'");
    assertThat(Cli.summary(out).get("unserved_customers").asInt()).isEqualTo(1);
    assertThat(Cli.summary(out).get("cost").asDouble()).isEqualTo(3 * 5 + 1);
    file("narrow.csv", "shop,Mill,Shut\nFir,5,1\nYew,7,1\nBox,1,1\n");
    assign("~/more.csv --cost-matrix ~/narrow.csv").fails(2, "Site 'Dock' of the plan");
  }

  @Test
  void theFolderHasEachSitesAddedLoadAndRoom() throws IOException {
    run("evaluate ~/line.csv --sites ~/two.csv --load-col cubes --capacity 6 --rate 2" + QUICK)
        .succeeds();
    file("more.csv", "id,x,y,weight,cubes\nd,0,3,2,1\nbad,,1,1,1\ne,10,4,1,2.5\nf,0,-1,2,1\n");

    Cli done = assign("~/more.csv --load-col cubes --bad-rows skip").succeeds();

    assertThat(out.resolve("sites.csv"))
        .hasContent(
            """
        site,x,y,customers,demand,cost,mean_distance,max_distance,added_load,plan_load,capacity,room
        West,0,0,2,4,8,2,3,2,3,6,1
        East,10,0,1,1,4,4,4,2.5,4,6,-0.5
        """);
    JsonNode summary = Cli.summary(out);
    assertThat(summary.toString())
        .startsWith("{\"format_version\":1,\"generator\":\"varignon\"")
        .contains(
            "\"command\":\"assign\"",
            "\"plan\":\"" + plan + "\"",
            "\"load_col\":\"cubes\"",
            "\"rate\":2")
        .contains(
            "\"customers\":3,\"unserved_customers\":0,\"rejected_rows\":1,\"total_demand\":5,\"k\":2,\"cost\":12,\"total_cost\":24")
        .contains("\"service\":{\"mean_distance\":2.4,\"max_distance\":4}");
    for (int site = 0; site < 2; site++) {
      JsonNode json = summary.get("sites").get(site);
      Cli.rows(out.resolve("sites.csv"))
          .get(site)
          .forEach(
              (name, cell) ->
                  assertThat(
                          (name.length() == 1
                                  ? json.get("coordinates").get("xy".indexOf(name))
                                  : json.get(name))
                              .asText())
                      .isEqualTo(cell));
    }
    assertThat(summary.get("warnings").toString()).contains("1 site over capacity: 'East' by 0.5.");
    assertThat(column(out.resolve("rejected.csv"), "line")).containsExactly("3");
    assertThat(done.out())
        .contains("3 customers sent to 2 of the 2 sites", "room", "-0.5", "a cost of 24.");

    assertThat(assign("~/line.csv").succeeds().err())
        .contains("with --load-col")
        .doesNotContain("over capacity");
    assertThat(column(out.resolve("sites.csv"), "room")).containsOnly("");
  }

  @Test
  void theFarthestCustomerBeyondThePlansLimitIsNamed() throws IOException {
    run("solve ~/line.csv --candidates ~/two.csv --max-distance 2" + QUICK).succeeds();
    file("more.csv", "id,x,y\nat,0,2\nfar,0,3\nfarther,10,4\n");

    assertThat(assign("~/more.csv").succeeds().err())
        .contains("2 customers beyond the plan's --max-distance of 2", "customer 'farther', at 4");
  }

  @Test
  void signsOfOtherUnitsGetAWarning() throws IOException {
    run("evaluate ~/line.csv --sites ~/two.csv --weight-col cubes" + QUICK).succeeds();

    assertThat(assign("~/line.csv").succeeds().err()).contains("made with --weight-col 'cubes'");
    assertThat(assign(file("metres.csv", "x,y\n1000,0\n9000,0\n").toString()).succeeds().err())
        .contains("the plan's reference system");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      plan-1/link       | lat,lon |                         | one of link
      plan-1/home-range | x,y     |                         | one of home-range
      plan-2/money      | x,y     |                         | customers have planar coordinates
      plan-1/solve      | lat,lon |                         | customers have latitudes and longitudes
      plan-1/solve      | x,y     | --coord-cols x          | has 2 coordinates (x, y), and these customers have 1
      plan-1/solve      | x,y     | --coord-cols y,x        | --coord-cols x,y
      plan-1/solve      | x,y     | --roads a.roads         | without roads
      plan-1/solve      | x,y     | --matrix-rows sites     | without a cost matrix
      plan-1/solve      | x,y     | --power 2               | does not apply to assign
      plan-1/nothing    | x,y     |                         | no such folder
      """)
  void whatDoesNotFitThePlanIsRefused(String stored, String header, String flags, String words)
      throws IOException {
    file("one.csv", header + "\n45,3\n");

    assign("~/one.csv --plan " + STORED + stored + " " + Objects.toString(flags, ""))
        .fails(2, words);

    assertThat(out).doesNotExist();
  }

  @Test
  void aPlanWithFittedShapesIsRefused() {
    run("solve ~/old.csv -k 2 --distance mahalanobis" + QUICK).succeeds();

    assign("~/new.csv").fails(2, "mahalanobis");
  }

  @Test
  void overwriteReplacesItsOwnFolderAndNeverAPlan() throws IOException {
    run("evaluate ~/line.csv --sites ~/two.csv" + QUICK).succeeds();
    assign("~/line.csv --assignments parquet").succeeds();
    assign("~/line.csv --assignments none").succeeds();
    assign(file("bad.csv", "x,y\n1,1\n2,\n").toString()).fails(2, "bad row");
    assertThat(out.toFile().list())
        .containsExactlyInAnyOrder("_SUCCESS", "sites.csv", "summary.json");

    run("assign ~/line.csv --plan ~/plan -o ~/out").fails(2, "already exists");
    run("assign ~/line.csv --plan ~/plan -o ~/plan --overwrite")
        .fails(2, "not a folder of assignments");
    run("assign ~/line.csv --plan ~/out -o ~/other")
        .fails(2, "--plan " + out, "is not a plan", plan.toString());
    run("solve ~/line.csv -k 1 --no-report -o ~/out --overwrite").succeeds();
  }

  @Test
  void evaluateSaysThatItDropsAPrice() throws IOException {
    String evaluate = "evaluate ~/line.csv --overwrite --sites ~/priced.csv" + QUICK;

    file("priced.csv", "site,x,y,price\nWest,0,0,0\nEast,10,0,-0.5\n");
    assertThat(run(evaluate).succeeds().err()).contains("price is dropped", "varignon assign");
    file("priced.csv", "site,x,y,price\nWest,0,0,0\nEast,10,0,0.0\n");
    assertThat(run(evaluate).succeeds().err()).doesNotContain("price is dropped");
  }

  @Test
  void aPlanThatPricesDistanceForAServiceLevelIsFollowed() throws IOException {
    file("many.csv", scattered(3, 60_000));
    run("solve ~/many.csv --existing ~/depots.csv -k 5 --service 76%@24" + QUICK).succeeds();
    JsonNode step = Cli.summary(plan).at("/distance_prices/0");
    assertThat(step.get("distance").asDouble()).isCloseTo(24, within(1e-9));
    assertThat(step.get("price").asDouble()).isPositive();
    assign("~/many.csv").succeeds();
    assertThat(differences(plan)).isZero();
  }

  @Test
  void orderLinesAreSummedAndColumnsKept() throws IOException {
    run("evaluate ~/line.csv --sites ~/two.csv" + QUICK).succeeds();
    file("lines.csv", "id,x,y,weight,note\na,1,0,3,first\na,1,0,2,second\n");
    assign("~/lines.csv --sum-by-id --keep-cols note").succeeds();
    assertThat(Cli.rows(out.resolve("assignments.csv")))
        .singleElement()
        .satisfies(
            row -> assertThat(row).containsEntry("weight", "5").containsEntry("note", "first"));
    assertThat(assign("~/lines.csv --keep-cols note --assignments none").status()).isEqualTo(2);
  }
}
