package org.varignon;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.varignon.group.GroupNames;
import org.varignon.io.input.KindFinder;
import org.varignon.io.input.SiteNumbers;
import org.varignon.kernel.Batch;
import org.varignon.kernel.Retention;
import org.varignon.kernel.Space;
import org.varignon.model.InvalidInputException;
import org.varignon.network.StopFinder;
import org.varignon.spark.SiteColumns;

/**
 * A Dataset, and its customers' coordinates, weights and any loads as doubles, with NaN for null.
 *
 * @param current the name of each customer's site of today
 * @param today the sites of those names, once a run has given them
 * @param product the name of each customer's product
 * @param kinds finds their kinds, once a run has products or rates
 */
record CustomerTable(
    Dataset<?> data,
    Space space,
    List<Column> coordinates,
    Column weight,
    boolean weighted,
    @Nullable Column load,
    @Nullable Column id,
    @Nullable Column current,
    @Nullable SiteNumbers today,
    @Nullable Column product,
    @Nullable KindFinder kinds) {
  private static final int BATCH_VALUES = 1 << 18;

  static CustomerTable of(Dataset<?> data, Space space, List<String> columns) {
    List<Column> coordinates = columns.stream().map(name -> number(data, name)).toList();
    return new CustomerTable(
        data, space, coordinates, functions.lit(1.0), false, null, null, null, null, null, null);
  }

  CustomerTable withWeights(String column) {
    return new CustomerTable(
        data,
        space,
        coordinates,
        number(data, column),
        true,
        load,
        id,
        current,
        today,
        product,
        kinds);
  }

  CustomerTable withLoads(String column) {
    return new CustomerTable(
        data,
        space,
        coordinates,
        weight,
        weighted,
        number(data, column),
        id,
        current,
        today,
        product,
        kinds);
  }

  CustomerTable withIds(String name) {
    if (typeOf(data, name) instanceof StructType) {
      throw new InvalidInputException(
          "Column '%s' is a struct. Take the ids from one of its fields.".formatted(name));
    }
    return new CustomerTable(
        data,
        space,
        coordinates,
        weight,
        weighted,
        load,
        column(data, name),
        current,
        today,
        product,
        kinds);
  }

  CustomerTable withCurrentSites(String name) {
    typeOf(data, name);
    return new CustomerTable(
        data,
        space,
        coordinates,
        weight,
        weighted,
        load,
        id,
        column(data, name).cast(DataTypes.StringType),
        today,
        product,
        kinds);
  }

  /** The same customers, whose current sites are among these. */
  CustomerTable among(SiteNumbers sites) {
    return new CustomerTable(
        data, space, coordinates, weight, weighted, load, id, current, sites, product, kinds);
  }

  CustomerTable withProducts(String name) {
    return new CustomerTable(
        data,
        space,
        coordinates,
        weight,
        weighted,
        load,
        id,
        current,
        today,
        labels(name, "products", value -> value == null ? "" : value.strip()),
        kinds);
  }

  /** The same customers, each with its kind, unless there is no finder of those. */
  CustomerTable ofKinds(@Nullable KindFinder finder) {
    if (finder != null && finder.needsIds() && id == null) {
      throw new InvalidInputException(
          "Rates know customers by their ids. Name their column with withIds.");
    }
    return new CustomerTable(
        data, space, coordinates, weight, weighted, load, id, current, today, product, finder);
  }

  /** Each customer's {@linkplain Kinds kind}. */
  Column kind() {
    KindFinder finder = kinds;
    if (finder == null) {
      return functions.lit(0);
    }
    UDF2<@Nullable String, @Nullable String, Integer> kind =
        (name, key) -> Customers.kindOf(finder, name, key);
    return functions
        .udf(kind, DataTypes.IntegerType)
        .apply(
            product == null ? functions.lit("") : product,
            id == null || !finder.needsIds() ? functions.lit("") : id.cast(DataTypes.StringType));
  }

  /** Each customer's {@linkplain Retention segment}. */
  Column segment() {
    SiteNumbers sites = today;
    if (sites == null) {
      return functions.lit(Retention.NEW);
    }
    UDF1<@Nullable String, Integer> segment = name -> Customers.segmentOf(sites, name);
    return functions.udf(segment, DataTypes.IntegerType).apply(current);
  }

  /** The name of each customer's site of today, as the plan spells it. */
  Column previousSite() {
    SiteNumbers sites = Objects.requireNonNull(today);
    UDF1<Integer, String> name = segment -> Customers.nameOf(sites, segment);
    return functions.udf(name, DataTypes.StringType).apply(segment());
  }

  /** The same customers, each with its stop as one more coordinate. */
  CustomerTable atStops(StopFinder finder) {
    if (finder.needsIds() && id == null) {
      throw new InvalidInputException(
          "A cost matrix knows customers by their ids. Name their column with withIds.");
    }
    Space own = space;
    UDF2<Row, @Nullable String, Double> stop =
        (place, name) ->
            Customers.stopOf(
                finder, own, SiteColumns.coordinates(place), name == null ? "" : name.strip());
    List<Column> axes = new ArrayList<>(coordinates);
    axes.add(
        functions
            .udf(stop, DataTypes.DoubleType)
            .apply(place(), id == null ? functions.lit("") : id.cast(DataTypes.StringType)));
    return new CustomerTable(
        data,
        new Space(axes.size(), space.geographic()),
        axes,
        weight,
        weighted,
        load,
        id,
        current,
        today,
        product,
        kinds);
  }

  /** Any name but a column's own is left to Spark, which reads "a.b" as field b of the struct a. */
  private static Column column(Dataset<?> data, String name) {
    return List.of(data.columns()).contains(name) ? SiteColumns.named(name) : functions.col(name);
  }

  private static DataType typeOf(Dataset<?> data, String name) {
    try {
      return data.select(column(data, name)).schema().fields()[0].dataType();
    } catch (Exception e) {
      // Scala throws AnalysisException without declaring it.
      if (e instanceof AnalysisException) {
        throw new InvalidInputException(
            "The Dataset has no single column '%s'. Choose among %s."
                .formatted(name, Arrays.toString(data.columns())),
            e);
      }
      throw e;
    }
  }

  private static Column number(Dataset<?> data, String name) {
    DataType type = typeOf(data, name);
    if (!(type instanceof NumericType)) {
      throw new InvalidInputException(
          "Column '%s' holds %s. Cast it to a number.".formatted(name, type.simpleString()));
    }
    return functions.coalesce(
        column(data, name).cast(DataTypes.DoubleType), functions.lit(Double.NaN));
  }

  /** The coordinates, as one struct. */
  Column place() {
    return functions.struct(coordinates.toArray(Column[]::new));
  }

  /** The coordinates, then the weight. */
  Column[] numbers() {
    List<Column> all = new ArrayList<>(coordinates);
    all.add(weight);
    return all.toArray(Column[]::new);
  }

  /** The table that a folder is written from, for these customers. */
  ServedCustomers served(ServedCustomers.Label label) {
    return new ServedCustomers(space, weighted, id != null, label, product != null);
  }

  /**
   * Its rows. It takes the way from a column's name to the Dataset with the destinations in that
   * column, and any label.
   */
  Dataset<Row> rowsOf(
      ServedCustomers served, Function<String, Dataset<Row>> withSites, @Nullable Column label) {
    String site = "site" + UUID.randomUUID();
    Column number = SiteColumns.named(site);
    Column[] columns =
        Stream.concat(Arrays.stream(numbers()), Stream.of(number, id, label, product))
            .filter(Objects::nonNull)
            .toArray(Column[]::new);
    return withSites.apply(site).select(columns).toDF(served.columns().toArray(String[]::new));
  }

  /** The name of each customer's group, as the command line would spell it. */
  Column groups(String name) {
    return labels(name, "groups", LibraryGroups::nameOf);
  }

  /** A column of text or numbers as text, with each value spelled by a function. */
  private Column labels(String name, String meaning, UDF1<@Nullable String, String> spelling) {
    DataType type = typeOf(data, name);
    if (type instanceof StructType || type instanceof ArrayType || type instanceof MapType) {
      throw new InvalidInputException(
          "Column '%s' holds %s. Take the %s from a column of text or numbers."
              .formatted(name, type.simpleString(), meaning));
    }
    boolean numeric = type instanceof NumericType;
    UDF1<@Nullable String, String> label =
        value -> spelling.call(numeric && value != null ? GroupNames.ofNumber(value) : value);
    return functions
        .udf(label, DataTypes.StringType)
        .apply(column(data, name).cast(DataTypes.StringType));
  }

  /**
   * Reads Spark's internal rows, which spares an object and a boxed number for every value. An
   * {@code Input} would also sample the rows and keep them on disk, and a run promises one read.
   *
   * @param groups from {@link #groups}, if each has a plan of its own
   */
  JavaRDD<Batch> batches(@Nullable Column groups) {
    Column[] read =
        Stream.concat(
                Arrays.stream(numbers()),
                Stream.of(
                    load, groups, kinds == null ? null : kind(), today == null ? null : segment()))
            .filter(Objects::nonNull)
            .toArray(Column[]::new);
    JavaRDD<InternalRow> rows = data.select(read).queryExecution().toRdd().toJavaRDD();
    return rows.mapPartitionsWithIndex(
        new ReadBatches(space, load != null, groups != null, kinds != null, today != null), true);
  }

  private record ReadBatches(
      Space space, boolean hasLoads, boolean hasGroups, boolean hasKinds, boolean hasSegments)
      implements Function2<Integer, Iterator<InternalRow>, Iterator<Batch>> {
    @Override
    public Iterator<Batch> call(Integer partition, Iterator<InternalRow> rows) {
      double[] weights = new double[Math.max(1, BATCH_VALUES / (space.dimension() + 1))];
      double[][] axes = new double[space.dimension()][weights.length];
      double[] loads = hasLoads ? new double[weights.length] : null;
      int[] segments = hasSegments ? new int[weights.length] : null;
      int[] kinds = hasKinds ? new int[weights.length] : null;
      String[] groups = hasGroups ? new String[weights.length] : null;
      return new Iterator<>() {
        private long firstRow = Batch.rowKey(partition, 0);

        @Override
        public boolean hasNext() {
          return rows.hasNext();
        }

        @Override
        public Batch next() {
          int size = 0;
          for (; size < weights.length && rows.hasNext(); size++) {
            InternalRow row = rows.next();
            for (int axis = 0; axis < axes.length; axis++) {
              axes[axis][size] = row.getDouble(axis);
            }
            weights[size] = row.getDouble(axes.length);
            if (loads != null) {
              loads[size] = row.getDouble(axes.length + 1);
            }
            if (groups != null) {
              groups[size] = row.getString(axes.length + (hasLoads ? 2 : 1));
            }
            if (kinds != null) {
              kinds[size] = row.getInt(row.numFields() - (hasSegments ? 2 : 1));
            }
            if (segments != null) {
              segments[size] = row.getInt(row.numFields() - 1);
            }
          }
          Batch batch =
              new Batch(firstRow, size, axes, weights, segments, loads, groups, kinds, null);
          firstRow += size;
          return space.check(batch);
        }
      };
    }
  }
}
