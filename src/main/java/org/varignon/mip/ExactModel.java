package org.varignon.mip;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.varignon.kernel.Kinds;
import org.varignon.mip.MpsWriter.Sense;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.Instance;
import org.varignon.problem.Limits;
import org.varignon.problem.Today;

/**
 * An instance among listed places as a mixed-integer programme, whose optimum is the least total
 * cost in money. It is the strong formulation of facility location, with a row for each pair of a
 * customer and a place. Names count from 1.
 */
public final class ExactModel {
  private static final List<String> KEY =
      List.of(
          "A facility location model by Varignon. Its minimum is the least total_cost.",
          "yJ: place J is open. xI_J: the share of customer I that it serves. uI: the share unserved.",
          "zS: supplier S is used. fS_J: the weight that it sends to place J.",
          "one: fixed at 1, to carry the objective's constant.",
          "Customers are numbered in the order of the input.");

  private final Instance instance;
  private final Settings settings;
  private final ModelTerms terms;
  private final Limits limits;
  private final int places;
  private final int customers;
  private final boolean limitsSuppliers;

  /** The closing cost of each place that is open today. */
  private final Map<Integer, Double> openToday = new HashMap<>();

  private final Map<String, Integer> buildings = new HashMap<>();

  /** Refuses an instance whose places are not all known, or that has too many pairs. */
  public ExactModel(Instance instance) {
    if (instance.hasUnlistedPlaces() && instance.today().counts()) {
      throw new InvalidInputException(
          "--export-model needs sites that only open or close, and without --candidates today's sites are free to move. List the places with --candidates, or leave it out.");
    }
    this.instance = instance;
    settings = instance.settings();
    limits = instance.limits();
    terms = new ModelTerms(instance);
    places = terms.places.size();
    customers = terms.customerCount();
    limitsSuppliers = terms.limitsSuppliers();
    Today today = instance.today();
    for (int site = 0; site < today.count(); site++) {
      openToday.put(today.sites().places()[site], today.terms().closing()[site]);
    }
    terms.places.stream()
        .flatMap(place -> place.optionOf().stream())
        .forEach(name -> buildings.putIfAbsent(name, buildings.size()));
  }

