package org.varignon.io.osm;

import com.graphhopper.GraphHopper;
import com.graphhopper.reader.ReaderRelation;
import com.graphhopper.reader.ReaderWay;
import com.graphhopper.routing.ev.DefaultImportRegistry;
import com.graphhopper.routing.ev.EdgeIntAccess;
import com.graphhopper.routing.ev.ImportRegistry;
import com.graphhopper.routing.ev.ImportUnit;
import com.graphhopper.routing.ev.VehicleAccess;
import com.graphhopper.routing.util.FerrySpeedCalculator;
import com.graphhopper.routing.util.OSMParsers;
import com.graphhopper.routing.util.parsers.CarAccessParser;
import com.graphhopper.storage.IntsRef;
import com.graphhopper.util.PMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A GraphHopper that reads the graph for one vehicle, and prepares nothing for its own routing. */
final class GraphImport extends GraphHopper {
  /** For each edge of a ferry line without a duration, the id of that line. */
  final Map<Integer, Long> untimedFerries = new HashMap<>();

  GraphImport(String vehicle) {
    ImportRegistry usual = new DefaultImportRegistry();
    setImportRegistry(
        name ->
            vehicle.equals("truck") && name.equals(VehicleAccess.key("car"))
                ? ImportUnit.create(
                    name, properties -> VehicleAccess.create("car"), TruckAccess::new, "roundabout")
                : usual.createImportUnit(name));
  }

  @Override
  protected OSMParsers buildOSMParsers(
      Map<String, PMap> values,
      Map<String, ImportUnit> units,
      Map<String, List<String>> restrictions,
      List<String> ignored) {
    OSMParsers usual = super.buildOSMParsers(values, units, restrictions, ignored);
    return new OSMParsers() {
      /**
       * A pedestrian street counts for motors only if its tags open it. Any other would only add
       * junctions.
       */
      @Override
      public boolean acceptWay(ReaderWay way) {
        return usual.acceptWay(way)
            || (way.hasTag("highway", "pedestrian")
                && usual.getWayTagParsers().stream()
                    .anyMatch(
                        parser ->
                            parser instanceof CarAccessParser motor
                                && !motor.getAccess(way).canSkip()));
      }

      @Override
      public void handleWayTags(int edge, EdgeIntAccess edges, ReaderWay way, IntsRef relations) {
        if (FerrySpeedCalculator.isFerry(way) && !way.hasTag("speed_from_duration")) {
          untimedFerries.put(edge, way.getId());
        }
        usual.handleWayTags(edge, edges, way, relations);
      }

      @Override
      public IntsRef handleRelationTags(ReaderRelation relation, IntsRef flags) {
        return usual.handleRelationTags(relation, flags);
      }
    };
  }

  @Override
  protected void cleanUp() {}

  @Override
  protected void postProcessing(boolean closeEarly) {}
}
