package org.varignon.problem;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.cost.Freight;
import org.varignon.ground.Ground;
import org.varignon.model.Costs;
import org.varignon.model.Place;
import org.varignon.network.Stops;
import org.varignon.numeric.DoubleArrays;

/**
 * The trips from the suppliers to the sites.
 *
 * @param rate what they cost, as a multiple of what trips to customers do
 * @param suppliers their working coordinates, one after another
 * @param shares the part of a site's demand for its product that each sends; empty if the cheapest
 *     sends it all
 * @param routes on roads or in a matrix, each supplier's trips to the stops
 */
public record Inbound(
    double rate, double[] suppliers, double[] shares, double[][] routes, SupplierTerms terms)
    implements Serializable {
  /** Suppliers that differ only in their places and shares. */
  public Inbound(double rate, double[] suppliers, double[] shares, double[][] routes) {
    this(rate, suppliers, shares, routes, SupplierTerms.NONE);
  }

  /** No suppliers. */
  public static final Inbound NONE = new Inbound(0, new double[0], new double[0], new double[0][]);

  /** Takes the part of a site's demand that a supplier sends. */
  public interface Shares {
    /** Takes one supplier's part, which is above 0. */
    void accept(int supplier, double share);
  }

  static Inbound of(CostModel model, Ground ground, Costs costs) {
    List<Place> places = costs.suppliers();
    double[] points = Instance.embed(model, places);
    double[] shares = places.stream().flatMapToDouble(place -> place.share().stream()).toArray();
    double outbound = Freight.outbound(costs).fullRate();
    SupplierTerms terms = SupplierTerms.of(places, outbound);
    return new Inbound(
        places.isEmpty() ? 0 : Freight.inbound(costs).fullRate() / outbound,
        points,
        DoubleArrays.tabulate(
            shares.length,
            at ->
                shares[at]
                    / terms.of(terms.products()[at]).mapToDouble(other -> shares[other]).sum()),
        ground.routesFrom(points),
        terms.any() ? terms : SupplierTerms.NONE);
  }

  /** Whether there are any suppliers. */
  public boolean exists() {
    return suppliers.length > 0;
  }

  /** The length of the trip from a supplier to a site; infinite if there is none. */
  public double distance(CostModel model, int supplier, double[] sites, int site) {
    return routes.length == 0
        ? model.metric().distance(suppliers, supplier, sites, site)
        : routes[supplier][Stops.of(sites[(site + 1) * model.dimension() - 1])];
  }

  /** The mean length of the trips that supply a site. */
  public double meanDistance(CostModel model, double[] sites, int site) {
    double[] sum = {0};
    forEachFlow(
        model,
        sites,
        site,
        (supplier, share) -> sum[0] += share * distance(model, supplier, sites, site));
    return sum[0];
  }

  /**
   * Lists the suppliers that a site draws on for the first product, if their limits do not count.
   */
  public void forEachFlow(CostModel model, double[] sites, int site, Shares flows) {
    forEachFlow(model, sites, site, 0, flows);
  }

  /** The same for any product. */
  public void forEachFlow(CostModel model, double[] sites, int site, int product, Shares flows) {
    for (int supplier = 0; supplier < shares.length; supplier++) {
      if (shares[supplier] > 0 && sends(supplier, product)) {
        flows.accept(supplier, shares[supplier]);
      }
    }
    if (shares.length == 0 && exists()) {
      flows.accept(cheapest(model, sites, site, product), 1);
    }
  }

  private boolean sends(int supplier, int product) {
    return !hasTerms() || terms.products()[supplier] == product;
  }

  /** Whether suppliers differ in more than their places and shares. */
  public boolean hasTerms() {
    return terms.count() > 0;
  }

  /** What a unit costs from a supplier, with its trip to a site; infinite if there is none. */
  public double unitCost(CostModel model, int supplier, double[] sites, int site) {
    return unitCost(supplier, distance(model, supplier, sites, site));
  }

  private double unitCost(int supplier, double distance) {
    return Double.isInfinite(distance)
        ? distance
        : rate * distance + (hasTerms() ? terms.unitCosts()[supplier] : 0);
  }

  private double productCost(CostModel model, double[] sites, int site, int product) {
    double[] sum = {0};
    forEachFlow(
        model,
        sites,
        site,
        product,
        (supplier, share) -> sum[0] += share * unitCost(model, supplier, sites, site));
    return sum[0];
  }

  /** The least that a unit of any product costs at a site. */
  double leastCost(CostModel model, double[] sites, int site) {
    return hasTerms()
        ? IntStream.range(0, terms.productCount())
            .mapToDouble(product -> productCost(model, sites, site, product))
            .min()
            .orElseThrow()
        : rate > 0 ? rate * meanDistance(model, sites, site) : 0;
  }

  /** What each product and each supplier adds to that. */
  SupplyCosts costsAt(CostModel model, double[] sites, int site) {
    if (!hasTerms()) {
      return SupplyCosts.NONE;
    }
    double[] ofProducts =
        DoubleArrays.tabulate(
            terms.productCount(), product -> productCost(model, sites, site, product));
    double least = Arrays.stream(ofProducts).min().orElseThrow();
    return new SupplyCosts(
        Arrays.stream(ofProducts).map(cost -> cost - least).toArray(),
        DoubleArrays.tabulate(
            terms.areLimited() ? terms.count() : 0,
            supplier ->
                unitCost(model, supplier, sites, site) - ofProducts[terms.products()[supplier]]));
  }

  /**
   * The supplier of a product that is cheapest at a site, with the suppliers' prices added; -1 if
   * none sends it.
   */
  public int cheapestAt(CostModel model, double[] sites, int site, int product, double[] prices) {
    return costsAt(model, sites, site).cheapest(terms, prices)[product];
  }

  /** Of two that cost the same, it is the nearer. */
  private int cheapest(CostModel model, double[] sites, int site, int product) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    double shortest = Double.POSITIVE_INFINITY;
    for (int supplier = 0; supplier < model.count(suppliers); supplier++) {
      double distance = distance(model, supplier, sites, site);
      double cost = unitCost(supplier, distance);
      if (sends(supplier, product)
          && (best < 0 || cost < least || (cost == least && distance < shortest))) {
        best = supplier;
        least = cost;
        shortest = distance;
      }
    }
    return best;
  }
}
