package org.varignon.io.input;

import static org.varignon.io.input.columns.Header.ABSENT;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varignon.answer.SiteField;
import org.varignon.engine.FlowRules;
import org.varignon.io.input.cell.DecimalMark;
import org.varignon.io.input.cell.Formulas;
import org.varignon.io.input.columns.Axes;
import org.varignon.io.input.columns.Header;
import org.varignon.io.input.columns.NumberColumn;
import org.varignon.io.input.columns.PlaceWarnings;
import org.varignon.io.input.format.Head;
import org.varignon.io.input.format.Rows;
import org.varignon.model.Place;
import org.varignon.setting.CommandSettings;
import org.varignon.setting.ObjectiveSettings;
import org.varignon.setting.PlanningSettings;
import org.varignon.text.Quotes;

/** Reads the rows of one file of sites. Those without a name are named by their row's number. */
final class SiteRows implements SideFile.RowReader {
  private static final String SUPPLY_TERMS =
      "of suppliers it counts " + FlowRules.WHERE_SUPPLY_TERMS_COUNT;

  private final SiteFile file;
  private final Head head;
  private final Axes axes;
  private final int nameColumn;
  private final @Nullable GroupColumn groupColumn;
  private final @Nullable DecimalMark mark;
  private final RowDecoder decoder;
  private final Map<SiteColumn, NumberColumn> optional = new EnumMap<>(SiteColumn.class);
  private final UnusedColumns unused = new UnusedColumns();

  /** How often each name has been met within a group and a product. */
  private final Map<List<String>, Integer> uses = new HashMap<>();

  /** Whether the shares so far had one. */
  private final Set<Boolean> percentSigns = new HashSet<>();

  /** The head's columns, and then the JSON keys that first appear after its sample. */
  private Header header;

  private @Nullable GroupColumn buildingColumn;
  private @Nullable GroupColumn productColumn;

  SiteRows(SiteFile file, Header header, Binding binding, @Nullable DecimalMark mark) {
    this.file = file;
    this.header = header;
    this.mark = mark;
    head = header.head();
    axes = binding.axes();
    nameColumn = binding.id();
    groupColumn = binding.group();
    decoder = new RowDecoder(binding, file.customers.layout().system());
    file.places.forEach(
        place ->
            uses.put(
                List.of(place.group().orElse(""), place.product().orElse(""), place.name()), 1));
    findOptional();
  }

  /** A column that the flag gives a meaning has no other. */
  private void findOptional() {
    buildingColumn = GroupColumn.of(header, file.buildingColumn(header));
    productColumn = GroupColumn.of(header, file.productColumn(header));
    Map<SiteColumn, Integer> columns = new EnumMap<>(SiteColumn.class);
    file.read.forEach(kind -> columns.put(kind, file.flags.find(header, kind.label())));
    Set<Integer> taken = new HashSet<>(columns.values());
    taken.addAll(axes.columns());
    taken.add(groupColumn == null ? ABSENT : groupColumn.index());
    columns.forEach(
        (kind, given) -> {
          int column =
              given != ABSENT || file.flags.isOff(kind.label())
                  ? given
                  : kind.in(header, file.options);
          if (given != ABSENT || (column != ABSENT && !taken.contains(column))) {
            optional.put(
                kind,
                NumberColumn.of(
                    header,
                    column,
                    axes.columns(),
                    axes.geographic() ? axes.columns() : List.of(),
                    mark));
          }
        });
  }

  @Override
  public @Nullable String read(Rows rows) {
    int width = head.names().size();
    if (width + rows.lateNames().size() > header.head().names().size()) {
      header =
          new Header(
              head.withColumns(
                  Stream.concat(head.names().stream(), rows.lateNames().stream()).toList(),
                  column -> column < width ? head.values(column) : List.of()));
      findOptional();
    }
    unused.see(rows, header.head().names().size());
    String reason = decoder.decode(rows);
    Map<SiteColumn, Double> given = new EnumMap<>(SiteColumn.class);
    for (Map.Entry<SiteColumn, NumberColumn> column : optional.entrySet()) {
      String text = rows.text(column.getValue().index());
      if (reason == null && !text.isEmpty()) {
        double value = column.getKey().read(rows, column.getValue());
        reason = column.getKey().check(rows, column.getValue(), value);
        given.put(column.getKey(), value);
        if (column.getKey() == SiteColumn.SHARE
            && value > 0
            && percentSigns.add(text.endsWith("%"))
            && percentSigns.size() > 1) {
          reason = "some shares have a percent sign, and some have none";
        }
      }
    }
    return reason != null ? reason : add(rows, given);
  }

  /** Lists of towns repeat names, so those get a number. Under "site" a repeat is a mistake. */
  private @Nullable String add(Rows rows, Map<SiteColumn, Double> given) {
    String group = labelIn(groupColumn, rows);
    String product = labelIn(productColumn, rows);
    String building = labelIn(buildingColumn, rows);
    if (groupColumn != null && group.isEmpty()) {
      return groupColumn.missing("group");
    }
    String text = nameColumn == ABSENT ? "" : Formulas.unescape(rows.text(nameColumn));
    String base = text.isEmpty() ? Integer.toString(file.places.size() + 1) : text;
    String name = base;
    while (uses.putIfAbsent(List.of(group, product, name), 1) != null) {
      if (!text.isEmpty() && nameColumn == header.find("site")) {
        return "an earlier site is also named " + Quotes.of(text);
      }
      name = base + " (" + uses.merge(List.of(group, product, base), 1, Integer::sum) + ")";
    }
    Place place = Place.of(name, decoder.place).withGroup(group.isEmpty() ? null : group);
    place = product.isEmpty() ? place : place.withProduct(product);
    place = building.isEmpty() ? place : place.withOptionOf(building);
    for (Map.Entry<SiteColumn, Double> value : given.entrySet()) {
      place = value.getKey().set(place, value.getValue());
    }
    file.places.add(place);
    if (given.getOrDefault(SiteColumn.STATUS, 0.0) == SiteColumn.EXCLUDED) {
      file.excluded.add(place);
      return place.required() ? "it is both required and excluded" : null;
    }
    return null;
  }

