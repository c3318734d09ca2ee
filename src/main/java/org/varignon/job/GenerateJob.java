package org.varignon.job;

import java.io.IOException;
import java.util.Locale;
import org.varignon.io.output.Contents;
import org.varignon.io.output.OutputFile;
import org.varignon.io.output.OutputFolder;
import org.varignon.io.output.Storage;
import org.varignon.io.rows.Generator;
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

  /** Writes one CSV file or a Parquet folder, as the output's name says. */
  public void run(Platform platform, RunListener listener) throws IOException {
    Storage target = platform.storage(output);
    if (output.toLowerCase(Locale.ROOT).endsWith(".csv")) {
      try (var file = new ExitGuard<>(OutputFile.open(target, overwrite))) {
        write(file.get().staging(), platform, listener);
        file.get().commit();
      }
    } else {
      try (var folder = new ExitGuard<>(OutputFolder.open(target, overwrite, Contents.CUSTOMERS))) {
        write(folder.get().file("parts"), platform, listener);
        folder.get().flatten("parts");
        folder.get().file(Contents.GENERATED).writer().close();
        folder.get().commit();
      }
    }
  }

  private void write(Storage staging, Platform platform, RunListener listener) throws IOException {
    if (platform.sparkChosen()) {
      platform.spark();
    }
    new Stopwatch(listener).announce("generate");
    generator.write(staging.path(), platform.cluster());
  }
}
