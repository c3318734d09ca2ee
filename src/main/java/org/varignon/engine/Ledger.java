package org.varignon.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.cost.Freight;
import org.varignon.kernel.Assignment;
import org.varignon.model.Place;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.AssignmentStats;
import org.varignon.problem.Inbound;
import org.varignon.problem.Instance;
import org.varignon.problem.SiteTerms;
import org.varignon.result.ChangeCosts;
import org.varignon.result.Emissions;
import org.varignon.result.SiteAccount;
import org.varignon.result.Spending;
import org.varignon.result.Supply;

/** Reckons a measured plan's money, in the user's own figures. */
final class Ledger {
  private final Instance instance;
  private final CostModel model;
  private final Inbound inbound;
  private final Freight toCustomers;
  private final Freight fromSuppliers;
  private final double[] sites;
  private final AssignmentStats stats;

  /** The user's place that each site has the terms of, if any. */
  private final List<Optional<Place>> places;

  private final List<Supply> supplies;

  /**
   * For each site: the weight times distance of its supply, and what the suppliers charge for it.
   */
  private final double[] travel;

  private final double[] goods;

  private final boolean hasFixedCosts;
  private final boolean hasUnitCosts;

  /**
   * Takes an assignment and its statistics in the order of the output, and each one's place index.
   */
  Ledger(Instance instance, Assignment assignment, int[] placeIndices, AssignmentStats stats) {
    this.instance = instance;
    sites = assignment.sites();
    this.stats = stats;
    model = instance.model();
    toCustomers = Freight.outbound(instance.settings().costs());
    fromSuppliers = Freight.inbound(instance.settings().costs());
    inbound = instance.problem().siteCosts().inbound();
    places = Arrays.stream(placeIndices).mapToObj(instance::place).toList();
    travel = new double[places.size()];
    goods = new double[places.size()];
    hasFixedCosts = instance.hasFixedCosts();
    hasUnitCosts = instance.listed().stream().anyMatch(place -> place.unitCost() > 0);
    double[][] sent = instance.scenarios().sent(assignment, stats);
    supplies =
        IntStream.range(0, sent.length)
            .mapToObj(at -> supply(at, sent[at], assignment.flows().supplierPrices()))
            .toList();
    for (Supply supply : supplies) {
      for (Supply.Shipment shipment : supply.shipments()) {
        travel[shipment.site()] += shipment.weight() * shipment.distance();
        goods[shipment.site()] += shipment.weight() * supply.unitCost();
      }
    }
  }

  private double fixedCost(int site) {
    double common = instance.settings().constraints().siteCost().orElse(0);
    return places.get(site).map(place -> place.fixedCost().orElse(common)).orElse(common);
  }

  private double unitCost(int site) {
    return places.get(site).map(Place::unitCost).orElse(0.0);
  }

  /** Takes the load to show, which is NaN if that is just the demand. */
  SiteAccount account(int site, SiteTerms terms, double load) {
    double outbound = outboundCost(stats.costs()[site], stats.travel()[site]);
    Emissions co2 = emissions(stats.travel()[site], travel[site]);
    return new SiteAccount(
        load,
        terms.minLoad() > 0 ? terms.minLoad() : Double.NaN,
        hasFixedCosts ? fixedCost(site) : Double.NaN,
        hasUnitCosts ? unitCost(site) : Double.NaN,
        !inbound.exists()
            ? Double.NaN
            : inbound.hasTerms() && stats.demands()[site] > 0
                ? travel[site] / stats.demands()[site]
                : inbound.meanDistance(model, sites, site),
        outbound
            + inboundCost(site)
            + goods[site]
            + handlingCost(site)
            + fixedCost(site)
            + co2.cost(),
        model.tariff().isPriceList() ? outbound : Double.NaN,
        supplies.stream().anyMatch(supply -> supply.unitCost() > 0) ? goods[site] : Double.NaN,
        instance.problem().flows().haveOptions()
            ? places.get(site).flatMap(Place::optionOf).orElse("")
            : null,
        co2);
  }

