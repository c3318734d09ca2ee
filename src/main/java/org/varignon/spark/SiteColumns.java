package org.varignon.spark;

import java.io.Serializable;
import java.util.Arrays;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.api.java.UDF5;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Exceptions;
import org.varignon.kernel.SiteTree;
import org.varignon.kernel.Space;

/**
 * An assignment as functions of a Dataset's columns, for the library and the spark.ml model alike.
 * Spark can prune the other columns and push filters past these, as it could not past a function of
 * whole partitions. A {@code place} column is a struct of doubles, one for each axis.
 */
public final class SiteColumns implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Space space;
  private final SiteTree sites;

  /** Applies an assignment, without its exceptions, to places in this space. */
  public SiteColumns(Space space, Assignment assignment) {
    this.space = space;
    sites = new SiteTree(assignment);
  }

  /** The column that has just this name, even if it holds dots or backticks. */
  public static Column named(String name) {
    return functions.col("`" + name.replace("`", "``") + "`");
  }

  /** The coordinates in a value of a place column, with NaN for null. */
  public static double[] coordinates(Row place) {
    double[] coordinates = new double[place.size()];
    Arrays.setAll(coordinates, axis -> place.isNullAt(axis) ? Double.NaN : place.getDouble(axis));
    return coordinates;
  }

  /** Where places may lie. */
  public Space space() {
    return space;
  }

  /** The site of one place. It refuses a place that lies outside the space. */
  public int siteOf(double[] place) {
    space.check(place);
    return sites.siteOf(place);
  }

  /** Each place's site. */
  public Column site(Column place) {
    UDF1<Row, Integer> site = row -> siteOf(coordinates(row));
    return functions.udf(site, DataTypes.IntegerType).apply(place);
  }

  /**
   * The site of each customer, or {@link Exceptions#NO_SITE}, given its place, its {@linkplain
   * org.varignon.kernel.Retention segment} and its {@linkplain org.varignon.kernel.Kinds kind}.
   *
   * @param load null if every customer counts as of average bulk
   */
  public Column site(
      Column place, Column segment, Column weight, @Nullable Column load, Column kind) {
    boolean differ = sites.bulk().applies() && load != null;
    UDF5<Row, Integer, Double, Double, Integer, Integer> site =
        (row, own, itsWeight, itsLoad, itsKind) -> {
          double[] coordinates = coordinates(row);
          space.check(coordinates);
          return sites.siteOf(
              coordinates, own, differ ? sites.bulk().of(itsWeight, itsLoad) : 1, itsKind);
        };
    // Columns that the rule does not need are not read.
    Column unused = functions.lit(1.0);
    return functions
        .udf(site, DataTypes.IntegerType)
        .apply(place, segment, differ ? weight : unused, differ ? load : unused, kind);
  }

  /** The distance from each place to the site in another column; NaN for no site. */
  public Column distance(Column place, Column site) {
    UDF2<Row, Integer, Double> distance =
        (row, to) -> to == Exceptions.NO_SITE ? Double.NaN : sites.distance(coordinates(row), to);
    return functions.udf(distance, DataTypes.DoubleType).apply(place, site);
  }

  /** Whether each distance is that of a trip. */
  public Column isTrip(Column distance) {
    UDF1<Double, Boolean> isTrip = value -> !value.isNaN() && sites.isTrip(value);
    return functions.udf(isTrip, DataTypes.BooleanType).apply(distance);
  }
}
