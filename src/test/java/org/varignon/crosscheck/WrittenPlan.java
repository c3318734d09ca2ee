package org.varignon.crosscheck;

import static org.varignon.crosscheck.DrawnNetwork.NONE;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.varignon.crosscheck.DrawnNetwork.Band;
import org.varignon.crosscheck.DrawnNetwork.Customer;
import org.varignon.crosscheck.DrawnNetwork.Scenario;
import org.varignon.crosscheck.DrawnNetwork.Supplier;

/** Recomputes the costs and limits of a plan for a {@link DrawnNetwork} from its written rows. */
public final class WrittenPlan {
  private final DrawnNetwork network;
  private final Path folder;
  private final JsonNode summary;
  private final List<String> faults = new ArrayList<>();
  private final Map<String, Integer> numbers = new HashMap<>();
  private final BitSet open = new BitSet();

  /** The money of each part of the summary's costs, and of each site. */
  private final Map<String, Double> parts = new TreeMap<>();

  private final double[] siteCosts;

  /** By site and product, over all scenarios with their factors. */
  private final double[][] demands;

  private double unserved;

  /** Reads a plan's folder. */
  public WrittenPlan(DrawnNetwork network, Path folder) throws IOException {
    this.network = network;
    this.folder = folder;
    summary = new ObjectMapper().readTree(folder.resolve("summary.json").toFile());
    siteCosts = new double[network.sites.size()];

    demands = new double[network.sites.size()][network.products];
    checkSites();
    for (Scenario scenario : network.scenarios) {
      checkAssignments(scenario);
    }
    checkSupply();
    checkTotals();
  }

  /** What is not as the rows and the instance imply. */
  public List<String> faults() {
    return faults;
  }

  public int k() {
    return open.cardinality();
  }

  public double totalCost() {
    return summary.get("total_cost").asDouble();
  }

  /** The bound on the total cost; NaN if there is none. */
  public double bound() {
    return summary.at("/objective/bound").asDouble(Double.NaN);
  }

  /** A field of the summary, which may be missing. */
  public JsonNode field(String name) {
    return summary.path(name);
  }

  private void checkSites() throws IOException {
    for (Map<String, String> row : rows("sites.csv")) {
      int site = siteOf(row);
      numbers.put(row.get("site"), site);
      require(!open.get(site), "a site opens twice");
      open.set(site);
      pay("fixed", site, network.fixedCost(network.sites.get(site)));
    }
    require(network.allows(open), "these sites may not open: " + open);
    require(k() >= network.leastSites && k() <= network.mostSites, "K is " + k());
    pay("change", -1, network.leases(open));
  }

  /** The sites in one of the plan's files of sites. */
  public BitSet sitesIn(String file) throws IOException {
    BitSet sites = new BitSet();
    rows(file).forEach(row -> sites.set(siteOf(row)));
    return sites;
  }

  private int siteOf(Map<String, String> row) {
    return network.ground.onJunctions ? junctionOf(row) : number(row, "site");
  }

  private int junctionOf(Map<String, String> row) {
    return IntStream.range(0, network.sites.size())
        .filter(
            site -> {
              List<Double> at = network.ground.at(network.sites.get(site).spot());
              return Math.hypot(at.get(0) - figure(row, "lat"), at.get(1) - figure(row, "lon"))
                  < 1e-6;
            })
        .findFirst()
        .orElseThrow();
  }

  private void checkAssignments(Scenario scenario) throws IOException {
    Map<Integer, Customer> customers =
        scenario.customers().stream().collect(Collectors.toMap(Customer::number, own -> own));
    double[] shares = new double[network.customers.size()];
    double[] within = new double[network.bands.size()];
    double[] loads = new double[network.sites.size()];
    double[] taken = new double[network.products];
    double switched = 0;
    for (Map<String, String> row : rows("assignments.csv")) {
      if (!row.getOrDefault("scenario", "").equals(scenario.name())) {
        continue;
      }
      int at = number(row, "id");
      Customer customer = customers.get(at);
      double share = network.split ? figure(row, "share") : 1;
      double weight = share * customer.weight();
      double weighed = scenario.factor() * weight;
      int site = row.get("site").isEmpty() ? -1 : numbers.get(row.get("site"));
      require(share > 0, "a part is empty: " + row);
      same(figure(row, "weight"), weight, "weight of " + row);
      shares[at] += share;
      switched += network.switches(at, site) ? weight : 0;
      if (site < 0) {
        require(network.unservedCost < NONE, "no site: " + row);
        unserved += weighed;
        pay("unserved", -1, weighed * network.unservedCost);
        continue;
      }
      require(network.outbound(site, at) < NONE, "the trip is not allowed: " + row);
      same(figure(row, "distance"), network.distance(site, at), "distance of " + row);
      pay("outbound", site, weighed * network.outbound(site, at));
      pay("handling", site, weighed * network.sites.get(site).unitCost());
      loads[site] += share * network.load(customer);
      demands[site][customer.product()] += weighed;
      taken[customer.product()] += weight;
      for (int band = 0; band < within.length; band++) {
        within[band] +=
            network.distance(site, at) <= network.bands.get(band).distance() ? weight : 0;
      }
    }
    String where = network.hasScenarios() ? " in " + scenario.name() : "";
    customers.keySet().forEach(at -> same(shares[at], 1, "the shares of C" + at + where));
    for (int site : open.stream().toArray()) {
      atMost(
          loads[site], network.capacity(network.sites.get(site)), "the load of S" + site + where);
      atMost(network.minLoad, loads[site], "the minimum load of S" + site + where);
    }
    for (int at = 0; at < within.length; at++) {
      Band band = network.bands.get(at);
      atMost(band.percent() * scenario.demand() / 100, within[at], "demand for " + band + where);
    }
    atMost(
        switched,
        network.maxReassignedPercent * scenario.demand() / 100,
        "reassigned demand" + where);
    pay("change", -1, scenario.factor() * switched * network.switchCost);
    if (network.hasScenarios()) {
      checkSupply(scenario, taken);
    }
  }

