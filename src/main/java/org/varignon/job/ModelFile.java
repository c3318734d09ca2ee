package org.varignon.job;

import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import org.varignon.io.output.OutputFile;
import org.varignon.io.output.Storage;
import org.varignon.mip.ModelSink;
import org.varignon.model.InvalidInputException;
import org.varignon.run.RunListener;
import org.varignon.setting.FlowSettings;

/**
 * The file of {@code --export-model}. It appears once it is whole, whatever the search then finds.
 */
final class ModelFile implements ModelSink, Closeable {
  private static final String FLAG = FlowSettings.EXPORT_MODEL.flag();

  private final ExitGuard<OutputFile> file;
  private final Storage target;
  private final RunListener listener;

  /** Checks that the file may be written, before any customer is read. */
  ModelFile(Storage target, Storage folder, boolean overwrite, RunListener listener)
      throws IOException {
    if (folder.holds(target)) {
      throw new InvalidInputException(
          FLAG + " is inside the output folder, which is replaced whole. Put it elsewhere.");
    }
    file = new ExitGuard<>(() -> OutputFile.open(FLAG, target, overwrite));
    this.target = target;
    this.listener = listener;
  }

  @Override
  public void write(Text text) throws IOException {
    try (Writer out = file.get().staging().writer()) {
      text.appendTo(out);
    }
    file.get().commit();
    listener.note("Wrote the model to " + target + ".");
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
