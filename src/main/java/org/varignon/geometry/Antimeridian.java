package org.varignon.geometry;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Cuts polygons at longitude 180, as RFC 7946 asks. */
public final class Antimeridian {
  private Antimeridian() {}

  /** The same polygons, with what lay east of 180 moved a full turn west. */
  public static Geometry cut(Geometry region) {
    if (region.getEnvelopeInternal().getMaxX() <= 180) {
      return region;
    }
    List<Geometry> parts = new ArrayList<>();
    for (int turn = 0; turn <= 360; turn += 360) {
      Geometry world =
          region.getFactory().toGeometry(new Envelope(turn - 180, turn + 180, -91, 91));
      Geometry part = OverlayNGRobust.overlay(region, world, OverlayNG.INTERSECTION);
      PolygonExtracter.getPolygons(
          AffineTransformation.translationInstance(-turn, 0).transform(part), parts);
    }
    parts.removeIf(Geometry::isEmpty);
    Geometry whole = region.getFactory().buildGeometry(parts);
    return whole.isValid() ? whole : GeometryFixer.fix(whole);
  }
}
