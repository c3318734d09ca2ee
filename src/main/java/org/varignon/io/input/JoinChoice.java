package org.varignon.io.input;

import static org.varignon.io.input.columns.Header.ABSENT;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.columns.Axes;
import org.varignon.io.input.columns.AxisFinder;
import org.varignon.io.input.columns.ColumnFlags;
import org.varignon.io.input.columns.Header;
import org.varignon.io.input.columns.NumberColumn;
import org.varignon.io.input.columns.RoleFinder;
import org.varignon.io.input.format.Head;
import org.varignon.model.InvalidInputException;
import org.varignon.text.Quotes;

/**
 * The columns chosen from the input's and a joined file's together.
 *
 * @param input the head of the input's first file
 * @param site the column that names each customer's site, or {@link Header#ABSENT}
 */
record JoinChoice(Head input, JoinedColumns columns, Binder binder, Binding binding, int site) {
  /** Chooses, and refuses a choice that the other file could have made as well. */
  static JoinChoice of(Head input, JoinedColumns columns, ReadOptions options) {
    Head head = columns.after(input);
    Binder binder = Binder.of(head, options);
    Binding binding = binder.bind(head);
    int addedId = binding.id() - input.names().size();
    if (addedId >= 0
        && options.columns().id() == null
        && !columns.names().get(addedId).startsWith(JoinedColumns.PREFIX)) {
      // The file's ids are those of its keys, which many customers may share.
      return of(input, columns.withPrefix(addedId), options);
    }
    boolean withSites = Objects.requireNonNull(options.join()).withSites();
    int site = withSites ? new Header(head).find("site") : ABSENT;
    JoinChoice choice = new JoinChoice(input, columns, binder, binding, site);
    choice.checkPlaces();
    choice.checkWeights();
    if (choice.kept().isEmpty()) {
      throw new InvalidInputException(
          "No column of the joined file would be used. Name one with a flag such as --weight-col, or leave --join out. "
              + new Header(head).listing());
    }
    return choice;
  }

  private void checkPlaces() {
    ColumnFlags flags = binder.options().columns();
    if (!flags.axes().isEmpty() || binding.axes().columns().isEmpty()) {
      return;
    }
    boolean rival =
        binding.axes().columns().stream().allMatch(this::isAdded)
            ? AxisFinder.isHeader(input, flags)
            : binding.axes().columns().stream().anyMatch(column -> twinOf(column) != null);
    if (rival) {
      throw new InvalidInputException(
          "Both files have coordinates. Choose with --lat-col and --lon-col, or --x-col and --y-col. "
              + header().listing());
    }
  }

  private void checkWeights() {
    NumberColumn weight = binding.weight();
    ColumnFlags flags = binder.options().columns();
    if (weight == null || flags.weight() != null || !flags.scenarios().weightColumns().isEmpty()) {
      return;
    }
    String rival = isAdded(weight) ? ownWeight() : twinOf(weight.index());
    if (rival != null) {
      throw new InvalidInputException(
          "Both files have a column that could be the weight: %s and %s. Choose one with --weight-col."
              .formatted(weight.label(), rival));
    }
    String own =
        isAdded(weight) && binding.axes().columns().stream().limit(1).anyMatch(this::isAdded)
            ? ownNumbers()
            : "";
    if (!own.isEmpty()) {
      // A table of postcodes often has their population, which is not the customers' demand.
      throw new InvalidInputException(
          "The weight could be the joined file's %s, or INPUT's %s. Choose one with --weight-col, or give --weight-col none."
              .formatted(weight.label(), own));
    }
  }

  private String ownNumbers() {
    int key = Objects.requireNonNull(binder.options().join()).keyIn(input);
    return new RoleFinder(new Header(input), List.of(key, binding.id())).unusedNumbersListed();
  }

  private @Nullable String ownWeight() {
    Header own = new Header(input);
    int column =
        input.named() ? new RoleFinder(own, binding.axes().columns()).weight(null) : ABSENT;
    return column == ABSENT ? null : own.label(column);
  }

  /** The label of the joined file's column that has the name of one of the input's, if any. */
  private @Nullable String twinOf(int column) {
    if (isAdded(column)) {
      return null;
    }
    Head alone = Head.of(List.of(input.names().get(column)), each -> List.of());
    return columns.names().stream()
        .filter(name -> name.startsWith(JoinedColumns.PREFIX))
        .filter(name -> JoinFlags.hasColumn(alone, name.substring(JoinedColumns.PREFIX.length())))
        .map(Quotes::of)
        .findFirst()
        .orElse(null);
  }

  private Header header() {
    return new Header(columns.after(input));
  }

  private boolean isAdded(int column) {
    return column >= input.names().size();
  }

  private boolean isAdded(NumberColumn column) {
    return isAdded(column.index());
  }

  /** Whether the joined file gives weights or loads, of which each row should count once. */
  boolean givesAmounts() {
    return binding.amounts().anyMatch(this::isAdded);
  }

  /** The added columns that are used, those of numbers first. */
  List<Integer> kept() {
    return added(Stream.concat(numbers(), Stream.concat(used().sorted(), Stream.of(site))));
  }

  private Stream<Integer> used() {
    return binding.columns(true).stream();
  }

  private Stream<Integer> numbers() {
    return Stream.concat(
        binding.axes().paired() ? Stream.empty() : binding.axes().columns().stream(),
        binding.amounts().map(NumberColumn::index));
  }

  private List<Integer> added(Stream<Integer> chosen) {
    return chosen.filter(this::isAdded).distinct().map(c -> c - input.names().size()).toList();
  }

  /** What to read of the joined file. */
  JoinFile.Wanted wanted() {
    Axes axes = binding.axes();
    return new JoinFile.Wanted(
        inFile(kept()),
        inFile(added(numbers())),
        axes.geographic() ? inFile(added(axes.columns().stream())) : List.of(),
        givesAmounts());
  }

  private List<Integer> inFile(List<Integer> added) {
    return added.stream().map(columns.sources()::get).toList();
  }

  /** Says under which names the flags find the file's columns, where those are not their own. */
  void describe(Head file, Remarks remarks) {
    List<String> renamed =
        columns.names().stream().filter(name -> name.startsWith(JoinedColumns.PREFIX)).toList();
    if (!renamed.isEmpty() && file.named()) {
      remarks.note(
          "To tell them from INPUT's, the flags know some of its columns by longer names: %s."
              .formatted(
                  renamed.stream().limit(5).map(Quotes::of).collect(Collectors.joining(", "))));
    }
    if (!input.named() && binding.weight() == null && binder.options().columns().weight() == null) {
      remarks.warn(
          "INPUT has no header. If it has weights, give --weight-col their column's number.");
    }
  }
}
