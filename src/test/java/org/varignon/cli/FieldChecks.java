package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.varignon.cli.Recomputed.CUSTOMERS;
import static org.varignon.cli.Recomputed.cost;
import static org.varignon.cli.Recomputed.diagnostics;
import static org.varignon.cli.Recomputed.distances;
import static org.varignon.cli.Recomputed.probabilities;
import static org.varignon.cli.Recomputed.quantile;
import static org.varignon.cli.Recomputed.share;
import static org.varignon.cli.Recomputed.uncertainty;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.varignon.answer.Landmarks;
import org.varignon.cli.Recomputed.Trip;
import org.varignon.model.Unit;

/** The checks of a plan's folder that the runs of {@link OutputFieldsTest} share. */
abstract class FieldChecks {
  Path plan;
  WrittenFields summary;

  List<Trip> checkTheAssignments() throws IOException {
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

  void checkTheCosts(List<Trip> trips, double siteCost) throws IOException {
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
        .number("fixed", k * siteCost)
        .number("change", 0)
        .number("supply", 0)
        .number("unserved", 0)
        .number("co2", 0);
    summary.text("co2_kg", "null");
    summary.number("unserved_demand", 0).number("unserved_customers", 0).text("flow_rule", "null");
    assertThat(summary.whole("findings")).isEqualTo("[]");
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

  void checkTheService(List<Trip> trips) {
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

  void checkTheDiagnostics() throws IOException {
    double[] expected = diagnostics(placesIn("sites.csv"));
    summary
        .at("diagnostics")
        .number("joint_distance", expected[0])
        .number("upper_bound", expected[1])
        .number("uncertainty", expected[2])
        .text("exact", "true");
  }

  /** Returns each site as summary.json, sites.csv and the two layers have it. */
  List<List<WrittenFields>> checkTheSites(List<Trip> trips) throws IOException {
    assertThat(summary.list("tie_order").stream().map(site -> site.node().asInt()).sorted())
        .isEqualTo(IntStream.range(0, csv("sites.csv").size()).boxed().toList());
    assertThat(summary.whole("distance_prices")).isEqualTo("[]");
    checkDemandPerLoad(trips);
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

  private void checkDemandPerLoad(List<Trip> trips) throws IOException {
    List<Map<String, String>> sites = Cli.rows(plan.resolve("sites.csv"));
    boolean byLoad =
        sites.stream()
            .anyMatch(
                site ->
                    site.containsKey("total_load")
                        && Double.parseDouble(site.getOrDefault("price", "0")) != 0);
    double load =
        sites.stream()
            .mapToDouble(site -> Double.parseDouble(site.getOrDefault("total_load", "1")))
            .sum();
    assertThat(Double.parseDouble(summary.whole("demand_per_load")))
        .isCloseTo(
            byLoad ? trips.stream().mapToDouble(Trip::weight).sum() / load : 0, within(1e-9));
  }

  List<double[]> placesIn(String file) throws IOException {
    return Cli.rows(plan.resolve(file)).stream()
        .map(row -> new double[] {Cli.number(row, "lat"), Cli.number(row, "lon")})
        .toList();
  }

  List<WrittenFields> csv(String file) throws IOException {
    return Cli.rows(plan.resolve(file)).stream()
        .map(row -> WrittenFields.of(file, new ObjectMapper().valueToTree(row)))
        .toList();
  }

  List<WrittenFields> layer(String file) throws IOException {
    return new ObjectMapper()
        .readTree(plan.resolve(file).toFile()).findValues("properties").stream()
            .map(properties -> WrittenFields.of(file, properties))
            .toList();
  }
}
