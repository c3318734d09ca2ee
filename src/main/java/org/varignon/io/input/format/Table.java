package org.varignon.io.input.format;

import java.io.IOException;
import java.util.Set;

/** A range of a file, with the head that was read from the start of the file. */
public interface Table {
  /** The head of the whole file. */
  Head head();

  /** Opens the range's rows. Columns other than those wanted may read as empty. */
  Rows rows(Set<Integer> wanted) throws IOException;
}
