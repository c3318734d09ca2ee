package org.varignon.problem;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.cost.WeiszfeldSums;
import org.varignon.kernel.SiteSums;

/**
 * The costs of sites that depend on where they stand or what they serve, in the same unit as the
 * cost of trips. Solvers minimise the sum of both. The rest is the {@link Objective}'s.
 */
public final class SiteCosts implements Serializable {
  /** No such costs. */
  public static final SiteCosts NONE =
      new SiteCosts(new int[0], ByPlace.all(0), ByPlace.all(0), Inbound.NONE);

  private static final long serialVersionUID = 1L;

  /** The place index of each site at hand. Any further site is tied to no place. */
  private final int[] places;

  private final ByPlace unitCosts;
  private final ByPlace fixedCosts;
  private final Inbound inbound;
  private final boolean hasUnitCosts;
  private final boolean byPlace;

  SiteCosts(int[] places, ByPlace unitCosts, ByPlace fixedCosts, Inbound inbound) {
    this.places = places;
    this.unitCosts = unitCosts;
    this.fixedCosts = fixedCosts;
    this.inbound = inbound;
    hasUnitCosts = unitCosts.max() > 0;
    byPlace = hasUnitCosts || fixedCosts.max() > 0;
  }

  /** What each place charges for handling a unit of demand. */
  public ByPlace unitCosts() {
    return unitCosts;
  }

  /** What each candidate costs above the cheapest. */
  public ByPlace fixedCosts() {
    return fixedCosts;
  }

  /** The trips from the suppliers. */
  public Inbound inbound() {
    return inbound;
  }

  /** Whether any site has handling, fixed or inbound costs. */
  public boolean any() {
    return byPlace || inbound.rate() > 0;
  }

  /**
   * Whether a unit of demand costs more at some sites, so that the nearest need not be the
   * cheapest.
   */
  public boolean surcharge() {
    return hasUnitCosts || inbound.rate() > 0;
  }

  /** The costs of sites that stand on these places. */
  SiteCosts at(int[] others) {
    return byPlace ? new SiteCosts(others, unitCosts, fixedCosts, inbound) : this;
  }

  /** The costs of some of the sites. */
  public SiteCosts restrictTo(int[] sites) {
    return at(Arrays.stream(sites).map(this::placeOf).toArray());
  }

  /** What a site adds for each unit of demand. */
  public double surcharge(CostModel model, double[] sites, int site) {
    return surchargeAt(placeOf(site), model, sites, site);
  }

  /** The same, for a site whose place index is known. */
  double surchargeAt(int place, CostModel model, double[] sites, int site) {
    return unitCosts.at(place)
        + (inbound.rate() > 0 ? inbound.rate() * inbound.meanDistance(model, sites, site) : 0);
  }

  /** The same for each site; empty if none can add anything. */
  public double[] surcharges(CostModel model, double[] sites) {
    return IntStream.range(0, surcharge() ? model.count(sites) : 0)
        .mapToDouble(site -> surcharge(model, sites, site))
        .toArray();
  }

  /** What a site costs with this much demand. */
  public double cost(CostModel model, double[] sites, int site, double demand) {
    int place = placeOf(site);
    return demand * surchargeAt(place, model, sites, site) + fixedCosts.at(place);
  }

  /**
   * Adds a site's own costs to the sums of its customers. Each supplier pulls it as a customer
   * would.
   */
  public void addTo(WeiszfeldSums terms, CostModel model, double[] sites, int site) {
    if (!any()) {
      return;
    }
    double demand = terms.demand;
    int place = placeOf(site);
    terms.cost += demand * unitCosts.at(place) + fixedCosts.at(place);
    double[] suppliers = inbound.suppliers();
    inbound.forEachFlow(
        model,
        sites,
        site,
        (supplier, share) ->
            model.add(
                suppliers,
                supplier,
                inbound.rate() * share * demand,
                sites,
                site,
                model.metric().reducedDistance(suppliers, supplier, sites, site),
                terms));
    terms.demand = demand;
  }

  /**
   * The same for the sums of a pass, which it returns. A site may be best on a supplier, as on a
   * customer.
   */
  public SiteSums addTo(SiteSums sums, CostModel model, double[] sites) {
    for (int site = 0; any() && site < sums.siteCount(); site++) {
      WeiszfeldSums terms = new WeiszfeldSums(model.dimension());
      terms.demand = sums.demand(site);
      addTo(terms, model, sites, site);
      terms.demand = 0;
      sums.add(site, terms, 1);
      int own = site;
      inbound.forEachFlow(
          model,
          sites,
          site,
          (supplier, share) ->
              sums.offerNearest(
                  own,
                  model.metric().reducedDistance(inbound.suppliers(), supplier, sites, own),
                  inbound.suppliers(),
                  supplier));
    }
    return sums;
  }

  private int placeOf(int site) {
    return site < places.length ? places[site] : SiteDomain.ANYWHERE;
  }
}
