package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.varignon.cli.Recomputed.CUSTOMERS;
import static org.varignon.cli.Recomputed.cost;
import static org.varignon.cli.Recomputed.diagnostics;
import static org.varignon.cli.Recomputed.distances;
import static org.varignon.cli.Recomputed.quantile;
import static org.varignon.cli.Recomputed.share;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.varignon.cli.Recomputed.Trip;
import org.varignon.job.Release;

/**
 * Recomputes every field of summary.json, the CSV files and the layers from the input and the
 * assignments. A field that a run writes and that no test here has looked at fails the class.
 */
class OutputFieldsTest extends FieldChecks {
  private static final Set<String> COMMANDS = new HashSet<>();

  @TempDir Path folder;
  private Path input;

  @BeforeEach
  void writeTheCustomers() throws IOException {
    StringBuilder text = new StringBuilder("id,lat,lon,demand,site\n");
    for (int i = 0; i < CUSTOMERS.size(); i++) {
      double[] at = CUSTOMERS.points()[i];
      text.append(
          "c%d,%s,%s,%s,%s\n"
              .formatted(i, at[0], at[1], CUSTOMERS.weights()[i], at[0] < 5 ? "South" : "North"));
    }
    input = Files.writeString(folder.resolve("in.csv"), text + "lost,,1,1,South\n");
    plan = folder.resolve("plan");
  }

  @AfterAll
  static void everyFieldThatWasWrittenWasChecked() {
    Set<String> unchecked = WrittenFields.takeUnchecked();
    // One test alone checks only its own command's fields.
    boolean allRan = COMMANDS.size() == 4;
    COMMANDS.clear();
    assertThat(allRan ? unchecked : Set.of()).isEmpty();
  }

  @Test
  void aSolvesFieldsFollowFromItsAssignments() throws IOException {
    Path old = Files.writeString(folder.resolve("old.csv"), "site,lat,lon,max_move\nOld,5,5,30\n");
    Path start =
        Files.writeString(folder.resolve("start.csv"), "site,lat,lon\nOld,5,5\nA,1,1\nB,9,9\n");
    double capacity = Math.ceil(0.4 * CUSTOMERS.demand());
    run(
        "solve",
        "-k 3 --existing %s --start %s --capacity %s --site-cost 700 --membership"
            .formatted(old, start, capacity));
    checkTheRun("solve");
    List<Trip> trips = checkTheAssignments();
    checkTheCosts(trips, 700);
    checkTheService(trips);
    checkTheDiagnostics();

    Map<String, double[]> origins =
        Map.of("Old", new double[] {5, 5}, "A", new double[] {1, 1}, "B", new double[] {9, 9});
    for (List<WrittenFields> copies : checkTheSites(trips)) {
      WrittenFields json = copies.get(0);
      String name = json.text("site");
      json.at("origin").places(origins.get(name));
      json.number("load", json.number("demand") / capacity);
      for (WrittenFields site : copies) {
        site.text("existing", String.valueOf(name.equals("Old")));
        site.number("capacity", capacity);
        site.number("price", json.number("price"));
        site.number("move", CUSTOMERS.distance(origins.get(name), json.at("coordinates").place()));
      }
      assertThat(json.number("price")).isNotNegative();
    }
    // Its own sites price the start, under the same capacity.
    Cli.run(
            "evaluate ? --sites ? --capacity ? --bad-rows skip --no-bound --no-report -o ?",
            input,
            start,
            capacity,
            folder.resolve("before"))
        .succeeds();
    double before = Cli.summary(folder.resolve("before")).get("cost").asDouble();
    double cost = summary.number("cost");
    List<Map<String, String>> former = Cli.rows(folder.resolve("before/assignments.csv"));
    double reassigned =
        IntStream.range(0, trips.size())
            .filter(i -> !trips.get(i).site().equals(former.get(i).get("site")))
            .mapToDouble(i -> trips.get(i).weight())
            .sum();
    summary
        .at("start")
        .number("cost", before)
        .number("best_cost", cost)
        .number("saving", before - cost)
        .number("saving_share", 1 - cost / before)
        .text("kept", "false")
        .text("co2_kg", "null")
        .number("reassigned_share", reassigned / CUSTOMERS.demand());
    for (WrittenFields row : csv("changes.csv")) {
      String name = row.text("site");
      row.text("change", "moves")
          .number(
              "demand_before",
              former.stream()
                  .filter(trip -> trip.get("site").equals(name))
                  .mapToDouble(trip -> Cli.number(trip, "weight"))
                  .sum())
          .number(
              "demand_after",
              trips.stream()
                  .filter(trip -> trip.site().equals(name))
                  .mapToDouble(Trip::weight)
                  .sum());
    }
    summary.text("sweep", "null").text("home_range", "null");
  }

