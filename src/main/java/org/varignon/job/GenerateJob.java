package org.varignon.job;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.varignon.io.output.Contents;
import org.varignon.io.output.OutputFile;
import org.varignon.io.output.OutputFolder;
import org.varignon.io.output.Storage;
import org.varignon.io.rows.Generator;
import org.varignon.report.Figures;
import org.varignon.run.RunListener;
import org.varignon.setting.GenerateSettings;
import org.varignon.setting.Options;

/** Writes synthetic customers, whole or not at all. */
public record GenerateJob(Generator generator, String output, boolean overwrite) {
  /** The job that the options of {@code generate} ask for. */
  public static GenerateJob of(Options options) {
    Generator generator =
        new Generator(
            options.get(GenerateSettings.CUSTOMERS),
            Generator.Shape.valueOf(options.get(GenerateSettings.SHAPE).name()),
            options.get(GenerateSettings.GEOGRAPHIC),
            options.get(GenerateSettings.SEED));
    return new GenerateJob(
        generator, options.get(GenerateSettings.PATH), options.get(GenerateSettings.OVERWRITE));
  }

  /** Writes one CSV file or a Parquet folder, as the output's name says, and tells of it. */
  public List<String> run(Platform platform, RunListener listener) throws IOException {
    Storage target = platform.storage(output);
    if (output.toLowerCase(Locale.ROOT).endsWith(".csv")) {
      try (var file = new ExitGuard<>(() -> OutputFile.open(target, overwrite))) {
        announce(platform, listener);
        generator.writeCsv(file.get().staging().path(), platform.cluster());
        file.get().commit();
      }
    } else {
      try (var folder =
          new ExitGuard<>(() -> OutputFolder.open(target, overwrite, Contents.CUSTOMERS))) {
        announce(platform, listener);
        generator.writeParquet(folder.get().staging().path(), platform.cluster());
        folder.get().file(Contents.GENERATED).writer().close();
        folder.get().commit();
      }
    }
    return List.of(
        "Wrote %s to %s.".formatted(Figures.count(generator.customers(), "customer"), output));
  }

  private static void announce(Platform platform, RunListener listener) throws IOException {
    if (platform.sparkChosen()) {
      platform.spark();
    }
    listener.onProgress("generate", Double.NaN, Double.NaN);
  }
}
