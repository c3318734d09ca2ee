package org.varignon;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.varignon.kernel.Exceptions;
import org.varignon.model.Plan;
import org.varignon.spark.SiteColumns;

/**
 * A plan for each group of some {@link SparkCustomers}, and who is served from where. It holds no
 * cached data.
 */
public final class SparkGroupedSolution {
  private final LibraryGroups found;
  private final CustomerTable table;

  /** The table as the solver saw it: on roads, with each customer's stop. */
  private final CustomerTable located;

  private final Column groups;
  private final GroupColumns sites;

  SparkGroupedSolution(
      LibraryGroups found,
      CustomerTable table,
      CustomerTable located,
      Column groups,
      GroupColumns sites) {
    this.found = found;
    this.table = table;
    this.located = located;
    this.groups = groups;
    this.sites = sites;
  }

  /**
   * The plan of each group that has one, in the order of the groups' names. A number is named
   * without zeros after its point.
   */
  public Map<String, Plan> plans() {
    return found.plans();
  }

  /** Why each of the other groups has none. It is empty unless such groups were to be skipped. */
  public Map<String, String> failures() {
    return found.failures();
  }

  /** Whole sentences on what may be wrong, such as places whose group has no customers. */
  public List<String> warnings() {
    return found.warnings();
  }

  /**
   * The customers' Dataset with two more columns. It is lazy, and reads that Dataset again.
   *
   * @param siteColumn for the position of each customer's site in its group's {@link Plan#sites}
   * @param distanceColumn for the distance to it. Both are null for a customer without a site
   */
  public Dataset<Row> assignments(String siteColumn, String distanceColumn) {
    AssignedRows.checkAreWhole(found.maySplit());
    AssignedRows.checkAreNew(located, siteColumn, distanceColumn);
    return measured(sites.withSites(located, groups, siteColumn), siteColumn, distanceColumn);
  }

  /**
   * The same with a row for each part of a customer, as {@link SparkSolution#assignments(String,
   * String, String)} has.
   */
  public Dataset<Row> assignments(String siteColumn, String distanceColumn, String shareColumn) {
    AssignedRows.checkAreNew(located, siteColumn, distanceColumn);
    return measured(
        AssignedRows.inParts(
            sites.withSites(located, groups, siteColumn),
            sites.parts(groups, SiteColumns.named(siteColumn)),
            siteColumn,
            distanceColumn,
            shareColumn),
        siteColumn,
        distanceColumn);
  }

  private Dataset<Row> measured(Dataset<Row> rows, String siteColumn, String distanceColumn) {
    Column site = SiteColumns.named(siteColumn);
    return rows.withColumn(siteColumn, functions.when(site.notEqual(Exceptions.NO_SITE), site))
        .withColumn(distanceColumn, sites.distance(located.place(), groups, site));
  }

  /** Writes the folder that the command line would, as {@link SparkSolution#write} does. */
  public void write(PlanFolder folder) throws IOException {
    ServedCustomers served = table.served(ServedCustomers.Label.GROUP);
    Dataset<Row> rows =
        table.rowsOf(served, name -> sites.withSites(located, groups, name), groups);
    found.write(folder, "Dataset", rows, platform -> platform.open("Dataset", served.reading()));
  }
}
