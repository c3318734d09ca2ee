package org.varignon.io.rows;

import java.util.function.IntFunction;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Batch;
import org.varignon.kernel.Membership;

/**
 * Where the customers of a batch go.
 *
 * @param sites the number of each one's site; negative if it has none
 * @param probabilities empty unless memberships are wanted, as are the uncertainties
 */
record Served(int[] sites, double[] distances, double[] probabilities, double[] uncertainties) {
  /** Makes room for this many customers. */
  Served(int size, boolean membership) {
    this(
        new int[size],
        new double[size],
        new double[membership ? size : 0],
        new double[membership ? size : 0]);
  }

  /**
   * Fills in any memberships of the customers that have a site, each among the sites of its own
   * assignment.
   */
  void measure(Batch batch, IntFunction<Assignment> assignmentOf) {
    double[] place = new double[batch.coordinates().length];
    double[] toSites = {};
    for (int i = 0; i < probabilities.length; i++) {
      if (sites[i] >= 0) {
        for (int axis = 0; axis < place.length; axis++) {
          place[axis] = batch.coordinates()[axis][i];
        }
        Assignment assignment = assignmentOf.apply(i);
        toSites =
            toSites.length == assignment.siteCount() ? toSites : new double[assignment.siteCount()];
        assignment.distances(place, toSites);
        Membership measures = Membership.of(toSites, sites[i]);
        probabilities[i] = measures.probability();
        uncertainties[i] = measures.uncertainty();
      }
    }
  }
}
