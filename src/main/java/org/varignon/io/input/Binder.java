package org.varignon.io.input;

import static org.varignon.io.input.columns.Header.ABSENT;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.cell.DecimalMark;
import org.varignon.io.input.cell.Numbers;
import org.varignon.io.input.columns.Axes;
import org.varignon.io.input.columns.AxisFinder;
import org.varignon.io.input.columns.ColumnFlags;
import org.varignon.io.input.columns.Header;
import org.varignon.io.input.columns.Hemispheres;
import org.varignon.io.input.columns.NumberColumn;
import org.varignon.io.input.columns.Quotes;
import org.varignon.io.input.columns.RoleFinder;
import org.varignon.io.input.format.Head;
import org.varignon.model.InvalidInputException;

/**
 * Takes the layout from an input's first file, and finds the same columns in each of its files.
 *
 * @param withSites whether each customer names its site
 */
record Binder(ReadOptions options, Layout layout, boolean withSites) implements Serializable {
  /** The other columns of the files that we write. */
  private static final Set<String> RESERVED =
      Set.of(
          "id",
          "weight",
          "site",
          "distance",
          "probability",
          "uncertainty",
          "customers",
          "demand",
          "cost",
          "capacity");

  static Binder of(Head first, ReadOptions options) {
    Header header = new Header(first);
    ColumnFlags flags = options.columns();
    Axes axes = new AxisFinder(header).find(flags);
    int weight = new RoleFinder(header, axes.columns()).weight(flags.weight());
    List<Integer> taken = new ArrayList<>(axes.columns());
    taken.add(weight);
    int id = new RoleFinder(header, taken).id(flags.id());
    Binding binding = Binding.of(header, axes, weight, id, ABSENT, options.dialect().decimal());
    Layout layout =
        new Layout(
            axes.geographic(),
            outputNames(first, axes, flags),
            weight == ABSENT ? null : nameOf(first, weight),
            id == ABSENT ? null : nameOf(first, id),
            id == ABSENT || first.integers().contains(id),
            notes(header, binding, flags));
    return new Binder(options, layout, false);
  }

  /** The columns of one file, which may differ from the first file's in order and spelling. */
  Binding bind(Head head) {
    Header header = new Header(head);
    Axes axes = new AxisFinder(header).find(options.columns());
    Hemispheres.check(header, axes);
    if (axes.geographic() != layout.geographic() || axes.columns().size() != layout.dimension()) {
      throw new InvalidInputException(
          "Its coordinates are not of the first file's kind. Name them with the column flags.");
    }
    int weight = same(header, layout.weightName(), "--weight-col");
    if (weight == ABSENT && options.columns().weight() == null) {
      int found = new RoleFinder(header, axes.columns()).weight(null);
      if (found != ABSENT) {
        throw new InvalidInputException(
            "It has weights in "
                + header.label(found)
                + ", but the first file has none."
                + " Give every file that column, or give --weight-col none.");
      }
    }
    int id = same(header, layout.idName(), "--id-col");
    if (id != ABSENT && layout.integerIds() && !head.integers().contains(id)) {
      throw new InvalidInputException(
          "Its ids are not whole numbers, as the first file's are. Give --id-col none.");
    }
    int site = withSites ? header.require("site", "the site that serves each row") : ABSENT;
    return Binding.of(header, axes, weight, id, site, options.dialect().decimal());
  }

  /** Refuses a weight column that appears only after the rows that the layout was taken from. */
  void checkLateNames(List<String> names) {
    if (!layout.weighted()
        && options.columns().weight() == null
        && RoleFinder.suggestWeight(names)) {
      throw new InvalidInputException(
          "Later rows have a weight that the first rows lack. Give every row one, or give --weight-col none.");
    }
  }

  private static int same(Header header, @Nullable String name, String flag) {
    return name == null ? ABSENT : header.require(name, flag + ", as the first file has");
  }

  /** A name that finds the column again: its own, or its number if that is empty or repeated. */
  private static String nameOf(Head head, int column) {
    String name = head.names().get(column);
    boolean unique = head.names().indexOf(name) == head.names().lastIndexOf(name);
    return unique && !name.isEmpty() ? name : Integer.toString(column + 1);
  }

  private static List<String> outputNames(Head head, Axes axes, ColumnFlags flags) {
    if (axes.geographic()) {
      return List.of("lat", "lon");
    } else if (flags.kind() != ColumnFlags.Kind.LISTED) {
      return axes.columns().size() == 2 ? List.of("x", "y") : List.of("x", "y", "z");
    }
    return axes.columns().stream()
        .map(column -> nameOf(head, column))
        .map(name -> Numbers.isNumber(name) ? "x" + name : name)
        .map(name -> RESERVED.contains(name.toLowerCase(Locale.ROOT)) ? name + "_coord" : name)
        .toList();
  }

  private static List<String> notes(Header header, Binding binding, ColumnFlags flags) {
    List<String> notes = new ArrayList<>(header.head().notes());
    notes.add(placeNote(header, binding.axes()));
    NumberColumn weight = binding.weight();
    if (weight != null) {
      notes.add("Weights are from " + weight.label() + ".");
    } else if (flags.weight() == null) {
      notes.add("No weight column was found, so every customer weighs 1; --weight-col names one.");
    } else {
      notes.add("Every customer weighs 1.");
    }
    notes.add(
        binding.id() == ABSENT
            ? "Ids are row numbers."
            : "Ids are from " + header.label(binding.id()) + ".");
    if (flags.axes().isEmpty() && !binding.axes().geographic()) {
      if (!header.head().named()) {
        notes.add(
            "There is no header. If these are degrees, give --lat-col and --lon-col their column numbers.");
      } else if (header.head().names().stream().anyMatch("z"::equalsIgnoreCase)) {
        notes.add("The column 'z' is not used; give --coord-cols x,y,z for three dimensions.");
      }
    }
    List<NumberColumn> numbers = new ArrayList<>(binding.coordinates());
    if (weight != null) {
      numbers.add(weight);
    }
    for (NumberColumn column : numbers) {
      if (column.example() != null) {
        notes.add(markNote(column.label(), column.example(), column.mark()));
      }
    }
    return List.copyOf(notes);
  }

  private static String placeNote(Header header, Axes axes) {
    String columns =
        axes.columns().stream().distinct().map(header::label).collect(Collectors.joining(", "));
    if (axes.geographic() && axes.paired()) {
      return "Latitude and longitude are both from " + columns + ".";
    }
    return (axes.geographic() ? "Latitude and longitude are from " : "Coordinates are from ")
        + columns
        + ".";
  }

  private static String markNote(String label, String example, DecimalMark mark) {
    String value =
        BigDecimal.valueOf(Numbers.parse(example, mark)).stripTrailingZeros().toPlainString();
    return "%s in %s is read as %s, going by the other columns; --decimal overrules that."
        .formatted(Quotes.of(example), label, value);
  }
}
