package org.varignon.cli;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.ReadOptions;
import picocli.CommandLine.Option;

/** The flags that name the input's columns, where their usual names do not find them. */
final class ColumnOptions {
  @Option(
      names = "--x-col",
      paramLabel = "NAME",
      description = "Column of x, by name or by number from 1.")
  private @Nullable String x;

  @Option(names = "--y-col", paramLabel = "NAME", description = "Column of y.")
  private @Nullable String y;

  @Option(names = "--lat-col", paramLabel = "NAME", description = "Column of latitude.")
  private @Nullable String latitude;

  @Option(names = "--lon-col", paramLabel = "NAME", description = "Column of longitude.")
  private @Nullable String longitude;

  @Option(
      names = "--coord-cols",
      paramLabel = "A,B,C",
      description = "Columns of coordinates, in any dimension.")
  private @Nullable String coordinates;

  @Option(
      names = "--weight-col",
      paramLabel = "NAME",
      description = "Column of weights, or none to weigh every customer 1.")
  private @Nullable String weight;

  @Option(
      names = "--id-col",
      paramLabel = "NAME",
      description = "Column of ids. Without one, a row's number is its id.")
  private @Nullable String id;

  ReadOptions.Builder columns() {
    return ReadOptions.builder()
        .xCol(x)
        .yCol(y)
        .latCol(latitude)
        .lonCol(longitude)
        .coordCols(
            coordinates == null
                ? null
                : Arrays.stream(coordinates.split(",", -1)).map(String::strip).toList())
        .weightCol(weight)
        .idCol(id);
  }
}
