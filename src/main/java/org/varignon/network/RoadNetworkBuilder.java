package org.varignon.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.varignon.cost.GreatCircle;
import org.varignon.model.InvalidInputException;
import org.varignon.numeric.IntList;

/** Collects roads, and makes a {@link RoadNetwork} of their largest connected part. */
public final class RoadNetworkBuilder {
  /** The cost of a direction that is not allowed. */
  public static final int CLOSED = -1;

  /** Longer roads are divided, so that no customer along one is far from a node. */
  static final double LONGEST_METRES = 250;

  private static final double METRES_PER_DEGREE =
      1000 * Math.toRadians(GreatCircle.EARTH_RADIUS_KM);

  private final IntList nodes = new IntList();
  private final BitSet junctions = new BitSet();
  private final BitSet frontage = new BitSet();
  private final Map<Integer, Street> streets = new HashMap<>();
  private int untimedFerries;
  private final IntList tails = new IntList();
  private final IntList heads = new IntList();
  private final IntList millis = new IntList();
  private final IntList millimetres = new IntList();
  private final SortedMap<Integer, List<int[]>> mainRoads = new TreeMap<>();

  /**
   * A road between two junctions.
   *
   * @param line the latitude and longitude of each of its points, both ends included
   * @param forwardMillis the time along the line, or {@link #CLOSED}
   * @param hasFrontage whether one can stop along it, as one cannot in a tunnel or on a ferry
   */
  public record Road(
      int from,
      int to,
      double[] line,
      double metres,
      int forwardMillis,
      int backwardMillis,
      boolean hasFrontage) {}

  private record Street(int rank, String name) {}

  /** Offers a junction the name of a street there. It takes the first of the lowest rank. */
  public void name(int junction, int rank, String street) {
    streets.merge(
        junction,
        new Street(rank, street),
        (earlier, later) -> later.rank < earlier.rank ? later : earlier);
  }

  /** Records how many ferry lines have no duration. */
  public void setUntimedFerries(int count) {
    untimedFerries = count;
  }

  /** Adds a junction, and returns its number. */
  public int addJunction(double latitude, double longitude) {
    junctions.set(nodes.size() / 2);
    return addNode(latitude, longitude);
  }

  private int addNode(double latitude, double longitude) {
    if (nodes.size() / 2 == RoadNetwork.MAX_NODES) {
      throw new InvalidInputException(
          "It has more nodes than the limit of 67 million. Cut out the region that you need.");
    }
    nodes.add(units(latitude));
    nodes.add(units(longitude));
    return nodes.size() / 2 - 1;
  }

  private static int units(double degrees) {
    return (int) Math.round(degrees * RoadNetwork.UNITS_PER_DEGREE);
  }

  /** Adds a road, in equal parts if it is long. */
  public void add(Road road) {
    int parts = road.hasFrontage ? (int) Math.max(1, Math.ceil(road.metres / LONGEST_METRES)) : 1;
    double[] along = metresAlong(road.line);
    long length = Math.min(Integer.MAX_VALUE, Math.round(1000 * road.metres));
    int from = road.from;
    for (int part = 1; part <= parts; part++) {
      int to = part == parts ? road.to : addNodeAt(road.line, along, (double) part / parts);
      if (road.forwardMillis != CLOSED) {
        addArc(from, to, share(road.forwardMillis, part, parts), share(length, part, parts));
      }
      if (road.backwardMillis != CLOSED) {
        addArc(to, from, share(road.backwardMillis, part, parts), share(length, part, parts));
      }
      if (road.hasFrontage) {
        frontage.set(from);
        frontage.set(to);
      }
      from = to;
    }
  }

  /** One of some nearly equal parts, which add up to the whole. */
  private static int share(long whole, int part, int parts) {
    return (int) (whole * part / parts - whole * (part - 1) / parts);
  }

  private static double[] metresAlong(double[] line) {
    double[] along = new double[line.length / 2];
    for (int i = 1; i < along.length; i++) {
      double north = line[2 * i] - line[2 * i - 2];
      double east = eastward(line, i) * Math.cos(Math.toRadians(line[2 * i]));
      along[i] = along[i - 1] + METRES_PER_DEGREE * Math.sqrt(north * north + east * east);
    }
    return along;
  }

  /** The degrees from the point before to this one, the short way round. */
  private static double eastward(double[] line, int point) {
    return Math.IEEEremainder(line[2 * point + 1] - line[2 * point - 1], 360);
  }