  @Test
  void theMoneyFollowsFromTheSitesTermsAndTheSuppliers() throws IOException {
    Path depots =
        Files.writeString(
            folder.resolve("depots.csv"),
            "site,lat,lon,fixed_cost,unit_cost,required\nA,1,1,900,7,yes\nB,9,9,,2,\nC,2,8,300,,no\nD,8,2,5e6,1,\n");
    Path ports =
        Files.writeString(
            folder.resolve("ports.csv"), "name,lat,lon,share\nNorth,12,5,75%\nWest,5,-3,25%\n");
    Map<String, double[]> terms =
        Map.of("A", new double[] {900, 7}, "B", new double[] {100, 2}, "C", new double[] {300, 0});
    run(
        "sweep",
        "-k 3..4 --candidates %s --suppliers %s --rate 0.5 --inbound-rate 0.1 --site-cost 100 --load-col lat --min-load 3"
            .formatted(depots, ports));
    List<Trip> trips = checkTheAssignments();
    double inbound = 0;
    double handling = 0;
    for (List<WrittenFields> copies : checkTheSites(trips)) {
      String name = copies.get(0).text("site");
      double[] place = copies.get(0).at("coordinates").place();
      double distance =
          0.75 * CUSTOMERS.distance(new double[] {12, 5}, place)
              + 0.25 * CUSTOMERS.distance(new double[] {5, -3}, place);
      double load =
          IntStream.range(0, trips.size())
              .filter(i -> trips.get(i).site().equals(name))
              .mapToDouble(i -> CUSTOMERS.points()[i][0])
              .sum();
      assertThat(load).isGreaterThanOrEqualTo(3);
      copies.forEach(
          site ->
              site.number("total_load", load)
                  .number("min_load", 3)
                  .number("fixed_cost", terms.get(name)[0])
                  .number("unit_cost", terms.get(name)[1])
                  .number("inbound_distance", distance)
                  .number(
                      "total_cost",
                      0.5 * site.number("cost")
                          + terms.get(name)[0]
                          + site.number("demand") * (0.1 * distance + terms.get(name)[1])));
      inbound += 0.1 * distance * copies.get(0).number("demand");
      handling += terms.get(name)[1] * copies.get(0).number("demand");
    }
    double total = 0.5 * cost(trips) + inbound + handling + 1300;
    summary
        .number("cost", cost(trips))
        .number("site_cost", 1300)
        .number("total_cost", total)
        .at("costs")
        .number("outbound", 0.5 * cost(trips))
        .number("inbound", inbound)
        .number("handling", handling)
        .number("fixed", 1300);
    summary
        .list("suppliers")
        .get(1)
        .text("supplier", "West")
        .number("demand", CUSTOMERS.demand() / 4)
        .text("product", "null")
        .text("capacity", "null")
        .text("load", "null")
        .number("price", 0)
        .number("unit_cost", 0)
        .number("fixed_cost", 0)
        .number("supply_cost", 0)
        .at("coordinates")
        .places(5, -3);
    double bound = summary.at("objective").number("value", total).number("bound");
    csv("sweep.csv")
        .get(0)
        .number("objective", total)
        .number("objective_bound", bound)
        .number("objective_gap", 1 - bound / total);
    assertThat(bound).isBetween(0.99 * total, total * (1 + 1e-12));
    assertThat(summary.number("lower_bound")).isBetween(0.5 * cost(trips), cost(trips));
  }

