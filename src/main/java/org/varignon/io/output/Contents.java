package org.varignon.io.output;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;

/** The kinds of folder that the product writes, and how each is recognised. */
public enum Contents {
  /** A plan, known by the generator that its summary names. */
  PLAN(
      "a plan",
      "sites\\.(csv|geojson)|assignments(\\.csv)?|summary\\.json|report\\.html|plans"
          + "|(territories|home-range)\\.geojson|(sweep|rejected|flows)\\.csv") {
    @Override
    boolean isRecognisedIn(Storage folder) throws IOException {
      Storage summary = folder.child(SummaryJson.NAME);
      if (!summary.exists()) {
        return false;
      }
      try (InputStream in = summary.files().open(summary.path())) {
        String head = new String(in.readNBytes(256), StandardCharsets.UTF_8);
        return head.contains('"' + SummaryJson.GENERATOR + '"');
      }
    }
  },

  /** Generated customers, known by an empty file that Parquet readers pass over. */
  CUSTOMERS("a set of customers", "part-.*\\.parquet|" + Contents.GENERATED) {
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
  private final String names;

  Contents(String description, String names) {
    this.description = description;
    this.names = names;
  }

  abstract boolean isRecognisedIn(Storage folder) throws IOException;

  String description() {
    return description;
  }

  /** Whether such a folder may hold a file of this name. */
  boolean includes(String name) {
    return name.equals(OutputFolder.SUCCESS) || name.matches(names);
  }

  /** The names in a folder, without those of disposable files. */
  static List<String> namesIn(Storage folder) throws IOException {
    return folder.names().stream().filter(DISPOSABLE.asMatchPredicate().negate()).toList();
  }
}
