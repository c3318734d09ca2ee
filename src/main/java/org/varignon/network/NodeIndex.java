package org.varignon.network;

import java.io.Serializable;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varignon.cost.GreatCircle;

/**
 * Finds the node nearest to a place on the globe, by a k-d tree of unit vectors. Each of its nodes
 * has a tight box, so that places far from every road, as in a lake, are found quickly too.
 */
public final class NodeIndex implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int LEAF = 12;
  private static final GreatCircle GLOBE = new GreatCircle(GreatCircle.EARTH_RADIUS_KM);

  private final int[] nodes;

  /** It is several times the size of the nodes, and so is built where it is used. */
  private transient volatile @Nullable Tree tree;

  /** The nearest node, and the distance to it along the globe. */
  public record Snap(int node, double kilometres) {}

  /** Indexes nodes as a {@link RoadNetwork} has them. */
  public NodeIndex(int[] nodes) {
    this.nodes = nodes;
  }

  /** The nearest node, of which there must be one; of equally near ones, always the same. */
  public Snap nearest(double latitude, double longitude) {
    Search search = search(latitude, longitude, Double.POSITIVE_INFINITY);
    return new Snap(search.tree.numbers[search.found], GLOBE.distance(search.squaredChord));
  }

  /** Whether any node is nearer to a place than this. */
  boolean hasWithin(double latitude, double longitude, double kilometres) {
    return nodes.length > 0 && search(latitude, longitude, GLOBE.toReduced(kilometres)).found >= 0;
  }

  private Search search(double latitude, double longitude, double squaredChord) {
    Tree built = tree;
    Search search = new Search(built == null ? build() : built, latitude, longitude, squaredChord);
    search.visit(1, 0, nodes.length / 2);
    return search;
  }

  private synchronized Tree build() {
    Tree built = tree;
    if (built == null) {
      built = new Tree(nodes);
      tree = built;
    }
    return built;
  }

  /** Box 1 is the root, and boxes 2b and 2b + 1 hold the two halves of box b's points. */
  private static final class Tree {
    /**
     * The globe is turned to put this longitude and latitude on an axis, which makes boxes flat.
     */
    private final double meridian;

    private final double sine;
    private final double cosine;
    private final double[] points;
    private final int[] numbers;
    private final double[] boxes;

    Tree(int[] nodes) {
      int count = nodes.length / 2;
      double parallel = Math.toRadians(nodes[count / 2 * 2] / RoadNetwork.UNITS_PER_DEGREE);
      meridian = nodes[count / 2 * 2 + 1] / RoadNetwork.UNITS_PER_DEGREE;
      sine = Math.sin(parallel);
      cosine = Math.cos(parallel);
      points = new double[3 * count];
      numbers = IntStream.range(0, count).toArray();
      boxes = new double[6 * 4 * Integer.highestOneBit(count / LEAF + 1)];
      for (int node = 0; node < count; node++) {
        double[] point =
            turned(
                nodes[2 * node] / RoadNetwork.UNITS_PER_DEGREE,
                nodes[2 * node + 1] / RoadNetwork.UNITS_PER_DEGREE);
        System.arraycopy(point, 0, points, 3 * node, 3);
      }
      grow(1, 0, count, new SplittableRandom(1));
    }

    double[] turned(double latitude, double longitude) {
      double[] point = GreatCircle.direction(latitude, longitude - meridian);
      double up = cosine * point[0] + sine * point[2];
      point[2] = cosine * point[2] - sine * point[0];
      point[0] = up;
      return point;
    }

    private void grow(int box, int from, int to, SplittableRandom random) {
      int widest = 0;
      for (int axis = 0; axis < 3; axis++) {
        double low = points[3 * from + axis];
        double high = low;
        for (int at = 3 * from + axis; at < 3 * to; at += 3) {
          low = points[at] < low ? points[at] : low;
          high = points[at] > high ? points[at] : high;
        }
        boxes[6 * box + axis] = low;
        boxes[6 * box + 3 + axis] = high;
        widest = high - low > boxes[6 * box + 3 + widest] - boxes[6 * box + widest] ? axis : widest;
      }
      if (to - from > LEAF) {
        int middle = (from + to) >>> 1;
        select(from, to - 1, middle, widest, random);
        grow(2 * box, from, middle, random);
        grow(2 * box + 1, middle, to, random);
      }
    }

    /**
     * Hoare's selection (1961): it puts the point of a rank in its place, and the lesser before it.
     */
    private void select(int first, int last, int rank, int axis, SplittableRandom random) {
      for (int low = first, high = last; low < high; ) {
        double pivot = points[3 * random.nextInt(low, high + 1) + axis];
        int i = low;
        int j = high;
        while (i <= j) {
          while (points[3 * i + axis] < pivot) {
            i++;
          }
          while (points[3 * j + axis] > pivot) {
            j--;
          }
          if (i <= j) {
            swap(i++, j--);
          }
        }
        low = j < rank ? i : low;
        high = rank < i ? j : high;
      }
    }

    private void swap(int i, int j) {
      int number = numbers[i];
      numbers[i] = numbers[j];
      numbers[j] = number;
      for (int axis = 0; axis < 3; axis++) {
        double value = points[3 * i + axis];
        points[3 * i + axis] = points[3 * j + axis];
        points[3 * j + axis] = value;
      }
    }
  }

  private static final class Search {
    private final Tree tree;
    private final double x;
    private final double y;
    private final double z;
    private double squaredChord;
    private int found = -1;

    Search(Tree tree, double latitude, double longitude, double squaredChord) {
      this.tree = tree;
      this.squaredChord = squaredChord;
      double[] place = tree.turned(latitude, longitude);
      x = place[0];
      y = place[1];
      z = place[2];
    }

    void visit(int box, int from, int to) {
      if (to - from <= LEAF) {
        double[] points = tree.points;
        for (int at = from; at < to; at++) {
          double squared =
              square(points[3 * at] - x)
                  + square(points[3 * at + 1] - y)
                  + square(points[3 * at + 2] - z);
          if (squared < squaredChord) {
            squaredChord = squared;
            found = at;
          }
        }
        return;
      }
      int middle = (from + to) >>> 1;
      double left = squaredGap(12 * box);
      double right = squaredGap(12 * box + 6);
      if (left <= right && left < squaredChord) {
        visit(2 * box, from, middle);
      }
      if (right < squaredChord) {
        visit(2 * box + 1, middle, to);
      }
      if (left > right && left < squaredChord) {
        visit(2 * box, from, middle);
      }
    }

    private double squaredGap(int at) {
      double[] boxes = tree.boxes;
      return square(gap(boxes[at] - x, x - boxes[at + 3]))
          + square(gap(boxes[at + 1] - y, y - boxes[at + 4]))
          + square(gap(boxes[at + 2] - z, z - boxes[at + 5]));
    }

    /** The positive one of two values, or 0, without a branch. */
    private static double gap(double below, double above) {
      return (below + Math.abs(below) + (above + Math.abs(above))) / 2;
    }

    private static double square(double value) {
      return value * value;
    }
  }
}
