package org.varignon.mip;

import java.io.IOException;
import java.util.Comparator;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.Retention;
import org.varignon.mip.MpsWriter.Sense;
import org.varignon.model.Settings;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.Limits;
import org.varignon.summary.CollectedCustomers;

/**
 * The rows and columns of an {@link ExactModel} that belong to one scenario, or to the only demand:
 * who serves and supplies whom, and the limits on that. The search's cells play no part: it has
 * every single customer.
 */
final class DemandModel {
  private final ModelTerms terms;
  private final Settings settings;
  private final Limits limits;
  private final int places;
  private final boolean limitsSuppliers;
  private final String prefix;
  private final double factor;
  private final CollectedCustomers collected;
  private final int customers;

  /** The position among the collected ones of each customer, in the order of the input. */
  private final int[] order;

  /** By place and customer; infinite where there is no trip. */
  private final double[][] distances;

  /**
   * Brings the customers to the driver.
   *
   * @param prefix the start of all its names
   * @param factor how often its costs count
   */
  DemandModel(ModelTerms terms, Blocks blocks, String prefix, double factor) {
    this.terms = terms;
    this.prefix = prefix;
    this.factor = factor;
    settings = terms.instance.settings();
    limits = terms.instance.limits();
    places = terms.places.size();
    limitsSuppliers = terms.limitsSuppliers();
    CostModel model = terms.instance.model();
    collected = CollectedCustomers.of(blocks, model.dimension());
    customers = collected.size();
    order =
        IntStream.range(0, customers)
            .boxed()
            .sorted(Comparator.comparingLong(at -> collected.rows()[at]))
            .mapToInt(Integer::intValue)
            .toArray();
    distances = terms.distancesTo(model.pick(collected.points(), order));
  }

  /** The limits on a share of the whole demand. */
  void shareRows(MpsWriter out) throws IOException {
    double demand = DoubleArrays.sum(customers, this::weight);
    for (int band = 0; band < limits.bands().size(); band++) {
      out.row(name("band", band), Sense.GREATER, limits.bands().get(band).share() * demand);
    }
    if (settings.maxReassigned().isPresent()) {
      out.row(prefix + "reassigned", Sense.LESS, settings.maxReassigned().getAsDouble() * demand);
    }
  }

  /** The rows of the places, the customers and the suppliers. */
  void flowRows(MpsWriter out) throws IOException {
    for (int place = 0; place < places; place++) {
      if (Double.isFinite(terms.capacity(place))) {
        out.row(name("most", place), Sense.LESS, 0);
      }
      if (terms.minLoad(place) > 0) {
        out.row(name("least", place), Sense.GREATER, 0);
      }
    }
    pairRows(out);
    supplyRows(out);
  }

  private void pairRows(MpsWriter out) throws IOException {
    for (int customer = 0; customer < customers; customer++) {
      out.row(name("serve", customer), Sense.EQUAL, 1);
      for (int place = 0; place < places; place++) {
        if (allows(customer, place)) {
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

  /** Continues the column that opens a place. */
  void openEntries(MpsWriter out, int place) throws IOException {
    if (Double.isFinite(terms.capacity(place))) {
      out.entry(name("most", place), -terms.capacity(place));
    }
    out.entry(name("least", place), -terms.minLoad(place));
    for (int customer = 0; customer < customers; customer++) {
      if (allows(customer, place)) {
        out.entry(name("open", customer, place), -1);
      }
    }
  }

  /** The shares of the customers at each place, and at none. */
  void shareColumns(MpsWriter out) throws IOException {
    for (int place = 0; place < places; place++) {
      serviceColumns(out, place);
    }
    OptionalDouble cost = settings.costs().unservedCost();
    for (int customer = 0; cost.isPresent() && customer < customers; customer++) {
      shareColumn(out, name("u", customer), customer, -1, cost.getAsDouble());
    }
  }

  private void serviceColumns(MpsWriter out, int place) throws IOException {
    double handling = terms.places.get(place).unitCost();
    double[] supply =
        DoubleArrays.tabulate(
            terms.kinds.products(),
            product -> limitsSuppliers ? 0 : terms.unlimitedSupply(product, place));
    for (int customer = 0; customer < customers; customer++) {
      if (!allows(customer, place)) {
        continue;
      }
      double weight = weight(customer);
      int product = product(customer);
      double unit = outbound(customer, place) + handling + supply[product];
      shareColumn(out, name("x", customer, place), customer, place, unit);
      out.entry(name("open", customer, place), 1);
      if (Double.isFinite(terms.capacity(place))) {
        out.entry(name("most", place), load(customer));
      }
      if (terms.minLoad(place) > 0) {
        out.entry(name("least", place), load(customer));
      }
      for (int band = 0; band < limits.bands().size(); band++) {
        if (distances[place][customer] <= limits.bands().get(band).distance()) {
          out.entry(name("band", band), weight);
        }
      }
      if (limitsSuppliers) {
        out.entry(name("balance", place, product), -weight);
      }
    }
  }

  /** Begins the column of a customer's share at a place, or with a place of -1 at none. */
  private void shareColumn(MpsWriter out, String name, int customer, int place, double unitCost)
      throws IOException {
    boolean leaves = leavesItsSite(customer, place);
    double weight = weight(customer);
    double switching = leaves ? settings.switchCost().orElse(0) : 0;
    out.column(name, !settings.constraints().split(), factor * weight * (unitCost + switching));
    out.entry(name("serve", customer), 1);
    if (leaves && settings.maxReassigned().isPresent()) {
      out.entry(prefix + "reassigned", weight);
    }
  }

  /** Continues the column that uses a supplier. */
  void supplierEntry(MpsWriter out, int supplier) throws IOException {
    int product = terms.productOf(supplier);
    double demand = DoubleArrays.sum(customers, at -> product(at) == product ? weight(at) : 0);
    double capacity = terms.suppliers.get(supplier).capacity().orElse(demand);
    out.entry(name("supply", supplier), -Math.min(demand, capacity));
  }

  /** The weight that a supplier sends to each place. */
  void supplyColumns(MpsWriter out, int supplier) throws IOException {
    int product = terms.productOf(supplier);
    for (int place = 0; place < places; place++) {
      if (Double.isFinite(terms.supply(supplier, place))) {
        out.column(name("f", supplier, place), false, factor * terms.supply(supplier, place));
        out.entry(name("supply", supplier), 1);
        out.entry(name("balance", place, product), 1);
      }
    }
  }

  private double weight(int customer) {
    return collected.weights()[order[customer]];
  }

  private double load(int customer) {
    return collected.loads()[order[customer]];
  }

  private int product(int customer) {
    return terms.kinds.product(collected.kinds()[order[customer]]);
  }

  /** Whether a customer has a site today, and it is not this place; -1 stands for no place. */
  private boolean leavesItsSite(int customer, int place) {
    int segment = collected.segments()[order[customer]];
    return segment != Retention.NEW
        && (place < 0 || terms.instance.today().sites().places()[segment] != place);
  }

  /** Whether a place may serve a customer. */
  private boolean allows(int customer, int place) {
    double distance = distances[place][customer];
    return Double.isFinite(distance)
        && distance <= limits.maxDistance()
        && Double.isFinite(outbound(customer, place));
  }

  private double outbound(int customer, int place) {
    return terms.outbound(collected.kinds()[order[customer]], place, distances[place][customer]);
  }

  private String name(String kind, int index) {
    return MpsWriter.name(prefix + kind, index);
  }

  private String name(String kind, int first, int second) {
    return MpsWriter.name(name(kind, first) + "_", second);
  }
}
