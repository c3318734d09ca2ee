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
import org.varignon.job.ExportJob;
import org.varignon.job.LibraryRun;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Plan;
import org.varignon.model.PlanSeries;
import org.varignon.spark.SiteColumns;

/** A plan for {@link SparkCustomers}, and who is served from where. It holds no cached data. */
public final class SparkSolution {
  private final LibraryRun run;
  private final CustomerTable table;

  /** The table as the solver saw it: on roads or in a matrix, with each customer's stop. */
  private final CustomerTable located;

  private final SiteColumns sites;
  private final DivertedCustomers diverted;

  SparkSolution(
      LibraryRun run,
      CustomerTable table,
      CustomerTable located,
      SiteColumns sites,
      DivertedCustomers diverted) {
    this.located = located;
    this.run = run;
    this.table = table;
    this.sites = sites;
    this.diverted = diverted;
  }

  /** The sites, the cost and the proven bound. Of a sweep, the recommended plan. */
  public Plan plan() {
    return run.outcome();
  }

  /** All the plans, if this came from a sweep. */
  public Optional<PlanSeries> sweep() {
    return Optional.ofNullable(run.sweep());
  }

  /** Whole sentences on what may be wrong, such as a stray customer that takes a site. */
  public List<String> warnings() {
    return run.warnings();
  }

  /**
   * The customers' Dataset with two more columns. It is lazy, and reads that Dataset again.
   *
   * @param siteColumn for the position of each customer's site in {@link Plan#sites}. That is the
   *     nearest site, unless limits or the sites' costs send the customer elsewhere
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
    Column distance = sites.distance(located.place(), SiteColumns.named(siteColumn));
    return withSites(siteColumn).withColumn(distanceColumn, distance);
  }

  /**
   * Writes the folder that the command line would, and reads the customers' Dataset again to do so.
   * Without {@link SparkCustomers#withIds}, the ids are the numbers of the rows as they are read.
   */
  public void write(PlanFolder folder) throws IOException {
    ExportJob job = new ExportJob(run, folder.options(), table.space(), table.weighted());
    String site = "site" + UUID.randomUUID();
    List<Column> columns = new ArrayList<>(List.of(table.numbers()));
    columns.add(SiteColumns.named(site));
    List<String> names = new ArrayList<>(job.columns());
    if (table.id() != null) {
      columns.add(table.id());
      names.add(ExportJob.ID);
    }
    job.write(
        withSites(site).select(columns.toArray(Column[]::new)).toDF(names.toArray(String[]::new)));
  }

  private Dataset<Row> withSites(String name) {
    Dataset<Row> rows = table.data().toDF();
    Column byRule = sites.site(located.place());
    if (diverted.isEmpty()) {
      return rows.withColumn(name, byRule);
    }
    // Only the few rows that need a rank within their group are shuffled.
    Column group =
        diverted.group(
            located.place(),
            table.weight(),
            Objects.requireNonNullElse(table.load(), table.weight()));
    Column ranked = functions.coalesce(diverted.site(group), byRule);
    return rows.filter(group.isNull())
        .withColumn(name, byRule)
        .union(rows.filter(group.isNotNull()).withColumn(name, ranked));
  }
}
