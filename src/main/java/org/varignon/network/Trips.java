package org.varignon.network;

import java.util.Optional;

/** Trips between the nodes of a road network, or the rows and columns of a matrix. Immutable. */
public interface Trips extends TripCosts {
  /** Customers stand at the stops from 0 to this number, less one. */
  int customerStops();

  /** Whether every site can reach every customer. */
  boolean isComplete();

  /** The stops at which a new site may stand unless the user lists candidates, in rising order. */
  int[] siteStops();

  /** The user's coordinates of one of those stops; none if they are not known. */
  double[] coordinates(int stop);

  /** The name of one of those stops, if they have names. */
  Optional<String> name(int stop);

  /** The street at one of those stops, if it has one with a name. */
  default Optional<String> street(int stop) {
    return Optional.empty();
  }

  /** The cost of one trip; infinite if there is none. */
  double cost(int from, int to);

  /**
   * For each stop at which a site can stand, the cost of the trip to it from a supplier; infinite
   * if there is none.
   */
  double[] supplies(int supplier);

  /** A hash of every cost, which ties a checkpoint to them. */
  long checksum();
}
