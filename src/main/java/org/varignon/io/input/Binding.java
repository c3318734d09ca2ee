package org.varignon.io.input;

import static org.varignon.io.input.columns.Header.ABSENT;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.cell.DecimalMark;
import org.varignon.io.input.columns.Axes;
import org.varignon.io.input.columns.Header;
import org.varignon.io.input.columns.NumberColumn;
import org.varignon.io.input.gis.ReferenceSystem;

/**
 * Where one file keeps what is needed of its rows.
 *
 * @param id the column of ids, or {@link Header#ABSENT}
 * @param site the column that names each customer's site, or {@link Header#ABSENT}
 * @param kept the columns to copy into the assignments
 * @param group the column of groups, if each has a plan of its own
 * @param product the column of products, if there are any
 * @param srid that of the first geometry, which the others must share; 0 if there is none
 * @param system the reference system of its places
 */
record Binding(
    Axes axes,
    List<NumberColumn> coordinates,
    @Nullable NumberColumn weight,
    @Nullable NumberColumn load,
    int id,
    int site,
    List<Integer> kept,
    @Nullable GroupColumn group,
    @Nullable GroupColumn product,
    int srid,
    ReferenceSystem system)
    implements Serializable {
  static Binding of(
      Header header,
      Axes axes,
      int weight,
      int load,
      int id,
      int site,
      @Nullable DecimalMark mark) {
    List<Integer> numbers = new ArrayList<>(axes.paired() ? List.of() : axes.columns());
    IntStream.of(weight, load).filter(column -> column != ABSENT).forEach(numbers::add);
    List<Integer> angles = axes.geographic() ? axes.columns() : List.of();
    List<NumberColumn> coordinates = new ArrayList<>();
    for (int column : axes.columns()) {
      DecimalMark given = axes.paired() && mark == null ? DecimalMark.POINT : mark;
      coordinates.add(NumberColumn.of(header, column, numbers, angles, given));
    }
    NumberColumn weights =
        weight == ABSENT ? null : NumberColumn.of(header, weight, numbers, angles, mark);
    NumberColumn loads =
        load == ABSENT ? null : NumberColumn.of(header, load, numbers, angles, mark);
    return new Binding(
        axes,
        coordinates,
        weights,
        loads,
        id,
        site,
        List.of(),
        null,
        null,
        header.srid(axes),
        header.system(axes));
  }

  Binding keeping(List<Integer> columns) {
    return new Binding(
        axes, coordinates, weight, load, id, site, columns, group, product, srid, system);
  }

  Binding groupedBy(@Nullable GroupColumn column) {
    return new Binding(
        axes, coordinates, weight, load, id, site, kept, column, product, srid, system);
  }

  Binding withProductsIn(@Nullable GroupColumn column) {
    return new Binding(
        axes, coordinates, weight, load, id, site, kept, group, column, srid, system);
  }

  /** The columns that a scan reads. The kept ones go with the ids. */
  Set<Integer> columns(boolean withIds) {
    Set<Integer> columns = new HashSet<>(axes.columns());
    columns.add(weight == null ? ABSENT : weight.index());
    columns.add(load == null ? ABSENT : load.index());
    columns.add(withIds ? id : ABSENT);
    columns.addAll(withIds ? kept : List.of());
    columns.add(site);
    columns.add(group == null ? ABSENT : group.index());
    columns.add(product == null ? ABSENT : product.index());
    columns.remove(ABSENT);
    return columns;
  }
}
