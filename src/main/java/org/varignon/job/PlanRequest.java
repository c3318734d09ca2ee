package org.varignon.job;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.Input;
import org.varignon.io.input.ReadOptions;
import org.varignon.model.Settings;

/**
 * All that a command which makes a plan was told. Paths are as the user typed them.
 *
 * @param settings the settings, as yet without the places in {@code siteFiles}
 * @param commandLine the command that repeats the run
 */
public record PlanRequest(
    Question question,
    String input,
    ReadOptions reading,
    Settings settings,
    SiteFiles siteFiles,
    Output output,
    @Nullable String checkpoint,
    OptionalInt partitions,
    String commandLine) {
  /** The files of sites that belong to the settings. */
  public record SiteFiles(
      @Nullable String start, @Nullable String existing, @Nullable String candidates) {
    /** No files. */
    public static final SiteFiles NONE = new SiteFiles(null, null, null);
  }

  /**
   * Where the plan goes, and with what.
   *
   * @param assignments their form, or null for the one that suits the input
   */
  public record Output(
      String folder,
      boolean overwrite,
      @Nullable AssignmentFormat assignments,
      boolean membership,
      boolean report) {
    AssignmentFormat assignmentsFor(Input input) {
      if (assignments != null) {
        return assignments;
      }
      return input.prefersCsv() ? AssignmentFormat.CSV : AssignmentFormat.PARQUET;
    }
  }

  /** The forms in which assignments are written. */
  public enum AssignmentFormat {
    CSV,
    PARQUET,
    NONE
  }
}
