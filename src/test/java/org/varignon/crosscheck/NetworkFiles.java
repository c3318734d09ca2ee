package org.varignon.crosscheck;

import static org.varignon.crosscheck.DrawnNetwork.NONE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.varignon.crosscheck.DrawnGround.Kind;
import org.varignon.crosscheck.DrawnNetwork.Customer;
import org.varignon.crosscheck.DrawnNetwork.Purpose;
import org.varignon.crosscheck.DrawnNetwork.Scenario;
import org.varignon.crosscheck.DrawnNetwork.Site;
import org.varignon.crosscheck.DrawnNetwork.Status;
import org.varignon.crosscheck.DrawnNetwork.Supplier;

/** Writes a {@link DrawnNetwork} as a user would give it. Names are a letter and a number. */
public final class NetworkFiles {
  private final DrawnNetwork network;
  private final Path folder;
  private final List<String> words = new ArrayList<>();

  private NetworkFiles(DrawnNetwork network, Path folder) {
    this.network = network;
    this.folder = folder;
  }

  /** Writes the files, and returns the command line, which lacks only the output folder. */
  public static List<String> write(DrawnNetwork network, Path folder) throws IOException {
    NetworkFiles files = new NetworkFiles(network, Files.createDirectories(folder));
    files.words.add(network.purpose.name().toLowerCase(Locale.ROOT));
    files.customers();
    files.sites();
    files.suppliers();
    files.trips();
    files.flags();
    return files.words;
  }

  private void customers() throws IOException {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (int at = 0; at < network.customers.size(); at++) {
      List<Map<String, Object>> own = new ArrayList<>();
      for (Scenario scenario : network.scenarios) {
        for (Customer customer : scenario.customers()) {
          if (customer.number() == at) {
            own.add(customer(customer, scenario));
          }
        }
      }
      if (!network.hasScenarioRows) {
        own.forEach(own.get(0)::putAll);
      }
      rows.addAll(network.hasScenarioRows ? own : own.subList(0, 1));
    }
    words.add(table("customers", rows));
    flag(network.hasLoads, "--load-col", "pallets");
    flag(network.products > 1, "--product-col", "product");
    flag(network.hasCurrentSites, "--current-col", "depot");
    flag(network.hasScenarioRows, "--scenario-col", "month");
    // A factor of 1 goes without saying, and so does the name of rows that have it.
    String factors =
        network.scenarios.stream()
            .filter(one -> one.factor() != 1 || !network.hasScenarioRows)
            .map(one -> one.name() + (one.factor() == 1 ? "" : "=" + one.factor()))
            .collect(Collectors.joining(","));
    flag(!factors.isEmpty(), "--scenarios", factors);
  }

  private Map<String, Object> customer(Customer customer, Scenario scenario) {
    Map<String, Object> row = place("id", "C" + customer.number(), customer.number());
    row.put(
        network.hasScenarios() && !network.hasScenarioRows ? scenario.name() : "weight",
        customer.weight());
    row.put("pallets", network.hasLoads ? customer.load() : "");
    row.put("product", network.products > 1 ? "G" + customer.product() : "");
    row.put("depot", customer.today() < 0 ? "" : "S" + customer.today());
    row.put("month", network.hasScenarioRows ? scenario.name() : "");
    return row;
  }

  private void sites() throws IOException {
    if (network.purpose == Purpose.EVALUATE) {
      sites("sites", site -> true);
    } else if (!network.ground.onJunctions) {
      sites("existing", site -> site.status() == Status.EXISTING);
      sites(
          "candidates",
          site -> site.status() == Status.CANDIDATE || site.status() == Status.REQUIRED);
      sites("start", Site::openToday);
    }
  }

  private void sites(String name, Predicate<Site> belongs) throws IOException {
    List<Map<String, Object>> rows = new ArrayList<>();
    boolean candidates = name.equals("candidates");
    for (int at = 0; at < network.sites.size(); at++) {
      Site site = network.sites.get(at);
      Map<String, Object> row = place("site", "S" + at, site.spot());
      if (!name.equals("start")) {
        row.put("capacity", cell(site.ownCapacity()));
        row.put("fixed_cost", cell(site.ownFixedCost()));
        row.put("unit_cost", cell(site.unitCost()));
      }
      row.put("closing_cost", cell(site.closingCost()));
      row.put("opening_cost", cell(site.openingCost()));
      row.put("option_of", candidates && site.building() >= 0 ? "B" + site.building() : "");
      row.put("required", candidates && site.mustOpen() ? "true" : "");
      if (belongs.test(site)) {
        rows.add(row);
      }
    }
    file(name, rows);
  }

