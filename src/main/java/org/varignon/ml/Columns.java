package org.varignon.ml;

import static org.varignon.spark.SiteColumns.named;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.param.Param;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.varignon.model.InvalidInputException;

/** The columns that a stage reads and adds. Their names are plain names, never expressions. */
final class Columns {
  private static final DataType DOUBLES = DataTypes.createArrayType(DataTypes.DoubleType);

  private Columns() {}

  /** Checks the coordinates' columns, and returns the schema with the added ones. */
  static StructType transformSchema(VarignonParams stage, StructType schema) {
    if (stage.isSet(stage.coordinateCols())) {
      if (stage.isSet(stage.featuresCol())) {
        throw new InvalidInputException(
            "featuresCol and coordinateCols are both set. Unset one with clear().");
      }
      for (String name : stage.getOrDefault(stage.coordinateCols())) {
        requireNumbers(schema, name);
      }
    } else {
      require(
          schema,
          stage.getOrDefault(stage.featuresCol()),
          "vectors or arrays of numbers",
          type ->
              type.equals(SQLDataTypes.VectorType())
                  || (type instanceof ArrayType list && list.elementType() instanceof NumericType));
    }
    StructType added =
        add(schema, stage.getOrDefault(stage.predictionCol()), DataTypes.IntegerType);
    return optional(stage, stage.distanceCol())
        .map(name -> add(added, name, DataTypes.DoubleType))
        .orElse(added);
  }

  /** Each row's coordinates, as an array of doubles. */
  static Column coordinates(VarignonParams stage, StructType schema) {
    if (stage.isSet(stage.coordinateCols())) {
      return functions.array(
          Arrays.stream(stage.getOrDefault(stage.coordinateCols()))
              .map(name -> named(name).cast(DataTypes.DoubleType))
              .toArray(Column[]::new));
    }
    String features = stage.getOrDefault(stage.featuresCol());
    return schema.apply(features).dataType() instanceof ArrayType
        ? named(features).cast(DOUBLES)
        : org.apache.spark.ml.functions.vector_to_array(named(features), "float64");
  }

  /** The coordinates, one column for each axis. A row with another number of them fails the job. */
  static Column[] axes(VarignonParams stage, StructType schema, int dimension) {
    Column all = coordinates(stage, schema);
    UDF1<Integer, Void> refuse =
        size -> {
          throw new InvalidInputException(
              "A row does not have " + dimension + " coordinates. Give all rows as many.");
        };
    Column size = functions.size(all);
    Column checked =
        functions
            .when(size.equalTo(dimension), all)
            .otherwise(functions.udf(refuse, DOUBLES).apply(size));
    Column[] axes = new Column[dimension];
    Arrays.setAll(axes, axis -> (axis == 0 ? checked : all).getItem(axis).as("axis" + axis));
    return axes;
  }

  /** The name in a parameter for an optional column. As in MLlib, an empty name means none. */
  static Optional<String> optional(VarignonParams stage, Param<String> param) {
    return stage.isSet(param)
        ? Optional.of(stage.getOrDefault(param)).filter(name -> !name.isEmpty())
        : Optional.empty();
  }

  static void requireNumbers(StructType schema, String name) {
    require(schema, name, "numbers", NumericType.class::isInstance);
  }

  private static void require(
      StructType schema, String name, String content, Predicate<DataType> fits) {
    for (StructField field : schema.fields()) {
      if (field.name().equals(name) && fits.test(field.dataType())) {
        return;
      }
    }
    throw new InvalidInputException(
        "There is no column '%s' of %s. Choose among %s."
            .formatted(name, content, schema.catalogString()));
  }

  private static StructType add(StructType schema, String name, DataType type) {
    if (Arrays.stream(schema.fieldNames()).anyMatch(name::equalsIgnoreCase)) {
      throw new InvalidInputException(
          "Column '" + name + "' exists already. Give predictionCol and distanceCol new names.");
    }
    return schema.add(name, type);
  }
}
