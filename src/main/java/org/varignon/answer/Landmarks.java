package org.varignon.answer;

import java.util.List;
import java.util.Locale;
import org.varignon.atlas.Gazetteer;
import org.varignon.cost.CostModels;
import org.varignon.model.Unit;
import org.varignon.setting.Syntax;

/** Says where places are as a person would: "14 km NW of Columbus, Ohio, US". */
public record Landmarks(Unit unit) {
  private static final List<String> DIRECTIONS =
      List.of("N", "NE", "E", "SE", "S", "SW", "W", "NW");

  /** The words for a latitude and a longitude. A place within a town's middle has just its name. */
  public String of(double[] place) {
    Gazetteer.Town town = Gazetteer.ofTheWorld().bestKnownNear(place[0], place[1]);
    String name =
        town.region().startsWith(town.name() + ", ")
            ? town.region()
            : town.name() + ", " + town.region();
    double distance = town.kilometresTo(place[0], place[1]) / CostModels.kilometresIn(unit);
    if (distance < 1.5) {
      return name;
    }
    double from = Math.toRadians(town.latitude());
    double to = Math.toRadians(place[0]);
    double east = Math.toRadians(place[1] - town.longitude());
    double bearing =
        Math.atan2(
            Math.sin(east) * Math.cos(to),
            Math.cos(from) * Math.sin(to) - Math.sin(from) * Math.cos(to) * Math.cos(east));
    String direction = DIRECTIONS.get(Math.floorMod((int) Math.round(4 * bearing / Math.PI), 8));
    return String.format(
        Locale.ROOT, "%,.0f %s %s of %s", distance, Syntax.spelling(unit), direction, name);
  }
}