  /**
   * Only the summary says what each supplier sends in a scenario, which takes this much of each
   * product.
   */
  private void checkSupply(Scenario scenario, double[] taken) {
    double[] sent = new double[network.products];
    for (JsonNode one : summary.get("scenarios")) {
      for (int at = 0;
          one.get("scenario").asText().equals(scenario.name()) && at < network.suppliers.size();
          at++) {
        double weight = one.get("suppliers").get(at).get("demand").asDouble();
        atMost(
            weight,
            network.suppliers.get(at).capacity(),
            "what P" + at + " sends in " + scenario.name());
        sent[network.suppliers.get(at).product()] += weight;
      }
    }
    for (int product = 0; !network.suppliers.isEmpty() && product < sent.length; product++) {
      same(sent[product], taken[product], "the supply of G" + product + " in " + scenario.name());
    }
  }

  private void checkSupply() throws IOException {
    if (network.suppliers.isEmpty()) {
      return;
    }
    double[] sent = new double[network.suppliers.size()];
    double[][] received = new double[network.sites.size()][network.products];
    for (Map<String, String> row : rows("inbound.csv")) {
      int at = number(row, "supplier");
      Supplier supplier = network.suppliers.get(at);
      int site = numbers.get(row.get("site"));
      double weight = figure(row, "weight");
      double freight = network.inboundRate * weight * network.inboundDistance(at, site);
      same(figure(row, "distance"), network.inboundDistance(at, site), "distance of " + row);
      same(figure(row, "cost"), freight, "cost of " + row);
      if (supplier.share() > 0) {
        same(weight, network.share(at) * demands[site][supplier.product()], "weight of " + row);
      }
      pay("inbound", site, freight);
      pay("supply", site, weight * supplier.unitCost());
      sent[at] += weight;
      received[site][supplier.product()] += weight;
    }
    // The rows are sums over the scenarios.
    double times = network.scenarios.stream().mapToDouble(Scenario::factor).sum();
    for (int at = 0; at < sent.length; at++) {
      Supplier supplier = network.suppliers.get(at);
      atMost(sent[at], times * supplier.capacity(), "what P" + at + " sends");
      pay("supply", -1, sent[at] > 0 ? supplier.fixedCost() : 0);
    }

    for (int site = 0; site < received.length; site++) {
      for (int product = 0; product < network.products; product++) {
        same(received[site][product], demands[site][product], "the supply of S" + site);
      }
    }
  }

  private void checkTotals() throws IOException {
    for (Map<String, String> row : rows("sites.csv")) {
      int site = numbers.get(row.get("site"));

      same(figure(row, "demand"), Arrays.stream(demands[site]).sum(), "demand of " + row);
      same(figure(row, "total_cost"), siteCosts[site], "total_cost of " + row);
    }
    same(summary.path("unserved_demand").asDouble(), unserved, "unserved_demand");
    parts.forEach((part, money) -> same(summary.at("/costs/" + part).asDouble(), money, part));
    same(totalCost(), parts.values().stream().mapToDouble(money -> money).sum(), "total_cost");
  }

  /** Books money, for a site or with -1 for none. */
  private void pay(String part, int site, double money) {
    parts.merge(part, money, Double::sum);
    if (site >= 0) {
      siteCosts[site] += money;
    }
  }

  private void require(boolean holds, String fault) {
    if (!holds) {
      faults.add(fault);
    }
  }

  private void same(double written, double expected, String what) {
    require(
        Math.abs(written - expected) <= 1e-9 * (1 + Math.abs(expected)),
        what + " is " + written + ", and not " + expected);
  }

  private void atMost(double value, double most, String what) {
    require(value <= most + 1e-9 * (1 + most), what + " is " + value + ", above " + most);
  }

  private static int number(Map<String, String> row, String column) {
    return Integer.parseInt(row.get(column).substring(1));
  }

  private static double figure(Map<String, String> row, String column) {
    return Double.parseDouble(row.getOrDefault(column, "NaN"));
  }

  /** The rows of one of the plan's files. A quoted cell keeps its quotes. */
  public List<Map<String, String>> rows(String file) throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve(file));
    String[] header = lines.get(0).split(",", -1);
    List<Map<String, String>> rows = new ArrayList<>();
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",(?=([^\"]*\"[^\"]*\")*[^\"]*$)", -1);
      Map<String, String> row = new LinkedHashMap<>();
      IntStream.range(0, header.length).forEach(at -> row.put(header[at], cells[at]));
      rows.add(row);
    }
    return rows;
  }
}
