package org.varignon.io.input.columns;

import java.io.Serializable;
import java.util.List;

/**
 * The columns that hold a place.
 *
 * @param columns one for each axis, latitude first; the same one twice if it holds both
 * @param reversed whether such a column has longitude first even when it is not well-known text
 * @param wktReversed whether its well-known text has longitude first, as the standard says
 */
public record Axes(List<Integer> columns, boolean geographic, boolean reversed, boolean wktReversed)
    implements Serializable {
  /** Those of rows that have no place. */
  public static final Axes NONE = new Axes(List.of(), false, false);

  /** Axes whose well-known text, if they have any, follows the standard. */
  public Axes(List<Integer> columns, boolean geographic, boolean reversed) {
    this(columns, geographic, reversed, true);
  }

  /** The same kind of place in other columns. */
  public Axes in(List<Integer> others) {
    return new Axes(others, geographic, reversed, wktReversed);
  }

  /** The same columns as degrees if they were a plane, and the other way round. */
  public Axes ofOtherKind() {
    return new Axes(List.of(columns.get(1), columns.get(0)), !geographic, false);
  }

  /** Whether one column holds both a latitude and a longitude. */
  public boolean pairedDegrees() {
    return geographic && paired();
  }

  /** Whether one column holds both coordinates. */
  public boolean paired() {
    return columns.size() == 2 && columns.get(0).equals(columns.get(1));
  }
}
