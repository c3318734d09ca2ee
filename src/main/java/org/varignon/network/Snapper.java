package org.varignon.network;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.stream.IntStream;
import org.varignon.cost.CostModels;
import org.varignon.model.Unit;
import org.varignon.setting.Syntax;

/**
 * Puts a customer at the nearest node of a road network that has frontage.
 *
 * @param stops the node of each point of {@code connected}
 * @param maxSnap how far that may be
 * @param unit that of all its distances
 */
public record Snapper(NodeIndex connected, int[] stops, NodeIndex cutOff, double maxSnap, Unit unit)
    implements StopFinder {
  private static final double NEAR_KM = 0.5;

  /** A snapper to a network. */
  public static Snapper of(RoadNetwork network, double maxSnap, Unit unit) {
    int[] stops = IntStream.range(0, network.nodeCount()).filter(network::allowsStops).toArray();
    int[] points =
        IntStream.range(0, 2 * stops.length)
            .map(at -> network.nodes()[2 * stops[at / 2] + at % 2])
            .toArray();
    return new Snapper(
        new NodeIndex(points), stops, new NodeIndex(network.cutOff()), maxSnap, unit);
  }

  @Override
  public boolean needsIds() {
    return false;
  }

  @Override
  public Found find(double[] place, String id) {
    NodeIndex.Snap nearest = connected.nearest(place[0], place[1]);
    double snap = nearest.kilometres() / CostModels.kilometresIn(unit);
    if (snap <= maxSnap) {
      return new Found(stops[nearest.node()], snap, "");
    }
    return Found.none(
        "it is %s from a connected road, and --max-snap is %s; %s"
            .formatted(
                words(snap, RoundingMode.UP),
                words(maxSnap, RoundingMode.DOWN),
                isCutOff(place, Math.min(snap, Math.max(maxSnap, nearSnap())))
                    ? "the roads near it are cut off from the rest, as on an island"
                    : "it is off the map, or far from any road"));
  }

  /** How far from its stop a customer may be without a warning. */
  public double nearSnap() {
    return NEAR_KM / CostModels.kilometresIn(unit);
  }

  /** Whether a road that is cut off from the network is nearer to a place than this. */
  public boolean isCutOff(double[] place, double snap) {
    return cutOff.hasWithin(place[0], place[1], snap * CostModels.kilometresIn(unit));
  }

  /** A distance in three digits, with its unit. */
  public String words(double distance, RoundingMode rounding) {
    return BigDecimal.valueOf(distance)
            .round(new MathContext(3, rounding))
            .stripTrailingZeros()
            .toPlainString()
        + " "
        + Syntax.spelling(unit);
  }
}
