package org.varignon;

import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Plan;
import org.varignon.spark.SiteColumns;

/** A plan for {@link SparkCustomers}, and who is served from where. It holds no cached data. */
public final class SparkSolution {
  private final Plan plan;
  private final CustomerTable table;
  private final SiteColumns sites;
  private final DivertedCustomers diverted;

  SparkSolution(Plan plan, CustomerTable table, SiteColumns sites, DivertedCustomers diverted) {
    this.plan = plan;
    this.table = table;
    this.sites = sites;
    this.diverted = diverted;
  }

  /** The sites, the cost and the proven bound. */
  public Plan plan() {
    return plan;
  }

  /**
   * The customers' Dataset with two more columns. It is lazy, and reads that Dataset again.
   *
   * @param siteColumn for the position of each customer's site in {@link Plan#sites}. That is the
   *     nearest site, unless capacities send the customer elsewhere
   * @param distanceColumn for the distance to it
   */
  public Dataset<Row> assignments(String siteColumn, String distanceColumn) {
    List<String> taken = List.of(table.data().columns());
    if (siteColumn.equalsIgnoreCase(distanceColumn)
        || taken.stream().anyMatch(siteColumn::equalsIgnoreCase)
        || taken.stream().anyMatch(distanceColumn::equalsIgnoreCase)) {
      throw new InvalidInputException(
          "Columns '%s' and '%s' cannot be added to %s. Give two new names."
              .formatted(siteColumn, distanceColumn, taken));
    }
    Column distance = sites.distance(table.place(), SiteColumns.named(siteColumn));
    return withSites(siteColumn).withColumn(distanceColumn, distance);
  }

  private Dataset<Row> withSites(String name) {
    Dataset<Row> rows = table.data().toDF();
    Column byRule = sites.site(table.place());
    if (diverted.isEmpty()) {
      return rows.withColumn(name, byRule);
    }
    // Only the few rows that need a rank within their group are shuffled.
    Column group = diverted.group(table.place(), table.weight());
    Column ranked = functions.coalesce(diverted.site(group), byRule);
    return rows.filter(group.isNull())
        .withColumn(name, byRule)
        .union(rows.filter(group.isNotNull()).withColumn(name, ranked));
  }
}
