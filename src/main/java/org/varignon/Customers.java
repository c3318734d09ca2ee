package org.varignon;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.Input;
import org.varignon.io.input.KindFinder;
import org.varignon.io.input.MemoryTable;
import org.varignon.io.input.SiteNumbers;
import org.varignon.job.JobListener;
import org.varignon.job.PlanRequest;
import org.varignon.job.PlanRun;
import org.varignon.job.Platform;
import org.varignon.kernel.Allotment;
import org.varignon.kernel.Batch;
import org.varignon.kernel.LocalBlocks;
import org.varignon.kernel.Retention;
import org.varignon.kernel.Space;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.network.StopFinder;
import org.varignon.network.Stops;
import org.varignon.setting.LibraryTerms;
import org.varignon.text.Quotes;

/**
 * Customers in arrays, one array for each axis. The arrays are never changed. They are not copied
 * either, so leave them as they are during a run, and until its plan is written. A cost matrix and
 * rates know them by their positions, from 1.
 */
public final class Customers {
  private final Space space;
  private final double[][] coordinates;
  private final double[] weights;
  private final double @Nullable [] loads;
  private final @Nullable String @Nullable [] currentSites;
  private final String @Nullable [] products;

  private Customers(
      Space space,
      double[][] coordinates,
      double[] weights,
      double @Nullable [] loads,
      @Nullable String @Nullable [] currentSites,
      String @Nullable [] products) {
    List<Integer> lengths =
        Stream.concat(
                Stream.concat(Arrays.stream(coordinates), Stream.ofNullable(loads))
                    .map(values -> values.length),
                Stream.concat(Stream.ofNullable(currentSites), Stream.ofNullable(products))
                    .map(names -> names.length))
            .toList();
    for (int length : lengths) {
      if (length != weights.length) {
        throw new InvalidInputException(
            "The customers' arrays have %d and %d values. Give each one value for every customer."
                .formatted(length, weights.length));
      }
    }
    this.currentSites = currentSites;
    this.products = products;
    this.space = space;
    this.coordinates = coordinates;
    this.weights = weights;
    this.loads = loads;
  }

  /** Customers of weight 1 on a line, on the plane ({@code x, y}) or in more dimensions. */
  public static Customers cartesian(double[]... axes) {
    return unweighted(new Space(axes.length, false), axes.clone());
  }

  /** Customers of weight 1 on the Earth, in degrees. */
  public static Customers geographic(double[] latitudes, double[] longitudes) {
    return unweighted(Space.SPHERE, latitudes, longitudes);
  }

  private static Customers unweighted(Space space, double[]... coordinates) {
    double[] ones = new double[coordinates[0].length];
    Arrays.fill(ones, 1);
    return new Customers(space, coordinates, ones, null, null, null);
  }

  /** The same customers with these weights, which are finite and not negative. */
  public Customers withWeights(double[] values) {
    return new Customers(space, coordinates, values, loads, currentSites, products);
  }

  /**
   * The same customers with these loads, which count against capacities and minimum loads in place
   * of the weights.
   */
  public Customers withLoads(double[] values) {
    return new Customers(space, coordinates, weights, values, currentSites, products);
  }

  /**
   * The same customers, each with the name of the site that serves it today: a starting or existing
   * site, or one of those to evaluate. The name is null or empty for a new customer.
   */
  public Customers withCurrentSites(@Nullable String[] names) {
    return new Customers(space, coordinates, weights, loads, names, products);
  }

  /**
   * The same customers, each with the name of its product. Its demand comes from the {@linkplain
   * Place#withProduct suppliers of that product}.
   */
  public Customers withProducts(String[] names) {
    return new Customers(space, coordinates, weights, loads, currentSites, names);
  }

  /** A request, for these customers. */
  PlanRequest asking(PlanRequest asked) {
    PlanRequest request = products == null ? asked : asked.withProducts("product");
    return currentSites == null ? request : request.withCurrentSites();
  }