  private int addNodeAt(double[] line, double[] along, double share) {
    double metres = share * along[along.length - 1];
    int i = 1;
    while (along[i] < metres) {
      i++;
    }
    double t = along[i] == along[i - 1] ? 0 : (metres - along[i - 1]) / (along[i] - along[i - 1]);
    return addNode(
        line[2 * i - 2] + t * (line[2 * i] - line[2 * i - 2]),
        Math.IEEEremainder(line[2 * i - 1] + t * eastward(line, i), 360));
  }

  private void addArc(int from, int to, int time, int length) {
    tails.add(from);
    heads.add(to);
    millis.add(time);
    millimetres.add(length);
  }

  /** Adds a line for the map. Those of a lower rank are more important. */
  public void addMainRoad(int rank, double[] line) {
    mainRoads
        .computeIfAbsent(rank, key -> new ArrayList<>())
        .add(Arrays.stream(line).mapToInt(RoadNetworkBuilder::units).toArray());
  }

  /** The network of the largest part in which every node can be reached from every other. */
  public RoadNetwork build(String vehicle) {
    int count = nodes.size() / 2;
    int[] from = tails.toArray();
    int[] to = heads.toArray();
    BitSet kept =
        StrongComponents.largest(
            RoadNetwork.Arcs.of(count, from, to, millis.toArray(), millimetres.toArray()));
    if (kept.cardinality() < 2) {
      throw new InvalidInputException(
          "It has no roads that are open both ways to --vehicle "
              + vehicle
              + ". Check that it is a whole extract.");
    }
    int[] order = alongHilbertCurve(kept.stream());
    int[] number = Stops.positions(order, count);
    int[] arcs =
        IntStream.range(0, from.length)
            .filter(arc -> kept.get(from[arc]) && kept.get(to[arc]))
            .toArray();
    BitSet keptJunctions = new BitSet();
    junctions.stream().filter(kept::get).forEach(node -> keptJunctions.set(number[node]));
    return new RoadNetwork(
        vehicle,
        coordinates(order),
        keptJunctions,
        RoadNetwork.Arcs.of(
            order.length,
            Arrays.stream(arcs).map(arc -> number[from[arc]]).toArray(),
            Arrays.stream(arcs).map(arc -> number[to[arc]]).toArray(),
            Arrays.stream(arcs).map(millis::get).toArray(),
            Arrays.stream(arcs).map(millimetres::get).toArray()),
        coordinates(alongHilbertCurve(IntStream.range(0, count).filter(node -> !kept.get(node)))),
        mainRoads.values().stream().flatMap(List::stream).toList(),
        frontageOf(order),
        untimedFerries);
  }

  private Frontage frontageOf(int[] order) {
    BitSet fronted = new BitSet();
    IntStream.range(0, order.length)
        .filter(node -> frontage.get(order[node]))
        .forEach(fronted::set);
    Map<String, Integer> names = new LinkedHashMap<>(Map.of("", 0));
    int[] named =
        Arrays.stream(order)
            .filter(junctions::get)
            .map(
                node ->
                    names.computeIfAbsent(
                        streets.getOrDefault(node, new Street(0, "")).name, name -> names.size()))
            .toArray();
    return new Frontage(fronted, named, List.copyOf(names.keySet()));
  }

  private int[] coordinates(int[] chosen) {
    return IntStream.range(0, 2 * chosen.length)
        .map(at -> nodes.get(2 * chosen[at / 2] + at % 2))
        .toArray();
  }

  /** A key holds 18 levels of the curve, which is about 150 m, and then the node. */
  private int[] alongHilbertCurve(IntStream chosen) {
    return chosen
        .mapToLong(
            node ->
                hilbert(nodes.get(2 * node), nodes.get(2 * node + 1)) * RoadNetwork.MAX_NODES
                    + node)
        .sorted()
        .mapToInt(key -> (int) (key % RoadNetwork.MAX_NODES))
        .toArray();
  }

  private static long hilbert(int latitude, int longitude) {
    int x = (longitude ^ Integer.MIN_VALUE) >>> 14;
    int y = (latitude ^ Integer.MIN_VALUE) >>> 14;
    long index = 0;
    for (int level = 17; level >= 0; level--) {
      int right = x >> level & 1;
      int up = y >> level & 1;
      index = 4 * index + (3 * right ^ up);
      if (up == 0) {
        int turned = right == 1 ? ~y : y;
        y = right == 1 ? ~x : x;
        x = turned;
      }
    }
    return index;
  }
}
