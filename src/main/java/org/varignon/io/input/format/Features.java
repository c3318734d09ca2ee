package org.varignon.io.input.format;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.gis.Shape;

/** The features of a GIS file, one after another. */
interface Features extends Closeable {
  /**
   * One feature.
   *
   * @param number its place in the file, counted from 1
   * @param line its line in a text file, and else its number
   * @param values its attributes in the order of their names; the last may be left out
   */
  record Feature(long number, long line, List<@Nullable Object> values, Shape shape) {}

  /** The next feature, or null at the end. */
  @Nullable Feature next() throws IOException;

  /** The names of the attributes met so far. New ones are added at the end. */
  List<String> names();

  /** Sentences on what was chosen or passed over so far. */
  List<String> notes();

  /** As {@link Rows#firstGuessedLine}. */
  default long firstGuessedLine() {
    return 0;
  }
}