  @Test
  void aSweepsRowsFollowFromItsPlans() throws IOException {
    run("sweep", "-k 1..4 --site-cost 2500");
    double least = Double.POSITIVE_INFINITY;
    List<WrittenFields> rows = csv("sweep.csv");
    for (WrittenFields row : rows) {
      int k = rows.indexOf(row) + 1;
      List<double[]> sites = placesIn("plans/k-" + k + "/sites.csv");
      List<Trip> trips =
          IntStream.range(0, CUSTOMERS.size())
              .mapToObj(
                  i ->
                      new Trip(
                          "",
                          CUSTOMERS.weights()[i],
                          Arrays.stream(distances(i, sites)).min().orElseThrow()))
              .toList();
      double cost = cost(trips);
      row.number("k", k)
          .text("cut_short", "false")
          .number("cost", cost)
          .number("site_cost", 2500 * k)
          .number("total_cost", cost + 2500 * k)
          .number("gap", 1 - row.number("lower_bound") / cost)
          .number("mean_distance", cost / CUSTOMERS.demand())
          .number("max_distance", quantile(trips, 1))
          .number("uncertainty", diagnostics(sites)[2]);
      assertThat(row.number("lower_bound")).isBetween(0.9 * cost, cost * (1 + 1e-12));
      assertThat(row.number("p95_distance") / quantile(trips, 0.95)).isBetween(1 - 1e-9, 1.001);
      least = Math.min(least, cost + 2500 * k);
    }
    int best = summary.at("sweep").node().get("recommended_k").asInt();
    rows.get(best - 1).number("total_cost", least);
    rows.forEach(row -> row.text("recommended", String.valueOf(row.number("k") == best)));
    summary
        .number("k", best)
        .at("sweep")
        .number("recommended_k", best)
        .text("clear", String.valueOf(best < 4));
    assertThat(summary.at("sweep").text("reason")).startsWith("K = " + best + " has the least");
    checkTheCosts(checkTheAssignments(), 2500);
  }

  @Test
  void theScenariosAndTheOtherPlansFollowFromTheAssignments() throws IOException {
    StringBuilder text = new StringBuilder("lat,lon,north,south\n");
    for (int i = 0; i < CUSTOMERS.size(); i++) {
      double[] at = CUSTOMERS.points()[i];
      text.append("%s,%s,%s,%s\n".formatted(at[0], at[1], at[0] < 5 ? 1 : 4, at[0] < 5 ? 4 : 1));
    }
    Files.writeString(input, text);
    List<String> places =
        IntStream.range(0, 8)
            .mapToObj(
                i -> "P%d,%s,%s\n".formatted(i, CUSTOMERS.points()[i][0], CUSTOMERS.points()[i][1]))
            .toList();
    Path depots =
        Files.writeString(folder.resolve("depots.csv"), "site,lat,lon\n" + String.join("", places));
    String terms =
        "--scenarios north=0.25,south=2 --capacity 48 --rate 0.5 --co2 0.2 --site-cost 700 --no-bound";
    run("solve", "-k 3 --candidates " + depots + " --alternatives 2 " + terms);

    FutureChecks checks =
        new FutureChecks(this, new TreeMap<>(Map.of("north", 0.25, "south", 2.0)), 48);
    checks.checkTheScenarios();
    checks.checkTheSites();
    checks.checkTheOtherPlans(
        names -> {
          Path sites =
              Files.writeString(
                  folder.resolve("some.csv"),
                  "site,lat,lon\n"
                      + names.stream()
                          .map(name -> places.get(name.charAt(1) - '0'))
                          .collect(Collectors.joining()));
          Path priced = folder.resolve("priced");
          Cli.run(
                  "evaluate ? --sites ? " + terms + " --no-report --overwrite -o ?",
                  input,
                  sites,
                  priced)
              .succeeds();
          return Cli.summary(priced).get("total_cost").asDouble();
        });
    double trips =
        csv("scenarios.csv").stream()
            .mapToDouble(row -> row.number("factor") * row.number("cost"))
            .sum();
    summary.number("co2_kg", 0.2 * trips);
  }

  @Test
  void aNetworkThatIsPricedAsItIsRunKeepsThePreviousSites() throws IOException {
    Path now = Files.writeString(folder.resolve("s.csv"), "site,lat,lon\nSouth,9,1\nNorth,1,9\n");
    Cli.run("evaluate ? --sites ? --current-col site --bad-rows skip -o ?", input, now, plan);
    csv("assignments.csv").forEach(row -> row.text("previous_site", row.text("site")));
  }

