package org.varignon.io.input;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.columns.Axes;
import org.varignon.io.input.gis.ReferenceSystem;

/**
 * What the customers of an input look like.
 *
 * @param coordinateNames the names under which coordinates are written
 * @param weightName the input's weight column, if it has one
 * @param idName the input's id column, if it has one
 * @param integerIds whether ids are whole numbers: those of a typed column, or row numbers
 * @param notes sentences that say which columns were chosen, and what else was decided
 * @param warnings sentences on values that do not look like what their columns are taken for
 * @param axes the columns of the place in the first file
 * @param axisNames the names of those columns
 * @param system the first file's reference system, into which all other files are converted
 */
public record Layout(
    boolean geographic,
    List<String> coordinateNames,
    @Nullable String weightName,
    @Nullable String idName,
    boolean integerIds,
    List<String> notes,
    List<String> warnings,
    Axes axes,
    List<String> axisNames,
    ReferenceSystem system)
    implements Serializable {
  /** The number of coordinates. */
  public int dimension() {
    return coordinateNames.size();
  }

  /** Whether there is a weight column. */
  public boolean weighted() {
    return weightName != null;
  }
}
