package org.varignon.network;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The quickest or the shortest trips along a road network, whose nodes are the stops. */
public final class RoadTrips implements Trips {
  /** Half of what a search can hold, which is still far longer than any trip. */
  private static final long FAR = NodeQueue.MAX_COST / 2;

  private static final int PARTS = 8;

  private final RoadNetwork network;
  private final RoadNetwork.Arcs forward;
  private final RoadNetwork.Arcs backward;
  private final int[] junctions;
  private final boolean byTime;
  private final double perUnit;
  private final double ceiling;

  private RoadTrips(RoadNetwork network, boolean byTime, double perUnit) {
    this.network = network;
    this.byTime = byTime;
    this.perUnit = perUnit;
    junctions = network.junctions().stream().toArray();
    forward = network.arcs();
    backward = forward.reversed();
    ceiling = (Arrays.stream(lengths(forward)).asLongStream().sum() + 1) / perUnit;
  }

  /** Trips that cost their minutes. */
  public static RoadTrips byMinutes(RoadNetwork network) {
    return new RoadTrips(network, true, 60_000);
  }

  /** Trips that cost their length, in a unit of this many kilometres. */
  public static RoadTrips byLength(RoadNetwork network, double kilometres) {
    return new RoadTrips(network, false, 1e6 * kilometres);
  }

  private int[] lengths(RoadNetwork.Arcs arcs) {
    return byTime ? arcs.millis() : arcs.millimetres();
  }

  private ShortestPaths paths(RoadNetwork.Arcs arcs) {
    return new ShortestPaths(arcs, lengths(arcs));
  }

  @Override
  public int customerStops() {
    return network.nodeCount();
  }

  @Override
  public double ceiling() {
    return ceiling;
  }

  @Override
  public boolean isComplete() {
    return true;
  }

  @Override
  public int[] siteStops() {
    return Arrays.stream(junctions).filter(network::allowsStops).toArray();
  }

  @Override
  public double[] coordinates(int stop) {
    return new double[] {
      network.nodes()[2 * stop] / RoadNetwork.UNITS_PER_DEGREE,
      network.nodes()[2 * stop + 1] / RoadNetwork.UNITS_PER_DEGREE
    };
  }

  @Override
  public Optional<String> name(int stop) {
    return Optional.empty();
  }

  @Override
  public Optional<String> street(int stop) {
    int[] streets = network.frontage().streets();
    int junction = Arrays.binarySearch(junctions, stop);
    return junction < 0 || streets.length == 0 || streets[junction] == 0
        ? Optional.empty()
        : Optional.of(network.frontage().names().get(streets[junction]));
  }

