package org.varignon.zone;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * The edges of some polygons in a tree of boxes. A leaf is a <em>run</em> of a few edges that
 * follow each other in a ring. Nodes are numbered as in a heap, from 1. Polygons come in layers,
 * and may overlap and cross themselves.
 */
final class EdgeTree implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final int RUN_EDGES = 12;

  /** The number of leaves, a power of two. Those after the last run have empty boxes. */
  final int leaves;

  /** Each node's least x and y, and its greatest. */
  final double[] boxes;

  /** The least x of any ring that has a run under each node. */
  private final double[] ringWests;

  private final double[][] rings;

  /** For each ring, its layer, and the ring that is its polygon's outline. */
  private final int[] layers;

  private final int[] outlines;

  /** For each run, its ring and its first coordinate there. */
  private final int[] runRings;

  private final int[] runStarts;
  private final int layerCount;

  private record Polygon(double[][] rings, int layer) {}

  /** Takes the polygons of each layer: their outlines and holes, as closed rings of x and y. */
  EdgeTree(List<List<double[][]>> byLayer) {
    layerCount = byLayer.size();
    List<Polygon> polygons = new ArrayList<>();
    for (int layer = 0; layer < layerCount; layer++) {
      for (double[][] polygon : byLayer.get(layer)) {
        polygons.add(new Polygon(polygon, layer));
      }
    }
    sortInTiles(polygons);
    rings =
        polygons.stream().flatMap(polygon -> Arrays.stream(polygon.rings)).toArray(double[][]::new);
    layers = new int[rings.length];
    outlines = new int[rings.length];
    int first = 0;
    for (Polygon polygon : polygons) {
      Arrays.fill(layers, first, first + polygon.rings.length, polygon.layer);
      Arrays.fill(outlines, first, first + polygon.rings.length, first);
      first += polygon.rings.length;
    }
    int runs = Arrays.stream(rings).mapToInt(ring -> (ring.length / 2 - 2) / RUN_EDGES + 1).sum();
    runRings = new int[runs];
    runStarts = new int[runs];
    leaves = Integer.highestOneBit(2 * Math.max(1, runs) - 1);
    boxes = new double[8 * leaves];
    ringWests = new double[2 * leaves];
    fillLeaves();
    for (int node = leaves - 1; node > 0; node--) {
      for (int side = 0; side < 4; side++) {
        double one = boxes[8 * node + side];
        double other = boxes[8 * node + 4 + side];
        boxes[4 * node + side] = side < 2 ? Math.min(one, other) : Math.max(one, other);
      }
      ringWests[node] = Math.min(ringWests[2 * node], ringWests[2 * node + 1]);
    }
  }

  /** Sort-tile-recursive order (Leutenegger, Lopez and Edgington 1997), by first vertices. */
  private static void sortInTiles(List<Polygon> polygons) {
    polygons.sort(Comparator.comparingDouble(polygon -> polygon.rings[0][0]));
    int slice = 3 * (int) Math.sqrt(polygons.size()) + 1;
    for (int from = 0; from < polygons.size(); from += slice) {
      polygons
          .subList(from, Math.min(polygons.size(), from + slice))
          .sort(Comparator.comparingDouble(polygon -> polygon.rings[0][1]));
    }
  }

  private void fillLeaves() {
    for (int at = 4 * leaves; at < boxes.length; at++) {
      boxes[at] = at % 4 < 2 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }
    Arrays.fill(ringWests, Double.POSITIVE_INFINITY);
    for (int ring = 0, run = 0; ring < rings.length; ring++) {
      int firstRun = run;
      double west = Double.POSITIVE_INFINITY;
      for (int start = 0; start + 2 < rings[ring].length; start += 2 * RUN_EDGES, run++) {
        runRings[run] = ring;
        runStarts[run] = start;
        fillBox(run);
        west = Math.min(west, boxes[4 * (leaves + run)]);
      }
      Arrays.fill(ringWests, leaves + firstRun, leaves + run, west);
    }
  }

  private void fillBox(int run) {
    double[] ring = ring(run);
    for (int at = start(run), end = end(run) + 2; at < end; at++) {
      int low = 4 * (leaves + run) + at % 2;
      boxes[low] = ring[at] < boxes[low] ? ring[at] : boxes[low];
      boxes[low + 2] = ring[at] > boxes[low + 2] ? ring[at] : boxes[low + 2];
    }
  }

  /** The ring of a run. */
  double[] ring(int run) {
    return rings[runRings[run]];
  }

  /** Where in it the x of the run's first vertex is. */
  int start(int run) {
    return runStarts[run];
  }

  /** Where that of its last vertex is. */
  int end(int run) {
    return Math.min(runStarts[run] + 2 * RUN_EDGES, ring(run).length - 2);
  }

  boolean isEmpty(int node) {
    return boxes[4 * node] > boxes[4 * node + 2];
  }

  /** Visits the runs whose boxes come within a margin of that of one run, which is among them. */
  void forEachRunNear(int run, double margin, IntConsumer visitor) {
    visit(1, 4 * (leaves + run), margin, visitor);
  }

  private void visit(int node, int box, double margin, IntConsumer visitor) {
    for (int axis = 0; axis < 2; axis++) {
      if (boxes[4 * node + axis] > boxes[box + 2 + axis] + margin
          || boxes[4 * node + 2 + axis] < boxes[box + axis] - margin) {
        return;
      }
    }
    if (node >= leaves) {
      visitor.accept(node - leaves);
    } else {
      visit(2 * node, box, margin, visitor);
      visit(2 * node + 1, box, margin, visitor);
    }
  }

  /** A bit for each layer that has a polygon around a point. */
  int layersAround(double x, double y) {
    Ray ray = new Ray(x, y);
    ray.cast(1);
    ray.endRing();
    int bits = 0;
    for (int layer = 0; layer < layerCount; layer++) {
      bits |= ray.around[layer] > 0 ? 1 << layer : 0;
    }
    return bits;
  }

  /** Counts how often each ring winds around a point, by its crossings to the east of that. */
  private final class Ray {
    private final double x;
    private final double y;
    private final int[] around = new int[layerCount];
    private int ring = -1;
    private int winding;

    /** The outline that the point is in, unless it is in one of its holes too. */
    private int within = -1;

    Ray(double x, double y) {
      this.x = x;
      this.y = y;
    }

    void cast(int node) {
      if (y < boxes[4 * node + 1]
          || y >= boxes[4 * node + 3]
          || x > boxes[4 * node + 2]
          || x < ringWests[node]) {
        return;
      }
      if (node < leaves) {
        cast(2 * node);
        cast(2 * node + 1);
        return;
      }
      int run = node - leaves;
      if (runRings[run] != ring) {
        endRing();
        ring = runRings[run];
      }
      double[] xy = rings[ring];
      for (int at = start(run), end = end(run); at < end; at += 2) {
        boolean rises = xy[at + 3] > y;
        if ((xy[at + 1] > y) != rises) {
          double side =
              (xy[at + 2] - xy[at]) * (y - xy[at + 1]) - (x - xy[at]) * (xy[at + 3] - xy[at + 1]);
          winding += rises ? (side > 0 ? 1 : 0) : (side < 0 ? -1 : 0);
        }
      }
    }

    void endRing() {
      if (winding != 0 && outlines[ring] == ring) {
        within = ring;
        around[layers[ring]]++;
      } else if (winding != 0 && outlines[ring] == within) {
        within = -1;
        around[layers[ring]]--;
      }
      winding = 0;
    }
  }
}
