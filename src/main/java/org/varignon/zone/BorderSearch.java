package org.varignon.zone;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.varignon.zone.Overlay.Piece;

/** One search of an {@link Overlay}'s border from a point, by branch and bound. */
final class BorderSearch {
  private final Overlay overlay;
  private final Chart.Viewpoint viewpoint;
  private final double[] boxes;

  /** The square of the distance beyond which nothing matters. */
  private double limit;

  private @Nullable Piece nearest;
  private double share;

  /** Prepares to search within a distance of a point of the chart. */
  BorderSearch(Overlay overlay, double[] point, double distance) {
    this.overlay = overlay;
    viewpoint = overlay.chart.from(point[0], point[1]);
    boxes = overlay.edges.boxes;
    limit = distance * distance;
  }

  /** The point just inside the nearest point of the border, if that is within the distance. */
  Optional<double[]> nearestInside() {
    descend(1, true);
    Piece piece = nearest;
    if (piece == null) {
      return Optional.empty();
    }
    // Beside a sharp corner the inside is thinner than the tolerance.
    for (double margin = piece.tolerance() / piece.length(); margin < 0.5; margin *= 2) {
      double[] point = piece.at(Math.max(margin, Math.min(1 - margin, share)), 1);
      if (overlay.isInside(point)) {
        return Optional.of(point);
      }
    }
    return Optional.of(piece.at(0.5, 1));
  }

  /** True if the border comes within the distance, and perhaps if it comes within a little more. */
  boolean mayBeWithin() {
    descend(1, false);
    return nearest != null;
  }

  private void descend(int node, boolean toNearest) {
    if (!overlay.mayHavePieces(node) || (nearest != null && !toNearest)) {
      return;
    }
    if (node >= overlay.edges.leaves) {
      for (Piece piece : overlay.piecesOf(node)) {
        if (toNearest) {
          measure(piece);
        } else if (touches(piece, 0, 1)) {
          nearest = piece;
        }
      }
      return;
    }
    double first = squaredGap(2 * node);
    double second = squaredGap(2 * node + 1);
    int nearer = first <= second ? 2 * node : 2 * node + 1;
    if (Math.min(first, second) <= limit) {
      descend(nearer, toNearest);
    }
    if (Math.max(first, second) <= limit) {
      descend(nearer ^ 1, toNearest);
    }
    overlay.leave(node);
  }

  private double squaredGap(int node) {
    return overlay.edges.isEmpty(node)
        ? Double.POSITIVE_INFINITY
        : viewpoint.squaredGap(
            boxes[4 * node], boxes[4 * node + 1], boxes[4 * node + 2], boxes[4 * node + 3]);
  }

  private double squaredGap(Piece piece, double from, double to) {
    double x = piece.x() + (from + to) / 2 * piece.dx();
    double y = piece.y() + (from + to) / 2 * piece.dy();
    double wide = (to - from) / 2 * Math.abs(piece.dx());
    double high = (to - from) / 2 * Math.abs(piece.dy());
    return viewpoint.squaredGap(x - wide, y - high, x + wide, y + high);
  }

  private void measure(Piece piece) {
    if (squaredGap(piece, 0, 1) < limit) {
      double along = viewpoint.nearestShare(piece.x(), piece.y(), piece.dx(), piece.dy());
      double squared =
          viewpoint.squaredDistance(piece.x() + along * piece.dx(), piece.y() + along * piece.dy());
      if (squared < limit) {
        limit = squared;
        nearest = piece;
        share = along;
      }
    }
  }

  /** Halves a part of a piece until its box is out of reach, or small beside the distance. */
  private boolean touches(Piece piece, double from, double to) {
    if (squaredGap(piece, from, to) > limit) {
      return false;
    }
    double length = (to - from) * piece.length();
    double chord = overlay.chart == Chart.PLANE ? length : Math.toRadians(length);
    double middle = (from + to) / 2;
    return 100 * chord * chord <= limit
        || length <= piece.tolerance() / 1024
        || touches(piece, from, middle)
        || touches(piece, middle, to);
  }
}
