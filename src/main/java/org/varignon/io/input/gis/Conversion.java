package org.varignon.io.input.gis;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.CoordinateTransformFactory;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.proj.Projection;
import org.varignon.model.InvalidInputException;
import org.varignon.text.Quotes;

/** Takes places into the customers' reference system, with Proj4J. It is for one thread. */
public final class Conversion {
  /** Why a row is bad whose place has no image. */
  public static final String OUT_OF_AREA =
      "its place cannot be converted to the customers' reference system";

  /** An edge bends in another system, so it is cut into this share of its polygon's size. */
  private static final double LONGEST_EDGE = 1.0 / 64;

  /** The projections and units in which Proj4J is kilometres from PROJ's result. */
  private static final Pattern INEXACT =
      Pattern.compile(
          "=(poly|eqc|omerc(?!.*no_uoff)|merc.*lat_ts=-?0*[1-9]|cass.*pm=)|units=link|to_meter=20");

  private final ReferenceSystem from;
  private final ReferenceSystem to;
  private final CoordinateTransform transform;

  private Conversion(ReferenceSystem from, ReferenceSystem to) {
    this.from = from;
    this.to = to;
    transform = new CoordinateTransformFactory().createTransform(parsed(from), parsed(to));
  }

  /**
   * Proj4J's extended transverse Mercator stays exact far from its meridian. No grid is read, since
   * a file could name any path for one.
   */
  private static CoordinateReferenceSystem parsed(ReferenceSystem system) {
    if (INEXACT.matcher(system.definition()).find()) {
      throw new UnsupportedOperationException(system.definition());
    }
    String exact = system.definition().replace("=tmerc", "=etmerc");
    return new CRSFactory()
        .createFromParameters("", exact.replaceAll("\\s*\\+?nadgrids=(?!@null(\\s|$))\\S*", ""));
  }

  /**
   * The conversion between two systems; null if they are the same in effect, or one is not
   * declared.
   *
   * @throws InvalidInputException if Proj4J cannot convert them, unless both are degrees
   */
  public static @Nullable Conversion between(ReferenceSystem from, ReferenceSystem to) {
    if (from.name().isEmpty() || to.name().isEmpty() || from.definition().equals(to.definition())) {
      return null;
    }
    try {
      Conversion conversion = new Conversion(from, to);
      return conversion.changesNothing() ? null : conversion;
    } catch (RuntimeException e) {
      if (!from.isPlanar() && !to.isPlanar()) {
        return null;
      }
      throw new InvalidInputException(
          "Its reference system is %s, and the customers' is %s. Varignon cannot convert between those. Convert each file: %s."
              .formatted(Quotes.of(from.name()), Quotes.of(to.name()), ReferenceSystem.ADVICE),
          e);
    }
  }

  /** A system has many spellings, so this tries a place 100 km from its origin. */
  private boolean changesNothing() {
    Projection projection = transform.getSourceCRS().getProjection();
    Coordinate place =
        !from.isPlanar()
            ? new Coordinate(10, 50)
            : new Coordinate(
                (projection.getFalseEasting() - 1e5) * projection.getFromMetres(),
                (projection.getFalseNorthing() - 1e5) * projection.getFromMetres());
    return from.isPlanar() == to.isPlanar()
        && image(place.x, place.y).distance(place) < (from.isPlanar() ? 0.01 : 1e-7);
  }

  private Coordinate image(double x, double y) {
    try {
      ProjCoordinate image = transform.transform(new ProjCoordinate(x, y), new ProjCoordinate());
      return new Coordinate(image.x, image.y);
    } catch (Proj4jException | IllegalStateException outside) {
      return new Coordinate(Double.NaN, Double.NaN);
    }
  }

  /** Converts a place, in which a latitude comes first. False if it has no image. */
  public boolean apply(double[] place) {
    Coordinate image = from.isPlanar() ? image(place[0], place[1]) : image(place[1], place[0]);
    place[0] = to.isPlanar() ? image.x : image.y;
    place[1] = to.isPlanar() ? image.y : image.x;
    return image.isValid();
  }

  /** A geometry's image; null if a vertex has none. */
  public @Nullable Geometry apply(Geometry geometry) {
    Densifier densifier = new Densifier(geometry);
    densifier.setDistanceTolerance(
        LONGEST_EDGE * geometry.getEnvelopeInternal().getDiameter() + Double.MIN_NORMAL);
    densifier.setValidate(false);
    Geometry dense = densifier.getResultGeometry().copy();
    dense.apply((CoordinateFilter) vertex -> vertex.setCoordinate(image(vertex.x, vertex.y)));
    dense.geometryChanged();
    return Shape.of(() -> dense).geometry();
  }

  /** The sentence that tells the user of it. */
  public String note() {
    return "Its places were converted from %s to the customers' reference system, %s."
        .formatted(Quotes.of(from.name()), Quotes.of(to.name()));
  }
}
