package org.varignon;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.Cluster;
import org.varignon.io.input.StoredPlan;
import org.varignon.job.PlanRule;
import org.varignon.job.PlanRule.Routing;
import org.varignon.job.Platform;
import org.varignon.kernel.Batch;
import org.varignon.kernel.Space;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.setting.Command;
import org.varignon.setting.FlowSettings;
import org.varignon.setting.LibraryTerms;
import org.varignon.setting.Options;
import org.varignon.setting.Setting;
import org.varignon.setting.TripSettings;
import org.varignon.spark.SiteColumns;

/**
 * A plan that was written to a folder, by this release or an earlier one. It sends new customers to
 * its sites as {@code varignon assign} does: by the least sum of the trip's cost, the site's price,
 * and its costs for a unit of demand. It needs Spark's jars. Immutable.
 *
 * <pre>{@code
 * SavedPlan plan = SavedPlan.load(spark, "hdfs:///plans/2026-03-01");
 * Dataset<Row> served = plan.assign(SparkCustomers.geographic(orders, "lat", "lon"), "site", "km");
 * }</pre>
 */
public final class SavedPlan {
  private final StoredPlan plan;
  private final Options options;

  private SavedPlan(StoredPlan plan, Options options) {
    this.plan = plan;
    this.options = options;
  }

  /** The site of each customer in some arrays, and the distance to it. */
  public static final class Assigned {
    private final int[] sites;
    private final double[] distances;

    private Assigned(int customers) {
      sites = new int[customers];
      distances = new double[customers];
    }

    /**
     * The position in {@link SavedPlan#sites} of the site of the customer at this index; -1 if none
     * has a trip to it, or leaving it unserved is cheaper.
     */
    public int siteOf(int customer) {
      return sites[customer];
    }

    /** The distance from the customer at this index to its site; NaN if it has none. */
    public double distanceOf(int customer) {
      return distances[customer];
    }
  }

  /**
   * Reads a folder on any file system that Hadoop knows. It starts no Spark.
   *
   * @throws InvalidInputException if the folder is missing, is no plan, or is not whole
   */
  public static SavedPlan load(String folder) {
    return on(null, cluster -> read(folder, cluster));
  }

  /** The same, with a session's settings for Hadoop. */
  public static SavedPlan load(SparkSession spark, String folder) {
    return on(spark.emptyDataFrame(), cluster -> read(folder, cluster));
  }

  private static SavedPlan read(String folder, Cluster cluster) {
    return new SavedPlan(
        StoredPlan.open("The plan", folder, cluster.conf()), Options.of(Command.ASSIGN));
  }

  /** A copy whose road network is now at this path. */
  public SavedPlan withRoads(String path) {
    return with(TripSettings.ROADS, path);
  }

  /**
   * A copy with the cost matrix at this path, which must have the plan's sites and the customers to
   * assign.
   */
  public SavedPlan withCostMatrix(String path) {
    return with(TripSettings.COST_MATRIX, path);
  }

  /**
   * A copy with the rates at this path, which must have the plan's sites and the customers to
   * assign.
   */
  public SavedPlan withRates(String path) {
    return with(FlowSettings.RATES, path);
  }

  private SavedPlan with(Setting<String> setting, String path) {
    return new SavedPlan(plan, options.without(setting).orElse(setting, path));
  }

  /**
   * Its sites, each with its {@linkplain Place#price price} and its fixed and unit costs. Given to
   * {@link org.varignon.model.Settings#withStart}, they resume the plan.
   */
  public List<Place> sites() {
    return plan.places();
  }

  /**
   * Sends customers in arrays to its sites, in this JVM. Each call reads the plan's roads or
   * matrix.
   *
   * @throws InvalidInputException if the folder does not hold the plan's rule, or the coordinates
   *     are of another kind
   */
  public Assigned assign(Customers customers) {
    return inLibraryTerms(
        Customers.class,
        customers.hasProducts(),
        rule -> {
          Routing routing = routing(rule, customers.space(), null);
          Batch all = customers.batch(routing.stops()).ofKinds(customers.kinds(routing.kinds()));
          Assigned assigned = new Assigned(all.size());
          routing.assignment().assign(all, assigned.sites, assigned.distances);
          return assigned;
        });
  }

  /**
   * The customers' Dataset with two more columns. It is lazy: only the plan's roads or matrix are
   * read now.
   *
   * @param siteColumn for the position of each customer's site in {@link #sites}
   * @param distanceColumn for the distance to it. Both are null if no site has a trip to the
   *     customer, or leaving it unserved is cheaper
   * @throws InvalidInputException if the folder does not hold the plan's rule, or the coordinates
   *     are of another kind
   */
  public Dataset<Row> assign(SparkCustomers customers, String siteColumn, String distanceColumn) {
    CustomerTable table = customers.table();
    return inLibraryTerms(
        SparkCustomers.class,
        table.product() != null,
        rule -> {
          Routing routing = routing(rule, table.space(), table.data().toDF());
          CustomerTable located =
              (routing.stops() == null ? table : table.atStops(routing.stops()))
                  .ofKinds(routing.kinds());
          SiteColumns sites = new SiteColumns(located.space(), routing.assignment());
          return new AssignedRows(located, sites, rule.servesAll())
              .with(
                  siteColumn,
                  distanceColumn,
                  name ->
                      table
                          .data()
                          .withColumn(
                              name,
                              sites.site(
                                  located.place(),
                                  table.segment(),
                                  table.weight(),
                                  table.load(),
                                  located.kind())));
        });
  }

  private static Routing routing(PlanRule rule, Space space, @Nullable Dataset<Row> rows) {
    return on(rows, cluster -> rule.routing(space.dimension(), space.geographic(), cluster, null));
  }

  private static <T> T on(@Nullable Dataset<Row> rows, Function<Cluster, T> work) {
    try (Platform platform = Platform.of(rows)) {
      return work.apply(platform.cluster());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private <T> T inLibraryTerms(
      Class<?> customers, boolean hasProducts, Function<PlanRule, T> work) {
    Options given = hasProducts ? options.orElse(FlowSettings.PRODUCT_COL, "product") : options;
    try {
      return new LibraryTerms(Command.ASSIGN, customers, List.of())
          .rewordingFailures(() -> work.apply(PlanRule.of(plan, given)));
    } catch (InvalidInputException e) {
      // The terms are those of a run, whose costs name these files.
      throw new InvalidInputException(
          String.valueOf(e.getMessage())
              .replaceAll("\\bCosts(\\.with(Roads|CostMatrix|Rates\\b))", "SavedPlan$1"),
          e);
    }
  }
}
