package org.varignon.solve.discrete;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.varignon.network.TripCosts;

/**
 * What some places charge the groups near them: a <em>column</em> for each place. A charge is
 * weight times distance, in the table's unit. It is a float, rounded down, so that a bound proven
 * on the table holds.
 *
 * @param places the place of each column, in rising order
 * @param owners as in {@link SitePlaces}, for each column
 * @param capacities that of each column
 * @param groups the groups that each column lists
 * @param fallbacks what each group pays if no open column lists it. No unlisted trip is cheaper
 * @param complete the groups that have no unlisted trip, so that their fallback is a penalty
 * @param unit a power of two near a typical charge, which keeps charges in a float's range
 */
record CostTable(
    int[] places,
    int[] owners,
    double[] capacities,
    int[][] groups,
    float[][] charges,
    float[] fallbacks,
    BitSet complete,
    double unit,
    Demand demand)
    implements Serializable {
  private static final float LARGEST = 1e30f;

  /**
   * Lists the allowed trips within each group's radius.
   *
   * @param cost about that of a good plan, and above 0
   */
  static CostTable of(DiscreteProblem problem, int[] places, double[] radii, double cost) {
    double[] weights = problem.weights();
    double unit = unitFor(cost, weights.length);
    double longest = Math.min(problem.limits().maxDistance(), problem.trips().ceiling());
    int[] stops = problem.places().distinctStops(places);
    SharedStops shared = SharedStops.of(problem.groups());
    double[] within = Arrays.stream(radii).map(radius -> Math.min(radius, longest)).toArray();
    List<Listed> parts =
        problem
            .trips()
            .forEachWithin(
                stops,
                shared.stops(),
                shared.greatest(within),
                () -> new Listed(shared, weights, within, 1 / unit, stops.length));
    int[][] groups = new int[stops.length][];
    float[][] charges = new float[stops.length][];
    for (int stop = 0; stop < stops.length; stop++) {
      int size = 0;
      for (Listed part : parts) {
        size += part.counts[stop];
      }
      groups[stop] = new int[size];
      charges[stop] = new float[size];
    }
    int[] filled = new int[stops.length];
    float[] dearest = new float[weights.length];
    parts.forEach(part -> part.moveInto(groups, charges, filled, dearest));
    BitSet complete = new BitSet();
    float[] fallbacks = new float[weights.length];
    for (int group = 0; group < weights.length; group++) {
      complete.set(group, radii[group] >= longest);
      fallbacks[group] =
          complete.get(group)
              ? Math.max(2 * dearest[group], below(100 * cost / unit))
              : below(weights[group] * Math.max(0, radii[group]) / unit);
    }
    int[] at =
        Arrays.stream(places)
            .map(place -> Arrays.binarySearch(stops, problem.places().stops()[place]))
            .toArray();
    return new CostTable(
        places,
        Arrays.stream(places).map(place -> problem.places().owners()[place]).toArray(),
        Arrays.stream(places).mapToDouble(place -> problem.places().capacities()[place]).toArray(),
        Arrays.stream(at).mapToObj(stop -> groups[stop]).toArray(int[][]::new),
        Arrays.stream(at).mapToObj(stop -> charges[stop]).toArray(float[][]::new),
        fallbacks,
        complete,
        unit,
        problem.demand());
  }

  /** The unit for a plan of about this cost, which is above 0. */
  static double unitFor(double cost, int groups) {
    return Math.scalb(1.0, Math.getExponent(cost / groups));
  }

  /** The largest float that is at most a value, which is not negative. */
  static float below(double value) {
    float nearest = (float) value;
    return value > LARGEST
        ? LARGEST
        : Float.intBitsToFloat(Float.floatToRawIntBits(nearest) - (nearest > value ? 1 : 0));
  }

  /** The number of columns. */
  int size() {
    return places.length;
  }

  /** The number of sites that have columns of their own. */
  int existing() {
    return 1 + Arrays.stream(owners).max().orElse(SitePlaces.NEW);
  }

  boolean hasCapacity() {
    return Arrays.stream(capacities).anyMatch(Double::isFinite);
  }

  /** Whether every group lists all its trips. */
  boolean isComplete() {
    return complete.cardinality() == fallbacks.length;
  }

  /** Whether a group that pays this charge travels beyond a band. In doubt it does not. */
  boolean isBeyond(int band, int group, float charge) {
    return charge * unit > demand.weights()[group] * demand.distances()[band];
  }

  /** What a group pays on top of a charge, at premiums for a unit of demand in the table's unit. */
  double premium(int group, float charge, double[] premiums) {
    double sum = 0;
    for (int band = 0; band < premiums.length && isBeyond(band, group, charge); band++) {
      sum += premiums[band];
    }
    return sum * demand.weights()[group];
  }

  /** The number of trips listed. */
  long entries() {
    return Arrays.stream(groups).mapToLong(column -> column.length).sum();
  }

  /** The columns of places that it has. */
  int[] columnsOf(int[] some) {
    return Arrays.stream(some).map(place -> Arrays.binarySearch(places, place)).toArray();
  }

  int[] placesOf(int[] columns) {
    return Arrays.stream(columns).map(column -> places[column]).toArray();
  }

  /** The table of some of its places, in any order and with repeats. */
  CostTable only(IntStream some) {
    int[] kept = columnsOf(some.sorted().distinct().toArray());
    return new CostTable(
        placesOf(kept),
        Arrays.stream(kept).map(column -> owners[column]).toArray(),
        Arrays.stream(kept).mapToDouble(column -> capacities[column]).toArray(),
        Arrays.stream(kept).mapToObj(column -> groups[column]).toArray(int[][]::new),
        Arrays.stream(kept).mapToObj(column -> charges[column]).toArray(float[][]::new),
        fallbacks,
        complete,
        unit,
        demand);
  }

  /** This table with a place for new sites that must open, as if it were an existing site's. */
  CostTable forcing(int[] some) {
    int[] owned = owners.clone();
    int owner = existing();
    for (int column : columnsOf(some)) {
      owned[column] = owner++;
    }
    return new CostTable(
        places, owned, capacities, groups, charges, fallbacks, complete, unit, demand);
  }

  /** This table with the {@linkplain #premium premiums} in its charges. */
  CostTable withPremiums(double[] premiums) {
    float[][] raised = new float[size()][];
    for (int column = 0; column < size(); column++) {
      raised[column] = charges[column].clone();
      for (int at = 0; at < raised[column].length; at++) {
        raised[column][at] += below(premium(groups[column][at], charges[column][at], premiums));
      }
    }
    float[] dearer = new float[fallbacks.length];
    for (int group = 0; group < dearer.length; group++) {
      dearer[group] =
          fallbacks[group]
              + below(premium(group, complete.get(group) ? LARGEST : fallbacks[group], premiums));
    }
    return new CostTable(
        places, owners, capacities, groups, raised, dearer, complete, unit, demand);
  }

  /** One part of the trips, in pages of place, group and the bits of the charge. */
  private static final class Listed implements TripCosts.Visitor {
    private static final int LARGEST_PAGE = 3 << 16;

    private final SharedStops shared;
    private final double[] weights;
    private final double[] radii;
    private final double perUnit;
    private final int[] counts;
    private final ArrayDeque<int[]> full = new ArrayDeque<>();
    private int[] page = new int[3 << 8];
    private int size;

    Listed(SharedStops shared, double[] weights, double[] radii, double perUnit, int places) {
      this.shared = shared;
      this.radii = radii;
      this.weights = weights;
      this.perUnit = perUnit;
      counts = new int[places];
    }

    @Override
    public void trip(int place, int stop, double cost) {
      for (int group = shared.firsts()[stop]; group >= 0; group = shared.nexts()[group]) {
        if (cost <= radii[group]) {
          add(place, group, cost);
        }
      }
    }

    private void add(int place, int group, double cost) {
      if (size == page.length) {
        full.add(page);
        page = new int[Math.min(LARGEST_PAGE, 2 * size)];
        size = 0;
      }
      counts[place]++;
      page[size++] = place;
      page[size++] = group;
      page[size++] = Float.floatToRawIntBits(below(weights[group] * cost * perUnit));
    }

    void moveInto(int[][] groups, float[][] charges, int[] filled, float[] dearest) {
      full.add(Arrays.copyOf(page, size));
      while (!full.isEmpty()) {
        int[] trips = full.remove();
        for (int at = 0; at < trips.length; at += 3) {
          int place = trips[at];
          float charge = Float.intBitsToFloat(trips[at + 2]);
          groups[place][filled[place]] = trips[at + 1];
          charges[place][filled[place]++] = charge;
          if (charge > dearest[trips[at + 1]]) {
            dearest[trips[at + 1]] = charge;
          }
        }
      }
    }
  }
}
