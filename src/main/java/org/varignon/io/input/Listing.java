package org.varignon.io.input;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.varignon.io.input.format.FileRange;
import org.varignon.model.InvalidInputException;

/** Finds the files that a path, a folder or a glob stands for. */
final class Listing {
  private static final Set<String> TABLE_LOGS = Set.of("_delta_log", ".hoodie");

  private Listing() {}

  /** The files that are not empty or hidden, in the order of their paths. */
  static List<InputFile> of(String name, Configuration conf) throws IOException {
    List<FileStatus> files = new ArrayList<>();
    try {
      Path path = pathOf(name);
      FileSystem system = FileRange.fileSystem(path, conf);
      for (FileStatus match : matches(system, path)) {
        collect(system, match, files);
      }
    } catch (UnsupportedFileSystemException e) {
      throw new InvalidInputException(
          "Hadoop has no file system for this kind of address. Add its connector to the class path, or copy the file.",
          e);
    }
    files.removeIf(file -> file.getLen() == 0);
    if (files.isEmpty()) {
      throw new InvalidInputException("It is empty. Give a file with a row for each place.");
    }
    files.sort(Comparator.comparing(file -> file.getPath().toString()));
    return files.stream()
        .map(file -> new InputFile(file.getPath(), file.getLen(), labelOf(name, file)))
        .toList();
  }

  private static String labelOf(String input, FileStatus file) {
    Path path = file.getPath();
    if (input.endsWith(path.getName()) && !input.contains("*")) {
      return input;
    }
    return "file".equals(path.toUri().getScheme()) ? path.toUri().getPath() : path.toString();
  }

  /** Hadoop would take what stands before the colon of "orders 12:00.csv" for a scheme. */
  private static Path pathOf(String name) {
    if (name.isBlank()) {
      throw new InvalidInputException("The path is empty. Give a file, a folder or a glob.");
    }
    try {
      return new Path(name.matches("[^/]*:[^/].*") ? "./" + name : name);
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException("It is not a valid path. Check its spelling.", e);
    }
  }

  /** A name that exists is meant as it stands, even if it has brackets. */
  private static List<FileStatus> matches(FileSystem system, Path path) throws IOException {
    try {
      return List.of(system.getFileStatus(path));
    } catch (FileNotFoundException e) {
      boolean glob = path.toString().matches(".*([*?]|\\[.*\\]|\\{.*\\}).*");
      FileStatus[] found = glob ? system.globStatus(path, each -> !isHidden(each)) : null;
      if (found == null || found.length == 0) {
        throw new InvalidInputException(
            glob
                ? "No file matches it. Check the pattern."
                : "No such file or folder. Check the path.",
            e);
      }
      return List.of(found);
    }
  }

  private static void collect(FileSystem system, FileStatus status, List<FileStatus> into)
      throws IOException {
    if (!status.isDirectory()) {
      into.add(status);
      return;
    }
    for (FileStatus child : system.listStatus(status.getPath())) {
      if (TABLE_LOGS.contains(child.getPath().getName())) {
        throw new InvalidInputException(
            "It is a Delta or Hudi table, whose folder also holds deleted rows. Give it as table:NAME.");
      } else if (!isHidden(child.getPath())) {
        collect(system, child, into);
      }
    }
  }

  private static boolean isHidden(Path path) {
    String name = path.getName();
    return name.startsWith(".")
        || name.startsWith("~$")
        || (name.startsWith("_") && !name.contains("="));
  }
}
