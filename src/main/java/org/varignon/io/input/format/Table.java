package org.varignon.io.input.format;

import java.io.IOException;
import java.util.Set;

/** A byte range of a file whose head has been read. */
public interface Table {
  /** The head of the whole file. */
  Head head();

  /** Opens the range's rows. Columns other than those wanted may read as empty. */
  Rows rows(Set<Integer> wanted) throws IOException;
}
