package org.varignon.geometry;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.varignon.result.Outcome;
import org.varignon.result.SiteResult;
import org.varignon.result.Supply;

/**
 * The rectangle in which shapes are drawn. On the sphere {@code east} may exceed 180, so that
 * places on both sides of the antimeridian stay together.
 */
public record Frame(double west, double south, double east, double north, boolean geographic)
    implements Serializable {
  /** Places that leave no wider gap in longitude than this are drawn on a map of the world. */
  private static final double WORLD_GAP = 60;

  /**
   * The least frame that holds a plan's demand, its suppliers, and its sites before and after their
   * moves.
   */
  public static Frame around(Outcome outcome, boolean geographic) {
    List<double[][]> groups = new ArrayList<>();
    groups.add(outcome.demand().coordinates());
    for (SiteResult site : outcome.siteResults()) {
      double[] place = site.coordinates();
      double[] origin = site.origin() == null ? place : site.origin();
      groups.add(new double[][] {{place[0], origin[0]}, {place[1], origin[1]}});
    }
    outcome.spending().supplies().stream()
        .map(Supply::coordinates)
        .filter(place -> place.length > 0)
        .forEach(place -> groups.add(new double[][] {{place[0]}, {place[1]}}));
    return around(groups, geographic);
  }

  /**
   * The least frame that holds some places.
   *
   * @param groups the places, each group with one array for each of the user's two axes
   */
  public static Frame around(List<double[][]> groups, boolean geographic) {
    double[] xs = sortedAxis(groups, geographic ? 1 : 0, geographic);
    double[] ys = sortedAxis(groups, geographic ? 0 : 1, false);
    double west = xs[0];
    double east = xs[xs.length - 1];
    for (int i = 1; geographic && i < xs.length; i++) {
      if (xs[i - 1] + 360 - xs[i] < east - west) {
        west = xs[i];
        east = xs[i - 1] + 360;
      }
    }
    return new Frame(west, ys[0], east, ys[ys.length - 1], geographic).onGlobe();
  }

  /** The least and greatest value of an axis; of longitudes, those of each degree, in order. */
  private static double[] sortedAxis(List<double[][]> groups, int axis, boolean longitudes) {
    double[] extremes = new double[longitudes ? 720 : 2];
    Arrays.fill(extremes, Double.NaN);
    for (double[][] group : groups) {
      for (double raw : group[axis]) {
        double value = longitudes ? wrap(raw, -180) : raw;
        int at = longitudes ? 2 * Math.min(359, (int) (value + 180)) : 0;
        // A comparison with NaN is false, so the first value replaces it.
        extremes[at] = extremes[at] < value ? extremes[at] : value;
        extremes[at + 1] = extremes[at + 1] > value ? extremes[at + 1] : value;
      }
    }
    return Arrays.stream(extremes).filter(Double::isFinite).toArray();
  }

  private static double wrap(double longitude, double from) {
    return longitude - 360 * Math.floor((longitude - from) / 360);
  }

  /** This frame with a margin on each side, as a share of its size. It is never flat. */
  public Frame padded(double share) {
    double longer = Math.max(width(), height());
    double magnitude = Math.max(Math.abs(west), Math.abs(south));
    double least = Math.max(longer == 0 ? 1 : longer / 2, magnitude * 1e-9);
    double x = share * Math.max(width(), least);
    double y = share * Math.max(height(), least);
    return new Frame(west - x, south - y, east + x, north + y, geographic).onGlobe();
  }

  private Frame onGlobe() {
    if (!geographic) {
      return this;
    }
    boolean world = width() > 360 - WORLD_GAP;
    double shift = wrap(west, -180) - west;
    return new Frame(
        world ? -180 : west + shift,
        Math.max(south, -90),
        world ? 180 : east + shift,
        Math.min(north, 90),
        true);
  }

  /** The extent along x. */
  public double width() {
    return east - west;
  }

  /** The extent along y. */
  public double height() {
    return north - south;
  }

  /** The x of a place in the user's coordinates: of its longitudes, the nearest to the frame. */
  public double x(double first, double second) {
    return geographic ? wrap(second, (west + east) / 2 - 180) : first;
  }

  /** The y of a place in the user's coordinates. */
  public double y(double first, double second) {
    return geographic ? first : second;
  }

  /** The user's coordinates of a point of the frame. */
  public double[] place(double x, double y) {
    return geographic ? new double[] {y, wrap(x, -180)} : new double[] {x, y};
  }
}
