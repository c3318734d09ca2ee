package org.varignon.io.input.format;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.varignon.io.input.cell.DecimalMark;
import org.varignon.model.InvalidInputException;

/** The nodes of a TSPLIB file, as columns id, x, y and perhaps z. */
final class TsplibTable implements Table {
  private final TextFile file;
  private final Head head;
  private long declaredNodes = -1;
  private String metric = "EUC_2D";
  private long dataStart = -1;

  TsplibTable(TextFile file) throws IOException {
    this.file = file;
    try (Tokenizer lines = file.all(Tokenizer.WHOLE_LINES)) {
      while (dataStart < 0 && lines.next()) {
        String[] entry = lines.text(0).toUpperCase(Locale.ROOT).split(":", 2);
        String value = entry.length > 1 ? entry[1].strip() : "";
        switch (entry[0].strip()) {
          case "DIMENSION" ->
              declaredNodes = value.matches("\\d{1,18}") ? Long.parseLong(value) : -1;
          case "EDGE_WEIGHT_TYPE" -> metric = value;
          case "NODE_COORD_SECTION" -> dataStart = lines.position();
          default -> {}
        }
      }
    }
    if (dataStart < 0) {
      throw new InvalidInputException(
          "It has no NODE_COORD_SECTION. Give a TSPLIB file that lists coordinates.");
    }
    List<String> names =
        metric.endsWith("3D")
            ? List.of("id", "geometry.x", "geometry.y", "geometry.z")
            : List.of("id", "x", "y");
    List<String> notes =
        metric.startsWith("EUC")
            ? List.of()
            : List.of("The file's EDGE_WEIGHT_TYPE, " + metric + ", is not used.");
    head = Head.of(names, List.of()).withStyle(DecimalMark.POINT, notes);
  }

  @Override
  public Head head() {
    return head;
  }

  @Override
  public Rows rows(Set<Integer> wanted) throws IOException {
    Tokenizer records = file.all(Tokenizer.BLANKS);
    records.restrictTo(dataStart, Long.MAX_VALUE);
    return new Nodes(records);
  }

  private final class Nodes extends TextRows {
    private long count;

    Nodes(Tokenizer records) {
      super(records, head.names().size(), head.names().size());
    }

    @Override
    public boolean next() throws IOException {
      if (super.next() && !endsSection()) {
        count++;
        return true;
      }
      if (declaredNodes >= 0 && count != declaredNodes) {
        throw new InvalidInputException(
            "Its DIMENSION is %d, but it lists %d nodes. Fetch it again, or correct that line."
                .formatted(declaredNodes, count));
      }
      return false;
    }

    private boolean endsSection() {
      return Double.isNaN(number(0, '.')) && text(0).matches("(?i)EOF|\\w+_SECTION:?");
    }
  }
}
