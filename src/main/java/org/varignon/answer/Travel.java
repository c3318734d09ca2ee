package org.varignon.answer;

import java.util.List;

/**
 * How the trips of a run go.
 *
 * @param mainRoads lines for the map, the most important first, as a {@link
 *     org.varignon.network.RoadNetwork} has them
 */
public record Travel(Kind kind, List<int[]> mainRoads) {
  /** Trips that are measured directly. */
  public static final Travel DIRECT = new Travel(Kind.DIRECT, List.of());

  /** Where the cost of a trip comes from. */
  public enum Kind {
    DIRECT,
    ROADS,
    MATRIX
  }
}
