package org.varignon.io.input;

import static org.varignon.io.input.columns.Header.ABSENT;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.cell.DecimalMark;
import org.varignon.io.input.cell.Numbers;
import org.varignon.io.input.cell.Pair;
import org.varignon.io.input.columns.Axes;
import org.varignon.io.input.columns.ColumnFlags;
import org.varignon.io.input.columns.Header;
import org.varignon.io.input.columns.NumberColumn;
import org.varignon.io.input.columns.PairOrder;
import org.varignon.io.input.columns.RoleFinder;
import org.varignon.io.input.gis.WellKnown;
import org.varignon.text.Quotes;

/** The sentences that tell the user which columns were chosen, and how they are read. */
final class ColumnNotes {
  private ColumnNotes() {}

  static List<String> of(Header header, Binding binding, ColumnFlags flags) {
    List<String> notes = new ArrayList<>(header.head().notes());
    notes.add(
        binding.axes().columns().isEmpty()
            ? "No coordinate columns were found, so there is no map."
            : placeOf(header, binding.axes()) + ".");
    centroidNote(header, binding.axes()).ifPresent(notes::add);
    if (binding.system().isPlanar() && !binding.system().name().isEmpty()) {
      notes.add(binding.system().noteOnDistances(meanY(header, binding.axes())));
    }
    if (!binding.weights().isEmpty()) {
      notes.add(
          "Weights are from "
              + header.labels(binding.weights().stream().map(NumberColumn::index).toList(), ", ")
              + ".");
    } else if (flags.weight() == null) {
      String unused =
          new RoleFinder(header, List.copyOf(binding.columns(true))).unusedNumbersListed();
      notes.add(
          "No weight column was found, so every customer weighs 1; --weight-col names one."
              + (unused.isEmpty() ? "" : " There are numbers in " + unused + "."));
    } else {
      notes.add("Every customer weighs 1.");
    }
    NumberColumn load = binding.load();
    if (load != null) {
      notes.add("Loads are from " + load.label() + ".");
    }
    notes.add(
        binding.id() == ABSENT
            ? "Ids are row numbers."
            : "Ids are from " + header.label(binding.id()) + ".");
    if (binding.site() != ABSENT) {
      notes.add("Today's sites are from " + header.label(binding.site()) + ".");
    }
    noteOf("Groups", binding.group()).ifPresent(notes::add);
    noteOf("Products", binding.product()).ifPresent(notes::add);
    noteOf("Scenarios", binding.scenario()).ifPresent(notes::add);
    if (flags.axes().isEmpty()
        && !binding.axes().geographic()
        && !binding.coordinates().isEmpty()) {
      if (!header.head().named()) {
        notes.add(
            "There is no header. If these are degrees, give --lat-col and --lon-col their column numbers.");
      } else if (hasUnusedZ(header.head().names(), binding)) {
        notes.add("The column 'z' is not used; give --coord-cols x,y,z for three dimensions.");
      }
    }
    List<NumberColumn> numbers = new ArrayList<>(binding.coordinates());
    binding.amounts().forEach(numbers::add);
    for (NumberColumn column : numbers) {
      if (column.example() != null) {
        notes.add(markNote(column.label(), column.example(), column.mark()));
      }
    }
    return List.copyOf(notes);
  }

  private static Optional<String> noteOf(String things, @Nullable GroupColumn column) {
    return Optional.ofNullable(column).map(found -> things + " are from " + found.label() + ".");
  }

  /** Says so if the place is a column of well-known text with more than points in it. */
  static Optional<String> centroidNote(Header header, Axes axes) {
    int column = axes.paired() ? axes.columns().get(0) : ABSENT;
    return axes.paired() && header.head().values(column).stream().anyMatch(WellKnown::isShape)
        ? Optional.of(
            "Polygons, lines and multipoints in "
                + header.label(column)
                + " are placed at their centroids.")
        : Optional.empty();
  }

  private static double meanY(Header header, Axes axes) {
    return header.head().values(axes.columns().get(1)).stream()
        .map(
            cell ->
                axes.paired()
                    ? Optional.ofNullable(Pair.of(cell)).map(Pair::second).orElse("")
                    : cell)
        .mapToDouble(cell -> Numbers.parse(cell, DecimalMark.POINT))
        .filter(Double::isFinite)
        .average()
        .orElse(0);
  }

  /** Warns of ids that are all the same, as GIS programs may leave them. */
  static Optional<String> idWarning(Header header, int id, ColumnFlags flags) {
    return id == ABSENT || flags.id() != null || flags.sumsById() || !header.isConstant(id)
        ? Optional.empty()
        : Optional.of(
            "The first ids in %s are all %s. Name another column with --id-col, or give --id-col none for row numbers."
                .formatted(header.label(id), Quotes.of(header.head().values(id).get(0))));
  }

  private static boolean hasUnusedZ(List<String> names, Binding binding) {
    Set<Integer> used = binding.columns(true);
    return IntStream.range(0, names.size())
        .anyMatch(column -> names.get(column).equalsIgnoreCase("z") && !used.contains(column));
  }

  /** A clause on the columns of the place. */
  static String placeOf(Header header, Axes axes) {
    return (axes.geographic() ? "Latitude and longitude are from " : "Coordinates are from ")
        + header.labels(axes.columns().stream().distinct().toList(), ", ")
        + (axes.pairedDegrees() ? " (" + PairOrder.describe(header, axes) + ")" : "");
  }

  private static String markNote(String label, String example, DecimalMark mark) {
    String value =
        BigDecimal.valueOf(Numbers.parse(example, mark)).stripTrailingZeros().toPlainString();
    return "%s in %s is read as %s, going by the other columns; --decimal overrules that."
        .formatted(Quotes.of(example), label, value);
  }
}
