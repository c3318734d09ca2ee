package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.varignon.cli.Cli.number;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.report.Figures;

/** Recomputes the folders of plans with flows from their inputs, and uses them again. */
class FlowFolderTest {
  private static final int CUSTOMERS = 40;
  private static final double[][] SITES = {{20, 20}, {80, 25}, {30, 75}, {70, 80}};
  private static final double[][] PLANTS = {{0, 50}, {100, 50}, {50, 0}};
  private static final double[] UNIT_COSTS = {1, 6, 3};
  private static final String SUPPLIED =
      "--rate 0.5 --inbound-rate 0.2 --suppliers @plants.csv --product-col item";

  @TempDir Path folder;
  private Path plan;
  private final double[][] places = new double[CUSTOMERS][];
  private final double[] weights = new double[CUSTOMERS];
  private final double[][] rates = new double[CUSTOMERS][];

  @BeforeEach
  void writeTheNetwork() throws IOException {
    Random random = new Random(5);
    StringBuilder customers = new StringBuilder("id,x,y,demand,item\n");
    StringBuilder table = new StringBuilder("customer,S0,S1,S2,S3\n");
    for (int i = 0; i < CUSTOMERS; i++) {
      places[i] = random.doubles(2, 0, 100).toArray();
      weights[i] = 5 + random.nextInt(20);
      rates[i] = random.doubles(4, 5, 40).toArray();
      customers.append(
          "c%d,%s,%s,%s,%s\n".formatted(i, places[i][0], places[i][1], weights[i], product(i)));
      table.append(
          "c%d,%s,%s,%s,%s\n".formatted(i, rates[i][0], rates[i][1], rates[i][2], rates[i][3]));
    }
    write("in.csv", customers.toString());
    write("rates.csv", table.toString());
    write(
        "sites.csv",
        "name,x,y,unit_cost,option_of\nS0,20,20,2,West\nS1,80,25,0,\nS2,30,75,1,West\nS3,70,80,0,East\n");
    write(
        "plants.csv",
        "name,x,y,product,capacity,unit_cost,fixed_cost\nP0,0,50,dry,90,1,10\nP1,100,50,dry,900,6,20\nP2,50,0,cold,,3,30\n");
    write("tariff.csv", "up_to,base,rate\n25,12,0\n200,2,0.3\n");
    plan = folder.resolve("plan");
  }

