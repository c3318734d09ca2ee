package org.varignon.problem;

import java.io.Serializable;
import java.util.Arrays;
import org.varignon.cost.CostModel;
import org.varignon.cost.WeiszfeldSums;
import org.varignon.kernel.SiteSums;
import org.varignon.numeric.DoubleArrays;

/**
 * The costs of sites that depend on where they stand or what they serve, in the same unit as the
 * cost of trips. Solvers minimise the sum of both. The rest is the {@link Objective}'s.
 *
 * @param places the place index of each site at hand. Any further site is tied to no place
 * @param unitCosts what each place charges for handling a unit of demand
 * @param fixedCosts what each candidate costs above the cheapest
 * @param any whether any site has handling, fixed or inbound costs
 * @param surcharge whether a unit of demand costs more at some sites, so that the nearest need not
 *     be the cheapest
 */
public record SiteCosts(
    int[] places,
    ByPlace unitCosts,
    ByPlace fixedCosts,
    Inbound inbound,
    boolean any,
    boolean surcharge)
    implements Serializable {
  /** No such costs. */
  public static final SiteCosts NONE = of(new int[0], ByPlace.all(0), ByPlace.all(0), Inbound.NONE);

  static SiteCosts of(int[] places, ByPlace unitCosts, ByPlace fixedCosts, Inbound inbound) {
    boolean surcharge = unitCosts.max() > 0 || inbound.rate() > 0 || inbound.hasTerms();
    return new SiteCosts(
        places, unitCosts, fixedCosts, inbound, surcharge || fixedCosts.max() > 0, surcharge);
  }

  /** The costs of sites that stand on these places. */
  SiteCosts at(int[] others) {
    return any ? new SiteCosts(others, unitCosts, fixedCosts, inbound, any, surcharge) : this;
  }

  /** The same costs, where each supplier can send this many times as much. */
  SiteCosts withSupplyTimes(double factor) {
    return of(
        places,
        unitCosts,
        fixedCosts,
        new Inbound(
            inbound.rate(),
            inbound.suppliers(),
            inbound.shares(),
            inbound.routes(),
            inbound.terms().times(factor, 1)));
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
    return unitCosts.at(place) + inbound.leastCost(model, sites, site);
  }

  /** The same for each site; empty if none can add anything. */
  public double[] surcharges(CostModel model, double[] sites) {
    return DoubleArrays.tabulate(
        surcharge() ? model.count(sites) : 0, site -> surcharge(model, sites, site));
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
        (supplier, share) -> {
          double reduced = model.metric().reducedDistance(suppliers, supplier, sites, site);
          model.add(
              suppliers, supplier, inbound.rate() * share * demand, sites, site, reduced, terms);
        });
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
      double[] suppliers = inbound.suppliers();
      inbound.forEachFlow(
          model,
          sites,
          site,
          (supplier, share) -> {
            double reduced = model.metric().reducedDistance(suppliers, supplier, sites, own);
            sums.offerNearest(own, reduced, suppliers, supplier);
          });
    }
    return sums;
  }

  private int placeOf(int site) {
    return site < places.length ? places[site] : SiteDomain.ANYWHERE;
  }
}
