package org.varignon.io.rows;

import java.util.Arrays;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Batch;
import org.varignon.kernel.Exceptions;
import org.varignon.kernel.Membership;

/**
 * Where the customers of a batch go.
 *
 * @param sites the number of each one's site; negative if it has none
 * @param probabilities empty unless memberships are wanted, as are the uncertainties
 */
record Served(int[] sites, double[] distances, double[] probabilities, double[] uncertainties) {
  /** Room for this many customers, of whom none has a site yet. */
  static Served none(int size, boolean membership) {
    int[] sites = new int[size];
    Arrays.fill(sites, Exceptions.NO_SITE);
    int measured = membership ? size : 0;
    return new Served(sites, new double[size], new double[measured], new double[measured]);
  }

  /** Applies an assignment to a batch. */
  static Served by(Assignment assignment, Batch batch, boolean membership) {
    Served served = none(batch.size(), membership);
    assignment.assign(batch, served.sites, served.distances);
    double[] place = new double[batch.coordinates().length];
    double[] toSites = new double[assignment.siteCount()];
    for (int i = 0; i < served.probabilities.length; i++) {
      for (int axis = 0; axis < place.length; axis++) {
        place[axis] = batch.coordinates()[axis][i];
      }
      assignment.distances(place, toSites);
      Membership measures = Membership.of(toSites, served.sites[i]);
      served.probabilities[i] = measures.probability();
      served.uncertainties[i] = measures.uncertainty();
    }
    return served;
  }

  /** Copies one customer into a row of another batch, where the sites have these numbers. */
  void copy(int customer, Served into, int row, int[] numbers) {
    into.sites[row] = sites[customer] < 0 ? sites[customer] : numbers[sites[customer]];
    into.distances[row] = distances[customer];
    if (probabilities.length > 0) {
      into.probabilities[row] = probabilities[customer];
      into.uncertainties[row] = uncertainties[customer];
    }
  }
}