  private static String product(int customer) {
    return customer % 3 == 0 ? "cold" : "dry";
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  /** Runs a command, in which an @ stands for the test's folder. */
  private Cli run(String line) {
    return Cli.run(line.replace("@", folder + "/").replace("%" + folder + "/", "%@"));
  }

  private Cli solve(String flags) {
    return run("solve @in.csv -k 3 --candidates @sites.csv --effort quick --no-bound -o @plan "
            + flags)
        .succeeds();
  }

  private List<Map<String, String>> rows(String file) throws IOException {
    return Cli.rows(folder.resolve(file));
  }

  private static int index(String name) {
    return Integer.parseInt(name.substring(1));
  }

  private static double distance(double[] from, double[] to) {
    return Math.hypot(from[0] - to[0], from[1] - to[1]);
  }

  private static double sum(
      List<Map<String, String>> rows, ToDoubleFunction<Map<String, String>> figure) {
    return rows.stream().mapToDouble(figure).sum();
  }

  private static List<Map<String, String>> where(
      List<Map<String, String>> rows, String column, String value) {
    return rows.stream().filter(row -> row.get(column).equals(value)).toList();
  }

  private static void same(double written, double expected) {
    assertThat(written).isCloseTo(expected, within(1e-7 * (1 + expected)));
  }

  private static double weight(Map<String, String> row) {
    return number(row, "weight");
  }

  /** The money for a row's trip. */
  private double outbound(Map<String, String> row, String flags) {
    double far = number(row, "distance");
    return weight(row)
        * (flags.contains("--rates")
            ? rates[index(row.get("id"))][index(row.get("site"))]
            : !flags.contains("--tariff") ? 0.5 * far : far <= 25 ? 12 : 2 + 0.3 * far);
  }

  @ParameterizedTest
  @ValueSource(strings = {SUPPLIED, "--tariff @tariff.csv", "--rates @rates.csv"})
  void everyFigureFollowsFromTheWrittenRows(String prices) throws IOException {
    String out = solve(prices + " --split --capacity 150 --unserved-cost 33").out();

    List<Map<String, String>> rows = rows("plan/assignments.csv");
    assertThat(rows.size()).isGreaterThan(CUSTOMERS);
    for (int i = 0; i < CUSTOMERS; i++) {
      same(sum(where(rows, "id", "c" + i), row -> number(row, "share")), 1);
      for (Map<String, String> row : where(rows, "id", "c" + i)) {
        same(weight(row), weights[i] * number(row, "share"));
        assertThat(row.get("product")).isEqualTo(prices.equals(SUPPLIED) ? product(i) : null);
      }
    }
    List<Map<String, String>> unserved = where(rows, "site", "");
    assertThat(unserved).isNotEmpty().allMatch(row -> row.get("distance").isEmpty());
    JsonNode summary = Cli.summary(plan);
    double lost = sum(unserved, FlowFolderTest::weight);
    same(summary.get("unserved_demand").asDouble(), lost);
    same(summary.get("unserved_customers").asDouble(), unserved.size());
    same(summary.at("/costs/unserved").asDouble(), 33 * lost);
    double total = 33 * lost;
    double trips = 0;
    for (Map<String, String> site : rows("plan/sites.csv")) {
      List<Map<String, String>> own = where(rows, "site", site.get("site"));
      int at = index(site.get("site"));
      own.forEach(
          row -> same(number(row, "distance"), distance(SITES[at], places[index(row.get("id"))])));
      double money = sum(own, row -> outbound(row, prices));
      assertThat(site.get("option_of")).isEqualTo(List.of("West", "", "West", "East").get(at));
      same(number(site, "customers"), own.size());
      same(number(site, "cost"), sum(own, row -> weight(row) * number(row, "distance")));
      same(
          prices.equals(SUPPLIED) ? 0.5 * number(site, "cost") : number(site, "outbound_cost"),
          money);
      same(
          number(site, "total_cost"),
          money
              + number(site, "unit_cost") * sum(own, FlowFolderTest::weight)
              + (prices.equals(SUPPLIED) ? checkTheSupply(site, own) : 0));
      trips += money;
      total += number(site, "total_cost");
    }
    same(summary.at("/costs/outbound").asDouble(), trips);
    same(
        summary.get("total_cost").asDouble(),
        total + (prices.equals(SUPPLIED) ? checkTheSuppliers(summary) : 0));
    assertThat(out).contains("(demand times distance)", "Not served", "split, and count");
    assertThat(plan.resolve("territories.geojson")).doesNotExist();
    run("evaluate @in.csv --sites @plan/sites.csv --split --unserved-cost 33 --no-bound -o @again "
            + prices)
        .succeeds();
    same(
        Cli.summary(folder.resolve("again")).get("total_cost").asDouble(),
        summary.get("total_cost").asDouble());
  }

  /** Returns the money for a site's freight and goods. */
  private double checkTheSupply(Map<String, String> site, List<Map<String, String>> served)
      throws IOException {
    List<Map<String, String>> inbound = where(rows("plan/inbound.csv"), "site", site.get("site"));
    for (String product : List.of("dry", "cold")) {
      same(
          sum(where(inbound, "product", product), FlowFolderTest::weight),
          sum(where(served, "product", product), FlowFolderTest::weight));
    }
    for (Map<String, String> row : inbound) {
      int from = index(row.get("supplier"));
      same(number(row, "distance"), distance(PLANTS[from], SITES[index(site.get("site"))]));
      same(number(row, "cost"), 0.2 * weight(row) * number(row, "distance"));
      same(number(row, "supply_cost"), UNIT_COSTS[from] * weight(row));
    }
    same(number(site, "supply_cost"), sum(inbound, row -> number(row, "supply_cost")));
    return sum(inbound, row -> number(row, "cost")) + number(site, "supply_cost");
  }

  /** Returns the fixed costs of those that are used. */
  private double checkTheSuppliers(JsonNode summary) throws IOException {
    List<Map<String, String>> inbound = rows("plan/inbound.csv");
    double fixed = 0;
    for (JsonNode supplier : summary.get("suppliers")) {
      int at = index(supplier.get("supplier").asText());
      double sent = sum(where(inbound, "supplier", "P" + at), FlowFolderTest::weight);
      double own = sent > 0 ? 10 * (at + 1) : 0;
      assertThat(supplier.get("product").asText()).isEqualTo(at == 2 ? "cold" : "dry");
      same(supplier.get("demand").asDouble(), sent);
      same(supplier.get("capacity").asDouble(), new double[] {90, 900, 0}[at]);
      same(
          supplier.get("load").asDouble(),
          at == 2 ? 0 : sent / supplier.get("capacity").asDouble());
      same(supplier.get("unit_cost").asDouble(), UNIT_COSTS[at]);
      same(supplier.get("fixed_cost").asDouble(), 10 * (at + 1));
      same(supplier.get("supply_cost").asDouble(), own + UNIT_COSTS[at] * sent);
      fixed += own;
    }
    same(summary.at("/costs/inbound").asDouble(), sum(inbound, row -> number(row, "cost")));
    same(
        summary.at("/costs/supply").asDouble(),
        fixed + sum(inbound, row -> number(row, "supply_cost")));
    return fixed;
  }

  void aUnitOfCapacityIsWorthWhatALargerOneSaves() throws IOException {
    String out = evaluated(100).out();
    double before = Cli.summary(plan).get("total_cost").asDouble();
    evaluated(100.01);
    double ofSite = (before - Cli.summary(plan).get("total_cost").asDouble()) / 0.01;
    write(
        "plants.csv",
        Files.readString(folder.resolve("plants.csv")).replace("dry,90,", "dry,90.01,"));
    evaluated(100);
    double ofSupplier = (before - Cli.summary(plan).get("total_cost").asDouble()) / 0.01;

    assertThat(out)
        .contains(
            Figures.number(ofSite) + " at S3", Figures.number(ofSupplier) + " at supplier P0");
  }

  private Cli evaluated(double capacity) throws IOException {
    write("open.csv", "name,x,y,capacity\nS0,20,20,9000\nS3,70,80," + capacity + "\n");
    return run("evaluate @in.csv --sites @open.csv --split --load-col x --no-bound --no-report --overwrite -o @plan "
            + SUPPLIED)
        .succeeds();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        SUPPLIED + " --capacity 220",
        SUPPLIED + " --unserved-cost 30",
        "--tariff @tariff.csv --unserved-cost 13.5",
        "--rates @rates.csv --service 60%@35",
        "--rate 0.5 --unserved-cost 30 --max-distance 25"
      })
  void assignRepeatsThePlanButForItsSplitCustomers(String flags) throws IOException {
    solve(flags + " --split");
    run("assign @in.csv --plan @plan -o @sent").succeeds();

    List<Map<String, String>> planned = rows("plan/assignments.csv");
    List<Map<String, String>> sent = rows("sent/assignments.csv");
    assertThat(sent)
        .hasSize(CUSTOMERS)
        .allSatisfy(
            row ->
                assertThat(where(planned, "id", row.get("id")))
                    .anyMatch(part -> part.get("site").equals(row.get("site"))));
    JsonNode summary = Cli.summary(folder.resolve("sent"));
    List<Map<String, String>> served =
        sent.stream().filter(row -> !row.get("site").isEmpty()).toList();
    double lost = sum(where(sent, "site", ""), FlowFolderTest::weight);
    double supply = 0;
    double supplied = 0;
    for (JsonNode supplier : summary.get("suppliers")) {
      supply += supplier.get("total_cost").asDouble();
      supplied += supplier.get("demand").asDouble();
    }
    same(supplied, flags.contains(SUPPLIED) ? sum(served, FlowFolderTest::weight) : 0);
    same(summary.get("unserved_demand").asDouble(), lost);
    same(
        summary.get("total_cost").asDouble(),
        supply
            + lost * summary.at("/settings/unserved_cost").asDouble()
            + sum(
                served,
                row ->
                    outbound(row, flags)
                        + weight(row) * new double[] {2, 0, 1, 0}[index(row.get("site"))]));
  }

