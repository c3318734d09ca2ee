package org.varignon.io.input;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.format.Rows;

/**
 * The rows that one task reads: a range of a file, or a partition of a table.
 *
 * @param index its place in the input
 * @param file the name of its file in messages
 * @param startsFile whether no other split of that file comes before it
 * @param patch what matching ids has found for its rows, if they were matched
 */
record InputSplit(
    int index, String file, boolean startsFile, Opener opener, @Nullable SplitPatch patch) {
  InputSplit(int index, String file, boolean startsFile, Opener opener) {
    this(index, file, startsFile, opener, null);
  }

  InputSplit with(SplitPatch found) {
    return new InputSplit(index, file, startsFile, opener, found);
  }

  /** Opens the rows. */
  interface Opener {
    Opened open() throws IOException;
  }

  /** Rows, and where their columns are. */
  record Opened(Rows rows, Binding binding) {}
}
