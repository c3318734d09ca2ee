package org.varignon.zone;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.DoubleStream;
import org.varignon.numeric.IntList;

/**
 * The part of a chart that is inside some layers of polygons and outside the others. Its border is
 * made of <em>pieces</em> of their edges. An overlay of a million vertices would take longer than
 * the plan, so the pieces of a run are only worked out when a search first comes near it. Threads
 * that do so at once find the same ones.
 */
final class Overlay implements Serializable {
  private static final long serialVersionUID = 1L;

  final Chart chart;
  final EdgeTree edges;

  /** A bit for each layer that a point must be inside. */
  private final int wanted;

  private final AtomicReferenceArray<Piece[]> pieces;

  /** The nodes that are known to have no piece. */
  private final boolean[] barren;

  /**
   * A stretch of the border, with the inside on its left.
   *
   * @param tolerance at its middle, a point that is this far to its left is inside
   */
  record Piece(double x, double y, double dx, double dy, double tolerance) implements Serializable {
    double length() {
      return Math.sqrt(dx * dx + dy * dy);
    }

    /** The point that is some share along it, and some tolerances to its left. */
    double[] at(double share, double left) {
      double aside = left * tolerance / length();
      return new double[] {x + share * dx - aside * dy, y + share * dy + aside * dx};
    }
  }

  Overlay(Chart chart, List<List<double[][]>> layers, int wanted) {
    this.chart = chart;
    this.wanted = wanted;
    edges = new EdgeTree(layers);
    pieces = new AtomicReferenceArray<>(edges.leaves);
    barren = new boolean[2 * edges.leaves];
    for (int node = 1; node < barren.length; node++) {
      barren[node] = edges.isEmpty(node);
    }
  }

  /** Whether a point is inside. For one on the border, either may come out. */
  boolean isInside(double[] point) {
    if (chart == Chart.PLANE) {
      return edges.layersAround(point[0], point[1]) == wanted;
    }
    // The edge of the map is no border: it has the same places on both sides.
    double longitude = Math.abs(point[0]) < 180 ? point[0] : Math.IEEEremainder(point[0], 360);
    double nearPole = 90 - chart.tolerance(90);
    return edges.layersAround(
            longitude == 180 ? -180 : longitude, Math.max(-nearPole, Math.min(nearPole, point[1])))
        == wanted;
  }

  /** Whether a node may have pieces. */
  boolean mayHavePieces(int node) {
    return !barren[node];
  }

  /** Takes note of it if neither child of a node has any. */
  void leave(int node) {
    if (barren[2 * node] && barren[2 * node + 1]) {
      barren[node] = true;
    }
  }

  /** The pieces of a leaf. */
  Piece[] piecesOf(int leaf) {
    int run = leaf - edges.leaves;
    Piece[] known = pieces.get(run);
    if (known == null) {
      known = trace(run);
      pieces.set(run, known);
      barren[leaf] = known.length == 0;
    }
    return known;
  }

  /** Cuts a run's edges where others meet them, and keeps the parts with the inside on one side. */
  private Piece[] trace(int run) {
    int box = 4 * (edges.leaves + run);
    double tolerance =
        chart.tolerance(
            Arrays.stream(edges.boxes, box, box + 4).map(Math::abs).max().orElseThrow());
    IntList near = new IntList();
    edges.forEachRunNear(run, tolerance, near::add);
    List<Piece> found = new ArrayList<>();
    double[] ring = edges.ring(run);
    for (int at = edges.start(run); at < edges.end(run); at += 2) {
      Piece edge =
          new Piece(
              ring[at],
              ring[at + 1],
              ring[at + 2] - ring[at],
              ring[at + 3] - ring[at + 1],
              tolerance);
      double[] cuts = cuts(edge, near);
      for (int cut = 1; cut < cuts.length; cut++) {
        Piece part = part(edge, cuts[cut - 1], cuts[cut]);
        if (part.length() > tolerance / 4
            && (chart == Chart.PLANE || Math.abs(part.x + part.dx / 2) <= 180)) {
          boolean left = isInside(part.at(0.5, 1));
          if (left != isInside(part.at(0.5, -1))) {
            found.add(left ? part : part(edge, cuts[cut], cuts[cut - 1]));
          }
        }
      }
    }
    return found.toArray(Piece[]::new);
  }

  private static Piece part(Piece edge, double from, double to) {
    return new Piece(
        edge.x + from * edge.dx,
        edge.y + from * edge.dy,
        (to - from) * edge.dx,
        (to - from) * edge.dy,
        edge.tolerance);
  }

  /** The shares along an edge at which it ends or meets an edge of some runs, in rising order. */
  private double[] cuts(Piece edge, IntList runs) {
    DoubleStream.Builder cuts = DoubleStream.builder().add(0).add(1);
    double squared = edge.dx * edge.dx + edge.dy * edge.dy;
    double touching = edge.tolerance * Math.sqrt(squared);
    for (int i = 0; i < runs.size(); i++) {
      double[] ring = edges.ring(runs.get(i));
      double lastAside = 0;
      double lastAlong = 0;
      for (int at = edges.start(runs.get(i)), end = edges.end(runs.get(i)); at <= end; at += 2) {
        double x = ring[at] - edge.x;
        double y = ring[at + 1] - edge.y;
        double aside = edge.dx * y - edge.dy * x;
        double along = (edge.dx * x + edge.dy * y) / squared;
        if (Math.abs(aside) <= touching) {
          addBetweenEnds(along, cuts);
        }
        if (aside * lastAside < 0) {
          addBetweenEnds(lastAlong + (along - lastAlong) * lastAside / (lastAside - aside), cuts);
        }
        lastAside = aside;
        lastAlong = along;
      }
    }
    if (chart == Chart.DEGREES) {
      addBetweenEnds((Math.copySign(180, edge.x) - edge.x) / edge.dx, cuts);
    }
    double[] shares = cuts.build().toArray();
    Arrays.sort(shares);
    return shares;
  }

  private static void addBetweenEnds(double share, DoubleStream.Builder cuts) {
    if (share > 0 && share < 1) {
      cuts.add(share);
    }
  }
}