  /** Writes the model of plans with exactly K sites, or without a K with at least one. */
  public void writeTo(ModelSink sink, OptionalInt k) {
    try {

      sink.write(text -> write(new MpsWriter(text), k));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void write(MpsWriter out, OptionalInt k) throws IOException {
    legend(out);
    out.beginRows();
    out.row("count", k.isPresent() ? Sense.EQUAL : Sense.GREATER, k.orElse(1));
    limitRows(out);
    pairRows(out);
    supplyRows(out);
    out.beginColumns();
    // It closes all of today's sites, and each one that stays open takes its own cost back.
    out.binary("one", true, Arrays.stream(instance.today().terms().closing()).sum());
    for (int place = 0; place < places; place++) {
      openColumn(out, place);
    }
    for (int place = 0; place < places; place++) {
      serviceColumns(out, place);
    }
    unservedColumns(out);
    for (int supplier = 0; limitsSuppliers && supplier < terms.suppliers.size(); supplier++) {
      supplyColumns(out, supplier);
    }
    out.end();
  }

  private void legend(MpsWriter out) throws IOException {
    for (String line : KEY) {
      out.comment(line);
    }
    legend(out, "place ", terms.places.stream().map(Place::name).toList());
    legend(out, "supplier ", terms.suppliers.stream().map(Place::name).toList());
    legend(out, "product ", Kinds.productsOf(terms.suppliers));
  }

  private static void legend(MpsWriter out, String kind, List<String> names) throws IOException {
    for (int at = 0; at < names.size(); at++) {
      out.legend(name(kind, at), names.get(at));
    }
  }

  private void limitRows(MpsWriter out) throws IOException {
    double demand = DoubleArrays.sum(customers, terms::weight);
    for (int band = 0; band < limits.bands().size(); band++) {
      out.row(name("band", band), Sense.GREATER, limits.bands().get(band).share() * demand);
    }
    if (settings.maxReassigned().isPresent()) {
      out.row("reassigned", Sense.LESS, settings.maxReassigned().getAsDouble() * demand);
    }
    if (settings.maxChanges().isPresent()) {
      out.row("changes", Sense.LESS, settings.maxChanges().getAsInt() - instance.today().count());
    }
    for (int building = 0; building < buildings.size(); building++) {
      out.row(name("building", building), Sense.LESS, 1);
    }
    for (int place = 0; place < places; place++) {
      if (Double.isFinite(capacity(place))) {
        out.row(name("most", place), Sense.LESS, 0);
      }
      if (minLoad(place) > 0) {
        out.row(name("least", place), Sense.GREATER, 0);
      }
    }
  }

  private void pairRows(MpsWriter out) throws IOException {
    for (int customer = 0; customer < customers; customer++) {
      out.row(name("serve", customer), Sense.EQUAL, 1);
      for (int place = 0; place < places; place++) {
        if (terms.allows(customer, place)) {
          out.row(name("open", customer, place), Sense.LESS, 0);
        }
      }
    }
  }

  /** What a place sends of a product, it must receive. */
  private void supplyRows(MpsWriter out) throws IOException {
    if (!limitsSuppliers) {
      return;
    }
    for (int place = 0; place < places; place++) {
      for (int product = 0; product < terms.kinds.products(); product++) {
        out.row(name("balance", place, product), Sense.EQUAL, 0);
      }
    }
    for (int supplier = 0; supplier < terms.suppliers.size(); supplier++) {
      out.row(name("supply", supplier), Sense.LESS, 0);
    }
  }

  private void openColumn(MpsWriter out, int place) throws IOException {
    Place own = terms.places.get(place);
    Double closing = openToday.get(place);
    out.binary(
        name("y", place),
        place < instance.standing().size(),
        own.fixedCost().orElse(settings.constraints().siteCost().orElse(0))
            + (closing == null ? own.openingCost() : -closing));
    out.entry("count", 1);
    if (settings.maxChanges().isPresent()) {
      out.entry("changes", closing == null ? 1 : -1);
    }
    Integer building = own.optionOf().map(buildings::get).orElse(null);
    if (building != null) {
      out.entry(name("building", building), 1);
    }
    if (Double.isFinite(capacity(place))) {
      out.entry(name("most", place), -capacity(place));
    }
    out.entry(name("least", place), -minLoad(place));
    for (int customer = 0; customer < customers; customer++) {
      if (terms.allows(customer, place)) {
        out.entry(name("open", customer, place), -1);
      }
    }
  }

  private void serviceColumns(MpsWriter out, int place) throws IOException {
    double handling = terms.places.get(place).unitCost();
    double[] supply =
        DoubleArrays.tabulate(
            terms.kinds.products(),
            product -> limitsSuppliers ? 0 : terms.unlimitedSupply(product, place));
    for (int customer = 0; customer < customers; customer++) {
      if (!terms.allows(customer, place)) {
        continue;
      }
      double weight = terms.weight(customer);
      int product = terms.product(customer);
      double unit = terms.outbound(customer, place) + handling + supply[product];
      shareColumn(out, name("x", customer, place), customer, place, unit);
      out.entry(name("open", customer, place), 1);
      if (Double.isFinite(capacity(place))) {
        out.entry(name("most", place), terms.load(customer));
      }
      if (minLoad(place) > 0) {
        out.entry(name("least", place), terms.load(customer));
      }
      for (int band = 0; band < limits.bands().size(); band++) {
        if (terms.distance(customer, place) <= limits.bands().get(band).distance()) {
          out.entry(name("band", band), weight);
        }
      }
      if (limitsSuppliers) {
        out.entry(name("balance", place, product), -weight);
      }
    }
  }

  private void unservedColumns(MpsWriter out) throws IOException {
    OptionalDouble cost = settings.costs().unservedCost();
    for (int customer = 0; cost.isPresent() && customer < customers; customer++) {
      shareColumn(out, name("u", customer), customer, -1, cost.getAsDouble());
    }
  }

  /** Begins the column of a customer's share at a place, or with a place of -1 at none. */
  private void shareColumn(MpsWriter out, String name, int customer, int place, double unitCost)
      throws IOException {
    boolean leaves = terms.leavesItsSite(customer, place);
    double weight = terms.weight(customer);
    double switching = leaves ? settings.switchCost().orElse(0) : 0;
    out.column(name, !settings.constraints().split(), weight * (unitCost + switching));
    out.entry(name("serve", customer), 1);
    if (leaves && settings.maxReassigned().isPresent()) {
      out.entry("reassigned", weight);
    }
  }

  private void supplyColumns(MpsWriter out, int supplier) throws IOException {
    Place own = terms.suppliers.get(supplier);
    int product = terms.productOf(supplier);
    double demand =
        DoubleArrays.sum(customers, at -> terms.product(at) == product ? terms.weight(at) : 0);
    double fixedCost = own.fixedCost().orElse(0);
    out.binary(name("z", supplier), fixedCost == 0, fixedCost);
    out.entry(name("supply", supplier), -Math.min(demand, own.capacity().orElse(demand)));
    for (int place = 0; place < places; place++) {
      if (Double.isFinite(terms.supply(supplier, place))) {
        out.column(name("f", supplier, place), false, terms.supply(supplier, place));
        out.entry(name("supply", supplier), 1);
        out.entry(name("balance", place, product), 1);
      }
    }
  }

  private double capacity(int place) {
    double common = settings.constraints().capacity().orElse(Double.POSITIVE_INFINITY);
    return terms.places.get(place).capacity().orElse(common);
  }

  private double minLoad(int place) {
    return terms.places.get(place).minLoad().orElse(settings.constraints().minLoad().orElse(0));
  }

  private static String name(String kind, int index) {
    return kind + (index + 1);
  }

  private static String name(String kind, int first, int second) {
    return kind + (first + 1) + "_" + (second + 1);
  }
}
