package org.varignon;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.Input;
import org.varignon.io.input.MemoryTable;
import org.varignon.job.JobListener;
import org.varignon.job.PlanRequest;
import org.varignon.job.PlanRun;
import org.varignon.kernel.Batch;
import org.varignon.kernel.LocalBlocks;
import org.varignon.kernel.Space;
import org.varignon.model.InvalidInputException;
import org.varignon.network.StopFinder;
import org.varignon.network.Stops;
import org.varignon.setting.LibraryTerms;

/**
 * Customers in arrays, one array for each axis. The arrays are never changed. They are not copied
 * either, so leave them as they are during a run, and until its plan is written. A cost matrix
 * knows them by their positions, from 1.
 */
public final class Customers {
  private final Space space;
  private final double[][] coordinates;
  private final double[] weights;
  private final double @Nullable [] loads;

  private Customers(
      Space space, double[][] coordinates, double[] weights, double @Nullable [] loads) {
    for (double[] values :
        Stream.concat(Arrays.stream(coordinates), Stream.ofNullable(loads)).toList()) {
      if (values.length != weights.length) {
        throw new InvalidInputException(
            "The customers' arrays have %d and %d values. Give each one value for every customer."
                .formatted(values.length, weights.length));
      }
    }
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
    return new Customers(space, coordinates, ones, null);
  }

  /** The same customers with these weights, which are finite and not negative. */
  public Customers withWeights(double[] values) {
    return new Customers(space, coordinates, values, loads);
  }

  /**
   * The same customers with these loads, which count against capacities and minimum loads in place
   * of the weights.
   */
  public Customers withLoads(double[] values) {
    return new Customers(space, coordinates, weights, values);
  }

  Solution plan(PlanRequest request, JobListener listener, LibraryTerms terms) {
    PlanRun run = PlanRun.of(request, space, null, listener);
    Batch given = space.check(new Batch(0, weights.length, coordinates, weights, null, loads));
    Batch all = run.trips() == null ? given : given.at(withStops(run.trips().finder()));
    PlanRun.Result found =
        run.plan(LocalBlocks.pack(List.of(all).iterator(), run.model().metric()), listener);
    int[] sites = new int[all.size()];
    double[] distances = new double[all.size()];
    found.outcome().assignment().assign(all, sites, distances);
    return new Solution(
        new LibraryResult(found, listener.warnings(), terms), this, sites, distances);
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

  void write(LibraryResult result, int[] sites, PlanFolder folder) throws IOException {
    ServedCustomers served =
        new ServedCustomers(space, Arrays.stream(weights).anyMatch(weight -> weight != 1), false);
    double[][] numbers = Arrays.copyOf(coordinates, coordinates.length + 1);
    numbers[coordinates.length] = weights;
    // A customer without a site has no trip from the first one either, and so is written without.
    MemoryTable table =
        new MemoryTable(
            served.columns(),
            weights.length,
            (row, column) ->
                column < numbers.length
                    ? (Number) numbers[column][row]
                    : (Number) Math.max(0, sites[row]));
    result.write(
        folder,
        "arrays",
        null,
        platform -> Input.of("arrays", table, served.reading(), platform.cluster()));
  }
}
