package org.varignon.cli;

import org.jspecify.annotations.Nullable;
import org.varignon.job.PlanRequest.AssignmentFormat;
import org.varignon.job.PlanRequest.Output;
import org.varignon.model.InvalidInputException;
import picocli.CommandLine.Option;

/** The flags that say what goes in the output folder. */
final class OutputOptions {
  @Option(
      names = "--assignments",
      paramLabel = "FORM",
      converter = Formats.class,
      completionCandidates = Formats.class,
      description = "One of ${COMPLETION-CANDIDATES}. Default csv for text and workbooks.")
  private @Nullable AssignmentFormat assignments;

  @Option(
      names = "--membership",
      description = "Add each customer's probability and uncertainty to the assignments.")
  private boolean membership;

  @Option(names = "--no-bound", description = "Do not prove a lower bound.")
  boolean noBound;

  @Option(names = "--no-report", description = "Do not write report.html and its map layers.")
  private boolean noReport;

  @Option(names = "--overwrite", description = "Replace an earlier plan, once this one is whole.")
  private boolean overwrite;

  Output to(String folder) {
    if (membership && assignments == AssignmentFormat.NONE) {
      throw new InvalidInputException(
          "--membership adds to the assignments, and --assignments none writes none. Leave one out.");
    }
    return new Output(folder, overwrite, assignments, membership, !noReport);
  }

  static final class Formats extends Values.Choice<AssignmentFormat> {
    Formats() {
      super(AssignmentFormat.values());
    }
  }
}
