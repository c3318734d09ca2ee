package org.varignon.zone;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.varignon.atlas.Coasts;
import org.varignon.cost.CostModel;
import org.varignon.cost.GreatCircle;
import org.varignon.model.Constraints;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Zone;

/**
 * Where new sites may stand, in working coordinates: on land, inside some allowed zone, and inside
 * no forbidden one, as far as each is asked for. It includes its border. An edge that two forbidden
 * zones share is none, nor is a gap as narrow as rounding. Safe for any number of threads.
 */
public final class AllowedArea implements Serializable {
  /** No place is ruled out. */
  public static final AllowedArea EVERYWHERE = new AllowedArea(null, false);

  private static final long serialVersionUID = 1L;

  /** A place is on the border if it is within this share of the chart's tolerance. */
  private static final double ON_THE_BORDER = 1e-3;

  private final @Nullable Overlay overlay;

  /** Whether working coordinates are unit vectors. On roads they are latitude and longitude. */
  private final boolean sphere;

  private AllowedArea(@Nullable Overlay overlay, boolean sphere) {
    this.overlay = overlay;
    this.sphere = sphere;
  }

  private static final class Land {
    static final Overlay OVERLAY = new Layers(Chart.DEGREES).addLand().overlay();
  }

  /** How far a place is from land, by the built-in coasts and lakes. */
  public static double kilometresFromLand(double latitude, double longitude) {
    double[] place = GreatCircle.direction(latitude, longitude);
    double[] nearest =
        new AllowedArea(Land.OVERLAY, true).nearest(place, Double.POSITIVE_INFINITY).orElseThrow();
    return new GreatCircle(GreatCircle.EARTH_RADIUS_KM).distance(place, 0, nearest, 0);
  }

  /** The area that some constraints leave. */
  public static AllowedArea of(Constraints constraints, CostModel model) {
    check(constraints, model);
    if (constraints.allowed().isEmpty() && constraints.forbidden().isEmpty()) {
      return constraints.onLand() ? new AllowedArea(Land.OVERLAY, model.geographic()) : EVERYWHERE;
    }
    Layers layers = new Layers(inDegrees(model) ? Chart.DEGREES : Chart.PLANE);
    layers.add(polygons(constraints.allowed(), model), true);
    layers.add(polygons(constraints.forbidden(), model), false);
    return new AllowedArea(
        (constraints.onLand() ? layers.addLand() : layers).overlay(), model.geographic());
  }

  /** Refuses zones that the customers' coordinates cannot be compared with. */
  public static void check(Constraints constraints, CostModel model) {
    if (constraints.onLand() && !inDegrees(model)) {
      throw new InvalidInputException(
          "--on-land needs latitudes and longitudes, but these coordinates are planar. Name the columns with --lat-col and --lon-col, or give the land as --allowed.");
    }
    boolean hasZones = !constraints.allowed().isEmpty() || !constraints.forbidden().isEmpty();
    if (hasZones && !inDegrees(model) && model.dimension() != 2) {
      throw new InvalidInputException(
          "--allowed and --forbidden need 2 coordinates, and the customers have %d. Choose two with --x-col and --y-col, or use --candidates."
              .formatted(model.dimension()));
    }
  }

  private static boolean inDegrees(CostModel model) {
    return model.geographic() || !model.metric().hasGradient();
  }

  private static List<double[][]> polygons(List<Zone> zones, CostModel model) {
    return zones.stream()
        .map(
            zone ->
                zone.rings().stream()
                    .map(ring -> charted(zone, ring, model))
                    .toArray(double[][]::new))
        .toList();
  }

