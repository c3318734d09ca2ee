package org.varignon.problem;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.cost.WeiszfeldSums;
import org.varignon.kernel.SiteSums;

/**
 * What sites cost that depends on where they stand or what they serve, in the unit of the cost of
 * trips. Solvers minimise that together with the trips. The rest is the {@link Objective}'s.
 */
public final class SiteCosts implements Serializable {
  /** Sites cost nothing of the kind. */
  public static final SiteCosts NONE =
      new SiteCosts(SiteDomain.none(1), ByPlace.all(0), ByPlace.all(0), Inbound.NONE);

  private static final long serialVersionUID = 1L;

  private final SiteDomain domain;
  private final ByPlace unitCosts;
  private final ByPlace fixedCosts;
  private final Inbound inbound;
  private final boolean handles;
  private final boolean byPlace;

  SiteCosts(SiteDomain domain, ByPlace unitCosts, ByPlace fixedCosts, Inbound inbound) {
    this.domain = domain;
    this.unitCosts = unitCosts;
    this.fixedCosts = fixedCosts;
    this.inbound = inbound;
    handles = unitCosts.max() > 0;
    byPlace = handles || fixedCosts.max() > 0;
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

  /** Whether sites cost anything of the kind. */
  public boolean any() {
    return byPlace || inbound.rate() > 0;
  }

  /**
   * Whether a unit of demand costs more at some sites, so that the nearest need not be the
   * cheapest.
   */
  public boolean surcharge() {
    return handles || inbound.rate() > 0;
  }

  /** The costs of some of the sites, given in rising order. */
  public SiteCosts restrictTo(int[] sites, CostModel model) {
    int existing = domain.existingCount();
    if (!byPlace) {
      return this;
    }
    int[] kept =
        IntStream.concat(
                Arrays.stream(sites).filter(site -> site < existing),
                IntStream.range(existing, existing + model.count(domain.candidates())))
            .toArray();
    return new SiteCosts(
        domain.restrictTo(sites, model), unitCosts.pick(kept), fixedCosts.pick(kept), inbound);
  }

  /** What a site adds for each unit of demand. */
  public double surcharge(CostModel model, double[] sites, int site) {
    return surchargeAt(placeOf(sites, site), model, sites, site);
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
    int place = placeOf(sites, site);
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
    int place = placeOf(sites, site);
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

  /** Twins with costs of their own stand a hair apart, so the nearest candidate is a site's own. */
  private int placeOf(double[] sites, int site) {
    if (!byPlace || (site >= domain.existingCount() && !domain.isDiscrete())) {
      return SiteDomain.ANYWHERE;
    }
    return site < domain.existingCount()
        ? site
        : domain.existingCount() + domain.candidateIndex(sites, site);
  }
}
