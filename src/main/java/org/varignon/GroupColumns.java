package org.varignon;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.api.java.UDF3;
import org.apache.spark.sql.api.java.UDF4;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import org.varignon.group.GroupedCustomers;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Batch;
import org.varignon.kernel.Destinations;
import org.varignon.kernel.Exceptions;
import org.varignon.kernel.LocalBlocks;
import org.varignon.kernel.Retention;
import org.varignon.kernel.SiteTree;
import org.varignon.kernel.Space;
import org.varignon.spark.SiteColumns;

/**
 * The assignments of all groups as functions of a Dataset's columns, as {@link SiteColumns} is for
 * one plan.
 */
@SuppressWarnings("serial") // The collections are ordinary serialisable ones.
final class GroupColumns implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Map<String, SiteTree> trees = new HashMap<>();

  /**
   * A number for each group with exceptions. As a segment, it tells that group's from another's.
   */
  private final Map<String, Integer> segments = new HashMap<>();

  private final Map<String, Destinations> destinations = new HashMap<>();
  private final DivertedCustomers diverted;

  /** Takes the assignments by group, and finds their exceptions among the customers. */
  GroupColumns(Map<String, Assignment> assignments, GroupedCustomers customers) {
    Map<String, Assignment> excepting = new HashMap<>();
    assignments.forEach(
        (group, assignment) -> {
          trees.put(group, new SiteTree(assignment));
          destinations.put(group, Destinations.of(assignment));
          if (assignment.hasExceptions()) {
            excepting.put(group, assignment);
            segments.put(group, segments.size());
          }
        });
    List<DivertedCustomers.Diverted> found =
        excepting.isEmpty()
            ? List.of()
            : customers.run(new FindExceptions(excepting, segments)).values().stream()
                .flatMap(List::stream)
                .toList();
    diverted = DivertedCustomers.of(assignments.values().iterator().next().model(), found);
  }

  /**
   * The customers' Dataset with their {@linkplain Destinations destinations} in a column of this
   * name.
   */
  Dataset<Row> withSites(CustomerTable located, Column groups, String name) {
    Space space = located.space();
    boolean weighs = located.load() != null;
    UDF4<Row, String, Double, Double, Integer> site =
        (row, group, weight, load) -> {
          double[] place = SiteColumns.coordinates(row);
          space.check(place);
          SiteTree tree = trees.get(group);
          if (tree == null) {
            return Exceptions.NO_SITE;
          }
          int found = tree.siteOf(place, Retention.NEW, weighs ? tree.bulk().of(weight, load) : 1);
          return found != Exceptions.NO_SITE && tree.isTrip(tree.distance(place, found))
              ? found
              : Exceptions.NO_SITE;
        };
    UDF1<String, Integer> segment = group -> segments.getOrDefault(group, Retention.NEW);
    return diverted.withSites(
        located,
        name,
        functions
            .udf(site, DataTypes.IntegerType)
            .apply(
                located.place(),
                groups,
                located.weight(),
                Objects.requireNonNullElse(located.load(), located.weight())),
        functions.udf(segment, DataTypes.IntegerType).apply(groups));
  }

  /** The parts of each destination, of the type {@link AssignedRows#PARTS}. */
  Column parts(Column groups, Column numbers) {
    Destinations none = new Destinations(0, List.of());
    UDF2<String, Integer, Row[]> parts =
        (group, number) -> AssignedRows.partsOf(destinations.getOrDefault(group, none), number);
    return functions.udf(parts, AssignedRows.PARTS).apply(groups, numbers);
  }

  /** The distance from each place to its group's site in another column. */
  Column distance(Column place, Column groups, Column sites) {
    UDF3<Row, String, @Nullable Integer, @Nullable Double> distance =
        (row, group, site) ->
            site == null
                ? null
                : Objects.requireNonNull(trees.get(group))
                    .distance(SiteColumns.coordinates(row), site);
    return functions.udf(distance, DataTypes.DoubleType).apply(place, groups, sites);
  }

  private record FindExceptions(Map<String, Assignment> assignments, Map<String, Integer> segments)
      implements GroupedCustomers.Survey<ArrayList<DivertedCustomers.Diverted>> {
    @Override
    public @Nullable ArrayList<DivertedCustomers.Diverted> of(String group, Batch piece) {
      Assignment assignment = assignments.get(group);
      if (assignment == null) {
        return null;
      }
      int[] marks = new int[piece.size()];
      Arrays.fill(marks, segments.getOrDefault(group, Retention.NEW));
      Batch marked =
          new Batch(
              piece.firstRow(),
              piece.size(),
              piece.coordinates(),
              piece.weights(),
              marks,
              piece.loads());
      return new ArrayList<>(
          DivertedCustomers.find(
              assignment,
              LocalBlocks.pack(
                  List.of(marked).iterator(), assignment.model().metric().forPacking())));
    }

    @Override
    public ArrayList<DivertedCustomers.Diverted> merge(
        ArrayList<DivertedCustomers.Diverted> earlier,
        ArrayList<DivertedCustomers.Diverted> later) {
      earlier.addAll(later);
      return earlier;
    }
  }
}
