package org.varignon.io.output;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;

/**
 * The files below a folder, by which its parts are known after a move that was cut short.
 *
 * @param lines each a file's length, a blank, and its path
 */
record Manifest(Set<String> lines) {
  private static final String SUCCESS = " " + OutputFolder.SUCCESS;

  static Manifest of(Storage folder) throws IOException {
    Set<String> lines = new TreeSet<>();
    if (folder.exists()) {
      add(folder, "", lines);
    }
    return new Manifest(lines);
  }

  private static void add(Storage folder, String prefix, Set<String> lines) throws IOException {
    for (FileStatus entry : folder.entries()) {
      String name = entry.getPath().getName();
      if (entry.isDirectory()) {
        add(folder.child(name), prefix + name + "/", lines);
      } else if (!Contents.isDisposable(name)) {
        lines.add(entry.getLen() + " " + prefix + name);
      }
    }
  }

  static Manifest read(Storage file) throws IOException {
    try (InputStream in = file.files().open(file.path())) {
      return new Manifest(
          new String(in.readAllBytes(), StandardCharsets.UTF_8)
              .lines()
              .collect(Collectors.toSet()));
    }
  }

  void write(Storage file) throws IOException {
    try (Writer out = file.writer()) {
      out.write(String.join("\n", lines));
    }
  }

  boolean includes(Manifest part) {
    return lines.containsAll(part.lines);
  }

  /** Whether this lists {@code _SUCCESS}, and the other has all its other files. */
  boolean lacksOnlySuccessIn(Manifest other) {
    var missing = lines.stream().filter(line -> !other.lines.contains(line)).toList();
    return missing.size() == 1 && missing.get(0).endsWith(SUCCESS);
  }
}
