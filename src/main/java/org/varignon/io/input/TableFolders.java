package org.varignon.io.input;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.io.function.IOFunction;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.AccessControlException;
import org.varignon.model.InvalidInputException;

/**
 * Knows the folders in which not every file holds live rows. Delta, Hudi and Iceberg keep the files
 * of deleted rows, and a streaming sink those of a batch that it wrote twice. Databricks leaves
 * those of a write that failed, or that was overwritten.
 */
final class TableFolders {
  private static final String SINK_LOG = "_spark_metadata";

  private static final Pattern TRANSACTION = Pattern.compile("-tid-(\\d+)-");

  private final FileSystem system;

  /** For each folder, which of its files Databricks has not committed. */
  private final Map<Path, Predicate<String>> uncommitted = new HashMap<>();

  /** For a folder in a streaming sink, the names of the sink's committed files. */
  private final Map<Path, Optional<Set<String>>> committed = new HashMap<>();

  /** The files that were found in streaming sinks. */
  private final Set<Path> met = new HashSet<>();

  TableFolders(FileSystem system) {
    this.system = system;
  }

  /** Takes note of what a folder holds, which spares asking about each log. */
  void see(Path folder, FileStatus[] entries) throws IOException {
    Set<String> names = new HashSet<>();
    Arrays.stream(entries).forEach(entry -> names.add(entry.getPath().getName()));
    committed.put(folder, examine(folder, names::contains));
  }

  /** Whether a file's rows count. It refuses a table, since only its own reader can tell. */
  boolean isLive(Path file) throws IOException {
    Optional<Set<String>> names = committedIn(file.getParent());
    names.ifPresent(sink -> met.add(file));
    if (TRANSACTION.matcher(file.getName()).find() && !uncommitted.containsKey(file.getParent())) {
      uncommitted.put(file.getParent(), uncommittedIn(file.getParent()));
    }
    return names.map(sink -> sink.contains(file.getName())).orElse(true)
        && !uncommitted.getOrDefault(file.getParent(), name -> false).test(file.getName());
  }

  /**
   * A write begins with the marker _started_TID, and ends with _committed_TID, which lists the
   * files that it added and removed.
   */
  private Predicate<String> uncommittedIn(Path folder) throws IOException {
    Set<String> begun = new HashSet<>();
    Set<String> added = new HashSet<>();
    Set<String> removed = new HashSet<>();
    for (FileStatus marker :
        system.listStatus(folder, path -> path.getName().matches("_(started|committed)_\\d+"))) {
      begun.add(marker.getPath().getName().replaceAll("\\D", ""));
      if (marker.getPath().getName().startsWith("_committed")) {
        try (InputStream in = system.open(marker.getPath())) {
          JsonNode files = new ObjectMapper().readTree(in);
          files.path("added").forEach(name -> added.add(name.asText()));
          files.path("removed").forEach(name -> removed.add(name.asText()));
        }
      }
    }
    return name -> {
      Matcher write = TRANSACTION.matcher(name);
      return removed.contains(name)
          || (write.find() && begun.contains(write.group(1)) && !added.contains(name));
    };
  }

  /** Refuses a streaming sink that has lost a committed file, once all its files have been seen. */
  void checkWhole(Path folder, FileStatus[] entries) throws IOException {
    if (Arrays.stream(entries).anyMatch(entry -> entry.getPath().getName().equals(SINK_LOG))) {
      Set<String> found =
          met.stream()
              .filter(file -> file.toString().startsWith(folder + "/"))
              .map(Path::getName)
              .collect(Collectors.toSet());
      for (String name : committedIn(folder).orElseThrow()) {
        if (!found.contains(name)) {
          throw new InvalidInputException(
              "It is a streaming sink whose log names '%s', and that file is gone. Put it back, or give a pattern for the files that remain."
                  .formatted(name));
        }
      }
    }
  }

  private Optional<Set<String>> committedIn(Path folder) throws IOException {
    Optional<Set<String>> known = committed.get(folder);
    if (known == null) {
      known = examine(folder, name -> exists(new Path(folder, name)));
      committed.put(folder, known);
    }
    return known;
  }

  private Optional<Set<String>> examine(Path folder, IOFunction<String, Boolean> entries)
      throws IOException {
    if (entries.apply("_delta_log") || entries.apply(".hoodie")) {
      throw refusal("a Delta or Hudi", folder);
    } else if (folder.getName().equals("data") && isIceberg(folder.getParent())) {
      throw refusal("an Iceberg", folder.getParent());
    } else if (entries.apply(SINK_LOG)) {
      return Optional.of(committedFiles(new Path(folder, SINK_LOG)));
    }
    boolean partition = folder.getName().contains("=");
    if (folder.isRoot() || (Listing.isHidden(folder) && !partition)) {
      return Optional.empty();
    }
    // A sink has no subfolders but its partitions.
    return committedIn(folder.getParent()).filter(names -> partition);
  }

  private boolean isIceberg(Path table) throws IOException {
    Path metadata = new Path(table, "metadata");
    return exists(metadata)
        && Arrays.stream(system.listStatus(metadata))
            .anyMatch(file -> file.getPath().getName().matches(".*\\.metadata\\.json(\\.gz)?"));
  }

  /** The right to read a folder need not extend to those above it. */
  private boolean exists(Path path) throws IOException {
    try {
      system.getFileStatus(path);
      return true;
    } catch (FileNotFoundException | AccessControlException | AccessDeniedException e) {
      return false;
    }
  }

  private static InvalidInputException refusal(String kind, Path table) {
    return new InvalidInputException(
        "It is %s table, or part of one, whose folder '%s' also holds deleted rows. Give it as table:NAME; a view can pick a partition."
            .formatted(kind, table.getName()));
  }

  /**
   * The log has a file for each batch: a line with its version, then JSON for each file of rows.
   * One named N.compact stands for all up to N. Names are unique, so the sink may have been moved.
   */
  private Set<String> committedFiles(Path log) throws IOException {
    SortedMap<Long, Path> batches = new TreeMap<>();
    long first = 0;
    for (FileStatus file : system.listStatus(log)) {
      String name = file.getPath().getName();
      if (name.matches("\\d{1,18}(\\.compact)?")) {
        long batch = Long.parseLong(name.replace(".compact", ""));
        batches.put(batch, file.getPath());
        first = name.endsWith(".compact") ? Math.max(first, batch) : first;
      }
    }
    Set<String> names = new HashSet<>();
    for (Path batch : batches.tailMap(first).values()) {
      names.addAll(filesOf(batch));
    }
    return names;
  }

  private List<String> filesOf(Path batch) throws IOException {
    ObjectMapper json = new ObjectMapper();
    List<String> names = new ArrayList<>();
    try (BufferedReader lines =
        new BufferedReader(new InputStreamReader(system.open(batch), StandardCharsets.UTF_8))) {
      if (!"v1".equals(lines.readLine())) {
        throw new InvalidInputException(
            "It is a streaming sink with a log of an unknown version. Give it as table:NAME.");
      }
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        JsonNode entry = json.readTree(line);
        String path = entry.path("path").asText();
        names.add(path.substring(path.lastIndexOf('/') + 1));
      }
    }
    return names;
  }
}
