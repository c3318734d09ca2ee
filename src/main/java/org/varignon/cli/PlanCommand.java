package org.varignon.cli;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.varignon.job.PlanJob;
import org.varignon.job.PlanRequest;
import org.varignon.job.Question;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Settings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that reads customers and writes a plan. */
abstract class PlanCommand extends JobCommand {
  private static final int MAX_PARTITIONS = 1_000_000;

  @Parameters(
      arity = "0..1",
      paramLabel = "INPUT",
      hideParamSyntax = true,
      description = "Customers: a file, a folder, a quoted pattern, or table:NAME.")
  private @Nullable String input;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "The folder to write. It must not exist yet.")
  private @Nullable String folder;

  @Option(
      names = "--partitions",
      paramLabel = "N",
      description = "Run on Spark, in this many partitions, however small the data.")
  private @Nullable Integer partitions;

  @Mixin(name = "Columns")
  private final ColumnOptions columns = new ColumnOptions();

  @Mixin(name = "Reading")
  private final ReadingOptions reading = new ReadingOptions();

  @Mixin(name = "Output")
  private final OutputOptions output = new OutputOptions();

  abstract Question question();

  abstract Settings settings();

  PlanRequest.SiteFiles siteFiles() {
    return PlanRequest.SiteFiles.NONE;
  }

  @Nullable String checkpoint() {
    return null;
  }

  @Override
  final Work prepare(String commandLine) {
    String customers = required(input, "INPUT, the file of customers");
    PlanRequest request =
        new PlanRequest(
            question(),
            customers,
            reading.applyTo(columns.columns()),
            settings().withBound(!output.noBound),
            siteFiles(),
            output.to(required(folder, "-o DIR, the folder to write")),
            checkpoint(),
            partitions(),
            commandLine);
    return (platform, monitor) ->
        new PlanSummary(new PlanJob(request, platform, monitor).run(), request.output().folder())
            .lines();
  }

  private OptionalInt partitions() {
    if (partitions != null && (partitions < 1 || partitions > MAX_PARTITIONS)) {
      throw new InvalidInputException(
          "--partitions is " + partitions + ". Give a number from 1 to " + MAX_PARTITIONS + ".");
    }
    return partitions == null ? OptionalInt.empty() : OptionalInt.of(partitions);
  }
}
