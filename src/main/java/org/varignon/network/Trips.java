package org.varignon.network;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The cost of a trip from a site to a customer, where both stand at numbered <em>stops</em>: the
 * nodes of a road network, or the rows and columns of a matrix. Immutable.
 */
public interface Trips {
  /** Customers stand at the stops from 0 to this number, less one. */
  int customerStops();

  /** A cost above that of every trip. */
  double ceiling();

  /** Whether every site can reach every customer. */
  boolean isComplete();

  /** The stops at which a new site may stand unless the user lists candidates, in rising order. */
  int[] siteStops();

  /** The user's coordinates of one of those stops; none if they are not known. */
  double[] coordinates(int stop);

  /** The name of one of those stops, if they have names. */
  Optional<String> name(int stop);

  /** The cost of one trip; infinite if there is none. */
  double cost(int from, int to);

  /** For each customer stop, its cheapest few of these distinct stops. */
  NearestSites nearest(int[] sites, int depth);

  /**
   * Lists the trips that cost at most their customer's radius. It works on all cores, and gives
   * each part of the trips to a visitor of its own. The parts are the same on any machine.
   *
   * @param places distinct stops of sites
   * @param groups distinct stops of customers
   * @param radii one for each of the groups
   * @return the visitors
   */
  <V extends Visitor> List<V> forEachWithin(
      int[] places, int[] groups, double[] radii, Supplier<V> visitors);

  /** About how many steps {@link #forEachWithin} takes for each trip that it lists. */
  double workPerTrip(int places, int groups);

  /** A hash of every cost, which ties a checkpoint to them. */
  long checksum();

  /** Takes trips, whose ends are given by their positions in the lists that were asked about. */
  interface Visitor {
    /** Takes one trip. */
    void trip(int place, int group, double cost);
  }
}
