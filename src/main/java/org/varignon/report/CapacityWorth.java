package org.varignon.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varignon.answer.Futures;
import org.varignon.answer.RunDescription;
import org.varignon.cost.Freight;
import org.varignon.kernel.Bulk;
import org.varignon.model.Aim;
import org.varignon.result.Outcome;
import org.varignon.result.SiteResult;
import org.varignon.setting.Co2Settings;
import org.varignon.setting.ObjectiveSettings;
import org.varignon.setting.Setting;
import org.varignon.text.Names;

/**
 * What one more unit of each binding capacity would save, in money. These are Lagrange multipliers,
 * so they hold at the margin and for the plan's sites.
 */
public record CapacityWorth(RunDescription run, Outcome plan) {
  private static final int NAMED = 5;

  /**
   * Large whole customers may leave a site that has a price well short of full. One more unit saves
   * nothing there.
   */
  private static final double FULL = 0.99;

  /**
   * That of a unit of the load of the site at a position; 0 unless it is full, in a plan for the
   * least cost in money. With scenarios it saves in each that fills it.
   */
  double of(int site) {
    if (plan.score().aim() != Aim.COST || !plan.countsMoney() || !plan.findings().isEmpty()) {
      return 0;
    }
    double rate =
        new Freight(
                given(ObjectiveSettings.RATE, 1),
                given(Co2Settings.CO2, 0),
                given(Co2Settings.CO2_PRICE, 0))
            .fullRate();
    Futures futures = new Futures(plan);
    return rate
        * (futures.exist()
            ? futures.weighed(
                one -> price(one.sites().get(site), plan.assignment().in(one.name()).bulk()))
            : price(plan.siteResults().get(site), plan.assignment().bulk()));
  }

  private static double price(SiteResult site, Bulk bulk) {
    return site.totalLoad() < FULL * site.capacity()
        ? 0
        : Math.max(0, site.price()) * (bulk.applies() ? bulk.demandPerLoad() : 1);
  }

  private double given(Setting<Double> setting, double byDefault) {
    return run.settings().get(setting.field()) instanceof Number value
        ? value.doubleValue()
        : byDefault;
  }

  /** Names the sites and the suppliers where it would save most, if it would anywhere. */
  public Optional<String> sentence() {
    List<String> worths =
        Stream.concat(
                IntStream.range(0, plan.siteResults().size())
                    .mapToObj(
                        site ->
                            Map.entry(Words.name(plan.siteResults().get(site).name()), of(site))),
                new Futures(plan)
                    .suppliers().stream()
                        .map(
                            supply ->
                                Map.entry(
                                    "supplier " + supply.supply().name().replaceAll("\\p{Cc}", " "),
                                    supply.price())))
            .filter(place -> place.getValue() > 0 && plan.findings().isEmpty())
            .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
            .map(place -> Figures.number(place.getValue()) + " at " + place.getKey())
            .toList();
    if (worths.isEmpty()) {
      return Optional.empty();
    }
    List<String> named = new ArrayList<>(worths.subList(0, Math.min(NAMED, worths.size())));
    if (worths.size() > NAMED) {
      named.add("less at " + Figures.count(worths.size() - NAMED, "other"));
    }
    return Optional.of(
        "One more unit of capacity would save about " + Names.list(named, named.size()) + ".");
  }
}
