package org.varignon;

import java.util.List;
import java.util.OptionalInt;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.jspecify.annotations.Nullable;
import org.varignon.group.GroupedCustomers;
import org.varignon.job.JobListener;
import org.varignon.job.PlanRequest;
import org.varignon.job.PlanRun;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.Space;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.setting.LibraryTerms;
import org.varignon.spark.JobCanceller;
import org.varignon.spark.SiteColumns;
import org.varignon.spark.SparkBlocks;
import org.varignon.spark.SparkGroups;

/**
 * Customers in numeric columns of a Dataset. A run reads it once, into a compact cache of its own
 * that it releases at the end, so the Dataset need not be cached. Immutable.
 */
public final class SparkCustomers {
  private final CustomerTable table;
  private final OptionalInt partitions;

  /** The name of the column of products, if there is one. */
  private final @Nullable String products;

  private SparkCustomers(CustomerTable table, OptionalInt partitions, @Nullable String products) {
    this.products = products;
    this.table = table;
    this.partitions = partitions;
  }

  /** Customers of weight 1, with a column for each axis: two on the plane. */
  public static SparkCustomers cartesian(Dataset<?> data, String... columns) {
    return unweighted(data, new Space(columns.length, false), List.of(columns));
  }

  /** Customers of weight 1 on the Earth, with columns in degrees. */
  public static SparkCustomers geographic(Dataset<?> data, String latitude, String longitude) {
    return unweighted(data, Space.SPHERE, List.of(latitude, longitude));
  }

  CustomerTable table() {
    return table;
  }

  private static SparkCustomers unweighted(Dataset<?> data, Space space, List<String> columns) {
    return new SparkCustomers(CustomerTable.of(data, space, columns), OptionalInt.empty(), null);
  }

  /** The same customers with the weights in this column, which are finite and not negative. */
  public SparkCustomers withWeights(String column) {
    return new SparkCustomers(table.withWeights(column), partitions, products);
  }

  /**
   * The same customers with the loads in this column, which count against capacities and minimum
   * loads in place of the weights.
   */
  public SparkCustomers withLoads(String column) {
    return new SparkCustomers(table.withLoads(column), partitions, products);
  }

  /**
   * The same customers with the ids in this column, for a cost matrix or rates, and for the
   * assignments that a plan's folder has. As on the command line, text loses the blanks around it.
   */
  public SparkCustomers withIds(String column) {
    return new SparkCustomers(table.withIds(column), partitions, products);
  }

  /**
   * The same customers, where this column names the site that serves each today: a starting or
   * existing site, or one of those to evaluate. It is null or empty for a new customer.
   */
  public SparkCustomers withCurrentSites(String column) {
    return new SparkCustomers(table.withCurrentSites(column), partitions, products);
  }

  /**
   * The same customers with the products in this column of text or numbers. A row's demand comes
   * from the {@linkplain Place#withProduct suppliers of its product}.
   */
  public SparkCustomers withProducts(String column) {
    return new SparkCustomers(table.withProducts(column), partitions, column);
  }

  /**
   * Spreads the customers over this many partitions. By default they keep the Dataset's own, and up
   * to 500,000 of them iterate on the driver.
   */
  public SparkCustomers withPartitions(int count) {
    if (count < 1) {
      throw new InvalidInputException("The number of partitions is " + count + ". Give 1 or more.");
    }
    return new SparkCustomers(table, OptionalInt.of(count), products);
  }

  /** A request, for these customers. */
  private PlanRequest asking(PlanRequest asked) {
    PlanRequest request = products == null ? asked : asked.withProducts(products);
    return table.current() == null ? request : request.withCurrentSites();
  }

  SparkSolution plan(PlanRequest asked, JobListener listener, LibraryTerms terms) {
    PlanRequest request = asking(asked);
    PlanRun run = PlanRun.of(request, table.space(), table.data().toDF(), listener);
    CustomerTable served =
        (table.current() == null ? table : table.among(request.todaysSites())).ofKinds(run.kinds());
    CustomerTable located = run.trips() == null ? served : served.atStops(run.trips().finder());
    return JobCanceller.run(
        table.data().sparkSession().sparkContext(),
        listener::isCancelled,
        () -> {
          listener.onProgress("read", 0, Double.NaN);
          try (Blocks blocks =
              SparkBlocks.load(
                  located.batches(null), run.model().metric().forPacking(), partitions)) {
            PlanRun.Result found = run.plan(blocks, listener);
            Assignment assignment = found.outcome().assignment();
            return new SparkSolution(
                new LibraryResult(found, listener.warnings(), terms),
                served,
                located,
                new SiteColumns(located.space(), assignment),
                DivertedCustomers.of(assignment, blocks));
          }
        });
  }

  SparkGroupedSolution planEach(
      String column, PlanRequest asked, JobListener listener, LibraryTerms terms) {
    Column groups = table.groups(column);
    PlanRequest request = asking(asked);
    PlanRun run = PlanRun.of(request, table.space(), table.data().toDF(), listener);
    CustomerTable located = run.trips() == null ? table : table.atStops(run.trips().finder());
    return JobCanceller.run(
        table.data().sparkSession().sparkContext(),
        listener::isCancelled,
        () -> {
          listener.onProgress("read", 0, Double.NaN);
          try (GroupedCustomers customers = SparkGroups.load(located.batches(groups), partitions)) {
            LibraryGroups found = new LibraryGroups(run, customers, listener, terms);
            return new SparkGroupedSolution(
                found, table, located, groups, new GroupColumns(found.assignments(), customers));
          }
        });
  }
}
