package org.varignon.numeric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Solves the linear system of sites that are tied to the ground and to each other by springs.
 * Elimination adds only positive terms, so it stays exact when some springs are 1e10 times stiffer
 * than others, as they are between sites on top of each other.
 */
public final class Laplacian {
  private final double[] ground;
  private final List<Map<Integer, Double>> springs = new ArrayList<>();
  private final List<Integer> order = new ArrayList<>();
  private final double[] pivots;

  public Laplacian(double[] ground) {
    this.ground = ground.clone();
    pivots = new double[ground.length];
    Arrays.stream(ground).forEach(site -> springs.add(new TreeMap<>()));
  }

  public void link(int from, int to, double denominator) {
    springs.get(from).merge(to, denominator, Double::sum);
    springs.get(to).merge(from, denominator, Double::sum);
  }

  /** Eliminates the sites, those with few springs first. No spring may be added afterwards. */
  public Laplacian factor() {
    IntStream.range(0, ground.length)
        .boxed()
        .sorted(Comparator.comparingInt(site -> springs.get(site).size()))
        .forEachOrdered(order::add);
    for (int site : order) {
      Map<Integer, Double> own = springs.get(site);
      pivots[site] = ground[site] + own.values().stream().mapToDouble(Double::doubleValue).sum();
      own.forEach(
          (first, denominator) -> {
            double share = denominator / pivots[site];
            springs.get(first).remove(site);
            ground[first] += share * ground[site];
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

  /** Replaces the forces along one axis of a vector of sites by the moves that they cause. */
  public void solve(double[] vector, int axis, int dimension) {
    for (int site : order) {
      double move = pivots[site] > 0 ? vector[site * dimension + axis] / pivots[site] : 0;
      vector[site * dimension + axis] = move;
      springs
          .get(site)
          .forEach((other, denominator) -> vector[other * dimension + axis] += denominator * move);
    }
    for (int i = order.size() - 1; i >= 0; i--) {
      int site = order.get(i);
      springs
          .get(site)
          .forEach(
              (other, denominator) ->
                  vector[site * dimension + axis] +=
                      denominator / pivots[site] * vector[other * dimension + axis]);
    }
  }
}
