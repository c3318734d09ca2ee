package org.varignon.io.osm;

import com.graphhopper.GraphHopper;
import com.graphhopper.config.Profile;
import com.graphhopper.reader.ReaderElement;
import com.graphhopper.reader.ReaderNode;
import com.graphhopper.reader.osm.OSMInputFile;
import com.graphhopper.routing.ev.EnumEncodedValue;
import com.graphhopper.routing.ev.RoadClass;
import com.graphhopper.routing.ev.RoadEnvironment;
import com.graphhopper.routing.util.AllEdgesIterator;
import com.graphhopper.routing.weighting.Weighting;
import com.graphhopper.storage.NodeAccess;
import com.graphhopper.util.EdgeIteratorState;
import com.graphhopper.util.FetchMode;
import com.graphhopper.util.GHUtility;
import com.graphhopper.util.PMap;
import com.graphhopper.util.PointList;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import javax.xml.stream.XMLStreamException;
import org.varignon.model.InvalidInputException;
import org.varignon.network.NetworkFormat;
import org.varignon.network.RoadNetworkBuilder;

/**
 * Turns an extract and a vehicle into a network file. GraphHopper knows OpenStreetMap's rules of
 * access, speed and direction. Only {@link OsmImport} may load this class. It tells of bad input by
 * an {@link IllegalArgumentException}.
 */
public final class GraphHopperReader implements BiFunction<Path, String, byte[]> {
  private static final Map<String, String> ENCODED_VALUES =
      Map.of(
          "car", "car_access, car_average_speed",
          "truck",
              "car_access, car_average_speed, max_width, max_height, max_weight, max_weight_except",
          "foot",
              "foot_access, foot_priority, foot_average_speed, foot_road_access, hike_rating, mtb_rating, country");

  private static final List<String> NOT_FOR_MOTORS =
      List.of("footway", "cycleway", "path", "pedestrian", "steps");

  /** The roads that a map shows, from the most important. */
  private static final List<RoadClass> MAIN =
      List.of(
          RoadClass.MOTORWAY,
          RoadClass.TRUNK,
          RoadClass.PRIMARY,
          RoadClass.SECONDARY,
          RoadClass.TERTIARY);

  /** {@link OsmImport} calls this. */
  public GraphHopperReader() {}

