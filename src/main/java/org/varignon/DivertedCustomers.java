package org.varignon;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.api.java.UDF5;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Block;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.Destinations;
import org.varignon.kernel.GatheringPass;
import org.varignon.spark.SiteColumns;

/**
 * An assignment's exceptions, in a form that holds in any order of rows.
 *
 * <p>Under capacities an {@link Assignment} lists a few customers by row key, but a Dataset may
 * yield its rows in another order each time it is read. So here they go by working point, weight,
 * load, segment and kind. Customers that agree in those form a group. They are interchangeable, and
 * the group's first rows take its listed {@linkplain Destinations destinations}.
 *
 * @param groups the number of each group that has an exception
 * @param sites for each of those groups, the destinations of its exceptions
 */
record DivertedCustomers(
    CostModel model, Map<List<Double>, Integer> groups, List<List<Integer>> sites)
    implements Serializable {
  static DivertedCustomers of(Assignment assignment, Blocks blocks) {
    return of(assignment.model(), find(assignment, blocks));
  }

  /** Those of some customers that are an assignment's exceptions. */
  static List<Diverted> find(Assignment assignment, Blocks blocks) {
    return assignment.hasExceptions()
        ? blocks.run(new FindDiverted(Destinations.ofExceptions(assignment)))
        : List.of();
  }

  static DivertedCustomers of(CostModel model, List<Diverted> found) {
    Map<List<Double>, Integer> groups = new HashMap<>();
    List<List<Integer>> sites = new ArrayList<>();
    for (Diverted customer : found) {
      int group = groups.computeIfAbsent(customer.identity(), identity -> sites.size());
      if (group == sites.size()) {
        sites.add(new ArrayList<>());
      }
      sites.get(group).add(customer.site());
    }
    return new DivertedCustomers(model, groups, sites);
  }

  /**
   * The customers' Dataset with a column of this name for their destinations: those of the rule,
   * but for the exceptions.
   */
  Dataset<Row> withSites(CustomerTable located, String name, Column byRule, Column segment) {
    Dataset<Row> rows = located.data().toDF();
    if (groups.isEmpty()) {
      return rows.withColumn(name, byRule);
    }
    // Only the few rows that need a rank within their group are shuffled.
    Column group =
        group(
            located.place(),
            located.weight(),
            Objects.requireNonNullElse(located.load(), located.weight()),
            segment,
            located.kind());
    Column ranked = functions.coalesce(site(group), byRule);
    return rows.filter(group.isNull())
        .withColumn(name, byRule)
        .union(rows.filter(group.isNotNull()).withColumn(name, ranked));
  }

  /** Each row's group, or null if it is in none that has an exception. */
  private Column group(Column place, Column weight, Column load, Column segment, Column kind) {
    UDF5<Row, Double, Double, Integer, Integer, @Nullable Integer> group = this::groupOf;
    return functions.udf(group, DataTypes.IntegerType).apply(place, weight, load, segment, kind);
  }

  /** The listed site of each row of a group, or null once the group's list is used up. */
  private Column site(Column group) {
    Column rank = functions.row_number().over(Window.partitionBy(group).orderBy(functions.lit(0)));
    UDF2<Integer, Integer, @Nullable Integer> site = this::siteOf;
    return functions.udf(site, DataTypes.IntegerType).apply(group, rank);
  }

  private @Nullable Integer groupOf(Row place, double weight, double load, int segment, int kind) {
    return groups.get(
        identity(
            model.embed(List.of(SiteColumns.coordinates(place))), weight, load, segment, kind));
  }

  private @Nullable Integer siteOf(int group, int rank) {
    List<Integer> listed = sites.get(group);
    return rank <= listed.size() ? listed.get(rank - 1) : null;
  }

  private static List<Double> identity(
      double[] point, double weight, double load, int segment, int kind) {
    List<Double> identity = new ArrayList<>(List.of(weight, load, (double) segment, (double) kind));
    // Blocks hold no coordinate of -0.0, and adding zero removes it here too.
    Arrays.stream(point).forEach(value -> identity.add(value + 0.0));
    return identity;
  }

  record Diverted(List<Double> identity, int site) implements Serializable {}

  private record FindDiverted(Map<Long, Integer> destinations) implements GatheringPass<Diverted> {
    @Override
    public void gather(Block block, Consumer<Diverted> found) {
      double[] point = new double[block.dimension()];
      long[] rows = destinations.keySet().stream().mapToLong(row -> row).sorted().toArray();
      for (int i = 0; i < block.size(); i++) {
        if (Arrays.binarySearch(rows, block.rowKey(i)) >= 0) {
          block.point(i, point);
          found.accept(
              new Diverted(
                  identity(
                      point, block.weights()[i], block.load(i), block.segment(i), block.kind(i)),
                  Objects.requireNonNull(destinations.get(block.rowKey(i)))));
        }
      }
    }
  }
}
