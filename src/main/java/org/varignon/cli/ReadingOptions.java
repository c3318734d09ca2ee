package org.varignon.cli;

import org.jspecify.annotations.Nullable;
import org.varignon.io.input.ReadOptions;
import picocli.CommandLine.Option;

/** The flags that say how to read the input, where it does not show. */
final class ReadingOptions {
  enum BadRows {
    FAIL,
    SKIP
  }

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "One of csv, tsv, xlsx, geojson, json, jsonl, parquet, orc, tsplib.")
  private @Nullable String format;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "One character, or comma, semicolon, tab, pipe or blank.")
  private @Nullable String delimiter;

  @Option(names = "--decimal", paramLabel = "MARK", description = "Decimal mark: point or comma.")
  private @Nullable String decimal;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Such as UTF-8, UTF-16 or windows-1252.")
  private @Nullable String encoding;

  @Option(names = "--sheet", paramLabel = "NAME", description = "Sheet of a workbook.")
  private @Nullable String sheet;

  @Option(
      names = "--bad-rows",
      paramLabel = "fail|skip",
      converter = Policies.class,
      completionCandidates = Policies.class,
      description = "Stop at bad rows, or list them in rejected.csv and go on. Default fail.")
  private BadRows badRows = BadRows.FAIL;

  ReadOptions applyTo(ReadOptions.Builder columns) {
    return columns
        .format(format)
        .delimiter(delimiter)
        .decimal(decimal)
        .encoding(encoding)
        .sheet(sheet)
        .skipBadRows(badRows == BadRows.SKIP)
        .build();
  }

  static final class Policies extends Values.Choice<BadRows> {
    Policies() {
      super(BadRows.values());
    }
  }
}