  /** A user's ring as a closed one on the chart. */
  private static double[] charted(Zone zone, double[] ring, CostModel model) {
    double[] closed = new double[ring.length + 2];
    double[] vertex = new double[2];
    for (int at = 0; at < closed.length; at += 2) {
      System.arraycopy(ring, at % ring.length, vertex, 0, 2);
      if (!inDegrees(model)) {
        model.metric().embed(vertex, closed, at / 2);
      } else if (Math.abs(vertex[0]) > 90.001 || Math.abs(vertex[1]) > 720) {
        throw new InvalidInputException(
            "Zone '%s' has a vertex at %s, which is no latitude and longitude. Give zones in the customers' kind of coordinates."
                .formatted(zone.name(), Arrays.toString(vertex)));
      } else {
        closed[at] = vertex[1];
        closed[at + 1] = Math.max(-90, Math.min(90, vertex[0]));
      }
    }
    return closed;
  }

  /** Collects the layers of an overlay. */
  private static final class Layers {
    private final Chart chart;
    private final List<List<double[][]>> layers = new ArrayList<>();
    private int wanted;

    Layers(Chart chart) {
      this.chart = chart;
    }

    Layers add(List<double[][]> polygons, boolean inside) {
      if (!polygons.isEmpty()) {
        wanted |= inside ? 1 << layers.size() : 0;
        layers.add(chart == Chart.DEGREES ? Longitudes.onTheMap(polygons) : polygons);
      }
      return this;
    }

    Layers addLand() {
      return add(Coasts.ofTheWorld().land(), true).add(Coasts.ofTheWorld().lakes(), false);
    }

    Overlay overlay() {
      return new Overlay(chart, layers, wanted);
    }
  }

  /** Whether any place may be ruled out. */
  public boolean isLimited() {
    return overlay != null;
  }

  /** Whether all places are. */
  public boolean isEmpty() {
    double[] anyPoint = {0.5, 0.25};
    return overlay != null
        && !overlay.isInside(anyPoint)
        && !new BorderSearch(overlay, anyPoint, Double.POSITIVE_INFINITY).mayBeWithin();
  }

  /** Whether a new site may stand at a place. */
  public boolean contains(double[] place) {
    if (overlay == null) {
      return true;
    }
    double[] point = onChart(overlay, place);
    return overlay.isInside(point)
        || new BorderSearch(overlay, point, ON_THE_BORDER * tolerance(overlay, point))
            .mayBeWithin();
  }

  /**
   * True if one may stand within a chord's length of a place, and perhaps if within a little more.
   */
  public boolean mayMeet(double[] place, double chord) {
    if (overlay == null) {
      return true;
    }
    double[] point = onChart(overlay, place);
    return overlay.isInside(point)
        || new BorderSearch(overlay, point, chord * (1 + 1e-9) + tolerance(overlay, point))
            .mayBeWithin();
  }

  /** The nearest place where one may, if that is within a chord's length. Not for roads. */
  public Optional<double[]> nearest(double[] place, double chord) {
    if (overlay == null || contains(place)) {
      return Optional.of(place);
    }
    return new BorderSearch(overlay, onChart(overlay, place), chord)
        .nearestInside()
        .map(
            point ->
                sphere
                    ? GreatCircle.direction(point[1], point[0])
                    : Arrays.copyOf(point, place.length));
  }

  /** On the plane, the corners of a box around all zones, one after another; otherwise none. */
  public double[] corners() {
    if (overlay == null || overlay.chart != Chart.PLANE) {
      return new double[0];
    }
    double[] box = overlay.edges.boxes;
    return new double[] {box[4], box[5], box[6], box[5], box[4], box[7], box[6], box[7]};
  }

  private double[] onChart(Overlay of, double[] place) {
    if (sphere) {
      double ring = Math.sqrt(place[0] * place[0] + place[1] * place[1]);
      return new double[] {
        Math.toDegrees(Math.atan2(place[1], place[0])), Math.toDegrees(Math.atan2(place[2], ring))
      };
    }
    return of.chart == Chart.PLANE
        ? place
        : new double[] {Math.IEEEremainder(place[1], 360), place[0]};
  }

  /** The chart's tolerance at a point, as a chord. */
  private static double tolerance(Overlay of, double[] point) {
    double length = of.chart.tolerance(Math.max(Math.abs(point[0]), Math.abs(point[1])));
    return of.chart == Chart.PLANE ? length : Math.toRadians(length);
  }
}
