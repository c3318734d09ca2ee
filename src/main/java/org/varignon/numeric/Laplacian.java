package org.varignon.numeric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Solves (D + L) x = b, where D is a diagonal with no negative entry and L is the Laplacian of a
 * weighted graph. The Gaussian elimination adds only positive terms, as that of Grassmann, Taksar
 * and Heyman (1985) does. So it stays accurate when some edges weigh 1e10 times as much as others,
 * as those between coincident sites do.
 */
public final class Laplacian {
  private final double[] diagonal;
  private final List<Map<Integer, Double>> edges = new ArrayList<>();
  private final List<Integer> order = new ArrayList<>();
  private final double[] pivots;

  /** Starts from the diagonal D, with no edges. */
  public Laplacian(double[] diagonal) {
    this.diagonal = diagonal.clone();
    pivots = new double[diagonal.length];
    Arrays.stream(diagonal).forEach(node -> edges.add(new TreeMap<>()));
  }

  /** Adds to the weight of the edge between two nodes. */
  public void link(int from, int to, double weight) {
    edges.get(from).merge(to, weight, Double::sum);
    edges.get(to).merge(from, weight, Double::sum);
  }

  /** Eliminates the nodes, those of low degree first. No edge may be added afterwards. */
  public Laplacian factor() {
    IntStream.range(0, diagonal.length)
        .boxed()
        .sorted(Comparator.comparingInt(node -> edges.get(node).size()))
        .forEachOrdered(order::add);
    for (int node : order) {
      Map<Integer, Double> own = edges.get(node);
      pivots[node] = diagonal[node] + own.values().stream().mapToDouble(Double::doubleValue).sum();
      own.forEach(
          (first, weight) -> {
            double share = weight / pivots[node];
            edges.get(first).remove(node);
            diagonal[first] += share * diagonal[node];
            own.forEach(
                (second, other) -> {
                  if (first < second) {
                    link(first, second, share * other);
                  }
                });
          });
    }
    return this;
  }

  /** Replaces b by x, along one axis of a vector that holds {@code dimension} numbers a node. */
  public void solve(double[] vector, int axis, int dimension) {
    for (int node : order) {
      double solved = pivots[node] > 0 ? vector[node * dimension + axis] / pivots[node] : 0;
      vector[node * dimension + axis] = solved;
      edges
          .get(node)
          .forEach((other, weight) -> vector[other * dimension + axis] += weight * solved);
    }
    for (int i = order.size() - 1; i >= 0; i--) {
      int node = order.get(i);
      edges
          .get(node)
          .forEach(
              (other, weight) ->
                  vector[node * dimension + axis] +=
                      weight / pivots[node] * vector[other * dimension + axis]);
    }
  }
}