  /**
   * The carrier's money for trips to customers, of some cost and some weight times distance. A
   * price list's cost holds the price of their CO2 too.
   */
  private double outboundCost(double cost, double carried) {
    return model.tariff().isPriceList()
        ? Math.max(0, toCustomers.fullRate() * cost - toCustomers.co2Rate() * carried)
        : toCustomers.rate() * cost;
  }

  /** The CO2 of some weight times distance on each leg. */
  private Emissions emissions(double outward, double inward) {
    double kilograms = toCustomers.co2() * outward + fromSuppliers.co2() * inward;
    return Freight.countsCo2(instance.settings().costs())
        ? new Emissions(kilograms, toCustomers.co2Price() * kilograms)
        : Emissions.NONE;
  }

  private double inboundCost(int site) {
    return fromSuppliers.rate() * travel[site];
  }

  private double handlingCost(int site) {
    return stats.demands()[site] * unitCost(site);
  }

  /** All costs, given those of the trips to customers and of change. */
  Spending spending(double cost, ChangeCosts change) {
    double carried = Arrays.stream(stats.travel()).sum();
    return new Spending(
        outboundCost(cost, carried),
        sum(this::inboundCost),
        sum(this::handlingCost),
        sum(this::fixedCost),
        change,
        supplies,
        new Spending.Unserved(
            stats.unservedCustomers(),
            stats.unserved(),
            stats.unserved() * instance.settings().costs().unservedCost().orElse(0)),
        emissions(carried, Arrays.stream(travel).sum()));
  }

  private Supply supply(int at, double[] sent, double[] prices) {
    Place supplier = instance.settings().costs().suppliers().get(at);
    List<Supply.Shipment> shipments = new ArrayList<>();
    for (int site = 0; site < sent.length; site++) {
      if (sent[site] > 0) {
        double distance = inbound.distance(model, at, sites, site);
        shipments.add(
            new Supply.Shipment(
                site, sent[site], distance, fromSuppliers.rate() * sent[site] * distance));
      }
    }
    return new Supply(
        supplier.name(),
        shown(supplier),
        supplier.product().orElse(""),
        instance.scenarios().totalFactor() * supplier.capacity().orElse(Double.POSITIVE_INFINITY),
        supplier.unitCost(),
        supplier.fixedCost().orElse(0),
        prices.length == 0 || shipments.isEmpty() ? 0 : instance.objective().rate() * prices[at],
        shipments,
        nextUnit(at, prices));
  }

  private List<Supply.Shipment> nextUnit(int supplier, double[] prices) {
    List<Supply.Shipment> shipments = new ArrayList<>();
    int product = inbound.hasTerms() ? inbound.terms().products()[supplier] : 0;
    for (int site = 0; site < places.size(); site++) {
      int to = site;
      Inbound.Shares taker =
          (from, share) -> {
            if (from == supplier) {
              double distance = inbound.distance(model, from, sites, to);
              shipments.add(
                  new Supply.Shipment(
                      to, share, distance, fromSuppliers.fullRate() * share * distance));
            }
          };
      if (prices.length == 0) {
        inbound.forEachFlow(model, sites, site, product, taker);
      } else {
        taker.accept(inbound.cheapestAt(model, sites, site, product, prices), 1);
      }
    }
    return shipments;
  }

  /** A matrix knows a supplier by its name, and fills in zeros for coordinates that it lacks. */
  private double[] shown(Place supplier) {
    double[] coordinates = model.metric().shown(supplier.coordinates());
    return instance.settings().costs().costMatrix().isEmpty()
            || Arrays.stream(coordinates).anyMatch(value -> value != 0)
        ? coordinates
        : new double[0];
  }

  private double sum(IntToDoubleFunction ofSite) {
    return DoubleArrays.sum(places.size(), ofSite);
  }
}