  private static String labelIn(@Nullable GroupColumn column, Rows rows) {
    return column == null ? "" : Formulas.unescape(column.read(rows));
  }

  @Override
  public void describe(Remarks remarks) {
    Set<Integer> used = new HashSet<>(axes.columns());
    used.add(nameColumn);
    List<String> parts = new ArrayList<>();
    parts.add(
        axes.columns().isEmpty() ? "No coordinates are read" : ColumnNotes.placeOf(header, axes));
    parts.add(
        nameColumn == ABSENT ? "names are row numbers" : "names from " + header.label(nameColumn));
    optional.entrySet().stream()
        .map(column -> column.getKey().label() + " from " + column.getValue().label())
        .sorted()
        .forEach(parts::add);
    optional.values().forEach(column -> used.add(column.index()));
    BiConsumer<String, @Nullable GroupColumn> labels =
        (meaning, column) -> {
          if (column != null) {
            used.add(column.index());
            parts.add(meaning + " from " + column.label());
          }
        };
    labels.accept("groups", groupColumn);
    labels.accept(SiteColumnFlags.OPTION_OF, buildingColumn);
    labels.accept("products", productColumn);
    remarks.note(String.join("; ", parts) + ".");
    file.customers
        .groupName()
        .filter(name -> groupColumn == null)
        .ifPresent(
            name ->
                remarks.note(
                    "No column such as %s gives its groups, so every group has all its rows. --site-cols group=COLUMN names one."
                        .formatted(Quotes.of(name))));
    ColumnNotes.centroidNote(header, axes).ifPresent(remarks::note);
    if (decoder.conversion != null) {
      remarks.note(decoder.conversion.note());
    }
    if (optional.containsKey(SiteColumn.STATUS)) {
      remarks.add(
          "Their status excludes %s. An empty cell excludes none."
              .formatted(Remarks.count(file.excluded.size(), "candidate")),
          file.excluded.isEmpty() && file.flags.find(header, "status") != ABSENT);
    }
    if (axes.pairedDegrees()) {
      remarks.markPairRead();
    }
    if (axes.geographic()) {
      PlaceWarnings.of(header, axes, file.customers.options().columns()).forEach(remarks::warn);
    }
    int price = header.find(SiteField.PRICE.label());
    if (file.flag.equals(CommandSettings.SITES.flag())
        && !used.contains(price)
        && unused.isNonZero(price)) {
      remarks.note(
          "Its price is dropped, so customers may go to other sites than in the plan that it came from. 'varignon assign --plan DIR' sends them by that plan's prices.");
    }
    describeUnused(new ArrayList<>(UnusedColumns.note(header, used, remarks)), remarks);
  }

  private void describeUnused(List<Integer> columns, Remarks remarks) {
    for (SiteColumn kind : SiteColumn.values()) {
      int column = file.read.contains(kind) ? ABSENT : kind.in(header, file.options);
      if (columns.remove(Integer.valueOf(column))
          && unused.isFilled(column)
          && kind.isLost(file.flag, file.options)) {
        warnOf(
            column,
            kind.files.contains(file.flag)
                ? SUPPLY_TERMS
                : "it counts only in " + String.join(", ", kind.files),
            remarks);
      }
    }
    if (file.flag.equals(ObjectiveSettings.SUPPLIERS.flag())
        && !file.flags.isOff(SiteColumnFlags.PRODUCT)) {
      warnOfLabels(
          SiteColumnFlags.PRODUCT,
          file.lacksSupplyTerms
              ? SUPPLY_TERMS
              : "it counts only with --product-col, so any supplier may send to any customer",
          columns,
          remarks);
    } else if (file.flag.equals(PlanningSettings.EXISTING.flag())) {
      warnOfLabels(SiteColumnFlags.OPTION_OF, "it counts only in --candidates", columns, remarks);
    }

    // A plan's sites.csv has our own results, and INPUT as a file of sites has the customers'
    // weights.
    List<String> names = header.head().names();
    List<String> results = Stream.of(SiteField.values()).map(SiteField::label).toList();
    boolean isPlan = names.contains("mean_distance");
    columns.removeIf(
        column ->
            (isPlan && results.contains(names.get(column)))
                || (file.customers.hasHead(head)
                    && file.customers.amountNames().contains(names.get(column))));
    if (!file.read.isEmpty()) {
      unused.warn(header, columns, file.read, remarks);
    }
  }

  /**
   * Warns of a column that has this name and any value, and takes it out of those that are unused.
   */
  private void warnOfLabels(String name, String reason, List<Integer> columns, Remarks remarks) {
    int column = header.find(name);
    if (columns.remove(Integer.valueOf(column)) && unused.isFilled(column)) {
      warnOf(column, reason, remarks);
    }
  }

  private void warnOf(int column, String reason, Remarks remarks) {
    remarks.warn("The column " + header.label(column) + " is not used: " + reason + ".");
  }
}
