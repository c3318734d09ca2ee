package org.varignon.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varignon.cost.CostModel;
import org.varignon.model.Place;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.AssignmentStats;
import org.varignon.problem.Inbound;
import org.varignon.problem.Instance;
import org.varignon.problem.SiteTerms;
import org.varignon.result.ChangeCosts;
import org.varignon.result.SiteAccount;
import org.varignon.result.Spending;
import org.varignon.result.Supply;

/** Reckons a measured plan's money, in the user's own figures. */
final class Ledger {
  private final Instance instance;
  private final CostModel model;
  private final Inbound inbound;
  private final double[] sites;
  private final AssignmentStats stats;

  /** The user's place that each site has the terms of, if any. */
  private final List<Optional<Place>> places;

  private final boolean hasFixedCosts;
  private final boolean hasUnitCosts;

  /**
   * Takes the sites and their statistics in the order of the output, and each one's place index.
   */
  Ledger(Instance instance, double[] sites, int[] placeIndices, AssignmentStats stats) {
    this.instance = instance;
    this.sites = sites;
    this.stats = stats;
    model = instance.model();
    inbound = instance.problem().siteCosts().inbound();
    places = Arrays.stream(placeIndices).mapToObj(instance::place).toList();
    hasFixedCosts = instance.hasFixedCosts();
    hasUnitCosts = instance.listed().stream().anyMatch(place -> place.unitCost() > 0);
  }

  private double fixedCost(int site) {
    double common = instance.settings().constraints().siteCost().orElse(0);
    return places.get(site).map(place -> place.fixedCost().orElse(common)).orElse(common);
  }

  private double unitCost(int site) {
    return places.get(site).map(Place::unitCost).orElse(0.0);
  }

  SiteAccount account(int site, SiteTerms terms) {
    return new SiteAccount(
        instance.totals().hasLoads() ? stats.loads()[site] : Double.NaN,
        terms.minLoad() > 0 ? terms.minLoad() : Double.NaN,
        hasFixedCosts ? fixedCost(site) : Double.NaN,
        hasUnitCosts ? unitCost(site) : Double.NaN,
        inbound.exists() ? inbound.meanDistance(model, sites, site) : Double.NaN,
        instance.objective().rate() * stats.costs()[site]
            + inboundCost(site)
            + handlingCost(site)
            + fixedCost(site));
  }

  private double inboundCost(int site) {
    return instance.settings().costs().inboundRate().orElse(instance.objective().rate())
        * stats.demands()[site]
        * inbound.meanDistance(model, sites, site);
  }

  private double handlingCost(int site) {
    return stats.demands()[site] * unitCost(site);
  }

  /** All costs, given those of the trips to customers and of change. */
  Spending spending(double cost, ChangeCosts change) {
    return new Spending(
        instance.objective().rate() * cost,
        sum(this::inboundCost),
        sum(this::handlingCost),
        sum(this::fixedCost),
        change,
        supplies(),
        new Spending.Unserved(
            stats.unservedCustomers(),
            stats.unserved(),
            stats.unserved() * instance.settings().costs().unservedCost().orElse(0)));
  }

  private List<Supply> supplies() {
    List<Place> suppliers = instance.settings().costs().suppliers();
    List<List<Supply.Shipment>> sent =
        Stream.<List<Supply.Shipment>>generate(ArrayList::new).limit(suppliers.size()).toList();
    for (int at = 0; at < places.size(); at++) {
      int site = at;
      inbound.forEachFlow(
          model,
          sites,
          site,
          (supplier, share) -> {
            double weight = share * stats.demands()[site];
            double distance = inbound.distance(model, supplier, sites, site);
            if (weight > 0) {
              sent.get(supplier)
                  .add(
                      new Supply.Shipment(
                          site,
                          weight,
                          distance,
                          instance
                                  .settings()
                                  .costs()
                                  .inboundRate()
                                  .orElse(instance.objective().rate())
                              * weight
                              * distance));
            }
          });
    }
    return IntStream.range(0, suppliers.size())
        .mapToObj(
            at ->
                new Supply(
                    suppliers.get(at).name(),
                    shown(suppliers.get(at)),
                    "",
                    Double.POSITIVE_INFINITY,
                    0,
                    0,
                    0,
                    sent.get(at)))
        .toList();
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
