package org.varignon.io.input;

import static org.varignon.io.input.SiteColumn.CAPACITY;
import static org.varignon.io.input.SiteColumn.FIXED_COST;
import static org.varignon.io.input.SiteColumn.MAX_MOVE;
import static org.varignon.io.input.SiteColumn.MIN_LOAD;
import static org.varignon.io.input.SiteColumn.REQUIRED;
import static org.varignon.io.input.SiteColumn.SHARE;
import static org.varignon.io.input.SiteColumn.UNIT_COST;
import static org.varignon.io.input.columns.Header.ABSENT;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.cell.DecimalMark;
import org.varignon.io.input.cell.Formulas;
import org.varignon.io.input.cell.Quotes;
import org.varignon.io.input.columns.Axes;
import org.varignon.io.input.columns.AxisFinder;
import org.varignon.io.input.columns.ColumnFlags;
import org.varignon.io.input.columns.ColumnFlags.Kind;
import org.varignon.io.input.columns.Header;
import org.varignon.io.input.columns.Hemispheres;
import org.varignon.io.input.columns.NumberColumn;
import org.varignon.io.input.columns.PairOrder;
import org.varignon.io.input.columns.PlaceWarnings;
import org.varignon.io.input.columns.RoleFinder;
import org.varignon.io.input.format.Head;
import org.varignon.io.input.format.Rows;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.setting.CommandSettings;
import org.varignon.setting.ObjectiveSettings;
import org.varignon.setting.Options;
import org.varignon.setting.PlanningSettings;
import org.varignon.setting.Setting;
import org.varignon.setting.TripSettings;

/** Reads a file of sites, whose coordinates must be of the same kind as the customers'. */
public final class SiteFile {
  private SiteFile() {}

  /**
   * What a file of sites is for.
   *
   * @param read the optional columns that take effect
   * @param covered those that are not lost if they are not used
   */
  private record Use(String flag, Set<SiteColumn> read, Set<SiteColumn> covered) {
    static final Use EXISTING =
        new Use(
            "--existing",
            Set.of(CAPACITY, MAX_MOVE, MIN_LOAD, FIXED_COST, UNIT_COST),
            Set.of(REQUIRED));

    static Use of(Setting<?> setting, Options options) {
      String flag = setting.toString();
      if (setting.equals(PlanningSettings.CANDIDATES)) {
        return new Use(flag, Set.of(CAPACITY, MIN_LOAD, FIXED_COST, UNIT_COST, REQUIRED), Set.of());
      } else if (setting.equals(CommandSettings.SITES)) {
        return new Use(
            flag, Set.of(CAPACITY, MIN_LOAD, FIXED_COST, UNIT_COST), Set.of(MAX_MOVE, REQUIRED));
      } else if (setting.equals(ObjectiveSettings.SUPPLIERS)) {
        return new Use(flag, Set.of(SHARE), Set.of());
      }
      // Last night's sites.csv repeats the limits that tonight's flags give again.
      boolean listed =
          options
              .find(PlanningSettings.EXISTING)
              .or(() -> options.find(PlanningSettings.CANDIDATES))
              .isPresent();
      Set<SiteColumn> covered = EnumSet.noneOf(SiteColumn.class);
      if (listed || options.find(PlanningSettings.CAPACITY).isPresent()) {
        covered.add(CAPACITY);
      }
      if (listed || options.find(PlanningSettings.MIN_LOAD).isPresent()) {
        covered.add(MIN_LOAD);
      }
      if (listed) {
        covered.addAll(Set.of(REQUIRED, FIXED_COST, UNIT_COST));
      }
      return new Use(flag, Set.of(), covered);
    }
  }

  /** The sites of a setting's file. What there is to say goes to the customers' remarks. */
  public static List<Place> read(Setting<?> setting, Options options, Input customers) {
    return read(
        options.get(setting).toString(),
        customers,
        setting.equals(PlanningSettings.EXISTING) ? Use.EXISTING : Use.of(setting, options),
        options.find(TripSettings.COST_MATRIX).isPresent());
  }

  /** Existing sites, for which every limit counts. */
  public static List<Place> read(String path, Input customers) {
    return read(path, customers, Use.EXISTING, false);
  }

  /** The sites in the file's order. Those without a name are named by their row's number. */
  private static List<Place> read(String path, Input customers, Use use, boolean byName) {
    Supplier<Sites> kinds =
        () ->
            new Sites(
                customers.layout(), customers.options().columns(), use, byName, new ArrayList<>());
    List<Place> places = SideFile.read(use.flag(), path, customers.context(), kinds).places();
    if (places.isEmpty()) {
      throw new InvalidInputException(
          path + ": It has no rows. Give a file with a row for each site.");
    }
    return List.copyOf(places);
  }

  /**
   * The sites of one file.
   *
   * @param byName whether a cost matrix knows them by name, so that they need no coordinates
   */
  private record Sites(
      Layout layout, ColumnFlags customerFlags, Use use, boolean byName, List<Place> places)
      implements SideFile.Kind {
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
      if (customerFlags.kind() == Kind.OPTIONAL) {
        return ColumnFlags.AUTOMATIC;
      }
      boolean fits =
          head.named()
              ? AxisFinder.isHeader(head, customerFlags)
              : head.names().size() > layout.dimension();
      return fits ? customerFlags : ColumnFlags.AUTOMATIC;
    }

