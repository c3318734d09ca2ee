package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.varignon.cli.Recomputed.CUSTOMERS;
import static org.varignon.cli.Recomputed.cost;
import static org.varignon.cli.Recomputed.quantile;
import static org.varignon.cli.Recomputed.share;

import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.varignon.cli.Recomputed.Trip;

/** Recomputes what a folder of {@link OutputFieldsTest} says of scenarios and alternatives. */
record FutureChecks(FieldChecks folder, Map<String, Double> factors, double capacity) {
  static final double RATE = 0.5;
  static final double CO2 = 0.2;
  static final double SITE_COST = 700;

  private List<Trip> trips(String scenario) throws IOException {
    return folder.csv("assignments.csv").stream()
        .filter(row -> row.text("scenario").equals(scenario))
        .map(row -> new Trip(row.text("site"), row.number("weight"), row.number("distance")))
        .toList();
  }

  private static List<Trip> at(String site, List<Trip> trips) {
    return trips.stream().filter(trip -> trip.site().equals(site)).toList();
  }

  private static double demand(List<Trip> trips) {
    return trips.stream().mapToDouble(Trip::weight).sum();
  }

  private static List<String> names(List<WrittenFields> list) {
    return list.stream().map(name -> name.node().asText()).toList();
  }

  private List<String> sitesIn(String file) throws IOException {
    return Cli.rows(folder.plan.resolve(file)).stream().map(row -> row.get("site")).toList();
  }

  void checkTheScenarios() throws IOException {
    List<String> sites = sitesIn("sites.csv");
    double fixed = SITE_COST * sites.size();
    double total = fixed;
    List<String> scenarios = List.copyOf(factors.keySet());
    assertThat(folder.csv("scenarios.csv")).hasSameSizeAs(scenarios);
    for (int at = 0; at < scenarios.size(); at++) {
      String name = scenarios.get(at);
      List<Trip> trips = trips(name);
      String fullest =
          Collections.max(sites, Comparator.comparingDouble(site -> demand(at(site, trips))));
      WrittenFields json = folder.summary.list("scenarios").get(at);
      WrittenFields row = folder.csv("scenarios.csv").get(at);
      for (WrittenFields copy : List.of(json, row)) {
        copy.text("scenario", name)
            .number("factor", factors.get(name))
            .number("customers", CUSTOMERS.size())
            .number("demand", demand(trips))
            .number("cost", cost(trips))
            .number("variable_cost", RATE * cost(trips))
            .number("total_cost", RATE * cost(trips) + fixed)
            .number("unserved_demand", 0)
            .number("co2_kg", CO2 * cost(trips))
            .text("fullest_site", fullest)
            .number("fullest_total_load", demand(at(fullest, trips)))
            .number("fullest_load", demand(at(fullest, trips)) / capacity);
      }
      for (String part :
          List.of(
              "outbound", "inbound", "handling", "fixed", "change", "supply", "unserved", "co2")) {
        double money =
            Map.of("outbound", RATE * cost(trips), "fixed", fixed).getOrDefault(part, 0.0);
        json.at("costs").number(part, money);
        row.number(part + "_cost", money);
      }
      assertThat(json.list("suppliers")).isEmpty();
      checkTheService(json.at("service"), row, trips);
      total += factors.get(name) * RATE * cost(trips);
    }
    folder
        .summary
        .number("shared_cost", fixed)
        .number("total_cost", total)
        .text(
            "leading_scenario",
            Collections.max(scenarios, Comparator.comparingDouble(factors::get)));
  }

  private static void checkTheService(WrittenFields service, WrittenFields row, List<Trip> trips) {
    for (WrittenFields copy : List.of(service, row)) {
      copy.number("mean_distance", cost(trips) / demand(trips))
          .number("max_distance", quantile(trips, 1));
    }
    for (WrittenFields band : service.list("bands")) {
      double share = share(trips, band.number("distance"));
      band.number("share", share);
      row.number("within_" + band.text("distance"), share);
    }
    assertThat(service.list("percentiles"))
        .hasSize(5)
        .allSatisfy(
            band ->
                assertThat(band.number("distance") / quantile(trips, band.number("share")))
                    .isBetween(1 - 1e-9, 1.001));
  }

