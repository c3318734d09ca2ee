package org.varignon;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.varignon.kernel.Destinations;
import org.varignon.model.InvalidInputException;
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
   * @param distanceColumn for the distance to it. Both are null for a customer that is left
   *     unserved
   * @throws InvalidInputException if customers may be split
   */
  public Dataset<Row> assignments(String siteColumn, String distanceColumn) {
    AssignedRows.checkAreWhole(result.maySplit());
    return new AssignedRows(located, sites, result.servesAll())
        .with(siteColumn, distanceColumn, this::withSites);
  }

  /**
   * The same with a row for each part of a customer. The customer's own columns are repeated as
   * they are, so a part's weight is its share of the weight there.
   *
   * @param shareColumn for the part's share of its customer
   */
  public Dataset<Row> assignments(String siteColumn, String distanceColumn, String shareColumn) {
    Destinations destinations = result.destinations();
    UDF1<Integer, Row[]> parts = destination -> AssignedRows.partsOf(destinations, destination);
    return new AssignedRows(located, sites, result.servesAll())
        .with(
            siteColumn,
            distanceColumn,
            name ->
                AssignedRows.inParts(
                    withSites(name),
                    functions.udf(parts, AssignedRows.PARTS).apply(SiteColumns.named(name)),
                    name,
                    distanceColumn,
                    shareColumn));
  }

  /**
   * Writes the folder that the command line would, and reads the customers' Dataset again to do so.
   * Without {@link SparkCustomers#withIds}, the ids are the numbers of the rows as they are read.
   */
  public void write(PlanFolder folder) throws IOException {
    ServedCustomers served =
        table.served(
            table.today() == null
                ? ServedCustomers.Label.NONE
                : ServedCustomers.Label.PREVIOUS_SITE);
    Dataset<Row> rows =
        table.rowsOf(served, this::withSites, table.today() == null ? null : table.previousSite());
    result.write(folder, "Dataset", rows, platform -> platform.open("Dataset", served.reading()));
  }

  private Dataset<Row> withSites(String name) {
    Column byRule =
        sites.site(located.place(), table.segment(), table.weight(), table.load(), table.kind());
    return diverted.withSites(located, name, byRule, table.segment());
  }
}
