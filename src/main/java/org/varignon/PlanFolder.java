package org.varignon;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.varignon.answer.TileSource;
import org.varignon.job.PlanRequest;
import org.varignon.job.Platform;
import org.varignon.setting.Command;
import org.varignon.setting.CommandSettings;
import org.varignon.setting.LibraryTerms;
import org.varignon.setting.Options;
import org.varignon.setting.OutputSettings;
import org.varignon.setting.Setting;

/** Where to write a plan, and which of its files. Immutable. */
public final class PlanFolder {
  private final Options options;

  private PlanFolder(Options options) {
    this.options = options;
  }

  /** A folder that does not exist yet, on any file system that Hadoop knows. It gets all files. */
  public static PlanFolder at(String path) {
    Objects.requireNonNull(path, "The folder needs a path");
    return new PlanFolder(Options.of(Command.SOLVE).orElse(CommandSettings.FOLDER, path));
  }

  /** Whether to replace an earlier plan, with the safeguards of {@code --overwrite}. */
  public PlanFolder withOverwrite(boolean value) {
    return with(OutputSettings.OVERWRITE, value);
  }

  /** Whether to write report.html and its map layers. */
  public PlanFolder withReport(boolean value) {
    return with(OutputSettings.NO_REPORT, !value);
  }

  /** Whether to write the assignments: as CSV for arrays, and as Parquet for a Dataset. */
  public PlanFolder withAssignments(boolean value) {
    return value
        ? new PlanFolder(options.without(OutputSettings.ASSIGNMENTS))
        : with(OutputSettings.ASSIGNMENTS, OutputSettings.AssignmentFormat.NONE);
  }

  /** Whether the assignments give each customer's probability and uncertainty. */
  public PlanFolder withMembership(boolean value) {
    return with(OutputSettings.MEMBERSHIP, value);
  }

  /** A street map that the report's reader may turn on: an address with {z}, {x} and {y} in it. */
  public PlanFolder withTiles(String template) {
    LibraryTerms terms = new LibraryTerms(Command.SOLVE, Customers.class, List.of(template));
    return with(
        OutputSettings.TILES, terms.rewordingFailures(() -> TileSource.of(template)).template());
  }

  /** The credit that the provider of the street map asks for. The map shows it as plain text. */
  public PlanFolder withTilesCredit(String text) {
    return with(OutputSettings.TILES_CREDIT, Objects.requireNonNull(text, "text"));
  }

  private <T> PlanFolder with(Setting<T> setting, T value) {
    return new PlanFolder(options.without(setting).orElse(setting, value));
  }

  /** A job that writes what a request has found. */
  interface Writing {
    Object run(PlanRequest request, Platform platform) throws IOException;
  }

  /**
   * Runs such a job for this folder, and rewords its refusals.
   *
   * @param name what the folder calls the customers
   * @param rows the customers, if they are in a Dataset
   */
  void write(
      PlanRequest solved, LibraryTerms terms, String name, @Nullable Dataset<Row> rows, Writing job)
      throws IOException {
    Options output = options.orElse(CommandSettings.INPUT, name);
    terms
        .keeping(output.get(CommandSettings.FOLDER))
        .rewordingFailures(
            () -> {
              PlanRequest request = solved.writtenAs(output);
              try (Platform platform = Platform.of(rows)) {
                return job.run(request, platform);
              }
            });
  }
}
