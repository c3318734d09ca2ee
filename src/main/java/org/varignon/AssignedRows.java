package org.varignon;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.varignon.kernel.Destinations;
import org.varignon.model.InvalidInputException;
import org.varignon.spark.SiteColumns;

/**
 * Adds each customer's site and distance to its Dataset, lazily.
 *
 * @param located the customers: on roads or in a matrix, with their stops
 * @param servesAll if false, both columns are null for a customer without a site
 */
record AssignedRows(CustomerTable located, SiteColumns sites, boolean servesAll) {
  static final DataType PARTS =
      DataTypes.createArrayType(
          new StructType().add("site", DataTypes.IntegerType).add("share", DataTypes.DoubleType));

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

  /** Refuses to give one row for each customer where some may be split. */
  static void checkAreWhole(boolean maySplit) {
    if (maySplit) {
      throw new InvalidInputException(
          "With Constraints.withSplit, a customer may have several sites. Name a third column for the shares, and get a row for each part.");
    }
  }

  /**
   * The site and the share of each part of a destination, as a value of the type {@link #PARTS}.
   */
  static Row[] partsOf(Destinations destinations, int destination) {
    return destinations.partsOf(destination).stream()
        .map(part -> RowFactory.create(part.site(), part.share()))
        .toArray(Row[]::new);
  }

  /**
   * A row for each part of each customer, whose site takes the place of the destination.
   *
   * @param parts those of each row's destination
   */
  static Dataset<Row> inParts(
      Dataset<Row> rows,
      Column parts,
      String siteColumn,
      String distanceColumn,
      String shareColumn) {
    if (shareColumn.equalsIgnoreCase(distanceColumn)
        || Arrays.stream(rows.columns()).anyMatch(shareColumn::equalsIgnoreCase)) {
      throw new InvalidInputException(
          "The name '%s' is taken. Give the column of shares a new one.".formatted(shareColumn));
    }
    Column part = SiteColumns.named(shareColumn);
    return rows.withColumn(distanceColumn, functions.lit(Double.NaN))
        .withColumn(shareColumn, functions.explode(parts))
        .withColumn(siteColumn, part.getField("site"))
        .withColumn(shareColumn, part.getField("share"));
  }
}
