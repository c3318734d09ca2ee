package org.varignon.solve.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.network.NearestSites;
import org.varignon.network.Origins;
import org.varignon.network.Stops;
import org.varignon.network.Trips;
import org.varignon.numeric.IntList;
import org.varignon.problem.Instance;
import org.varignon.problem.SiteDomain;
import org.varignon.problem.SiteTerms;
import org.varignon.problem.Solution;

/**
 * The places where sites may stand. The first are where the existing sites stand today. One stop
 * may be several places, as when two sites may use it.
 *
 * @param owners for each place, the existing site that alone may stand there, or {@link #NEW}
 * @param points the working coordinates of each
 */
public record SitePlaces(
    int existing, int[] stops, int[] owners, SiteTerms[] terms, double[] points) {
  /** The owner of a place for a new site. */
  public static final int NEW = -1;

  /**
   * The places of an instance.
   *
   * @param own sites of the user's. Where there are no candidates, they may stay off the junctions
   */
  public static SitePlaces of(Instance instance, Trips trips, double[] own) {
    SiteDomain domain = instance.domain();
    CostModel model = instance.model();

    int existing = domain.existingCount();
    Builder places = new Builder(instance);
    IntFunction<double[]> pointAt =
        stop -> Stops.point(trips.coordinates(stop), stop, model.dimension());
    for (int site = 0; site < existing; site++) {
      places.add(domain.place(model, site), site);
    }
    for (int place = existing; place < existing + instance.candidates().size(); place++) {
      places.add(domain.place(model, place), place);
    }
    int[] ownStops = Stops.of(own, model.dimension());
    if (instance.hasUnlistedPlaces()) {
      BitSet taken = new BitSet();
      for (int site = existing; site < ownStops.length; site++) {
        double[] point = model.pick(own, new int[] {site});
        if (domain.area().contains(point)) {
          places.add(point, SiteDomain.ANYWHERE);
          taken.set(ownStops[site]);
        }
      }
      instance
          .stopsForNewSites(trips)
          .filter(stop -> !taken.get(stop))
          .forEach(stop -> places.add(pointAt.apply(stop), SiteDomain.ANYWHERE));
    }
    for (int site = 0; site < existing; site++) {
      if (domain.maxMoves()[site] > 0) {
        for (int stop : junctionsWithin(trips, places.stops.get(site), domain.maxMoves()[site])) {
          places.add(pointAt.apply(stop), site);
        }
        double move =
            site < ownStops.length
                ? model.metric().distance(own, site, domain.anchors(), site)
                : Double.NaN;
        if (move <= domain.maxMoves()[site]) {
          places.add(model.pick(own, new int[] {site}), site);
        }
      }
    }
    return places.build();
  }

  /** The junctions to which an existing site may move. */
  private static int[] junctionsWithin(Trips trips, int anchor, double maxMove) {
    NearestSites from = trips.nearest(Origins.of(anchor), 1);
    return Arrays.stream(trips.siteStops())
        .filter(stop -> stop != anchor && from.cost(stop, 0) <= maxMove)
        .toArray();
  }

  /** The number of places. */
  int size() {
    return stops.length;
  }

  /** The working coordinates of a plan's sites. */
  public double[] sites(int[] open) {
    int dimension = points.length / size();
    return IntStream.range(0, dimension * open.length)
        .mapToDouble(at -> points[dimension * open[at / dimension] + at % dimension])
        .toArray();
  }

  /**
   * The places of some sites, which begin with the existing ones. An existing site that is at none
   * of its places goes back to its first, and any other such site is left out.
   */
  public int[] of(double[] sites) {
    int dimension = points.length / size();
    int[] wanted = Stops.of(sites, dimension);
    Map<Integer, List<Integer>> byStop = new HashMap<>();
    Arrays.stream(wanted).forEach(stop -> byStop.put(stop, new ArrayList<>()));
    for (int place = 0; place < size(); place++) {
      byStop.getOrDefault(stops[place], new ArrayList<>()).add(place);
    }
    Set<Integer> open = new LinkedHashSet<>();
    for (int site = 0; site < Math.max(existing, wanted.length); site++) {
      int owner = site < existing ? site : NEW;
      List<Integer> there =
          site < wanted.length ? byStop.getOrDefault(wanted[site], List.of()) : List.of();
      int from = site * dimension;
      there.stream()
          .filter(place -> owners[place] == owner && !open.contains(place))
          .max(
              Comparator.comparing(
                  place ->
                      Arrays.equals(
                          sites,
                          from,
                          from + dimension,
                          points,
                          place * dimension,
                          (place + 1) * dimension)))
          .or(() -> owner == NEW ? Optional.empty() : Optional.of(owner))
          .ifPresent(open::add);
    }
    return open.stream().mapToInt(Integer::intValue).toArray();
  }

  /** A plan with the first unused places added, until it has {@code k}. */
  public int[] filledUp(int[] open, int k) {
    return IntStream.concat(Arrays.stream(open), forNewSites()).distinct().limit(k).toArray();
  }

  /** The stops of some places, with their surcharges. */
  Origins origins(int[] places) {
    return Origins.of(
        Arrays.stream(places).map(place -> stops[place]).toArray(),
        at -> terms[places[at]].surcharge());
  }

  /** The places for new sites. */
  IntStream forNewSites() {
    return IntStream.range(0, size()).filter(place -> owners[place] == NEW);
  }

  /** Whether any place has a capacity or a minimum load. */
  boolean limitLoads() {
    return Arrays.stream(terms).anyMatch(SiteTerms::limitsLoad);
  }

  /** The greatest of one term at any place. */
  double greatest(ToDoubleFunction<SiteTerms> term) {
    return Arrays.stream(terms).mapToDouble(term).max().orElse(0);
  }

  /** The fixed costs of some places. */
  double fixedCost(int[] open) {
    return Arrays.stream(open).mapToDouble(place -> terms[place].fixedCost()).sum();
  }

  /**
   * A plan as a solution for all customers. If that is overloaded, the roomiest places are tried
   * too, so that a simple packing is never missed.
   *
   * @param check assigns all customers to some sites, given a start for the groups or an empty one
   */
  public Solution bestOf(DiscretePlan plan, BiFunction<double[], int[], Solution> check) {
    Solution solution = check.apply(sites(plan.open()), plan.slots());
    return solution.loading().overload() == 0
        ? solution
        : solution.orBetter(check.apply(sites(roomiest(plan.open())), new int[0]));
  }

  private int[] roomiest(int[] open) {
    Set<Integer> taken = Arrays.stream(open).boxed().collect(Collectors.toSet());
    return IntStream.concat(
            Arrays.stream(open, 0, existing),
            forNewSites()
                .boxed()
                .sorted(
                    Comparator.comparingDouble((Integer place) -> -terms[place].capacity())
                        .thenComparing(place -> !taken.contains(place)))
                .limit(open.length - existing)
                .mapToInt(Integer::intValue))
        .toArray();
  }

  /** Collects places, beginning with where the existing sites stand today. */
  public static final class Builder {
    private final Instance instance;
    private final int existing;
    private final IntList stops = new IntList();
    private final IntList owners = new IntList();
    private final List<SiteTerms> terms = new ArrayList<>();
    private final DoubleStream.Builder points = DoubleStream.builder();

    /** Starts with no places. */
    public Builder(Instance instance) {
      this.instance = instance;
      existing = instance.domain().existingCount();
    }

    /** The number of places so far. */
    public int size() {
      return stops.size();
    }

    /** Adds a place for the site with this {@linkplain SiteDomain place index}. */
    public void add(double[] point, int stop, int index) {
      stops.add(stop);
      owners.add(index >= 0 && index < existing ? index : NEW);
      SiteTerms own = instance.limits().termsAt(instance.problem(), index, point, 0);
      // A million junctions may all have the same terms.
      terms.add(
          !terms.isEmpty() && own.equals(terms.get(terms.size() - 1))
              ? terms.get(terms.size() - 1)
              : own);
      Arrays.stream(point).forEach(points);
    }

    /** Adds a place whose last coordinate holds its stop. */
    private void add(double[] point, int index) {
      add(point, Stops.of(point[point.length - 1]), index);
    }

    /** The places. */
    public SitePlaces build() {
      return new SitePlaces(
          existing,
          stops.toArray(),
          owners.toArray(),
          terms.toArray(SiteTerms[]::new),
          points.build().toArray());
    }
  }
}
