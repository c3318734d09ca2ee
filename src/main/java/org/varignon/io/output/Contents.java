package org.varignon.io.output;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;

/** The kinds of folder that the product writes, and how each is recognised. */
public enum Contents {
  /** A plan, known by the generator that its summary names. */
  PLAN(
      "a plan",
      "sites\\.(csv|geojson)|assignments\\.csv|summary\\.json|report\\.html"
          + "|assignments/(part-\\d+\\.parquet|_SUCCESS)?|plans/(k-\\d+/(sites\\.csv)?)?"
          + "|(territories|home-range)\\.geojson|(sweep|rejected|flows|inbound|changes|groups)\\.csv"
          + Annex.all().stream().map(annex -> "|" + annex.paths()).collect(Collectors.joining())) {
    @Override
    boolean isRecognisedIn(Storage folder) throws IOException {
      return summaryBegins(folder, '"' + SummaryJson.GENERATOR + '"');
    }
  },

  /** What assign wrote. No plan is taken for it, so assign never replaces one. */
  ASSIGNED(
      "a folder of assignments",
      "(sites|assignments|rejected)\\.csv|summary\\.json|assignments/(part-\\d+\\.parquet|_SUCCESS)?") {
    @Override
    boolean isRecognisedIn(Storage folder) throws IOException {
      return PLAN.isRecognisedIn(folder) && summaryBegins(folder, "\"command\": \"assign\"");
    }
  },

  /** What compare wrote, known by the first columns of its table. */
  COMPARISON("a comparison", "comparison\\.(csv|xlsx)|report\\.html") {
    @Override
    boolean isRecognisedIn(Storage folder) throws IOException {
      return begins(folder.child(ComparisonFiles.CSV), "plan,k,total_cost");
    }
  },

  /** Generated customers, known by an empty file that Parquet readers pass over. */
  CUSTOMERS("a set of customers", "part-\\d+\\.parquet|" + Contents.GENERATED) {
    @Override
    boolean isRecognisedIn(Storage folder) throws IOException {
      return folder.child(GENERATED).exists();
    }
  };

  /** The name of the file that marks generated customers. */
  public static final String GENERATED = "_VARIGNON";

  /** What Hadoop, file browsers and spreadsheets leave behind, and nobody would miss. */
  private static final Pattern DISPOSABLE =
      Pattern.compile("\\..*\\.crc|\\.DS_Store|Thumbs\\.db|desktop\\.ini|\\.~lock\\..*#|~\\$.*");

  private final String description;

  /** The paths that it may hold. Those of folders end in a slash. */
  private final String names;

  Contents(String description, String names) {
    this.description = description;
    this.names = names;
  }

  abstract boolean isRecognisedIn(Storage folder) throws IOException;

  /** Whether the first fields of a folder's summary hold this text. */
  private static boolean summaryBegins(Storage folder, String text) throws IOException {
    return begins(folder.child(SummaryJson.NAME), text);
  }

  private static boolean begins(Storage file, String text) throws IOException {
    if (!file.exists()) {
      return false;
    }
    try (InputStream in = file.files().open(file.path())) {
      return new String(in.readNBytes(256), StandardCharsets.UTF_8).contains(text);
    }
  }

  String description() {
    return description;
  }

  /** The paths below a folder, at any depth, that the product does not write there. */
  List<String> foreignIn(Storage folder) throws IOException {
    List<String> foreign = new ArrayList<>();
    addForeign(folder, "", foreign);
    return foreign;
  }

  private void addForeign(Storage folder, String prefix, List<String> foreign) throws IOException {
    for (FileStatus entry : folder.entries()) {
      String name = entry.getPath().getName();
      String path = prefix + name + (entry.isDirectory() ? "/" : "");
      if (entry.isDirectory() && path.matches(names)) {
        addForeign(folder.child(name), path, foreign);
      } else if (entry.isDirectory()
          || !(path.equals(OutputFolder.SUCCESS) || path.matches(names) || isDisposable(name))) {
        foreign.add(path);
      }
    }
  }

  static boolean isDisposable(String name) {
    return DISPOSABLE.matcher(name).matches();
  }

  /** The names in a folder, without those of disposable files. */
  static List<String> namesIn(Storage folder) throws IOException {
    return folder.names().stream().filter(name -> !isDisposable(name)).toList();
  }
}
