package org.varignon.io.input.format;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.io.function.IOConsumer;

/**
 * Temporary files for readers that cannot work on a stream. An input is opened several times in a
 * run, so each copy is made once, and kept until the JVM ends.
 */
final class LocalCopies {
  private static final Map<String, File> FOLDERS = new HashMap<>();

  private LocalCopies() {}

  /**
   * A folder that only this user can read, with the given files.
   *
   * @param version differs whenever the content does
   * @param files by their names, which must not come from a user's file
   */
  static synchronized File folder(String version, Map<String, IOConsumer<OutputStream>> files)
      throws IOException {
    File folder = FOLDERS.get(version);
    if (folder != null && folder.exists()) {
      return folder;
    }
    folder = Files.createTempDirectory("varignon-").toFile();
    folder.deleteOnExit();
    for (Map.Entry<String, IOConsumer<OutputStream>> each : files.entrySet()) {
      File file = new File(folder, each.getKey());
      file.deleteOnExit();
      try (OutputStream out = new FileOutputStream(file)) {
        each.getValue().accept(out);
      }
    }
    FOLDERS.put(version, folder);
    return folder;
  }
}