  @Override
  public byte[] apply(Path extract, String vehicle) {
    try {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      NetworkFormat.write(read(extract, vehicle).build(vehicle), bytes);
      return bytes.toByteArray();
    } catch (InvalidInputException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static RoadNetworkBuilder read(Path extract, String vehicle) throws IOException {
    Profile profile =
        new Profile(vehicle)
            .setCustomModel(
                vehicle.equals("truck")
                    ? TruckAccess.model()
                    : GHUtility.loadCustomModelFromJar(vehicle + ".json"));
    Path unused = Files.createTempDirectory("varignon-");
    GraphImport hopper = new GraphImport(vehicle);
    try {
      hopper
          .setStoreOnFlush(false)
          .setSortGraph(false)
          .setOSMFile(extract.toString())
          .setGraphHopperLocation(unused.toString())
          .setEncodedValuesString(ENCODED_VALUES.get(vehicle) + ", road_class, road_environment")
          .setProfiles(profile);
      hopper
          .getReaderConfig()
          .setIgnoredHighways(vehicle.equals("foot") ? List.of() : NOT_FOR_MOTORS);
      importInto(hopper);
      if (extract.toString().endsWith(".osm")) {
        checkCoordinates(extract);
      }
      return roads(hopper, hopper.createWeighting(profile, new PMap()));
    } finally {
      hopper.close();
      Files.deleteIfExists(unused);
    }
  }

  /** People edit XML, and GraphHopper lets a latitude such as 444 overflow into a likely one. */
  private static void checkCoordinates(Path extract) throws IOException {
    try (OSMInputFile file = new OSMInputFile(extract.toFile()).open()) {
      for (ReaderElement element = file.getNext(); element != null; element = file.getNext()) {
        if (element instanceof ReaderNode node
            && !(Math.abs(node.getLat()) <= 90 && Math.abs(node.getLon()) <= 180)) {
          throw new InvalidInputException(
              "Its node %d has the latitude %s and the longitude %s, which is not on the Earth. Correct it."
                  .formatted(node.getId(), node.getLat(), node.getLon()));
        }
      }
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
  }

  private static void importInto(GraphHopper hopper) {
    try {
      hopper.importOrLoad();
    } catch (RuntimeException e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      throw new InvalidInputException(
          "GraphHopper cannot read roads from it. Check that it is a whole extract with roads, sorted by type and id. GraphHopper says: "
              + String.valueOf(cause.getMessage()).lines().findFirst().orElse(""),
          e);
    }
  }

  private static RoadNetworkBuilder roads(GraphImport hopper, Weighting weighting) {
    EnumEncodedValue<RoadClass> classes =
        hopper.getEncodingManager().getEnumEncodedValue(RoadClass.KEY, RoadClass.class);
    EnumEncodedValue<RoadEnvironment> environments =
        hopper.getEncodingManager().getEnumEncodedValue(RoadEnvironment.KEY, RoadEnvironment.class);
    NodeAccess nodes = hopper.getBaseGraph().getNodeAccess();
    RoadNetworkBuilder network = new RoadNetworkBuilder();
    int[] numbers = new int[hopper.getBaseGraph().getNodes()];
    Arrays.fill(numbers, -1);
    Set<Long> untimedFerries = new HashSet<>();
    for (AllEdgesIterator edge = hopper.getBaseGraph().getAllEdges(); edge.next(); ) {
      int forward = millis(weighting, edge, false);
      int backward = millis(weighting, edge, true);
      if (forward == RoadNetworkBuilder.CLOSED && backward == RoadNetworkBuilder.CLOSED) {
        continue;
      }
      for (int node : new int[] {edge.getBaseNode(), edge.getAdjNode()}) {
        numbers[node] =
            numbers[node] < 0
                ? network.addJunction(nodes.getLat(node), nodes.getLon(node))
                : numbers[node];
      }
      PointList points = edge.fetchWayGeometry(FetchMode.ALL);
      double[] line = new double[2 * points.size()];
      Arrays.setAll(line, at -> at % 2 == 0 ? points.getLat(at / 2) : points.getLon(at / 2));
      RoadClass kind = edge.get(classes);
      boolean frontage =
          kind != RoadClass.MOTORWAY && edge.get(environments) == RoadEnvironment.ROAD;
      network.add(
          new RoadNetworkBuilder.Road(
              numbers[edge.getBaseNode()],
              numbers[edge.getAdjNode()],
              line,
              edge.getDistance(),
              forward,
              backward,
              frontage));
      if (frontage && !edge.getName().isEmpty()) {
        int rank = MAIN.contains(kind) ? MAIN.indexOf(kind) : MAIN.size();
        network.name(numbers[edge.getBaseNode()], rank, edge.getName());
        network.name(numbers[edge.getAdjNode()], rank, edge.getName());
      }
      Optional.ofNullable(hopper.untimedFerries.get(edge.getEdge())).ifPresent(untimedFerries::add);
      if (MAIN.contains(kind)) {
        network.addMainRoad(MAIN.indexOf(kind), line);
      }
    }
    network.setUntimedFerries(untimedFerries.size());
    return network;
  }

  private static int millis(Weighting weighting, EdgeIteratorState edge, boolean backward) {
    return Double.isFinite(weighting.calcEdgeWeight(edge, backward))
        ? (int) Math.min(Integer.MAX_VALUE, weighting.calcEdgeMillis(edge, backward))
        : RoadNetworkBuilder.CLOSED;
  }
}