  void checkTheSites() throws IOException {
    List<String> sites = sitesIn("sites.csv");
    List<WrittenFields> rows = folder.csv("scenario-sites.csv");
    assertThat(rows).hasSize(sites.size() * factors.size());
    for (WrittenFields row : rows) {
      List<Trip> own = at(row.text("site"), trips(row.text("scenario")));
      row.number("customers", own.size())
          .number("demand", demand(own))
          .number("cost", cost(own))
          .number("mean_distance", cost(own) / demand(own))
          .number("max_distance", quantile(own, 1))
          .number("capacity", capacity)
          .number("load", demand(own) / capacity)
          .number("total_load", demand(own));
      if (row.text("scenario").equals(folder.summary.text("leading_scenario"))) {
        row.number(
            "price", folder.csv("sites.csv").get(sites.indexOf(row.text("site"))).number("price"));
      }
    }
    for (int site = 0; site < sites.size(); site++) {
      String name = sites.get(site);
      WrittenFields peak =
          rows.stream()
              .filter(row -> row.text("site").equals(name))
              .max(Comparator.comparingDouble(row -> row.number("demand")))
              .orElseThrow();
      WrittenFields json =
          folder.summary.list("sites").get(site).number("load", peak.number("load"));
      double trips =
          rows.stream()
              .filter(row -> row.text("site").equals(name))
              .mapToDouble(row -> factors.get(row.text("scenario")) * row.number("cost"))
              .sum();
      for (WrittenFields copy :
          List.of(
              json,
              folder.csv("sites.csv").get(site),
              folder.layer("sites.geojson").get(site),
              folder.layer("territories.geojson").get(site))) {
        copy.number("cost", trips)
            .number("co2_kg", CO2 * trips)
            .text("fullest_scenario", peak.text("scenario"))
            .number("total_load", peak.number("demand"));
      }
    }
  }

  /** Evaluates some of the candidates in a run of their own. */
  interface Pricing {
    double totalCostOf(List<String> sites) throws IOException;
  }

  void checkTheOtherPlans(Pricing price) throws IOException {
    List<String> best = sitesIn("sites.csv");
    double total = folder.summary.number("total_cost");
    WrittenFields mean = folder.summary.at("mean_plan");
    List<String> forMean = names(mean.list("sites"));
    double ofMean = price.totalCostOf(forMean);

    mean.text("same_sites", String.valueOf(forMean.equals(best)))
        .text("miss", "null")
        .number("total_cost", ofMean)
        .number("saving", ofMean - total)
        .number("saving_share", 1 - total / ofMean);

    List<WrittenFields> others = folder.summary.list("alternatives");
    assertThat(others).hasSize(2);
    for (int at = 0; at < others.size(); at++) {
      String path = "plans/alternative-" + (at + 1);
      List<String> sites = sitesIn(path + "/sites.csv");
      double cost = price.totalCostOf(sites);
      WrittenFields other =
          others
              .get(at)
              .text("folder", path)
              .number("total_cost", cost)
              .number("extra_cost", cost - total)
              .number("extra_share", cost / total - 1);
      assertThat(names(other.list("sites"))).isEqualTo(sites);
      assertThat(names(other.list("opens")))
          .isNotEmpty()
          .isEqualTo(sites.stream().filter(site -> !best.contains(site)).toList());
      assertThat(names(other.list("closes")))
          .isEqualTo(best.stream().filter(site -> !sites.contains(site)).toList());
      other.number(
          "total_cost", Cli.summary(folder.plan.resolve(path)).get("total_cost").asDouble());
    }
  }
}
