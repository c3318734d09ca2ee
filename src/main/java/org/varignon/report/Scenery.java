package org.varignon.report;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varignon.answer.Backdrop;
import org.varignon.atlas.Coasts;
import org.varignon.atlas.Gazetteer;
import org.varignon.cost.CostModels;
import org.varignon.geometry.Frame;
import org.varignon.model.Zone;
import org.varignon.setting.Syntax;

/** What the map shows behind the plan: zones, and on the Earth close coasts, towns and tiles. */
record Scenery(Backdrop backdrop, List<double[]> sites, Frame frame, MapRoom room) {
  /** A wider map, in degrees, has only the outlines of the whole world. */
  private static final double WIDEST_COASTS = 60;

  /** The map has the largest town of each cell of a grid with this many each way. */
  private static final int TOWN_GRID = 40;

  /** Up to this many sites also bring the towns that they are near. */
  private static final int NAMED_SITES = 500;

  /** Adds its layers, as the scripts read them. */
  void addTo(Map<String, Object> map) {

    // The map is wider than the frame, and the reader may zoom out a little.
    Frame around = frame.padded(0.5);
    map.put("allowed", Outlines.of(polygons(backdrop.allowed()), around, room).json());
    map.put("forbidden", Outlines.of(polygons(backdrop.forbidden()), around, room).json());
    if (!frame.geographic()) {
      return;
    }
    if (frame.width() <= WIDEST_COASTS && room.isScenic()) {
      Coasts coasts = Coasts.ofTheWorld();
      map.put(
          "coasts",
          Outlines.of(
                  Stream.concat(coasts.land().stream(), coasts.lakes().stream()).toList(),
                  around,
                  room)
              .json());
    }
    map.put("towns", towns(around));
    map.put(
        "lengthUnit",
        List.of(Syntax.spelling(backdrop.unit()), CostModels.kilometresIn(backdrop.unit())));
    backdrop.tiles().ifPresent(tiles -> map.put("tiles", tiles.template()));
  }

  private List<double[][]> polygons(List<Zone> zones) {
    return zones.stream()
        .map(zone -> zone.rings().stream().map(this::withXFirst).toArray(double[][]::new))
        .toList();
  }

  private double[] withXFirst(double[] ring) {
    return frame.geographic()
        ? IntStream.range(0, ring.length).mapToDouble(at -> ring[at ^ 1]).toArray()
        : ring;
  }

  /**
   * Each town's name, x, y and thousands of people, in the order in which they get room on the map.
   */
  private List<List<Object>> towns(Frame around) {
    Gazetteer gazetteer = Gazetteer.ofTheWorld();

    Stream<Gazetteer.Town> bySites =
        sites.stream()
            .limit(sites.size() > NAMED_SITES ? 0 : sites.size())
            .map(site -> gazetteer.bestKnownNear(site[0], site[1]));
    Stream<Gazetteer.Town> largest =
        Stream.of(frame, around)
            .filter(box -> room.isScenic())
            .flatMap(
                box ->
                    gazetteer
                        .largestWithin(
                            box.west(),
                            box.south(),
                            box.east(),
                            box.north(),
                            room.grid(box.equals(frame) ? TOWN_GRID : TOWN_GRID / 2))
                        .stream());
    return Stream.concat(bySites, largest)
        .distinct()
        .sorted(Comparator.comparingDouble(town -> -town.population()))
        .map(
            town ->
                List.<Object>of(
                    town.name(),
                    Math.rint(1000 * frame.x(town.latitude(), town.longitude())) / 1000,
                    town.latitude(),
                    (int) Math.ceil(town.population() / 1000)))
        .toList();
  }
}
