package org.varignon.io.input.columns;

import java.io.Serializable;
import java.util.List;

/**
 * The columns that hold a place.
 *
 * @param columns one for each axis, latitude first; the same one twice if it holds both
 * @param reversed whether such a column has longitude first even when it is not well-known text
 */
public record Axes(List<Integer> columns, boolean geographic, boolean reversed)
    implements Serializable {
  /** Whether one column holds both coordinates. */
  public boolean paired() {
    return columns.size() == 2 && columns.get(0).equals(columns.get(1));
  }
}
