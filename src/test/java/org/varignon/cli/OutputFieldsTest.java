package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.varignon.cli.Recomputed.CUSTOMERS;
import static org.varignon.cli.Recomputed.cost;
import static org.varignon.cli.Recomputed.diagnostics;
import static org.varignon.cli.Recomputed.distances;
import static org.varignon.cli.Recomputed.probabilities;
import static org.varignon.cli.Recomputed.quantile;
import static org.varignon.cli.Recomputed.share;
import static org.varignon.cli.Recomputed.uncertainty;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.varignon.answer.Landmarks;
import org.varignon.cli.Recomputed.Trip;
import org.varignon.job.Release;
import org.varignon.model.Unit;

/**
 * Recomputes every field of summary.json, the CSV files and the layers from the input and the
 * assignments. A field that a run writes and that no test here has looked at fails the class.
 */
class OutputFieldsTest {
  private static final Set<String> COMMANDS = new HashSet<>();

  @TempDir Path folder;
  private Path input;
  private Path plan;
  private WrittenFields summary;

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
        .number("reassigned_share", reassigned / CUSTOMERS.demand());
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
                  .number("inbound_distance", distance));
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

  private List<Trip> checkTheAssignments() throws IOException {
    List<String> names = csv("sites.csv").stream().map(site -> site.text("site")).toList();
    List<double[]> sites = placesIn("sites.csv");
    List<Trip> trips = new ArrayList<>();
    for (WrittenFields row : csv("assignments.csv")) {
      int i = trips.size();
      double[] distances = distances(i, sites);
      int site = names.indexOf(row.text("site"));
      row.text("id", "c" + i)
          .number("lat", CUSTOMERS.points()[i][0])
          .number("lon", CUSTOMERS.points()[i][1])
          .number("weight", CUSTOMERS.weights()[i])
          .number("distance", distances[site]);
      if (row.node().has("probability")) {
        row.number("probability", probabilities(distances)[site])
            .number("uncertainty", uncertainty(distances));
      }
      trips.add(new Trip(names.get(site), CUSTOMERS.weights()[i], distances[site]));
    }
    assertThat(trips).hasSize(CUSTOMERS.size());
    return trips;
  }

  private void checkTheCosts(List<Trip> trips, double siteCost) throws IOException {
    int k = csv("sites.csv").size();
    double cost = cost(trips);
    summary
        .number("k", k)
        .number("cost", cost)
        .number("flow_cost", 0)
        .number("site_cost", k * siteCost)
        .number("total_cost", cost + k * siteCost)
        .number("gap", 1 - summary.number("lower_bound") / cost)
        .text("lower_bound_reason", "null")
        .text("location_gap_reason", "null")
        .text("k_lower_bound", "null");
    summary
        .at("costs")
        .number("outbound", cost)
        .number("inbound", 0)
        .number("handling", 0)
        .number("fixed", k * siteCost);
    assertThat(summary.list("suppliers")).isEmpty();
    double bound = summary.number("lower_bound") + k * siteCost;
    summary
        .at("objective")
        .text("name", "cost")
        .number("value", cost + k * siteCost)
        .number("bound", bound)
        .number("gap", 1 - bound / (cost + k * siteCost));
    assertThat(summary.number("lower_bound")).isBetween(0.5 * cost, cost * (1 + 1e-12));
    // No less than what moving each site onto its best customer saves.
    double moved = 0;
    for (String name : trips.stream().map(Trip::site).distinct().toList()) {
      int[] own =
          IntStream.range(0, trips.size()).filter(i -> trips.get(i).site().equals(name)).toArray();
      moved +=
          Arrays.stream(CUSTOMERS.points())
              .mapToDouble(
                  at ->
                      Arrays.stream(own)
                          .mapToDouble(
                              i ->
                                  CUSTOMERS.weights()[i]
                                      * CUSTOMERS.distance(CUSTOMERS.points()[i], at))
                          .sum())
              .min()
              .orElseThrow();
    }
    assertThat(summary.number("location_gap"))
        .isBetween(Math.max(0, 1 - moved / cost - 1e-12), Math.max(0, 1 - moved / cost) * 3 + 1e-4);
  }

  private void checkTheService(List<Trip> trips) {
    WrittenFields service =
        summary
            .at("service")
            .number("mean_distance", cost(trips) / CUSTOMERS.demand())
            .number("max_distance", quantile(trips, 1));
    assertThat(service.list("bands"))
        .hasSize(5)
        .allSatisfy(band -> band.number("share", share(trips, band.number("distance"))));
    assertThat(service.list("percentiles"))
        .allSatisfy(
            band ->
                assertThat(band.number("distance") / quantile(trips, band.number("share")))
                    .isBetween(1 - 1e-9, 1.001))
        .map(band -> band.number("share"))
        .containsExactly(0.5, 0.75, 0.9, 0.95, 0.99);
  }

  private void checkTheDiagnostics() throws IOException {
    double[] expected = diagnostics(placesIn("sites.csv"));
    summary
        .at("diagnostics")
        .number("joint_distance", expected[0])
        .number("upper_bound", expected[1])
        .number("uncertainty", expected[2])
        .text("exact", "true");
  }

  /** Returns each site as summary.json, sites.csv and the two layers have it. */
  private List<List<WrittenFields>> checkTheSites(List<Trip> trips) throws IOException {
    List<List<WrittenFields>> all = new ArrayList<>();
    for (WrittenFields row : csv("sites.csv")) {
      int site = all.size();
      String name = row.text("site");
      List<Trip> own = trips.stream().filter(trip -> trip.site().equals(name)).toList();
      double demand = own.stream().mapToDouble(Trip::weight).sum();
      List<WrittenFields> copies =
          List.of(
              summary.list("sites").get(site),
              row,
              layer("sites.geojson").get(site),
              layer("territories.geojson").get(site));
      copies.get(0).at("coordinates").places(row.number("lat"), row.number("lon"));
      for (WrittenFields copy : copies) {
        copy.text("site", name)
            .text(
                "near",
                new Landmarks(Unit.KM).of(new double[] {row.number("lat"), row.number("lon")}))
            .number("customers", own.size())
            .number("demand", demand)
            .number("cost", cost(own));
        if (copy.node().has("mean_distance")) {
          copy.number("mean_distance", cost(own) / demand).number("max_distance", quantile(own, 1));
        }
      }
      all.add(copies);
    }
    return all;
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

  private List<double[]> placesIn(String file) throws IOException {
    return Cli.rows(plan.resolve(file)).stream()
        .map(row -> new double[] {Cli.number(row, "lat"), Cli.number(row, "lon")})
        .toList();
  }

  private List<WrittenFields> csv(String file) throws IOException {
    return Cli.rows(plan.resolve(file)).stream()
        .map(row -> WrittenFields.of(file, new ObjectMapper().valueToTree(row)))
        .toList();
  }

  private List<WrittenFields> layer(String file) throws IOException {
    return new ObjectMapper()
        .readTree(plan.resolve(file).toFile()).findValues("properties").stream()
            .map(properties -> WrittenFields.of(file, properties))
            .toList();
  }
}
