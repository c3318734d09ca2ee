package org.varignon.ml;

import java.util.Arrays;
import java.util.function.Predicate;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.Column;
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
  private Columns() {}

  /** Checks the coordinates' columns, and returns the schema with the added ones. */
  static StructType transformSchema(VarignonParams stage, StructType schema) {
    if (stage.isSet(stage.coordinateCols())) {
      if (stage.isSet(stage.featuresCol())) {
        throw new InvalidInputException("featuresCol and coordinateCols are both set. Set one.");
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
    return stage.isSet(stage.distanceCol())
        ? add(added, stage.getOrDefault(stage.distanceCol()), DataTypes.DoubleType)
        : added;
  }

  /** Each row's coordinates, as an array of doubles. */
  static Column coordinates(VarignonParams stage, StructType schema) {
    DataType doubles = DataTypes.createArrayType(DataTypes.DoubleType);
    if (stage.isSet(stage.coordinateCols())) {
      return functions.array(
          Arrays.stream(stage.getOrDefault(stage.coordinateCols()))
              .map(name -> named(name).cast(DataTypes.DoubleType))
              .toArray(Column[]::new));
    }
    String features = stage.getOrDefault(stage.featuresCol());
    return schema.apply(features).dataType() instanceof ArrayType
        ? named(features).cast(doubles)
        : org.apache.spark.ml.functions.vector_to_array(named(features), "float64");
  }

  /** The coordinates, one column for each axis. A row with another number of them fails the job. */
  static Column[] axes(VarignonParams stage, StructType schema, int dimension) {
    Column all = coordinates(stage, schema);
    String message = "A row does not have " + dimension + " coordinates. Give all rows as many.";
    Column checked =
        functions
            .when(functions.size(all).equalTo(dimension), all)
            .otherwise(functions.raise_error(functions.lit(message)));
    Column[] axes = new Column[dimension];
    Arrays.setAll(axes, axis -> (axis == 0 ? checked : all).getItem(axis).as("axis" + axis));
    return axes;
  }

  static Column named(String name) {
    return functions.col("`" + name.replace("`", "``") + "`");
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