  private void suppliers() throws IOException {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (Supplier supplier : network.suppliers) {
      Map<String, Object> row = place("supplier", "P" + rows.size(), supplier.spot());
      row.put("product", network.products > 1 ? "G" + supplier.product() : "");
      row.put("capacity", cell(supplier.capacity()));
      row.put("unit_cost", cell(supplier.unitCost()));
      row.put("fixed_cost", cell(supplier.fixedCost()));
      row.put("share", cell(supplier.share()));
      rows.add(row);
    }
    file("suppliers", rows);
    flag(!rows.isEmpty(), "--inbound-rate", network.inboundRate);
  }

  private void trips() throws IOException {
    List<Map<String, Object>> matrix = new ArrayList<>();
    List<Map<String, Object>> rates = new ArrayList<>();
    for (int site = 0; site < network.sites.size(); site++) {
      for (int at = 0; at < network.customers.size(); at++) {
        pair(matrix, site, "C" + at, network.distance(site, at));
        pair(rates, site, "C" + at, network.rates.length > 0 ? network.rates[site][at] : NONE);
      }
      for (int at = 0; at < network.suppliers.size(); at++) {
        pair(matrix, site, "P" + at, network.inboundDistance(at, site));
      }
    }
    file("cost-matrix", network.ground.kind == Kind.MATRIX ? matrix : List.of());
    file("rates", rates);
    file(
        "tariff",
        network.tariff.stream()
            .map(step -> row("up_to", step.upTo(), "base", step.base(), "rate", step.rate()))
            .toList());
    if (network.ground.kind == Kind.ROADS) {
      network.ground.writeRoads(folder.resolve("grid.roads"));
      flag(true, "--roads", folder.resolve("grid.roads"));
    }
  }

  private static void pair(List<Map<String, Object>> rows, int site, String customer, double cost) {
    if (cost < NONE) {
      rows.add(row("site", "S" + site, "customer", customer, "cost", cost));
    }
  }

  private void flags() {
    flag(network.givesK && network.purpose == Purpose.SOLVE, "-k", network.mostSites);
    flag(network.purpose == Purpose.SWEEP, "-k", "1.." + network.mostSites);
    flag(network.split, "--split", true);
    flag(network.unservedCost < NONE, "--unserved-cost", network.unservedCost);
    flag(network.rate != 1, "--rate", network.rate);
    flag(network.power != 1, "--power", network.power);
    flag(network.fare > 0, "--fare-distance", network.fare);
    flag(network.siteCost > 0, "--site-cost", network.siteCost);
    flag(network.capacity < NONE, "--capacity", network.capacity);
    flag(network.minLoad > 0, "--min-load", network.minLoad);
    flag(network.maxDistance < NONE, "--max-distance", network.maxDistance);
    network.bands.forEach(band -> flag(true, "--service", band.percent() + "%@" + band.distance()));
    flag(network.switchCost > 0, "--switch-cost", network.switchCost);
    flag(
        network.maxReassignedPercent < NONE,
        "--max-reassigned",
        network.maxReassignedPercent + "%");
    flag(network.maxChanges < NONE, "--max-changes", (int) network.maxChanges);
  }

  private void flag(boolean given, String flag, Object value) {
    if (given) {
      words.add(flag + "=" + value);
    }
  }

  private static Object cell(double value) {
    return value > 0 && value < NONE ? value : "";
  }

  private static Map<String, Object> row(Object... namesAndCells) {
    Map<String, Object> row = new LinkedHashMap<>();
    for (int at = 0; at < namesAndCells.length; at += 2) {
      row.put((String) namesAndCells[at], namesAndCells[at + 1]);
    }
    return row;
  }

  private Map<String, Object> place(String key, String name, int spot) {
    List<Double> at = network.ground.at(spot);
    return switch (network.ground.kind) {
      case PLANE -> row(key, name, "x", at.get(0), "y", at.get(1));
      case GLOBE, ROADS -> row(key, name, "lat", at.get(0), "lon", at.get(1));
      case MATRIX -> row(key, name);
    };
  }

  /** Writes any rows to a file, and gives it to the flag of its name. */
  private void file(String name, List<Map<String, Object>> rows) throws IOException {
    if (!rows.isEmpty()) {
      flag(true, "--" + name, table(name, rows));
    }
  }

  /** Writes the columns that have a cell which is not empty, and returns the file's path. */
  private String table(String name, List<Map<String, Object>> rows) throws IOException {
    List<String> columns =
        rows.get(0).keySet().stream()
            .filter(column -> rows.stream().anyMatch(row -> !row.get(column).equals("")))
            .toList();
    List<String> lines = new ArrayList<>(List.of(String.join(",", columns)));
    for (Map<String, Object> row : rows) {
      lines.add(columns.stream().map(key -> "" + row.get(key)).collect(Collectors.joining(",")));
    }
    return Files.write(folder.resolve(name + ".csv"), lines).toString();
  }
}
