package org.varignon.io.input.gis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.impl.PackedCoordinateSequence;
import org.locationtech.jts.geom.impl.PackedCoordinateSequenceFactory;
import org.varignon.model.InvalidInputException;

/** Builds the geometry of one feature from its vertices, within limits on its size. */
public final class ShapeBuilder {
  private static final int MAX_VERTICES = 5_000_000;
  private static final int MAX_PARTS = 500_000;
  private static final int RING_VERTICES = 4;
  private static final GeometryFactory FACTORY =
      new GeometryFactory(PackedCoordinateSequenceFactory.DOUBLE_FACTORY);

  /** The x and y of each vertex added since the last part was made. */
  private double[] pending = new double[2 * RING_VERTICES];

  private int size;
  private int vertices;
  private int parts;
  private boolean damaged;

  /** Adds a vertex to the next point, line or ring. */
  public void add(double x, double y) {
    if (++vertices > MAX_VERTICES) {
      throw tooLarge();
    } else if (Double.isFinite(x) && Double.isFinite(y)) {
      append(x, y);
    } else {
      markDamaged();
    }
  }

  private void append(double x, double y) {
    if (size == pending.length) {
      pending = Arrays.copyOf(pending, size + size / 4 * 2);
    }
    pending[size++] = x;
    pending[size++] = y;
  }

  /** The vertices added since the last part, as a point if there is one, and else as a line. */
  public Geometry pointOrLine() {
    return size == 2 ? FACTORY.createPoint(take()) : FACTORY.createLineString(take());
  }

  /** The vertices added since the last part, as a ring. One that is open or short is closed. */
  public LinearRing ring() {
    while (size > 0
        && (size < 2 * RING_VERTICES
            || pending[0] != pending[size - 2]
            || pending[1] != pending[size - 1])) {
      append(pending[0], pending[1]);
    }
    return FACTORY.createLinearRing(take());
  }

  /** The vertices of a point or a line, each as a point. */
  public Geometry verticesOf(Geometry line) {
    List<Geometry> points = new ArrayList<>();
    CoordinateSequence sequence = sequenceOf(line);
    for (int i = 0; i < sequence.size(); i++) {
      append(sequence.getX(i), sequence.getY(i));
      points.add(pointOrLine());
    }
    return collection(points);
  }

  /** The vertices of a point or a line, as a ring. */
  public LinearRing ringOf(Geometry line) {
    CoordinateSequence sequence = sequenceOf(line);
    for (int i = 0; i < sequence.size(); i++) {
      append(sequence.getX(i), sequence.getY(i));
    }
    parts--; // The line has been counted.
    return ring();
  }

  private static CoordinateSequence sequenceOf(Geometry line) {
    return line instanceof Point point
        ? point.getCoordinateSequence()
        : ((LineString) line).getCoordinateSequence();
  }

  private CoordinateSequence take() {
    countPart();
    double[] taken = Arrays.copyOf(pending, size);
    size = 0;
    return new PackedCoordinateSequence.Double(taken, 2, 0);
  }

  /** The polygon of an outer ring and the holes that follow it. */
  public Geometry polygon(List<LinearRing> rings) {
    if (rings.isEmpty() || rings.get(0).isEmpty()) {
      return collection(List.of());
    }
    return FACTORY.createPolygon(
        rings.get(0), rings.subList(1, rings.size()).toArray(LinearRing[]::new));
  }

  /** Several geometries as one. */
  public Geometry collection(List<Geometry> members) {
    countPart();
    return FACTORY.buildGeometry(members);
  }

  /** Counts a point, line, ring or group of them towards the limit. */
  public void countPart() {
    if (++parts > MAX_PARTS) {
      throw tooLarge();
    }
  }

  /** Says that the geometry is not what its format prescribes. */
  public void markDamaged() {
    damaged = true;
  }

  /** Whether the geometry is known to be of no use. */
  public boolean isDamaged() {
    return damaged;
  }

  /** The shape of the whole geometry. */
  public Shape finish(Geometry whole) {
    if (damaged) {
      return new Shape(null, Shape.DAMAGED);
    }
    return whole.isEmpty() ? Shape.NONE : new Shape(whole, null);
  }

  private static InvalidInputException tooLarge() {
    return new InvalidInputException(
        "A feature is above the limit of 5,000,000 vertices or 500,000 parts."
            + " Simplify it, or export centroids.");
  }
}
