package org.varignon.network;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The quickest or the shortest trips along a road network, whose nodes are the stops. */
public final class RoadTrips implements Trips {

  private static final int PARTS = 8;

  private final RoadNetwork network;
  private final RoadGraph forward;
  private final RoadGraph backward;
  private final int[] junctions;

  private final double perUnit;
  private final double ceiling;

  private RoadTrips(RoadNetwork network, boolean byTime, double perUnit) {
    this.network = network;

    this.perUnit = perUnit;
    junctions = network.junctions().stream().toArray();
    forward = graph(network.arcs(), byTime);
    backward = graph(network.arcs().reversed(), byTime);
    ceiling = (Arrays.stream(forward.lengths()).asLongStream().sum() + 1) / perUnit;
  }

  /** Trips that cost their minutes. */
  public static RoadTrips byMinutes(RoadNetwork network) {
    return new RoadTrips(network, true, 60_000);
  }

  /** Trips that cost their length, in a unit of this many kilometres. */
  public static RoadTrips byLength(RoadNetwork network, double kilometres) {
    return new RoadTrips(network, false, 1e6 * kilometres);
  }

  private static RoadGraph graph(RoadNetwork.Arcs arcs, boolean byTime) {
    return new RoadGraph(arcs.first(), arcs.heads(), byTime ? arcs.millis() : arcs.millimetres());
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
    return costs(from, new int[] {to})[0];
  }

  /** The search ends at the last of them, so it is short if they are all near. */
  @Override
  public double[] costs(int from, int[] customers) {
    int[] wanted = Arrays.stream(customers).sorted().distinct().toArray();
    double[] costs = new double[wanted.length];
    Arrays.fill(costs, Double.POSITIVE_INFINITY);
    ShortestPaths paths = new ShortestPaths(forward);
    paths.reach(from, 0);
    int left = wanted.length;
    for (int node = paths.settle(); node >= 0 && left > 0; node = paths.settle()) {
      int at = Arrays.binarySearch(wanted, node);
      if (at >= 0) {
        costs[at] = paths.cost() / perUnit;
        left--;
      }
      paths.expand(node);
    }
    return Arrays.stream(customers)
        .mapToDouble(stop -> costs[Arrays.binarySearch(wanted, stop)])
        .toArray();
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
    int[] lengths = forward.lengths();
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
            surcharge ->
                Math.max(
                    0, Math.min(SearchBatch.FAR / 2, (long) ((surcharge - least) * perUnit) - 1)))
        .toArray();
  }

  private static double least(Origins origins) {
    return Arrays.stream(origins.surcharges()).min().orElse(0);
  }

  /**
   * It searches from whichever ends are fewer, unless surcharges must cut its searches short. The
   * visitors get the same trips in the same order, whether or not the workers searched for them.
   */
  @Override
  public <V extends Visitor> List<V> forEachWithin(
      Origins origins, int[] groups, double[] radii, SearchWorkers workers, Supplier<V> visitors) {
    int[] places = origins.stops();
    double least = least(origins) * (1 - 1e-12);
    long[] limits = Arrays.stream(radii).mapToLong(radius -> wholeLimit(radius - least)).toArray();
    boolean fromPlaces = places.length <= groups.length || origins.areSurcharged();
    RoadGraph graph = fromPlaces ? forward : backward;
    SearchBatch batch =
        fromPlaces
            ? SearchBatch.limitedAtTargets(places, starts(origins), groups, limits, backward)
            : SearchBatch.limitedAtSources(groups, places, limits);
    byte[][] packed = workers.run(graph, batch).orElse(null);
    return IntStream.range(0, Math.min(PARTS, batch.size()))
        .parallel()
        .mapToObj(
            part -> {
              V visitor = visitors.get();
              BiConsumer<Integer, SearchBatch.Sink> search =
                  packed == null
                      ? batch.on(graph)::search
                      : (source, sink) -> PackedTrips.unpack(packed[source], sink);
              for (int source = part; source < batch.size(); source += PARTS) {
                search.accept(source, sinkOf(visitor, source, fromPlaces));
              }
              return visitor;
            })
        .toList();
  }

  private SearchBatch.Sink sinkOf(Visitor visitor, int source, boolean isPlace) {
    return isPlace
        ? (group, cost) -> visitor.trip(source, group, cost / perUnit)
        : (place, cost) -> visitor.trip(place, source, cost / perUnit);
  }

  /** The greatest whole cost that is within a radius, exactly as costs are rounded. */
  private long wholeLimit(double radius) {
    long limit = (long) Math.min(SearchBatch.FAR, Math.max(-1, Math.floor(radius * perUnit) + 1));
    while (limit >= 0 && limit / perUnit > radius) {
      limit--;
    }
    return limit;
  }

  @Override
  public double workPerTrip(int places, int groups) {
    return (double) network.nodeCount() / Math.max(places, groups);
  }

  @Override
  public long checksum() {
    return Stream.of(network.nodes(), forward.first(), forward.heads(), forward.lengths())
            .mapToLong(Arrays::hashCode)
            .reduce(0, (hash, next) -> hash * 1_000_003 + next)
        + (network.hasFrontage() ? network.frontage().nodes().hashCode() : 0);
  }
}
