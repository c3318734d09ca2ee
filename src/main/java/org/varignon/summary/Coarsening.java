package org.varignon.summary;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;

/**
 * Merges cells. It starts from one group and keeps halving the group with the most weight times
 * spread, which is where merging would distort the cost most. The cut is at the mean of the axis of
 * most variance. The result is in k-d order.
 */
final class Coarsening {
  private final Summary fine;
  private final double widening;
  private final int dimension;
  private final int[] order;

  private record Group(int from, int to, double weight, double[] mean, int axis, double priority) {}

  Coarsening(Summary fine) {
    this(fine, 0);
  }

  /** Counts each group as wider by a length, so that a heavy one is halved however narrow it is. */
  Coarsening(Summary fine, double widening) {
    this.widening = widening;
    this.fine = fine;
    dimension = fine.dimension();
    order = IntStream.range(0, fine.size()).toArray();
  }

  Summary to(int cells) {
    // If every group is halved in the end, their turns do not matter.
    Queue<Group> open =
        cells >= fine.size()
            ? Collections.asLifoQueue(new ArrayDeque<>())
            : new PriorityQueue<>(
                Comparator.comparingDouble((Group group) -> -group.priority)
                    .thenComparingInt(Group::from));
    List<Group> groups = new ArrayList<>();
    int[] starts = IntStream.range(0, order.length).filter(fine::startsClass).toArray();
    for (int at = 0; at < starts.length; at++) {
      open.add(measure(starts[at], at + 1 < starts.length ? starts[at + 1] : order.length));
    }
    while (!open.isEmpty() && open.size() + groups.size() < cells) {
      Group group = open.remove();
      if (group.to - group.from == 1) {
        groups.add(group);
      } else {
        int middle = split(group);
        for (Group half : List.of(measure(group.from, middle), measure(middle, group.to))) {
          (half.to - half.from == 1 ? groups : open).add(half);
        }
      }
    }
    groups.addAll(open);
    groups.sort(Comparator.comparingInt(Group::from));
    Summary coarse = fine.blank(groups.size());
    for (int cell = 0; cell < groups.size(); cell++) {
      merge(groups.get(cell), coarse, cell);
    }
    return coarse;
  }

  private double coordinate(int position, int axis) {
    return fine.centroids()[order[position] * dimension + axis];
  }

  private Group measure(int from, int to) {
    double weight = 0;
    for (int i = from; i < to; i++) {
      weight += fine.weights()[order[i]];
    }
    double[] mean = new double[dimension];
    int widest = 0;
    double most = -1;
    double variance = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double origin = coordinate(from, axis);
      double first = 0;
      double second = 0;
      for (int i = from; i < to; i++) {
        double share = weight > 0 ? fine.weights()[order[i]] / weight : 1.0 / (to - from);
        double offset = coordinate(i, axis) - origin;
        first += share * offset;
        second += share * offset * offset;
      }
      mean[axis] = origin + first;
      double spread = Math.max(0, second - first * first);
      variance += spread;
      if (spread > most) {
        most = spread;
        widest = axis;
      }
    }
    return new Group(from, to, weight, mean, widest, weight * (Math.sqrt(variance) + widening));
  }

  private int split(Group group) {
    int middle = group.from;
    for (int i = group.from; i < group.to; i++) {
      if (coordinate(i, group.axis) < group.mean[group.axis]) {
        int cell = order[i];
        order[i] = order[middle];
        order[middle++] = cell;
      }
    }
    return middle == group.from || middle == group.to ? (group.from + group.to) >>> 1 : middle;
  }

  private void merge(Group group, Summary coarse, int cell) {
    int moments = Summary.moments(dimension);
    int count = group.to - group.from;
    System.arraycopy(group.mean, 0, coarse.centroids(), cell * dimension, dimension);
    coarse.weights()[cell] = group.weight;
    double[] offset = new double[dimension];
    double error = 0;
    double radius = 0;
    double load = 0;
    double leastRatio = Double.POSITIVE_INFINITY;
    for (int i = group.from; i < group.to; i++) {
      int part = order[i];
      load += fine.loads()[part];
      leastRatio = Math.min(leastRatio, fine.leastLoadRatio(part));
      double share = group.weight > 0 ? fine.weights()[part] / group.weight : 0;
      double squared = 0;
      for (int axis = 0; axis < dimension; axis++) {
        offset[axis] = coordinate(i, axis) - group.mean[axis];
        squared += offset[axis] * offset[axis];
      }
      double length = Math.sqrt(squared);
      double partError = fine.errors()[part];
      radius =
          Math.max(
              radius,
              count == 1 ? fine.radii()[part] : (length + fine.radii()[part]) * (1 + 1e-12));
      error += share * partError;
      coarse.excesses()[cell] +=
          share
              * (fine.excesses()[part]
                  + (count > 1 ? 2 * dimension * partError * (2 * length + partError) : 0));
      for (int at = 0; at < moments; at++) {
        double product = dimension > 3 ? squared : offset[at / dimension] * offset[at % dimension];
        double rounding =
            count > 1 && at % (dimension + 1) == 0 ? partError * (2 * length + partError) : 0;
        coarse.covariances()[cell * moments + at] +=
            share * (fine.covariances()[part * moments + at] + product + rounding);
      }
    }
    coarse.setLoad(cell, load, leastRatio);
    coarse.radii()[cell] = radius;

    coarse.errors()[cell] =
        count == 1
            ? fine.errors()[order[group.from]]
            : error * (1 + 1e-15 * count) + Summary.rounding(group.mean) + 1e-15 * count * radius;
    // The covariance is taken about the computed mean, which is off by up to that error.
    coarse.excesses()[cell] += count > 1 ? coarse.errors()[cell] * coarse.errors()[cell] : 0;
  }
}
