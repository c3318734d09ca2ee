package org.varignon.io.osm;

import static com.graphhopper.json.Statement.If;
import static com.graphhopper.json.Statement.Op.LIMIT;
import static com.graphhopper.json.Statement.Op.MULTIPLY;

import com.graphhopper.reader.ReaderNode;
import com.graphhopper.reader.ReaderWay;
import com.graphhopper.routing.ev.EncodedValueLookup;
import com.graphhopper.routing.ev.Roundabout;
import com.graphhopper.routing.ev.VehicleAccess;
import com.graphhopper.routing.util.WayAccess;
import com.graphhopper.routing.util.parsers.CarAccessParser;
import com.graphhopper.routing.util.parsers.helpers.OSMValueExtractor;
import com.graphhopper.util.CustomModel;
import com.graphhopper.util.PMap;
import java.util.List;
import java.util.stream.Stream;

/**
 * Where a truck may drive: where a car may, unless the tag {@code hgv} says otherwise or it is too
 * large. GraphHopper's own truck only shuns the roads that are closed, and a network file cannot
 * say that.
 */
final class TruckAccess extends CarAccessParser {
  private static final double HEIGHT_METRES = 4;
  private static final double WIDTH_METRES = 3;
  private static final double TONNES = 18;

  TruckAccess(EncodedValueLookup values, PMap properties) {
    super(
        values.getBooleanEncodedValue(VehicleAccess.key("car")),
        values.getBooleanEncodedValue(Roundabout.KEY),
        properties,
        List.of("hgv", "motorcar", "motor_vehicle", "vehicle", "access"));
  }

  /** Its size and speed, for a graph whose {@code car_access} this class has set. */
  static CustomModel model() {
    return new CustomModel()
        .addToPriority(
            If(
                "!car_access || max_height < " + HEIGHT_METRES + " || max_width < " + WIDTH_METRES,
                MULTIPLY,
                "0"))
        .addToPriority(
            If("max_weight < " + TONNES + " && max_weight_except == MISSING", MULTIPLY, "0"))
        .addToSpeed(If("true", LIMIT, "car_average_speed * 0.9"))
        .addToSpeed(If("true", LIMIT, "95"));
  }

  /** Our trucks deliver. What is tagged for trucks alone is retagged for all vehicles. */
  @Override
  public WayAccess getAccess(ReaderWay way) {
    if (way.hasTag("hgv", "delivery")) {
      way.setTag("hgv", "destination");
    }
    if (way.hasTag("oneway:hgv", "yes") || way.hasTag("hgv:backward", "no")) {
      way.setTag("vehicle:backward", "no");
    }
    if (way.hasTag("oneway:hgv", "-1") || way.hasTag("hgv:forward", "no")) {
      way.setTag("vehicle:forward", "no");
    }
    boolean tooHeavy =
        Stream.of("maxweight:hgv", "maxweightrating:hgv")
            .anyMatch(key -> OSMValueExtractor.stringToTons(way.getTag(key, "")) < TONNES);
    return tooHeavy ? WayAccess.CAN_SKIP : super.getAccess(way);
  }

  @Override
  public boolean isBarrier(ReaderNode node) {
    return (super.isBarrier(node) && !node.hasTag("hgv", "delivery"))
        || OSMValueExtractor.stringToMeter(node.getTag("maxheight", "")) < HEIGHT_METRES
        || OSMValueExtractor.stringToMeter(node.getTag("maxwidth", "")) < WIDTH_METRES
        || OSMValueExtractor.stringToTons(node.getTag("maxweight", "")) < TONNES;
  }
}