  @Override
  public double cost(int from, int to) {
    ShortestPaths paths = paths(forward);
    paths.reach(from, 0);
    for (int node = paths.settle(); node >= 0; node = paths.settle()) {
      if (node == to) {
        return paths.cost() / perUnit;
      }
      paths.expand(node);
    }
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public double[] supplies(int supplier) {
    return nearest(Origins.of(supplier), 1).costs();
  }

  /** One search from all the sites, in which each node is settled once for each rank. */
  @Override
  public NearestSites nearest(Origins origins, int depth) {
    long[] starts = starts(origins);
    NearestSites nearest = NearestSites.empty(network.nodeCount(), depth);
    int[] settled = new int[network.nodeCount()];
    int[] lengths = lengths(forward);
    NodeQueue queue = new NodeQueue();
    for (int at = 0; at < starts.length; at++) {
      nearest.offer(origins.stops()[at], origins.stops()[at], (double) starts[at]);
      queue.add(origins.stops()[at], starts[at]);
    }
    while (!queue.isEmpty()) {
      long entry = queue.poll();
      int node = NodeQueue.node(entry);
      long cost = NodeQueue.cost(entry);
      if (settled[node] < depth && nearest.cost(node, settled[node]) == (double) cost) {
        int site = nearest.site(node, settled[node]++);
        for (int arc = forward.first()[node]; arc < forward.first()[node + 1]; arc++) {
          if (nearest.offer(forward.heads()[arc], site, (double) (cost + lengths[arc]))) {
            queue.add(forward.heads()[arc], cost + lengths[arc]);
          }
        }
      }
    }
    nearest.add(origins, at -> (double) -starts[at]);
    Arrays.setAll(nearest.costs(), at -> nearest.costs()[at] / perUnit);
    return nearest;
  }

  /**
   * The cost with which a search leaves each origin: its surcharge above the least, rounded down.
   */
  private long[] starts(Origins origins) {
    double least = least(origins);
    return Arrays.stream(origins.surcharges())
        .mapToLong(
            surcharge -> Math.max(0, Math.min(FAR / 2, (long) ((surcharge - least) * perUnit) - 1)))
        .toArray();
  }

  private static double least(Origins origins) {
    return Arrays.stream(origins.surcharges()).min().orElse(0);
  }

  /** It searches from whichever ends are fewer, unless surcharges must cut its searches short. */
  @Override
  public <V extends Visitor> List<V> forEachWithin(
      Origins origins, int[] groups, double[] radii, Supplier<V> visitors) {
    int[] places = origins.stops();
    long[] starts = starts(origins);
    double least = least(origins) * (1 - 1e-12);
    long[] limits = Arrays.stream(radii).mapToLong(radius -> wholeLimit(radius - least)).toArray();
    boolean fromPlaces = places.length <= groups.length || origins.areSurcharged();
    int[] sources = fromPlaces ? places : groups;
    int[] positions = Stops.positions(fromPlaces ? groups : places, network.nodeCount());
    long[] useful = fromPlaces ? usefulCosts(groups, limits) : limits;
    return IntStream.range(0, Math.min(PARTS, sources.length))
        .parallel()
        .mapToObj(
            part -> {
              V visitor = visitors.get();
              ShortestPaths paths = paths(fromPlaces ? forward : backward);
              for (int source = part; source < sources.length; source += PARTS) {
                paths.reset();
                paths.reach(sources[source], fromPlaces ? starts[source] : 0);
                if (fromPlaces) {
                  fromPlace(paths, source, starts[source], positions, limits, useful, visitor);
                } else {
                  toGroup(paths, source, positions, limits[source], visitor);
                }
              }
              return visitor;
            })
        .toList();
  }

  /** The greatest whole cost that is within a radius, exactly as costs are rounded. */
  private long wholeLimit(double radius) {
    long limit = (long) Math.min(FAR, Math.max(-1, Math.floor(radius * perUnit) + 1));
    while (limit >= 0 && limit / perUnit > radius) {
      limit--;
    }
    return limit;
  }

  /** For each node, the most that a path to it may cost and still reach some group in time. */
  private long[] usefulCosts(int[] groups, long[] limits) {
    long[] useful = new long[network.nodeCount()];
    Arrays.fill(useful, -1);
    ShortestPaths paths = paths(backward);
    for (int group = 0; group < groups.length; group++) {
      paths.reach(groups[group], FAR - limits[group]);
    }
    for (int node = paths.settle(); node >= 0 && paths.cost() <= FAR; node = paths.settle()) {
      useful[node] = FAR - paths.cost();
      paths.expand(node);
    }
    return useful;
  }

  private void fromPlace(
      ShortestPaths paths,
      int place,
      long start,
      int[] groupAt,
      long[] limits,
      long[] useful,
      Visitor visitor) {
    for (int node = paths.settle(); node >= 0; node = paths.settle()) {
      if (paths.cost() <= useful[node]) {
        if (groupAt[node] >= 0 && paths.cost() <= limits[groupAt[node]]) {
          visitor.trip(place, groupAt[node], (paths.cost() - start) / perUnit);
        }
        paths.expand(node);
      }
    }
  }

  private void toGroup(ShortestPaths paths, int group, int[] placeAt, long limit, Visitor visitor) {
    for (int node = paths.settle(); node >= 0 && paths.cost() <= limit; node = paths.settle()) {
      if (placeAt[node] >= 0) {
        visitor.trip(placeAt[node], group, paths.cost() / perUnit);
      }
      paths.expand(node);
    }
  }

  @Override
  public double workPerTrip(int places, int groups) {
    return (double) network.nodeCount() / Math.max(places, groups);
  }

  @Override
  public long checksum() {
    return Stream.of(network.nodes(), forward.first(), forward.heads(), lengths(forward))
            .mapToLong(Arrays::hashCode)
            .reduce(0, (hash, next) -> hash * 1_000_003 + next)
        + (network.hasFrontage() ? network.frontage().nodes().hashCode() : 0);
  }
}
