package org.varignon.io.rows;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.varignon.io.input.Input;
import org.varignon.io.input.NumberedSplit;

/** Writes the bad rows of an input, in its order. */
public final class RejectedRows {
  private static final List<String> HEADER = List.of("file", "line", "reason", "text");

  private RejectedRows() {}

  /** Writes the file. The input is read again only if it has bad rows. */
  public static void write(Input input, Path file) throws IOException {
    int parts = input.scan().rejected() == 0 ? 0 : input.splitCount();
    PartFiles.csv(
        file,
        HEADER,
        parts,
        input.cluster().conf(),
        files -> {
          if (parts > 0) {
            input.forEachSplit(
                split -> files.write(split.index(), split.conf(), out -> writePart(split, out)));
          }
        });
  }

  private static void writePart(NumberedSplit split, OutputStream out) throws IOException {
    try (CsvWriter csv = new CsvWriter(out)) {
      split.forEachBadRow(
          row ->
              csv.text(row.file()).number(row.line()).text(row.reason()).text(row.text()).endRow());
    }
  }
}
