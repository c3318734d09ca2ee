package org.varignon.solve.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.varignon.cost.Tariff;
import org.varignon.ground.Ground;
import org.varignon.kernel.FlowRule;
import org.varignon.network.NearestSites;
import org.varignon.network.Origins;
import org.varignon.network.SearchWorkers;
import org.varignon.network.TripCosts;
import org.varignon.numeric.DoubleArrays;
import org.varignon.numeric.IntList;

/**
 * Trips whose cost is not their length: it follows a tariff or rates, and includes what the group's
 * product costs at the place. Those that are forbidden or too long do not exist. Each group is a
 * stop of its own, and the places follow.
 *
 * <p>Leaving demand unserved is a trip too, of infinite length, from one more place that is always
 * open. So the searches and the bound need not know of it.
 *
 * @param lengths the trips as they are measured, with the stop of each group and of each place
 * @param kinds that of each group
 * @param rule its rates and supply costs are by place
 * @param dearest no trip from a real place costs more
 */
public record PricedTrips(
    Ground.Listing lengths, Tariff tariff, int[] kinds, FlowRule rule, double dearest)
    implements TripCosts {
  private static final SearchWorkers HERE = (graph, batch) -> Optional.empty();

  /** The stop of a place. That after the last stands for no site. */
  public int stopOf(int place) {
    return kinds.length + place;
  }

  private boolean isReal(int stop) {
    return stop < stopOf(lengths.placeStops().length);
  }

  private int lengthStop(int stop) {
    return lengths.placeStops()[stop - kinds.length];
  }

  private double cost(int stop, int group, double distance) {
    return distance > rule.reach()
        ? Double.POSITIVE_INFINITY
        : tariff.cost(distance) + rule.cost(stop - kinds.length, kinds[group]);
  }

  @Override
  public boolean areLengths() {
    return false;
  }

  @Override
  public double ceiling() {
    return 2 * Math.max(dearest, Double.isFinite(rule.unserved()) ? rule.unserved() : 0)
        + Double.MIN_NORMAL;
  }

  @Override
  public double workPerTrip(int places, int groups) {
    return lengths.trips().workPerTrip(places, groups);
  }

  @Override
  public NearestSites near(Origins origins) {
    return amongNearest(origins, 1);
  }

  /** The cheapest few cost no more than the nearest few do, so it lists the trips up to that. */
  @Override
  public NearestSites nearest(Origins origins, int depth) {
    NearestSites rough = amongNearest(origins, depth);
    double[] radii =
        DoubleArrays.tabulate(kinds.length, group -> rough.cost(group, depth - 1) * (1 + 1e-9));
    NearestSites nearest = NearestSites.empty(kinds.length, depth);
    for (Found found :
        forEachWithin(
            origins, IntStream.range(0, kinds.length).toArray(), radii, HERE, Found::new)) {
      double[] costs = found.costs.build().toArray();
      for (int at = 0; at < costs.length; at++) {
        int origin = found.ends.get(2 * at);
        nearest.offer(
            found.ends.get(2 * at + 1),
            origins.stops()[origin],
            costs[at] + origins.surcharges()[origin]);
      }
    }
    nearest.add(origins, at -> -origins.surcharges()[at]);
    return nearest;
  }

  /** The landed costs from those of some origins that are nearest to each group. */
  private NearestSites amongNearest(Origins origins, int depth) {
    int[] real = Arrays.stream(origins.stops()).filter(this::isReal).toArray();
    Origins distinct = Origins.of(Arrays.stream(real).map(this::lengthStop).toArray(), any -> 0);
    int[] positions = new int[distinct.size()];
    IntStream.range(0, real.length)
        .forEach(at -> positions[distinct.positionOf(lengthStop(real[at]))] = at);
    NearestSites byLength = lengths.trips().nearest(distinct, depth);
    NearestSites nearest = NearestSites.empty(kinds.length, depth);
    for (int group = 0; group < kinds.length; group++) {
      int stop = lengths.groupStops()[group];
      for (int rank = 0; rank < depth && byLength.site(stop, rank) != NearestSites.NONE; rank++) {
        int at = positions[distinct.positionOf(byLength.site(stop, rank))];
        nearest.offer(
            group,
            real[at],
            cost(real[at], group, byLength.cost(stop, rank)) + origins.surcharges()[at]);
      }
    }
    return nearest;
  }

  @Override
  public <V extends Visitor> List<V> forEachWithin(
      Origins origins, int[] groups, double[] radii, SearchWorkers workers, Supplier<V> visitors) {
    int[] real = Arrays.stream(origins.stops()).filter(this::isReal).toArray();
    int[] stops = Arrays.stream(real).map(this::lengthStop).toArray();
    Origins distinct = Origins.of(stops, any -> 0);
    int[][] placesAt =
        IntList.positionsOf(
            Arrays.stream(stops).map(distinct::positionOf).toArray(), distinct.size());
    SharedStops shared =
        SharedStops.of(Arrays.stream(groups).map(group -> lengths.groupStops()[group]).toArray());
    double least = Arrays.stream(origins.surcharges(), 0, real.length).min().orElse(0);
    double longest = Math.min(rule.reach(), lengths.trips().ceiling());
    double[] reaches =
        shared.greatest(
            Arrays.stream(radii)
                .map(
                    radius -> tariff.reachOf((radius - least) * (1 + 1e-9) + 1e-9 * least, longest))
                .toArray());
    Function<V, Pricing<V>> pricing =
        visitor ->
            new Pricing<>(
                visitor,
                (origin, stop, distance) -> {
                  for (int place : placesAt[origin]) {
                    for (int at = shared.firsts()[stop]; at >= 0; at = shared.nexts()[at]) {
                      double cost = cost(real[place], groups[at], distance);
                      if (Double.isFinite(cost)
                          && cost + origins.surcharges()[place] <= radii[at]) {
                        visitor.trip(place, at, cost, distance);
                      }
                    }
                  }
                });
    List<V> parts = new ArrayList<>();
    if (real.length > 0) {
      lengths
          .trips()
          .forEachWithin(
              distinct, shared.stops(), reaches, workers, () -> pricing.apply(visitors.get()))
          .forEach(part -> parts.add(part.priced));
    }
    if (real.length < origins.size()) {
      V unserved = visitors.get();
      IntStream.range(0, groups.length)
          .filter(at -> rule.unserved() <= radii[at])
          .forEach(at -> unserved.trip(real.length, at, rule.unserved(), Double.POSITIVE_INFINITY));
      parts.add(unserved);
    }
    return parts;
  }

  /** Takes trips by length, and passes them on with their costs. */
  private record Pricing<V>(V priced, Visitor byLength) implements Visitor {
    @Override
    public void trip(int place, int group, double cost) {
      byLength.trip(place, group, cost);
    }
  }

  /** Keeps the trips that it is given. */
  private static final class Found implements Visitor {
    private final IntList ends = new IntList();
    private final DoubleStream.Builder costs = DoubleStream.builder();

    @Override
    public void trip(int place, int group, double cost) {
      ends.add(place);
      ends.add(group);
      costs.add(cost);
    }
  }
}
