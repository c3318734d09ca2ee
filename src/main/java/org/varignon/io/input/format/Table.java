package org.varignon.io.input.format;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A range of a file, with the head that was read from the start of the file. */
public interface Table {
  /** The head of the whole file. */
  Head head();

  /** The sheet or layer that it is; null in a format that has none. */
  default @Nullable String sheet() {
    return null;
  }

  /** All the visible sheets or layers of its file. */
  default List<String> sheets() throws IOException {
    return List.of();
  }

  /** Opens the range's rows. Columns other than those wanted may read as empty. */
  Rows rows(Set<Integer> wanted) throws IOException;

  /** The same, where a cell that holds a geometry has all of it, and not only its centroid. */
  default Rows rowsWithShapes(Set<Integer> wanted) throws IOException {
    return rows(wanted);
  }
}
