package org.varignon.cli;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.varignon.io.rows.Generator;
import org.varignon.job.GenerateJob;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    customSynopsis = "varignon generate -n N -o PATH [FLAGS]",
    description = "Write seeded synthetic customers.",
    footer = {
      "  varignon generate -n 5000 --geographic -o customers.csv",
      "  varignon generate -n 1e7 --shape uniform -o customers"
    })
final class GenerateCommand extends JobCommand {
  @Option(names = "-n", paramLabel = "N", description = "Number of customers, such as 5000 or 1e7.")
  private @Nullable Long count;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "PATH",
      description = "A Parquet folder to write, or one file if PATH ends in .csv.")
  private @Nullable String output;

  @Option(
      names = "--shape",
      paramLabel = "NAME",
      converter = Shapes.class,
      completionCandidates = Shapes.class,
      description = "One of ${COMPLETION-CANDIDATES}. Default towns.")
  private Generator.Shape shape = Generator.Shape.TOWNS;

  @Option(names = "--geographic", description = "Write latitude and longitude, not x and y.")
  private boolean geographic;

  @Option(names = "--seed", paramLabel = "N", description = "Seed of random choices. Default 1.")
  private @Nullable Long seed;

  @Option(names = "--overwrite", description = "Replace the file, or an earlier generated folder.")
  private boolean overwrite;

  @Override
  Work prepare(String commandLine) {
    long customers = required(count, "-n N, the number of customers");
    String path = required(output, "-o PATH, where to write them");
    Generator generator = new Generator(customers, shape, geographic, seed == null ? 1 : seed);
    return (platform, monitor) -> {
      new GenerateJob(generator, path, overwrite).run(platform, monitor);
      return List.of(String.format(Locale.ROOT, "Wrote %,d customers to %s.", customers, path));
    };
  }

  static final class Shapes extends Values.Choice<Generator.Shape> {
    Shapes() {
      super(Generator.Shape.values());
    }
  }
}
