package org.varignon.spark;

import java.io.Serializable;
import java.util.Arrays;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.api.java.UDF4;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import org.varignon.kernel.Assignment;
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
   * The site of each customer, given its place and its {@linkplain org.varignon.kernel.Retention
   * segment}.
   *
   * @param load null if every customer counts as of average bulk
   */
  public Column site(Column place, Column segment, Column weight, @Nullable Column load) {
    boolean differ = sites.bulk().applies() && load != null;
    UDF4<Row, Integer, Double, Double, Integer> site =
        (row, own, itsWeight, itsLoad) -> {
          double[] coordinates = coordinates(row);
          space.check(coordinates);
          return sites.siteOf(coordinates, own, differ ? sites.bulk().of(itsWeight, itsLoad) : 1);
        };
    // Columns that the rule does not need are not read.
    Column unused = functions.lit(1.0);
    return functions
        .udf(site, DataTypes.IntegerType)
        .apply(place, segment, differ ? weight : unused, differ ? load : unused);
  }

  /** The distance from each place to the site in another column. */
  public Column distance(Column place, Column site) {
    UDF2<Row, Integer, Double> distance = (row, to) -> sites.distance(coordinates(row), to);
    return functions.udf(distance, DataTypes.DoubleType).apply(place, site);
  }

  /** Whether each distance is that of a trip. */
  public Column isTrip(Column distance) {
    UDF1<Double, Boolean> isTrip = sites::isTrip;
    return functions.udf(isTrip, DataTypes.BooleanType).apply(distance);
  }
}
