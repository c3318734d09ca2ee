package org.varignon.network;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * The cost of a trip from a site to a customer, where both stand at numbered <em>stops</em>. This
 * is all that the discrete solver knows of them. Immutable.
 */
public interface TripCosts {
  /** A cost above that of every trip. */
  double ceiling();

  /**
   * For each customer stop, the few origins of least landed cost, with the costs of their trips
   * alone.
   */
  NearestSites nearest(Origins origins, int depth);

  /** Whether a trip costs its length. If not, visitors are told both. */
  default boolean areLengths() {
    return true;
  }

  /** For each customer stop, one of very many origins that is near it. */
  default NearestSites near(Origins origins) {
    return nearest(origins, 1);
  }

  /** The cost from one stop to each of some customer stops; infinite where there is no trip. */
  default double[] costs(int from, int[] customers) {
    NearestSites all = nearest(Origins.of(from), 1);
    return Arrays.stream(customers).mapToDouble(stop -> all.cost(stop, 0)).toArray();
  }

  /**
   * Lists the trips whose landed cost is at most their customer's radius, and perhaps a few more.
   * It works on all cores, and gives each part of the trips to a visitor of its own. The parts are
   * the same on any machine.
   *
   * @param groups distinct stops of customers
   * @param radii one for each of the groups
   * @param workers who searches a road network, if that takes long
   * @return the visitors
   */
  <V extends Visitor> List<V> forEachWithin(
      Origins places, int[] groups, double[] radii, SearchWorkers workers, Supplier<V> visitors);

  /** About how many steps {@link #forEachWithin} takes for each trip that it lists. */
  double workPerTrip(int places, int groups);

  /** Takes trips, whose ends are given by their positions in the lists that were asked about. */
  interface Visitor {
    /** Takes one trip. */
    void trip(int place, int group, double cost);

    /** Takes one whose cost is not its length. */
    default void trip(int place, int group, double cost, double distance) {
      trip(place, group, cost);
    }
  }
}