  Solution plan(PlanRequest asked, JobListener listener, LibraryTerms terms) {
    PlanRequest request = asking(asked);
    PlanRun run = PlanRun.of(request, space, null, listener);
    SiteNumbers today = currentSites == null ? null : request.todaysSites();
    int[] segments =
        today == null
            ? null
            : Arrays.stream(currentSites).mapToInt(name -> segmentOf(today, name)).toArray();
    Batch given =
        space.check(
            new Batch(
                0,
                weights.length,
                coordinates,
                weights,
                segments,
                loads,
                null,
                kinds(run.kinds()),
                null));
    Batch all = run.trips() == null ? given : given.at(withStops(run.trips().finder()));
    PlanRun.Result found =
        run.plan(LocalBlocks.pack(List.of(all).iterator(), run.model().metric()), listener);

    return new Solution(
        new LibraryResult(found, listener.warnings(), terms),
        this,
        Allotment.of(found.outcome().assignment(), all),
        today == null
            ? null
            : customer -> nameOf(today, Objects.requireNonNull(segments)[customer]));
  }

  /** The segment of a customer that names its site of today. A name that no site has is refused. */
  static int segmentOf(SiteNumbers sites, @Nullable String name) {
    int segment = sites.numberOf(name == null ? "" : name);
    if (segment == SiteNumbers.UNKNOWN) {
      throw new InvalidInputException(
          "A customer's current site is %s: %s. Correct such rows, or add that site."
              .formatted(Quotes.of(String.valueOf(name)), sites.whyUnknown()));
    }
    return segment;
  }

  /** The name of a segment's site; empty for a new customer. */
  static String nameOf(SiteNumbers sites, int segment) {
    return segment == Retention.NEW ? "" : sites.names().get(segment);
  }

  private double[][] withStops(StopFinder finder) {
    double[][] axes = Arrays.copyOf(coordinates, coordinates.length + 1);
    axes[coordinates.length] =
        IntStream.range(0, weights.length)
            .mapToDouble(
                i ->
                    stopOf(
                        finder,
                        space,
                        Arrays.stream(coordinates).mapToDouble(axis -> axis[i]).toArray(),
                        Integer.toString(i + 1)))
            .toArray();
    return axes;
  }

  /** The kind of each; null without a finder of those. */
  int @Nullable [] kinds(@Nullable KindFinder finder) {
    return finder == null
        ? null
        : IntStream.range(0, weights.length)
            .map(
                i -> kindOf(finder, products == null ? null : products[i], Integer.toString(i + 1)))
            .toArray();
  }

  /** The kind of a customer. One without a kind is refused. */
  static int kindOf(KindFinder finder, @Nullable String product, @Nullable String id) {
    KindFinder.Found found =
        finder.find(product == null ? "" : product.strip(), id == null ? "" : id.strip());
    if (found.kind() < 0) {
      throw new InvalidInputException(
          "A customer cannot be served: %s. Correct such rows, or filter them out."
              .formatted(found.fault()));
    }
    return found.kind();
  }

  Space space() {
    return space;
  }

  boolean hasProducts() {
    return products != null;
  }

  /** All of them, checked, and with their stops if there is a finder of those. */
  Batch batch(@Nullable StopFinder finder) {
    Batch given =
        space.check(new Batch(0, weights.length, coordinates, weights, null, loads, null));
    return finder == null ? given : given.at(withStops(finder));
  }

  /** The coordinate of a customer's stop. A customer without one is refused. */
  static double stopOf(StopFinder finder, Space space, double[] place, String id) {
    space.check(place);
    StopFinder.Found found = finder.find(place, id);
    if (found.stop() < 0) {
      throw new InvalidInputException(
          "The customer at %s cannot be served: %s. Correct such rows, or filter them out."
              .formatted(Arrays.toString(place), found.fault()));
    }
    return Stops.coordinate(found.stop());
  }

  /**
   * Opens them as the table that a folder is written from.
   *
   * @param labels gives each one's label, if there are any
   */
  Function<Platform, Input> opener(
      int[] destinations, ServedCustomers.Label label, @Nullable IntFunction<String> labels) {
    ServedCustomers served =
        new ServedCustomers(
            space,
            Arrays.stream(weights).anyMatch(weight -> weight != 1),
            false,
            label,
            products != null);
    int last = served.columns().size() - 1;
    double[][] numbers = Arrays.copyOf(coordinates, coordinates.length + 1);
    numbers[coordinates.length] = weights;

    MemoryTable table =
        new MemoryTable(
            served.columns(),
            weights.length,
            (row, column) ->
                column < numbers.length
                    ? (Object) numbers[column][row]
                    : products != null && column == last
                        ? products[row]
                        : labels == null || column == numbers.length
                            ? (Object) destinations[row]
                            : labels.apply(row));
    return platform -> Input.of("arrays", table, served.reading(), platform.cluster());
  }
}
