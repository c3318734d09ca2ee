package org.varignon.problem;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.varignon.cost.CostModel;
import org.varignon.cost.PairCosts;
import org.varignon.cost.Tariff;
import org.varignon.kernel.FlowRule;
import org.varignon.kernel.Kinds;
import org.varignon.model.Settings;
import org.varignon.network.RateTariff;

/**
 * The terms of a run that go beyond sending each whole customer to a site at a cost by distance.
 *
 * @param apply whether assignments need a {@link FlowRule}
 * @param split whether a customer may be served by several sites
 * @param unservedCost what a unit of demand without a site costs, in the unit of trip costs;
 *     infinite if none may be
 * @param rate the money for one of those units
 * @param buildings for each place index, the number of the building of which it is an option, or
 *     {@link SiteTerms#NO_OPTION}
 * @param rateColumns for each place index, its position among the sites of any rates; -1 if it has
 *     none
 * @param places the place index of each site at hand
 * @param supplierPrices as in a {@link FlowRule}; empty until the suppliers are chosen
 */
public record Flows(
    boolean apply,
    boolean split,
    double unservedCost,
    double rate,
    int[] buildings,
    int[] rateColumns,
    int[] places,
    double[] supplierPrices)
    implements Serializable {
  /** None of these. */
  public static final Flows NONE =
      new Flows(
          false,
          false,
          Double.POSITIVE_INFINITY,
          1,
          new int[0],
          new int[0],
          new int[0],
          new double[0]);

  /** The terms of an instance that has none yet. */
  static Flows of(Instance instance) {
    Settings settings = instance.settings();
    CostModel model = instance.model();
    SiteCosts costs = instance.problem().siteCosts();
    double rate = instance.objective().rate();
    double unserved = settings.costs().unservedCost().orElse(Double.POSITIVE_INFINITY) / rate;
    boolean split = settings.constraints().split();
    boolean planned = instance.isListed() || instance.limits().any() || costs.surcharge();
    Map<String, Integer> numbers = new HashMap<>();
    int[] buildings =
        instance.listed().stream()
            .mapToInt(
                place ->
                    place
                        .optionOf()
                        .map(name -> numbers.computeIfAbsent(name, any -> numbers.size()))
                        .orElse(SiteTerms.NO_OPTION))
            .toArray();
    Map<String, Integer> columns = new HashMap<>();
    RateTariff.ratesOf(model.tariff())
        .ifPresent(rates -> rates.siteNames().forEach(name -> columns.put(name, columns.size())));
    return new Flows(
        (split && instance.limits().any())
            || Double.isFinite(unserved)
            || costs.inbound().hasTerms()
            || model.tariff().isPriceList()
            || (planned && !model.isLinear()),
        split,
        unserved,
        rate,
        numbers.isEmpty() ? new int[0] : buildings,
        columns.isEmpty()
            ? new int[0]
            : instance.listed().stream()
                .mapToInt(place -> columns.getOrDefault(place.name(), -1))
                .toArray(),
        new int[0],
        new double[0]);
  }

  /** Those that are left where only the trips count, and every customer is served by this model. */
  Flows ofTrips(CostModel model) {
    return apply && !model.isLinear()
        ? new Flows(
            true,
            false,
            NONE.unservedCost,
            rate,
            NONE.buildings,
            NONE.rateColumns,
            places,
            NONE.supplierPrices)
        : NONE;
  }

  /** The terms of sites that stand on these places. */
  Flows at(int[] others) {
    return apply
        ? new Flows(true, split, unservedCost, rate, buildings, rateColumns, others, supplierPrices)
        : this;
  }

  /** The same terms, with the suppliers chosen and priced. */
  public Flows withSupplierPrices(double[] prices) {
    return apply
        ? new Flows(true, split, unservedCost, rate, buildings, rateColumns, places, prices)
        : this;
  }

  /** Whether demand may go unserved. */
  public boolean allowUnserved() {
    return Double.isFinite(unservedCost);
  }

  /** Whether some candidates are options of one building. */
  public boolean haveOptions() {
    return buildings.length > 0;
  }

  /** The building of which the place with this index is an option. */
  int buildingOf(int place) {
    return haveOptions() && !SiteDomain.isUnlisted(place) ? buildings[place] : SiteTerms.NO_OPTION;
  }

  /** How many of the first place indices can be open at once. */
  int roomAmong(int count) {
    return count - SiteTerms.clashes(Arrays.stream(buildings));
  }

  /** The rates of some places, in the unit of trip costs. */
  private PairCosts ratesAt(Tariff tariff, int[] some) {
    return RateTariff.ratesOf(tariff)
        .map(
            rates ->
                rates.from(
                    Arrays.stream(some)
                        .map(place -> SiteDomain.isUnlisted(place) ? -1 : rateColumns[place])
                        .toArray(),
                    1 / rate))
        .orElse(PairCosts.NONE);
  }

  /**
   * The rule of a problem's sites at hand, which stand at these points, whether or not assignments
   * need one.
   */
  public FlowRule ruleOf(Problem problem, double[] sites) {
    CostModel model = problem.model();
    Inbound inbound = problem.siteCosts().inbound();
    SupplierTerms suppliers = inbound.terms();
    int products = suppliers.productCount();
    double[] costs = new double[inbound.hasTerms() ? products * model.count(sites) : 0];
    for (int site = 0; site < costs.length / products; site++) {
      SupplyCosts own = inbound.costsAt(model, sites, site);
      double[] added =
          supplierPrices.length == 0 ? new double[products] : own.added(suppliers, supplierPrices);
      for (int product = 0; product < products; product++) {
        costs[site * products + product] = own.of(product) + added[product];
      }
    }
    return new FlowRule(
        new Kinds(products),
        costs,
        ratesAt(model.tariff(), places),
        unservedCost,
        Double.POSITIVE_INFINITY,
        supplierPrices);
  }
}
