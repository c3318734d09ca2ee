package org.varignon;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.varignon.model.Plan;
import org.varignon.model.PlanSeries;
import org.varignon.spark.SiteColumns;

/** A plan for {@link SparkCustomers}, and who is served from where. It holds no cached data. */
public final class SparkSolution {
  private final LibraryResult result;
  private final CustomerTable table;

  /** The table as the solver saw it: on roads or in a matrix, with each customer's stop. */
  private final CustomerTable located;

  private final SiteColumns sites;
  private final DivertedCustomers diverted;

  SparkSolution(
      LibraryResult result,
      CustomerTable table,
      CustomerTable located,
      SiteColumns sites,
      DivertedCustomers diverted) {
    this.located = located;
    this.result = result;
    this.table = table;
    this.sites = sites;
    this.diverted = diverted;
  }

  /** The sites, the cost and the proven bound. Of a sweep, the recommended plan. */
  public Plan plan() {
    return result.plan();
  }

  /** All the plans, if this came from a sweep. */
  public Optional<PlanSeries> sweep() {
    return result.sweep();
  }

  /** Whole sentences on what may be wrong, such as a stray customer that takes a site. */
  public List<String> warnings() {
    return result.warnings();
  }

  /**
   * The customers' Dataset with two more columns. It is lazy, and reads that Dataset again.
   *
   * @param siteColumn for the position of each customer's site in {@link Plan#sites}. That is the
   *     nearest site, unless limits or the sites' costs send the customer elsewhere
   * @param distanceColumn for the distance to it. Both are null if, under coverage, no open site
   *     has a trip to the customer
   */
  public Dataset<Row> assignments(String siteColumn, String distanceColumn) {
    return new AssignedRows(located, sites, result.servesAll())
        .with(siteColumn, distanceColumn, this::withSites);
  }

  /**
   * Writes the folder that the command line would, and reads the customers' Dataset again to do so.
   * Without {@link SparkCustomers#withIds}, the ids are the numbers of the rows as they are read.
   */
  public void write(PlanFolder folder) throws IOException {
    ServedCustomers served =
        new ServedCustomers(
            table.space(), table.weighted(), table.id() != null, table.today() != null);
    String site = "site" + UUID.randomUUID();
    List<Column> columns = new ArrayList<>(List.of(table.numbers()));
    columns.add(SiteColumns.named(site));
    if (table.id() != null) {
      columns.add(table.id());
    }
    if (table.today() != null) {
      columns.add(table.previousSite());
    }
    Dataset<Row> rows =
        withSites(site)
            .select(columns.toArray(Column[]::new))
            .toDF(served.columns().toArray(String[]::new));
    result.write(folder, "Dataset", rows, platform -> platform.open("Dataset", served.reading()));
  }

  private Dataset<Row> withSites(String name) {
    Dataset<Row> rows = table.data().toDF();
    Column byRule =
        table.today() == null
            ? sites.site(located.place())
            : sites.site(located.place(), table.segment());
    if (diverted.isEmpty()) {
      return rows.withColumn(name, byRule);
    }
    // Only the few rows that need a rank within their group are shuffled.
    Column group =
        diverted.group(
            located.place(),
            table.weight(),
            Objects.requireNonNullElse(table.load(), table.weight()),
            table.segment());
    Column ranked = functions.coalesce(diverted.site(group), byRule);
    return rows.filter(group.isNull())
        .withColumn(name, byRule)
        .union(rows.filter(group.isNotNull()).withColumn(name, ranked));
  }
}