    private Axes axesOf(Header header) {
      if (byName && (layout.dimension() == 0 || !isHeader(header.head()))) {
        return Axes.NONE;
      }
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
    public SideFile.RowReader bind(Header header, @Nullable DecimalMark mark) {
      Axes axes = axesOf(header);
      Hemispheres.check(header, axes);
      int name = new RoleFinder(header, axes.columns()).siteName();
      if (name == ABSENT && axes.columns().isEmpty()) {
        throw new InvalidInputException(
            "It needs a column 'site', with the names that the cost matrix has. "
                + header.listing());
      }
      RowDecoder decoder =
          new RowDecoder(Binding.of(header, axes, ABSENT, ABSENT, name, ABSENT, mark));
      Names names = new Names(name, name == header.find("site"), new HashMap<>());
      return new SiteRows(this, header, axes, mark, decoder, names);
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

  private static final class SiteRows implements SideFile.RowReader {
    private final Sites sites;
    private final Head head;
    private final Axes axes;
    private final @Nullable DecimalMark mark;
    private final RowDecoder decoder;
    private final Names names;

    /** The head's columns, and then the JSON keys that first appear after its sample. */
    private final List<String> columns;

    /** The columns that look like settings, and have had no value so far. */
    private final Set<Integer> empty = new HashSet<>();

    /** Whether the shares so far had one. */
    private final Set<Boolean> percentSigns = new HashSet<>();

    private final Map<SiteColumn, NumberColumn> optional = new EnumMap<>(SiteColumn.class);

    SiteRows(
        Sites sites,
        Header header,
        Axes axes,
        @Nullable DecimalMark mark,
        RowDecoder decoder,
        Names names) {
      this.sites = sites;
      this.axes = axes;
      this.mark = mark;
      this.decoder = decoder;
      this.names = names;
      head = header.head();
      columns = new ArrayList<>(head.names());
      IntStream.range(0, columns.size())
          .filter(column -> UnusedColumns.looksLikeSetting(columns.get(column)))
          .forEach(empty::add);
      findOptional(header);
    }

    private void findOptional(Header header) {
      List<Integer> angles = axes.geographic() ? axes.columns() : List.of();
      for (SiteColumn kind : sites.use().read()) {
        int column = header.find(kind.label());
        if (column != ABSENT && !axes.columns().contains(column)) {
          optional.put(kind, NumberColumn.of(header, column, axes.columns(), angles, mark));
        }
      }
    }

    private Header wholeHeader() {
      int width = head.names().size();
      return new Header(
          columns.size() == width
              ? head
              : head.withColumns(
                  List.copyOf(columns),
                  column -> column < width ? head.values(column) : List.of()));
    }

    private void addLateColumns(List<String> late) {
      List<String> added = late.subList(columns.size() - head.names().size(), late.size());
      if (!added.isEmpty()) {
        columns.addAll(added);
        Header theirs = new Header(Head.of(added, column -> List.of()));
        if (sites.use().read().stream().anyMatch(kind -> theirs.find(kind.label()) != ABSENT)) {
          findOptional(wholeHeader());
        }
      }
    }

    @Override
    public @Nullable String read(Rows rows) {
      addLateColumns(rows.lateNames());
      empty.removeIf(column -> !rows.text(column).isEmpty());
      String reason = decoder.decode(rows);
      Map<SiteColumn, Double> given = new EnumMap<>(SiteColumn.class);
      for (Map.Entry<SiteColumn, NumberColumn> column : optional.entrySet()) {
        if (reason == null && !rows.text(column.getValue().index()).isEmpty()) {
          double value = column.getKey().read(rows, column.getValue());
          reason = column.getKey().check(rows, column.getValue(), value);
          given.put(column.getKey(), value);
        }
      }
      if (reason == null && given.getOrDefault(SHARE, 0.0) > 0) {
        percentSigns.add(
            rows.text(Objects.requireNonNull(optional.get(SHARE)).index()).endsWith("%"));
        reason =
            percentSigns.size() > 1 ? "some shares have a percent sign, and some have none" : null;
      }
      if (reason != null) {
        return reason;
      }
      String name = names.next(rows, sites.places());
      if (name == null) {
        return "an earlier site is also named " + Quotes.of(rows.text(names.column()));
      }
      Place place = Place.of(name, decoder.place);
      for (Map.Entry<SiteColumn, Double> value : given.entrySet()) {
        place = value.getKey().set(place, value.getValue());
      }
      sites.places().add(place);
      return null;
    }

    @Override
    public void describe(Remarks remarks) {
      Header header = wholeHeader();
      Use use = sites.use();
      Set<Integer> used = new HashSet<>(axes.columns());
      used.add(names.column());
      Set<SiteColumn> covered = new HashSet<>(use.covered());
      List<String> parts = new ArrayList<>();
      parts.add(
          axes.columns().isEmpty()
              ? "It gives no coordinates"
              : (axes.geographic() ? "Latitude and longitude are from " : "Coordinates are from ")
                  + axes.columns().stream()
                      .distinct()
                      .map(header::label)
                      .collect(Collectors.joining(", "))
                  + (axes.pairedDegrees() ? " (" + PairOrder.describe(header, axes) + ")" : ""));
      parts.add(
          names.column() == ABSENT
              ? "names are row numbers"
              : "names from " + header.label(names.column()));
      optional.entrySet().stream()
          .sorted(Comparator.comparing(column -> column.getKey().label()))
          .forEach(
              column -> {
                parts.add(column.getKey().label() + " from " + column.getValue().label());
                used.add(column.getValue().index());
                covered.add(column.getKey());
              });
      remarks.note(String.join("; ", parts) + ".");
      ColumnNotes.centroidNote(header, axes).ifPresent(remarks::note);
      if (axes.pairedDegrees()) {
        remarks.markPairRead();
      }
      if (axes.geographic()) {
        PlaceWarnings.of(header, axes, sites.customerFlags()).forEach(remarks::warn);
      }
      new UnusedColumns(use.flag(), use.read(), covered)
          .describe(header, used, column -> !empty.contains(column), remarks);
    }
  }
}
