package org.varignon.solve.constrained;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.varignon.fixture.BruteForce;
import org.varignon.fixture.PointInstance;
import org.varignon.model.Constraints;
import org.varignon.model.Place;

/** The best plan under constraints on the plane, over every assignment of a few customers. */
public final class Exhaustive {
  private static final double PENALTY = 1e4;

  private final PointInstance instance;
  private final Constraints constraints;
  private final Map<List<Object>, Double> known = new HashMap<>();

  public Exhaustive(PointInstance instance, Constraints constraints) {
    this.instance = instance;
    this.constraints = constraints;
  }

  /** Infinite if no plan of {@code k} sites meets the constraints. */
  public double optimum(int k) {
    return choose(new ArrayList<>(constraints.existing()), 0, k);
  }

  /** Tries every choice of candidates; a null site may stand anywhere. */
  private double choose(List<Place> sites, int firstCandidate, int k) {
    if (sites.size() == k) {
      return assign(sites, 0, (1 << instance.size()) - 1, 0);
    }
    double best = Double.POSITIVE_INFINITY;
    List<Place> candidates = constraints.candidates();
    for (int c = firstCandidate;
        c < (candidates.isEmpty() ? firstCandidate + 1 : candidates.size());
        c++) {
      sites.add(candidates.isEmpty() ? null : candidates.get(c));
      best = Math.min(best, choose(sites, c + 1, k));
      sites.remove(sites.size() - 1);
    }
    return best;
  }

  private double assign(List<Place> sites, int next, int left, int served) {
    if (next == sites.size()) {
      return left == 0 && demand(served) >= constraints.serviceShare().orElse(0) * instance.demand()
          ? 0
          : Double.POSITIVE_INFINITY;
    }
    double best = Double.POSITIVE_INFINITY;
    for (int group : next == sites.size() - 1 ? new int[] {left} : subsets(left)) {
      for (int near : constraints.serviceShare().isPresent() ? subsets(group) : new int[] {0}) {
        double rest = assign(sites, next + 1, left & ~group, served | near);
        if (rest < best) {
          Place site = sites.get(next);
          best =
              Math.min(
                  best,
                  rest
                      + known.computeIfAbsent(
                          Arrays.asList(site, group, near), key -> cost(site, group, near)));
        }
      }
    }
    return best;
  }

  private static int[] subsets(int set) {
    int[] subsets = new int[1 << Integer.bitCount(set)];
    for (int i = 1; i < subsets.length; i++) {
      subsets[i] = (subsets[i - 1] - set) & set;
    }
    return subsets;
  }

  private double demand(int set) {
    return IntStream.range(0, instance.size())
        .mapToDouble(i -> (set >> i & 1) * instance.weights()[i])
        .sum();
  }

  private double cost(Place site, int group, int near) {
    double capacity = constraints.capacity().orElse(Double.POSITIVE_INFINITY);
    if (demand(group) > (site == null ? capacity : site.capacity().orElse(capacity))) {
      return Double.POSITIVE_INFINITY;
    }
    double[] anchor = site == null ? null : site.coordinates();
    int[] members =
        IntStream.range(0, instance.size()).filter(i -> (group >> i & 1) == 1).toArray();
    double[] limits = new double[instance.size()];
    Arrays.setAll(
        limits,
        i ->
            Math.min(
                constraints.maxDistance().orElse(1e9),
                (near >> i & 1) == 1 ? constraints.serviceDistance().getAsDouble() : 1e9));
    int[] limited = Arrays.stream(members).filter(i -> limits[i] < 1e9).toArray();
    ToDoubleFunction<double[]> excess =
        at -> {
          double sum =
              site == null ? 0 : Math.max(0, instance.distance(at, anchor) - site.maxMove());
          for (int i : limited) {
            sum += Math.max(0, instance.distance(instance.points()[i], at) - limits[i]);
          }
          return sum;
        };
    ToDoubleFunction<double[]> penalised =
        at -> {
          double sum = PENALTY * excess.applyAsDouble(at);
          for (int i : members) {
            sum += instance.weights()[i] * instance.distance(instance.points()[i], at);
          }
          return sum;
        };
    if (site != null && site.maxMove() == 0) {
      return excess.applyAsDouble(anchor) > 0
          ? Double.POSITIVE_INFINITY
          : penalised.applyAsDouble(anchor);
    }
    return limited.length > 0 && BruteForce.minimum(excess) > 0
        ? Double.POSITIVE_INFINITY
        : BruteForce.minimum(penalised);
  }
}
