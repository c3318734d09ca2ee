package org.varignon.problem;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.varignon.cost.CostModel;
import org.varignon.ground.Ground;
import org.varignon.model.Costs;
import org.varignon.model.Place;
import org.varignon.network.Stops;

/**
 * The trips from the suppliers to the sites.
 *
 * @param rate what they cost, as a multiple of what trips to customers do
 * @param suppliers their working coordinates, one after another
 * @param shares the part of a site's demand that each sends; empty if the nearest sends it all
 * @param routes on roads or in a matrix, each supplier's trips to the stops
 */
public record Inbound(double rate, double[] suppliers, double[] shares, double[][] routes)
    implements Serializable {
  /** No suppliers. */
  public static final Inbound NONE = new Inbound(0, new double[0], new double[0], new double[0][]);

  /** Takes the part of a site's demand that a supplier sends. */
  public interface Flows {
    /** Takes one supplier's part, which is above 0. */
    void accept(int supplier, double share);
  }

  static Inbound of(CostModel model, Ground ground, Costs costs) {
    List<Place> places = costs.suppliers();
    double[] points = Instance.embed(model, places);
    double[] shares = places.stream().flatMapToDouble(place -> place.share().stream()).toArray();
    double total = Arrays.stream(shares).sum();
    double outbound = costs.rate().orElse(1);
    return new Inbound(
        places.isEmpty() ? 0 : costs.inboundRate().orElse(outbound) / outbound,
        points,
        Arrays.stream(shares).map(share -> share / total).toArray(),
        ground.routesFrom(points));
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

  /** Lists the suppliers that a site draws on. */
  public void forEachFlow(CostModel model, double[] sites, int site, Flows flows) {
    for (int supplier = 0; supplier < shares.length; supplier++) {
      if (shares[supplier] > 0) {
        flows.accept(supplier, shares[supplier]);
      }
    }
    if (shares.length == 0 && exists()) {
      flows.accept(nearest(model, sites, site), 1);
    }
  }

  private int nearest(CostModel model, double[] sites, int site) {
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int supplier = 0; supplier < model.count(suppliers); supplier++) {
      double distance = distance(model, supplier, sites, site);
      nearest = distance < least ? supplier : nearest;
      least = Math.min(least, distance);
    }
    return nearest;
  }
}
