package org.varignon.io.input.columns;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varignon.setting.ReadingSettings.AxisOrder;

/**
 * The columns that the user has named. Those left out are found by their usual names.
 *
 * @param axes the coordinate columns, latitude first; one name twice for a column that holds both
 * @param order the order of a pair of degrees in one column
 * @param load the column of loads, which is never guessed
 * @param current the column of each customer's site today
 * @param kept the columns to copy into the assignments
 * @param sumsById whether rows with one id are one customer
 * @param group the column whose values each get a plan
 * @param product the column of products
 * @param scenarios the columns of several demands
 */
public record ColumnFlags(
    Kind kind,
    List<String> axes,
    @Nullable String weight,
    @Nullable String id,
    @Nullable AxisOrder order,
    @Nullable String load,
    @Nullable String current,
    List<String> kept,
    boolean sumsById,
    @Nullable String group,
    @Nullable String product,
    ScenarioFlags scenarios)
    implements Serializable {
  /** Leaves every column to be found. */
  public static final ColumnFlags AUTOMATIC = new ColumnFlags(Kind.UNSAID, List.of(), null, null);

  /** The value of a flag that asks for no column at all. */
  public static final String NONE = "none";

  /** Flags that name no loads, and leave the order of a pair to be found. */
  public ColumnFlags(Kind kind, List<String> axes, @Nullable String weight, @Nullable String id) {
    this(
        kind, axes, weight, id, null, null, null, List.of(), false, null, null, ScenarioFlags.NONE);
  }

  /** The same flags, which keep these columns. */
  public ColumnFlags keeping(List<String> columns) {
    return new ColumnFlags(
        kind, axes, weight, id, order, load, current, columns, sumsById, group, product, scenarios);
  }

  /** The same flags, with this column of groups, or with none. */
  public ColumnFlags groupedBy(@Nullable String column) {
    return new ColumnFlags(
        kind, axes, weight, id, order, load, current, kept, sumsById, column, product, scenarios);
  }

  /** The same flags, with this column of products, or with none. */
  public ColumnFlags withProductsIn(@Nullable String column) {
    return new ColumnFlags(
        kind, axes, weight, id, order, load, current, kept, sumsById, group, column, scenarios);
  }

  /** The same flags, with this column of scenarios, or with none. */
  public ColumnFlags withScenariosIn(@Nullable String column) {
    return new ColumnFlags(
        kind,
        axes,
        weight,
        id,
        order,
        load,
        current,
        kept,
        sumsById,
        group,
        product,
        new ScenarioFlags(List.of(), column));
  }

  /** Every column that is named. */
  public Stream<String> named() {
    return Stream.of(
            axes.stream(),
            Stream.of(weight, id, load, current, group, product, scenarios.column()),
            scenarios.weightColumns().stream(),
            kept.stream())
        .flatMap(names -> names)
        .filter(Objects::nonNull);
  }

  /** Which flags named the coordinates. */
  public enum Kind {
    UNSAID,
    /** None did, and the rows need have no place, since a cost matrix knows them by their ids. */
    OPTIONAL,
    /** The rows have no place. */
    NO_PLACE,
    X_Y,
    LAT_LON,
    LISTED
  }
}
