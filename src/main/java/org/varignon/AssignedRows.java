package org.varignon;

import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.varignon.model.InvalidInputException;
import org.varignon.spark.SiteColumns;

/**
 * Adds each customer's site and distance to its Dataset, lazily.
 *
 * @param located the customers: on roads or in a matrix, with their stops
 * @param servesAll if false, both columns are null for a customer without a trip
 */
record AssignedRows(CustomerTable located, SiteColumns sites, boolean servesAll) {
  /** Takes the way from a column's name to the Dataset with the sites in that column. */
  Dataset<Row> with(
      String siteColumn, String distanceColumn, Function<String, Dataset<Row>> withSites) {
    checkAreNew(located, siteColumn, distanceColumn);
    Column distance = sites.distance(located.place(), SiteColumns.named(siteColumn));
    Dataset<Row> rows = withSites.apply(siteColumn).withColumn(distanceColumn, distance);
    for (String name : servesAll ? List.<String>of() : List.of(siteColumn, distanceColumn)) {
      rows =
          rows.withColumn(
              name,
              functions.when(
                  sites.isTrip(SiteColumns.named(distanceColumn)), SiteColumns.named(name)));
    }
    return rows;
  }

  /** Refuses names that cannot be those of two more columns. */
  static void checkAreNew(CustomerTable located, String siteColumn, String distanceColumn) {
    List<String> taken = List.of(located.data().columns());
    if (siteColumn.equalsIgnoreCase(distanceColumn)
        || taken.stream().anyMatch(siteColumn::equalsIgnoreCase)
        || taken.stream().anyMatch(distanceColumn::equalsIgnoreCase)) {
      throw new InvalidInputException(
          "Columns '%s' and '%s' cannot be added to %s. Give two new names."
              .formatted(siteColumn, distanceColumn, taken));
    }
  }
}