  @Test
  void aLinksFlowsFollowFromItsSites() throws IOException {
    run(
        "link",
        "--links "
            + Files.writeString(folder.resolve("links.csv"), "from,to,weight\nSouth,North,4\n"));
    List<double[]> sites = placesIn("sites.csv");
    double distance = CUSTOMERS.distance(sites.get(0), sites.get(1));
    csv("flows.csv")
        .get(0)
        .text("from", "South")
        .text("to", "North")
        .number("weight", 4)
        .number("distance", distance)
        .number("cost", 4 * distance);
    summary
        .number("flow_cost", 4 * distance)
        .number("cost", cost(checkTheAssignments()) + 4 * distance)
        .text("lower_bound", "null")
        .text("gap", "null");
    assertThat(summary.text("lower_bound_reason"))
        .isEqualTo(summary.text("location_gap_reason"))
        .contains("not convex");
  }

  @Test
  void aHomeRangesContourIsACircleThatHoldsItsShare() throws IOException {
    run("home-range", "-k 1 --distance euclidean --levels 60");
    // The joint distance to one centre is the distance.
    List<Trip> trips =
        csv("assignments.csv").stream()
            .map(row -> new Trip("", row.number("weight"), row.number("distance")))
            .toList();
    for (WrittenFields contour :
        List.of(summary.list("home_range").get(0), layer("home-range.geojson").get(0))) {
      double radius = contour.number("joint_distance");
      assertThat(radius / quantile(trips, 0.6)).isBetween(1.0, 1.005);
      assertThat(contour.number("area")).isCloseTo(Math.PI * radius * radius, withinPercentage(1));
      contour.number("level", 0.6).number("share", share(trips, radius));
    }
    layer("home-range.geojson").get(0).text("area_unit", "km2");
  }

  private void checkTheRun(String command) throws IOException {
    summary
        .number("format_version", 1)
        .text("generator", "varignon")
        .text("version", Release.VERSION)
        .text("command", command)
        .text("input", input.toString())
        .text("unit", "km")
        .text("kernel", "vector")
        .number("customers", CUSTOMERS.size())
        .number("rejected_rows", 1)
        .number("total_demand", CUSTOMERS.demand());
    assertThat(summary.text("command_line"))
        .startsWith("varignon " + command + " " + input + " -k ");
    assertThat(summary.whole("coordinates")).isEqualTo("[\"lat\",\"lon\"]");
    assertThat(summary.whole("input_notes")).contains("'lat'", "'demand'", "'id'");
    assertThat(summary.whole("warnings")).contains("rejected.csv");
    assertThat(summary.whole("notes")).isEqualTo("[]");
    assertThat(summary.whole("settings"))
        .contains(
            "\"k\":3",
            "\"site_cost\":700",
            "\"membership\":true",
            "\"unit\":\"km\"",
            "\"distance\":\"great-circle\"");
    assertThat(summary.text("stop_reason")).isEqualTo("converged");
    summary.whole("cost_by_iteration");
    summary.number("iterations", summary.node().get("cost_by_iteration").size());
    summary.whole("seconds");
    JsonNode seconds = summary.node().get("seconds");
    assertThat(seconds.fieldNames())
        .toIterable()
        .startsWith("read", "summarise", "search")
        .contains("bound")
        .endsWith("measure", "write", "total");
    double sum = 0;
    for (JsonNode time : seconds) {
      sum += time.asDouble();
    }
    assertThat(sum - seconds.get("total").asDouble())
        .isLessThan(seconds.get("total").asDouble() + 0.01);
    assertThat(Files.readAllLines(plan.resolve("rejected.csv")))
        .containsExactly(
            "file,line,reason,text",
            input + ",42,column 'lat': the value is missing,\"lost,,1,1,South\"");
  }

  private void run(String command, String flags) throws IOException {
    COMMANDS.add(command);
    Cli.run(
            command
                + " ? "
                + flags
                + " --bad-rows skip -o ?"
                + (command.equals("link") ? "" : " --effort quick"),
            input,
            plan)
        .succeeds();
    summary = WrittenFields.of("summary", Cli.summary(plan));
  }
}
