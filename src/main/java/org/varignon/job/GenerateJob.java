package org.varignon.job;

import java.io.IOException;
import java.util.Locale;
import org.varignon.io.output.Contents;
import org.varignon.io.output.OutputFile;
import org.varignon.io.output.OutputFolder;
import org.varignon.io.output.Storage;
import org.varignon.io.rows.Generator;
import org.varignon.run.RunListener;

/** Writes synthetic customers, whole or not at all. */
public record GenerateJob(Generator generator, String output, boolean overwrite) {
  /** Writes one CSV file or a Parquet folder, as the output's name says. */
  public void run(Platform platform, RunListener monitor) throws IOException {
    Storage target = platform.storage(output);
    if (output.toLowerCase(Locale.ROOT).endsWith(".csv")) {
      try (var file = new ExitGuard<>(OutputFile.open(target, overwrite))) {
        write(file.get().staging(), platform, monitor);
        file.get().commit();
      }
    } else {
      try (var folder = new ExitGuard<>(OutputFolder.open(target, overwrite, Contents.CUSTOMERS))) {
        write(folder.get().file("parts"), platform, monitor);
        folder.get().flatten("parts");
        folder.get().file(Contents.GENERATED).writer().close();
        folder.get().commit();
      }
    }
  }

  private void write(Storage staging, Platform platform, RunListener monitor) throws IOException {
    if (platform.sparkChosen()) {
      platform.spark();
    }
    new Stopwatch(monitor).announce("generate");
    generator.write(staging.path(), platform.cluster());
  }
}
