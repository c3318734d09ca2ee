package org.varignon.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varignon.answer.Futures;
import org.varignon.answer.RunDescription;
import org.varignon.answer.SiteField;
import org.varignon.answer.SiteField.Listing;
import org.varignon.answer.SiteStates;
import org.varignon.result.Changes;
import org.varignon.result.Outcome;
import org.varignon.result.Service;
import org.varignon.result.SiteResult;
import org.varignon.result.Supply;

/**
 * What the page's tables and charts show of one plan. A sweep has this for each plan on its slider.
 *
 * @param view null if the sites have no coordinates
 */
record PlanData(RunDescription run, Outcome plan, @Nullable View view) {
  /** Its fields, as the scripts read them. */
  Map<String, Object> json() {
    SiteStates states = new SiteStates(plan);
    Map<String, Object> data = new LinkedHashMap<>();
    data.put(
        "sites",
        IntStream.range(0, plan.siteResults().size()).mapToObj(at -> site(at, states)).toList());
    data.put("curve", bands(plan.service().curve()));
    data.put("percentiles", bands(plan.service().percentiles()));
    if (plan.countsMoney()) {
      data.put("money", new Accounts(plan).bySite());
    }
    data.put("unserved", plan.unservedDemand());
    data.put("supplies", new Futures(plan).suppliers().stream().map(PlanData::supply).toList());
    return data;
  }

  /** A site's figures and state, with where it is drawn and where it came from. */
  private Map<String, Object> site(int at, SiteStates states) {
    SiteResult site = plan.siteResults().get(at);
    Map<String, Object> properties = SiteField.properties(Listing.LAYERS, site);
    properties.remove(SiteField.MOVE.label());
    if (states.move(site) > 0) {
      properties.put(SiteField.MOVE.label(), states.move(site));
    }
    Optional<Changes.Change> change = states.change(site);
    change.ifPresent(
        known -> {
          properties.put("change", ChangeStory.Fate.of(known).verb());
          properties.put("before", known.before());
        });
    double worth = new CapacityWorth(run, plan).of(at);
    if (worth > 0) {
      properties.put("worth", worth);
    }
    if (SiteStates.isOverloaded(site)) {
      properties.put("overloaded", true);
    }
    if (plan.service().uncovered().isKnown()) {
      properties.put("uncovered", states.uncovered(site));
    }
    if (view != null) {
      properties.put("at", view.point(site.coordinates()));
      if (!run.twoDimensional()) {
        properties.put("place", site.coordinates());
      }
      double[] origin = change.map(Changes.Change::from).orElse(site.origin());
      if (origin != null
          && states.move(site) > 0
          && change.filter(Changes.Change::slight).isEmpty()) {
        properties.put("from", view.point(origin));
      }
    }
    return properties;
  }

  private static List<double[]> bands(List<Service.Band> bands) {
    return bands.stream().map(band -> new double[] {band.distance(), band.share()}).toList();
  }

  private static Map<String, Object> supply(Futures.Source source) {
    Supply supply = source.supply();
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("name", supply.name());
    row.put("product", supply.product());
    row.put("demand", supply.demand());
    row.put("capacity", source.capacity());
    row.put("load", source.load());
    row.put("worth", source.price());
    row.put("freight", supply.shipments().stream().mapToDouble(Supply.Shipment::cost).sum());
    row.put("cost", supply.cost());
    return row;
  }
}
