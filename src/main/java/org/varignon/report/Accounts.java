package org.varignon.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.varignon.result.Baseline;
import org.varignon.result.Flow;
import org.varignon.result.Outcome;
import org.varignon.result.SiteAccount;
import org.varignon.result.SiteResult;

/** A plan's total cost by its parts and its sites, in money that adds up as it is shown. */
public final class Accounts {
  private static final List<String> LABELS = RunningCost.labels("Change");

  /** The first so many parts belong to sites. */
  private static final int SITE_PARTS = 6;

  private final Outcome plan;
  private final double[] parts;

  /** The accounts of a plan. */
  public Accounts(Outcome plan) {
    this.plan = plan;
    parts = RunningCost.amounts(plan.spending(), plan.changeCost());
  }

  /**
   * The parts that the plan has, by their labels; none if its total is just the cost of the trips.
   */
  Map<String, Double> parts() {
    Map<String, Double> present = new LinkedHashMap<>();
    for (int part = 0; part < parts.length && plan.countsMoney(); part++) {
      if (parts[part] != 0) {
        present.put(LABELS.get(part), parts[part]);
      }
    }
    return present;
  }

  /** The same as text, and last their total. */
  public Map<String, String> rows() {
    Money money = Money.toShow(plan.totalCost(), Arrays.stream(parts));
    long total = money.units(plan.totalCost());
    long[] shown = money.split(total, parts);
    Map<String, String> rows = new LinkedHashMap<>();
    parts().keySet().forEach(label -> rows.put(label, money.text(shown[LABELS.indexOf(label)])));
    if (plan.countsMoney()) {
      rows.put("Total cost", money.text(total));
    }
    return rows;
  }

  /** The CO2 of the plan, and any that today's network emits; empty if the run counts none. */
  public Optional<String> co2() {
    Baseline today = plan.baseline();
    return plan.co2Kg().stream()
        .mapToObj(
            kilograms ->
                Figures.number(kilograms)
                    + " kg"
                    + (today == null
                        ? ""
                        : ", against "
                            + Figures.number(today.spending().co2().kilograms())
                            + " kg today"))
        .findFirst();
  }

  /**
   * The table by site, as the scripts read it: each site's parts, and the rest of the total by its
   * labels.
   */
  Map<String, Object> bySite() {
    double[] inbound = new double[plan.siteResults().size()];
    plan.spending().supplies().stream()
        .flatMap(supply -> supply.shipments().stream())
        .forEach(shipment -> inbound[shipment.site()] += shipment.cost());
    List<double[]> exact = new ArrayList<>();
    plan.siteResults().forEach(site -> exact.add(partsOf(site, inbound[exact.size()])));
    double between = rate() * plan.flows().stream().mapToDouble(Flow::cost).sum();
    exact.add(Arrays.copyOf(new double[] {between}, SITE_PARTS));
    Money money =
        Money.toShow(
            plan.totalCost(),
            DoubleStream.concat(
                Arrays.stream(parts), exact.stream().flatMapToDouble(Arrays::stream)));
    long[] sums = money.split(money.units(plan.totalCost()), parts);
    double[][] rows = new double[exact.size()][SITE_PARTS];
    for (int part = 0; part < SITE_PARTS; part++) {
      int column = part;
      long[] shown =
          money.split(sums[part], exact.stream().mapToDouble(row -> row[column]).toArray());
      IntStream.range(0, rows.length).forEach(row -> rows[row][column] = money.amount(shown[row]));
    }
    Map<String, Object> table = new LinkedHashMap<>();
    table.put("decimals", money.decimals());
    table.put("parts", LABELS.subList(0, SITE_PARTS));
    table.put("rows", Arrays.asList(rows).subList(0, rows.length - 1));
    Map<String, Double> rest = new LinkedHashMap<>();
    rest.put("Between sites", rows[rows.length - 1][0]);
    IntStream.range(SITE_PARTS, parts.length)
        .forEach(part -> rest.put(LABELS.get(part), money.amount(sums[part])));
    rest.values().removeIf(amount -> amount == 0);
    table.put("rest", rest);
    return table;
  }

  private double[] partsOf(SiteResult site, double inbound) {
    SiteAccount account = site.account();
    double outbound = plan.hasPriceList() ? account.outboundCost() : rate() * site.cost();
    double handling = Double.isNaN(account.unitCost()) ? 0 : account.unitCost() * site.demand();
    double fixed =
        Double.isNaN(account.fixedCost())
            ? plan.siteCost() / plan.siteResults().size()
            : account.fixedCost();
    return new double[] {
      outbound,
      inbound,
      handling,
      fixed,
      Double.isNaN(account.supplyCost()) ? 0 : account.supplyCost(),
      account.co2().cost()
    };
  }

  private double rate() {
    return plan.cost() == 0 ? 0 : plan.spending().outbound() / plan.cost();
  }
}
