package org.varignon;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.udf;

import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Plan;

/** A plan for {@link SparkCustomers}, and who is served from where. It holds no cached data. */
public final class SparkSolution {
  private final Plan plan;
  private final CustomerTable table;
  private final SiteRule rule;

  SparkSolution(Plan plan, CustomerTable table, SiteRule rule) {
    this.plan = plan;
    this.table = table;
    this.rule = rule;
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
    Column customer = functions.struct(table.numbers());
    Column distance =
        udf(new DistanceTo(rule), DataTypes.DoubleType)
            .apply(customer, col("`" + siteColumn.replace("`", "``") + "`"));
    return withSites(customer, siteColumn).withColumn(distanceColumn, distance);
  }

  private Dataset<Row> withSites(Column customer, String name) {
    Dataset<Row> rows = table.data().toDF();
    var siteOf = udf(new SiteOf(rule), DataTypes.IntegerType);
    if (rule.exceptions().isEmpty()) {
      return rows.withColumn(name, siteOf.apply(customer, lit(1)));
    }
    // Only the few customers that need a rank are shuffled.
    Column ranked = udf(new NeedsRank(rule), DataTypes.BooleanType).apply(customer);
    Column rank = functions.row_number().over(Window.partitionBy(customer).orderBy(lit(0)));
    return rows.filter(functions.not(ranked))
        .withColumn(name, siteOf.apply(customer, lit(1)))
        .union(rows.filter(ranked).withColumn(name, siteOf.apply(customer, rank)));
  }

  private static double[] place(Row customer) {
    double[] place = new double[customer.size() - 1];
    Arrays.setAll(place, customer::getDouble);
    return place;
  }

  private static List<Integer> exceptions(SiteRule rule, Row customer) {
    return rule.exceptions().isEmpty()
        ? List.of()
        : rule.exceptionsAt(place(customer), customer.getDouble(customer.size() - 1));
  }

  private record NeedsRank(SiteRule rule) implements UDF1<Row, Boolean> {
    @Override
    public Boolean call(Row customer) {
      return !exceptions(rule, customer).isEmpty();
    }
  }

  private record SiteOf(SiteRule rule) implements UDF2<Row, Integer, Integer> {
    @Override
    public Integer call(Row customer, Integer rank) {
      List<Integer> sites = exceptions(rule, customer);
      return rank <= sites.size() ? sites.get(rank - 1) : rule.assignment().siteOf(place(customer));
    }
  }

  private record DistanceTo(SiteRule rule) implements UDF2<Row, Integer, Double> {
    @Override
    public Double call(Row customer, Integer site) {
      return rule.distance(place(customer), site);
    }
  }
}
