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

  /** Whether trips follow roads. */
  public boolean byRoad() {
    return kind == Kind.ROADS || kind == Kind.ROADS_FROM_CANDIDATES;
  }

  /** Where the cost of a trip comes from. */
  public enum Kind {
    DIRECT,
    /** Roads, on any of whose junctions a site may stand. */
    ROADS,
    /** Roads, with sites at candidates. */
    ROADS_FROM_CANDIDATES,
    MATRIX
  }
}
