package org.varignon.io.input.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.varignon.io.input.cell.DecimalMark;
import org.varignon.model.InvalidInputException;

/** The nodes of a TSPLIB or VRPLIB file, as columns id, x, y, perhaps z, and perhaps demand. */
final class TsplibTable implements Table {
  private static final int MAX_DEMANDS = 1_000_000;
  private static final int MAX_DEPOTS = 100_000;
  private static final int MAX_ENTRY_LENGTH = 64;
  private static final Pattern BLANKS = Pattern.compile("\\s+");
  private static final Pattern NODE = Pattern.compile("[1-9]\\d{0,17}|0");

  private final TextFile file;
  private final Head head;
  private final Map<String, String> demands = new HashMap<>();
  private final Set<String> depots = new LinkedHashSet<>();
  private final int nodeWidth;
  private long declaredNodes = -1;
  private String metric = "EUC_2D";
  private long dataStart = -1;

  TsplibTable(TextFile file) throws IOException {
    this.file = file;
    try (Tokenizer lines = file.all(Tokenizer.WHOLE_LINES)) {
      String section = "";
      while (!section.equals("EOF") && lines.next()) {
        String line = lines.text(0);
        if (!line.isEmpty() && Character.isLetter(line.charAt(0))) {
          section = readKeyword(line, section, lines.position());
        } else if (!line.isEmpty() && section.equals("DEMAND_SECTION")) {
          readDemand(line, lines.line());
        } else if (section.equals("DEPOT_SECTION")
            && NODE.matcher(line).matches()
            && depots.size() < MAX_DEPOTS) {
          depots.add(line);
        }
      }
    }
    if (dataStart < 0) {
      throw new InvalidInputException(
          "It has no NODE_COORD_SECTION. Give a TSPLIB file that lists coordinates.");
    }
    List<String> names =
        new ArrayList<>(
            metric.endsWith("3D")
                ? List.of("id", "geometry.x", "geometry.y", "geometry.z")
                : List.of("id", "x", "y"));
    nodeWidth = names.size();
    if (!demands.isEmpty()) {
      names.add("demand");
    }
    head = Head.of(names, List.of()).withStyle(DecimalMark.POINT, notes());
  }

  /** Returns the section that the lines below this one are in. */
  private String readKeyword(String line, String section, long nextLine) {
    String[] entry = line.toUpperCase(Locale.ROOT).split(":", 2);
    String keyword = entry[0].strip();
    String value = entry.length > 1 ? entry[1].strip() : "";
    switch (keyword) {
      case "DIMENSION" -> declaredNodes = value.matches("\\d{1,18}") ? Long.parseLong(value) : -1;
      case "EDGE_WEIGHT_TYPE" -> metric = value;
      case "NODE_COORD_SECTION" -> dataStart = dataStart < 0 ? nextLine : dataStart;
      default -> {}
    }
    return keyword.endsWith("_SECTION") || keyword.equals("EOF") ? keyword : section;
  }

  private void readDemand(String line, long lineNumber) {
    String[] cells = BLANKS.split(line, 3);
    if (cells.length != 2
        || cells[0].length() + cells[1].length() > MAX_ENTRY_LENGTH
        || demands.put(cells[0], cells[1]) != null) {
      throw new InvalidInputException(
          "Line %d, in its DEMAND_SECTION, is not a new node with one demand. Correct that line."
              .formatted(lineNumber));
    } else if (demands.size() > MAX_DEMANDS) {
      throw new InvalidInputException(
          "Its DEMAND_SECTION is above the limit of 1,000,000 nodes. Save the nodes as CSV.");
    }
  }

  private List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (!metric.startsWith("EUC")) {
      notes.add("The file's EDGE_WEIGHT_TYPE, " + metric + ", is not used.");
    }
    if (!demands.isEmpty()) {
      notes.add(
          "The column 'demand' is its DEMAND_SECTION. Vehicles and their CAPACITY are not used.");
    }
    if (depots.size() == 1) {
      notes.add(
          "The depot, node "
              + depots.iterator().next()
              + ", counts as a customer with its demand, not as a site.");
    } else if (!depots.isEmpty()) {
      notes.add(
          "The " + depots.size() + " depots count as customers with their demands, not as sites.");
    }
    return notes;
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
      super(records, nodeWidth, nodeWidth);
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

    @Override
    public int width() {
      return Math.max(super.width(), head.names().size());
    }

    @Override
    public String text(int column) {
      if (column != nodeWidth) {
        return super.text(column);
      }
      String node = super.text(0);
      return demands.getOrDefault(node, depots.contains(node) ? "0" : "");
    }

    @Override
    public double number(int column, char mark) {
      return column == nodeWidth ? Double.NaN : super.number(column, mark);
    }

    private boolean endsSection() {
      return Double.isNaN(number(0, '.')) && text(0).matches("(?i)EOF|\\w+_SECTION:?");
    }
  }
}
