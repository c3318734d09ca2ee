package org.varignon.cost;

/**
 * A metric whose reduced distance is the squared straight-line distance in working coordinates. The
 * vector kernels and the pruning by bisectors serve all of them.
 */
public abstract class ChordMetric implements Metric {
  private static final long serialVersionUID = 1L;

  private final int dimension;
  private final double scale;

  ChordMetric(int dimension, double scale) {
    this.dimension = dimension;
    this.scale = scale;
  }

  @Override
  public final int dimension() {
    return dimension;
  }

  @Override
  public final double scale() {
    return scale;
  }

  @Override
  public final boolean isChord() {
    return true;
  }

  @Override
  public final double reducedDistance(double[] points, int i, double[] sites, int j) {
    // The search calls this in its innermost loops, where a loop over two axes costs twice as much.
    if (dimension == 2) {
      double x = points[2 * i] - sites[2 * j];
      double y = points[2 * i + 1] - sites[2 * j + 1];
      return x * x + y * y;
    }
    if (dimension == 3) {
      double x = points[3 * i] - sites[3 * j];
      double y = points[3 * i + 1] - sites[3 * j + 1];
      double z = points[3 * i + 2] - sites[3 * j + 2];
      return x * x + y * y + z * z;
    }
    double sum = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double offset = points[i * dimension + axis] - sites[j * dimension + axis];
      sum += offset * offset;
    }
    return sum;
  }

  @Override
  public final double halfway(double reduced) {
    return reduced / 4;
  }

  @Override
  public final double dualNorm(int j, double[] gradient) {
    double squared = 0;
    for (double part : gradient) {
      squared += part * part;
    }
    return Math.sqrt(squared) / scale;
  }

  @Override
  public final Metric smoothed(double epsilon) {
    return new SmoothedChord(this, dimension * epsilon);
  }

  /** Adds {@code factor} times the offset of point {@code i} from site {@code j} to a vector. */
  final void addOffset(double[] points, int i, double[] sites, int j, double factor, double[] to) {
    if (dimension == 2) {
      to[0] += factor * (points[2 * i] - sites[2 * j]);
      to[1] += factor * (points[2 * i + 1] - sites[2 * j + 1]);
      return;
    }
    if (dimension == 3) {
      to[0] += factor * (points[3 * i] - sites[3 * j]);
      to[1] += factor * (points[3 * i + 1] - sites[3 * j + 1]);
      to[2] += factor * (points[3 * i + 2] - sites[3 * j + 2]);
      return;
    }
    for (int axis = 0; axis < dimension; axis++) {
      to[axis] += factor * (points[i * dimension + axis] - sites[j * dimension + axis]);
    }
  }
}
