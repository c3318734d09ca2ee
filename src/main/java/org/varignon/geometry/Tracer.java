package org.varignon.geometry;

import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.varignon.geometry.Sketch.Stroke;

/**
 * Draws the region of each label of a rule. It halves the frame until straight strokes fit the
 * borders in every cell, so its work follows the borders' detail, at any scale. It knows nothing of
 * the metric: on the sphere the frame's own edges are the antimeridian and the poles.
 */
public final class Tracer {
  /**
   * How far a drawn border may be from the true one, as a share of the frame's width and height.
   */
  public static final double TOLERANCE = 0.001;

  private static final int SMALLEST_CELL = 16;

  /** Cells that are this small, both in the frame and next to their sites, are never halved. */
  private static final int SMALL_CELL = Lattice.SIZE / 2048;

  private static final double SMALL_RELATIVE_SIZE = 0.02;

  /** A cell this close to a site may hide an island around it. */
  private static final double LARGE_RELATIVE_SIZE = 0.8;

  private final Lattice lattice;
  private final double flatness;
  private final Borders borders;

  private Tracer(Lattice lattice, double flatness) {
    this.lattice = lattice;
    this.flatness = flatness;
    borders = new Borders(lattice);
  }

  /**
   * The valid polygons of each label, which together tile the frame. A label that wins nowhere has
   * an empty geometry.
   *
   * @param flatness how far a stroke may stray, as a share of its cell; this keeps small regions
   *     smoother than the tolerance alone would
   */
  public static List<Geometry> regions(Frame frame, Rule rule, double flatness) {
    Tracer tracer = new Tracer(new Lattice(frame, rule), flatness);
    int[] labels = IntStream.range(0, rule.labelCount()).toArray();
    Cell whole = Cell.whole(tracer.lattice, labels);
    for (Side side : List.of(whole.bottom(), whole.right(), whole.top(), whole.left())) {
      tracer.traceEdge(side);
    }
    tracer.trace(whole, labels);
    return tracer.borders.regions();
  }

  private void traceEdge(Side side) {
    Coordinate from = side.point(0);
    int label = side.first();
    for (Side.Change change : side.changes()) {
      Coordinate to = side.point(change.position());
      borders.add(new Stroke(from, to, label, Borders.OUTSIDE), 0);
      from = to;
      label = change.label();
    }
    borders.add(new Stroke(from, side.point(Lattice.SIZE), label, Borders.OUTSIDE), 0);
  }

  private void trace(Cell cell, int[] labels) {
    Rule.Contenders found = cell.contenders(lattice, labels);
    int[] contenders = found.labels();
    boolean indivisible =
        contenders.length == 1
            || cell.size() <= SMALLEST_CELL
            || (cell.size() <= SMALL_CELL && found.relativeSize() < SMALL_RELATIVE_SIZE);
    if (indivisible || !lattice.rule().hasIslands() || found.relativeSize() < LARGE_RELATIVE_SIZE) {
      Sketch sketch = new Sketch(lattice, cell);
      double stray = Math.min(TOLERANCE / 4 * Lattice.SIZE, Math.max(4, flatness * cell.size()));
      if (indivisible || (sketch.shows(contenders) && sketch.isWithin(stray))) {
        for (Stroke stroke : sketch.strokes()) {
          borders.add(stroke, stray);
        }
        return;
      }
    }
    for (Cell half : cell.halves(lattice, contenders)) {
      trace(half, contenders);
    }
  }
}
