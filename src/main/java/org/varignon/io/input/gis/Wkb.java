package org.varignon.io.input.gis;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.varignon.model.InvalidInputException;

/** Reads well-known binary (OGC 06-103r4), with Z and M as ISO or PostGIS mark them. */
public final class Wkb {
  private static final int MAX_DEPTH = 100;
  private static final int Z_FLAG = 0x8000_0000;
  private static final int M_FLAG = 0x4000_0000;
  private static final int SRID_FLAG = 0x2000_0000;

  private final ByteBuffer bytes;
  private final ShapeBuilder builder = new ShapeBuilder();
  private boolean curved;

  private Wkb(ByteBuffer bytes) {
    this.bytes = bytes;
  }

  /** The geometry that starts at the buffer's position. */
  public static Shape read(ByteBuffer bytes) {
    Wkb wkb = new Wkb(bytes);
    try {
      Geometry geometry = wkb.geometry(0);
      return wkb.curved
          ? new Shape(null, "a curve; convert it with ogr2ogr -nlt CONVERT_TO_LINEAR")
          : wkb.builder.finish(geometry);
    } catch (BufferUnderflowException e) {
      return new Shape(null, Shape.DAMAGED);
    }
  }

  private Geometry geometry(int depth) {
    if (depth > MAX_DEPTH) {
      throw new InvalidInputException(
          "A geometry is nested deeper than the limit of 100 levels. Export centroids.");
    }
    bytes.order(bytes.get() == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    int flags = bytes.getInt();
    int code = flags & 0xffff;
    int extra = Integer.bitCount(flags & (Z_FLAG | M_FLAG)) + Integer.bitCount(code / 1000);
    if ((flags & SRID_FLAG) != 0) {
      bytes.getInt();
    }
    int type = code % 1000;
    curved |= type >= 8 && type <= 10;
    return switch (type) {
      case 1 -> point(extra);
      case 2, 8 -> {
        addVertices(count(), extra);
        yield builder.pointOrLine();
      }
      case 3, 17 -> polygon(extra);
      case 4, 5, 6, 7, 9, 10, 11, 12, 15, 16 -> collection(depth);
      default -> {
        builder.markDamaged();
        yield builder.collection(List.of());
      }
    };
  }

  /** An empty point has NaN for coordinates. */
  private Geometry point(int extra) {
    double x = bytes.getDouble();
    double y = bytes.getDouble();
    skip(extra);
    if (!Double.isNaN(x) || !Double.isNaN(y)) {
      builder.add(x, y);
    }
    return builder.pointOrLine();
  }

  private Geometry polygon(int extra) {
    List<LinearRing> rings = new ArrayList<>();
    for (long left = count(); left > 0; left--) {
      addVertices(count(), extra);
      rings.add(builder.ring());
    }
    return builder.polygon(rings);
  }

  private Geometry collection(int depth) {
    List<Geometry> members = new ArrayList<>();
    for (long left = count(); left > 0; left--) {
      members.add(geometry(depth + 1));
    }
    return builder.collection(members);
  }

  private long count() {
    return Integer.toUnsignedLong(bytes.getInt());
  }

  private void addVertices(long count, int extra) {
    for (long i = 0; i < count; i++) {
      builder.add(bytes.getDouble(), bytes.getDouble());
      skip(extra);
    }
  }

  private void skip(int ordinates) {
    for (int i = 0; i < ordinates; i++) {
      bytes.getDouble();
    }
  }
}
