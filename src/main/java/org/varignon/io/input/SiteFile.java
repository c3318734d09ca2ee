package org.varignon.io.input;

import static org.varignon.io.input.columns.Header.ABSENT;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.cell.DecimalMark;
import org.varignon.io.input.cell.Formulas;
import org.varignon.io.input.columns.Axes;
import org.varignon.io.input.columns.AxisFinder;
import org.varignon.io.input.columns.ColumnFlags;
import org.varignon.io.input.columns.ColumnFlags.Kind;
import org.varignon.io.input.columns.Header;
import org.varignon.io.input.columns.Hemispheres;
import org.varignon.io.input.columns.NumberColumn;
import org.varignon.io.input.columns.PairOrder;
import org.varignon.io.input.columns.Quotes;
import org.varignon.io.input.columns.RoleFinder;
import org.varignon.io.input.format.Head;
import org.varignon.io.input.format.Rows;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;

/** Reads a file of sites, whose coordinates must be of the same kind as the customers'. */
public final class SiteFile {
  private SiteFile() {}

  /** The sites in the file's order. Those without a name are named by their row's number. */
  public static List<Place> read(String path, Input customers) {
    List<Place> places =
        SideFile.read(
            path, customers, new Sites(customers.layout(), customers.options().columns()));
    if (places.isEmpty()) {
      throw new InvalidInputException(
          path + ": It has no rows. Give a file with a row for each site.");
    }
    return places;
  }

  private record Sites(Layout layout, ColumnFlags customerFlags) implements SideFile.Kind<Place> {
    @Override
    public boolean isHeader(Head head) {
      return AxisFinder.isHeader(head, flagsFor(head));
    }

    /** The names that we write, else those given for the customers, else the usual ones. */
    private ColumnFlags flagsFor(Head head) {
      List<String> written = layout.coordinateNames().stream().map(Formulas::escape).toList();
      ColumnFlags ours =
          new ColumnFlags(layout.geographic() ? Kind.LAT_LON : Kind.LISTED, written, null, null);
      boolean hasGeometry = head.names().contains("geometry.lat") && layout.geographic();
      if (!hasGeometry && AxisFinder.isHeader(head, ours)) {
        return ours;
      }
      boolean fits =
          head.named()
              ? AxisFinder.isHeader(head, customerFlags)
              : head.names().size() > layout.dimension();
      return fits ? customerFlags : ColumnFlags.AUTOMATIC;
    }

    private Axes axesOf(Header header) {
      Axes axes = new AxisFinder(header).find(flagsFor(header.head()));
      // Such a file does not say whether it holds degrees, so the customers decide.
      boolean unstated =
          !header.head().named() || axes.paired() || header.head().names().contains("geometry.lat");
      if (unstated && axes.geographic() && !layout.geographic()) {
        // GeoJSON and well-known text hold plain x and y in the place of longitude and latitude.
        axes = new Axes(List.of(axes.columns().get(1), axes.columns().get(0)), false, false);
      } else if (unstated) {
        axes = new Axes(axes.columns(), layout.geographic(), axes.reversed());
      }
      if (axes.geographic() != layout.geographic() || axes.columns().size() != layout.dimension()) {
        throw new InvalidInputException(
            "Its coordinates are not of the customers' kind. Give it the columns "
                + String.join(", ", layout.coordinateNames())
                + ". "
                + header.listing());
      }
      return PairOrder.settle(header, axes, customerFlags.order(), layout.axes().reversed());
    }

    @Override
    public SideFile.RowReader<Place> bind(Header header, @Nullable DecimalMark mark) {
      Axes axes = axesOf(header);
      Hemispheres.check(header, axes);
      int name = new RoleFinder(header, axes.columns()).siteName();
      RowDecoder decoder = new RowDecoder(Binding.of(header, axes, ABSENT, name, ABSENT, mark));
      return new SiteRows(
          decoder,
          new Names(name, name == header.find("site"), new HashMap<>()),
          optional(header, "max_move", axes, mark),
          optional(header, "capacity", axes, mark));
    }

    private static @Nullable NumberColumn optional(
        Header header, String name, Axes axes, @Nullable DecimalMark mark) {
      int column = header.find(name);
      List<Integer> angles = axes.geographic() ? axes.columns() : List.of();
      return column == ABSENT || axes.columns().contains(column)
          ? null
          : NumberColumn.of(header, column, axes.columns(), angles, mark);
    }
  }

  /**
   * Keeps names apart. Lists of towns repeat names, so those get a number, as in "Springfield (2)".
   *
   * @param strict whether the column is called site, where a repeat is a mistake
   * @param uses how often each name has been met
   */
  private record Names(int column, boolean strict, Map<String, Integer> uses) {
    /** The name of the current row's site; null if it repeats and may not. */
    @Nullable String next(Rows rows, List<Place> earlier) {
      if (uses.isEmpty()) {
        earlier.forEach(place -> uses.put(place.name(), 1));
      }
      String text = column == ABSENT ? "" : Formulas.unescape(rows.text(column));
      String base = text.isEmpty() ? Integer.toString(earlier.size() + 1) : text;
      String name = base;
      while (uses.putIfAbsent(name, 1) != null) {
        if (strict && !text.isEmpty()) {
          return null;
        }
        name = base + " (" + uses.merge(base, 1, Integer::sum) + ")";
      }
      return name;
    }
  }

  private record SiteRows(
      RowDecoder decoder,
      Names names,
      @Nullable NumberColumn maxMove,
      @Nullable NumberColumn capacity)
      implements SideFile.RowReader<Place> {
    @Override
    public @Nullable String read(Rows rows, List<Place> into) {
      String reason = decoder.decode(rows);
      reason = reason == null ? check(rows, maxMove) : reason;
      reason = reason == null ? check(rows, capacity) : reason;
      if (reason != null) {
        return reason;
      }
      String name = names.next(rows, into);
      if (name == null) {
        return "an earlier site is also named " + Quotes.of(rows.text(names.column()));
      }
      Place place = Place.of(name, decoder.place);
      if (maxMove != null && !rows.text(maxMove.index()).isEmpty()) {
        place = place.withMaxMove(maxMove.read(rows));
      }
      if (capacity != null && !rows.text(capacity.index()).isEmpty()) {
        place = place.withCapacity(capacity.read(rows));
      }
      into.add(place);
      return null;
    }

    private static @Nullable String check(Rows rows, @Nullable NumberColumn column) {
      return column == null || rows.text(column.index()).isEmpty()
          ? null
          : column.checkAmount(rows, column.read(rows));
    }
  }
}