  @Test
  void assignRefusesRatesAndProductsThatThePlanHasNot() {
    solve("--unserved-cost 30");
    run("assign @in.csv --plan @plan --rates @rates.csv -o @sent").fails(2, "without rates");
    run("assign @in.csv --plan @plan --product-col item -o @sent").fails(2, "without products");
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "parquet"})
  void aPreviousPlanGivesEachCustomerTheSiteOfItsLargestShare(String format) throws IOException {
    String flags = " --split --capacity 130 --unserved-cost 40";
    solve(flags);
    run("solve @in.csv -k 3 --candidates @sites.csv --effort quick --no-bound --no-report -o @old --assignments "
            + format
            + flags)
        .succeeds();
    Cli next =
        run("solve @in.csv -k 3 --candidates @sites.csv --previous @old --effort quick --no-bound -o @next --capacity 100 --unserved-cost 40")
            .succeeds();

    List<Map<String, String>> before = rows("plan/assignments.csv");
    List<Map<String, String>> after = rows("next/assignments.csv");
    assertThat(before.size()).isGreaterThan(CUSTOMERS);
    for (Map<String, String> row : after) {
      assertThat(row.get("previous_site"))
          .isEqualTo(
              where(before, "id", row.get("id")).stream()
                  .filter(part -> !part.get("site").isEmpty())
                  .max(Comparator.comparingDouble(FlowFolderTest::weight))
                  .map(part -> part.get("site"))
                  .orElse(""));
    }
    List<Map<String, String>> moved =
        after.stream()
            .filter(
                row ->
                    !row.get("previous_site").isEmpty()
                        && !row.get("previous_site").equals(row.get("site")))
            .toList();
    assertThat(where(moved, "site", "")).isNotEmpty();
    same(
        Cli.summary(folder.resolve("next")).at("/start/reassigned_share").asDouble(),
        sum(moved, FlowFolderTest::weight) / Arrays.stream(weights).sum());
    assertThat(next.out())
        .contains(
            moved.stream().map(row -> row.get("id")).distinct().count() + " customers change site",
            "(unserved)");
    assertThat(next.err()).contains("0 gone").doesNotContain("repeat");
  }

  @Test
  void aTerritoryEndsWhereLeavingDemandUnservedIsCheaper() throws IOException {
    run("evaluate @in.csv --sites @sites.csv --rate 0.5 --unserved-cost 8 -o @plan").succeeds();

    for (JsonNode feature :
        new ObjectMapper().readTree(plan.resolve("territories.geojson").toFile()).get("features")) {
      JsonNode site = feature.get("properties");
      double radius = (8 - site.get("unit_cost").asDouble()) / 0.5;
      assertThat(feature.at("/geometry/coordinates/0/0"))
          .isNotEmpty()
          .allSatisfy(
              corner ->
                  assertThat(
                          distance(
                              SITES[index(site.get("site").asText())],
                              new double[] {corner.get(0).asDouble(), corner.get(1).asDouble()}))
                      .isCloseTo(radius, within(0.3)));
    }
  }

  @Test
  void groupsHaveTheirOwnInboundRowsAndUnservedDemand() throws IOException {
    write("port.csv", "name,x,y\nPort,50,50\n");
    solve(
        "--group-by item --suppliers @port.csv --inbound-rate 0.1 --split --capacity 60 --unserved-cost 40");

    List<Map<String, String>> rows = rows("plan/assignments.csv");
    for (String group : List.of("dry", "cold")) {
      List<Map<String, String>> own = where(rows, "group", group);
      same(
          sum(where(rows("plan/inbound.csv"), "group", group), FlowFolderTest::weight),
          sum(own, FlowFolderTest::weight) - sum(where(own, "site", ""), FlowFolderTest::weight));
    }
    double lost = sum(where(rows, "site", ""), FlowFolderTest::weight);
    JsonNode summary = Cli.summary(plan);
    same(summary.get("unserved_demand").asDouble(), lost);
    same(summary.at("/costs/unserved").asDouble(), 40 * lost);
    same(
        summary.at("/service/mean_distance").asDouble(),
        summary.get("cost").asDouble() / (Arrays.stream(weights).sum() - lost));
  }

  @Test
  void eachRowOfASweepHasTheDemandThatItsSitesLeave() throws IOException {
    run("sweep @in.csv -k 1..3 --candidates @sites.csv --unserved-cost 30 --effort quick --no-bound -o @plan")
        .succeeds();

    assertThat(rows("plan/sweep.csv"))
        .hasSize(3)
        .allSatisfy(
            row ->
                same(
                    number(row, "unserved_demand"),
                    Arrays.stream(weights).sum()
                        - sum(
                            rows("plan/plans/k-" + row.get("k") + "/sites.csv"),
                            site -> number(site, "demand"))));
  }
}
