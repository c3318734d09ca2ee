package org.varignon.io.input;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.varignon.group.GroupNames;
import org.varignon.io.input.columns.Header;
import org.varignon.io.input.format.Rows;

/**
 * The column that names each row's group, product, scenario or building. Text is taken as it is, so
 * 007 and 7 are two groups.
 *
 * @param label the column as a sentence names it
 * @param numeric whether the file stores its values as numbers, which then lose any zeros after the
 *     point
 */
record GroupColumn(int index, String label, boolean numeric) implements Serializable {
  /** A column of a file; null if it is {@link Header#ABSENT}. */
  static @Nullable GroupColumn of(Header header, int column) {
    return column == Header.ABSENT
        ? null
        : new GroupColumn(column, header.label(column), header.head().stored().contains(column));
  }

  /** The group of the current row; empty if it has none. */
  String read(Rows rows) {
    String text = rows.text(index).strip();
    return numeric ? GroupNames.ofNumber(text) : text;
  }

  /** Why a row without a group, or another such thing, is bad. */
  String missing(String thing) {
    return "column " + label + ": the " + thing + " is missing";
  }
}
