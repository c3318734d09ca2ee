package org.varignon.homerange;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.varignon.geometry.Frame;
import org.varignon.geometry.Tracer;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Blocks;
import org.varignon.model.InvalidInputException;
import org.varignon.result.Outcome;

/**
 * The level sets of the joint distance that hold given shares of the demand.
 *
 * @param frame a rectangle that holds them all
 * @param contours the level sets, by rising share
 * @param projection the plane on which latitudes and longitudes were measured; null for planar data
 */
public record HomeRange(Frame frame, List<Contour> contours, @Nullable LocalProjection projection) {
  private static final int MAX_LEVELS = 20;
  private static final double FLATNESS = 1.0 / 1024;

  /** Widens a contour, because a polygon through the customer who sets it would leave them out. */
  private static final double CLEARANCE = 1.001;

  /** Refuses shares that no contour can hold. */
  public static void checkLevels(double... shares) {
    if (shares.length == 0 || shares.length > MAX_LEVELS) {
      throw new InvalidInputException(
          "--levels has " + shares.length + " values. Give from 1 to " + MAX_LEVELS + ".");
    }
    for (double share : shares) {
      if (!(share > 0 && share <= 1)) {
        Object percent =
            Double.isFinite(share)
                ? BigDecimal.valueOf(share).movePointRight(2).stripTrailingZeros().toPlainString()
                : share;
        throw new InvalidInputException(
            "--levels has " + percent + "%. Give shares above 0% and at most 100%.");
      }
    }
  }

  /**
   * Finds the contours, in three passes.
   *
   * @param blocks the customers, on the plane
   * @param outcome their plan; for projected customers, after {@link LocalProjection#restore}
   * @param projection what put the customers on the plane, or null if they were given there
   * @param shares the share of the demand that each contour is to hold
   */
  public static HomeRange of(
      Blocks blocks, Outcome outcome, @Nullable LocalProjection projection, double... shares) {
    checkLevels(shares);
    Assignment assignment = outcome.assignment();
    double[] levels = Arrays.stream(shares).sorted().distinct().toArray();
    Frame data = Frame.around(outcome, projection != null);
    double least = leastLimit(assignment, data);
    double[] limits = Quantiles.of(blocks, assignment, levels);
    Arrays.setAll(limits, i -> Math.max(limits[i] * CLEARANCE, least));

    Frame frame = frameOf(new LevelSet(assignment, limits[limits.length - 1]), data);
    Geometry[] regions = new Geometry[levels.length];
    Arrays.setAll(regions, i -> trace(new LevelSet(assignment, limits[i]), frame));
    double[] held = blocks.run(new HeldDemand(assignment.model().metric(), frame, regions));
    List<Contour> contours = new ArrayList<>();
    for (int i = 0; i < levels.length; i++) {
      double share = held[i] / held[levels.length];
      contours.add(
          new Contour(levels[i], share, limits[i], area(regions[i], projection), regions[i]));
    }
    return new HomeRange(frame, List.copyOf(contours), projection);
  }

  /** A joint distance whose contour can be drawn, for when the demand sits on the sites. */
  private static double leastLimit(Assignment assignment, Frame data) {
    Frame frame = data.padded(0.25);
    double[] distances = new double[assignment.siteCount()];
    assignment.distances(frame.place(frame.west(), frame.south()), distances);
    return 1e-6 * Arrays.stream(distances).max().orElseThrow();
  }

  /** Widens the data's frame until the level set is clear of its edges, or they are the world's. */
  private static Frame frameOf(LevelSet set, Frame data) {
    for (double margin = 0.25; ; margin *= 2) {
      Frame frame = data.padded(margin);
      Envelope extent = Tracer.regions(frame, set, 1).get(LevelSet.INSIDE).getEnvelopeInternal();
      extent.expandBy(frame.width() / 100, frame.height() / 100);
      boolean world = frame.geographic();
      boolean wide = extent.getMinX() < frame.west() || extent.getMaxX() > frame.east();
      if (extent.isNull()
          || ((!wide || (world && frame.width() == 360))
              && (extent.getMinY() > frame.south() || (world && frame.south() == -90))
              && (extent.getMaxY() < frame.north() || (world && frame.north() == 90)))) {
        return frame;
      }
    }
  }

  private static Geometry trace(LevelSet set, Frame frame) {
    return Tracer.regions(frame, set, FLATNESS).get(LevelSet.INSIDE);
  }

  private static double area(Geometry region, @Nullable LocalProjection projection) {
    if (projection == null) {
      return region.getArea();
    }
    // Lambert's cylindrical projection keeps areas, and includes the poles.
    Geometry cylindrical = region.copy();
    for (Coordinate point : cylindrical.getCoordinates()) {
      point.setX(Math.toRadians(point.x));
      point.setY(Math.sin(Math.toRadians(point.y)));
    }
    double radius = projection.radius();
    return cylindrical.getArea() * radius * radius;
  }
}
