package org.varignon.io.input;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.varignon.io.input.columns.MatrixColumns;
import org.varignon.model.InvalidInputException;
import org.varignon.network.CostMatrix;

/**
 * Tells whether a matrix was read with its sites and customers the right way round.
 *
 * @param ids those of the first customers
 * @param allIds whether the matrix needs no other rows than those
 * @param siteNames gives the names in the files of sites
 */
record MatrixDirection(Set<String> ids, boolean allIds, Supplier<Set<String>> siteNames) {
  /** For customers that come from no file. */
  static final MatrixDirection UNKNOWN = new MatrixDirection(Set.of(), false, Set::of);

  /** Whether its sites are the customers. It stops where it cannot tell. */
  boolean isReversed(CostMatrix read, MatrixColumns.Hint hint, String flag, Remarks remarks) {
    long asRead = common(ids, read.customerIds());
    long reversed = common(ids, read.siteNames());
    if (hint == MatrixColumns.Hint.CERTAIN || reversed == 0 || reversed < asRead) {
      return false;
    } else if (reversed > asRead && (asRead == 0 || reversed == ids.size())) {
      return true;
    }
    Set<String> names = siteNames.get();
    long byNames = common(names, read.customerIds()) - common(names, read.siteNames());
    if (reversed == asRead && (byNames != 0 || read.isSymmetric())) {
      return byNames > 0;
    }
    String doubt =
        "The customers' ids are both among its sites and among its customers. Say which are which with "
            + flag
            + ".";
    boolean closer =
        allIds && read.siteNames().size() == ids.size() && read.customerIds().size() > ids.size();
    if (reversed > asRead || closer || hint == MatrixColumns.Hint.DOUBTFUL) {
      throw new InvalidInputException(doubt);
    } else if (hint == MatrixColumns.Hint.NONE
        && read.siteNames().size() == read.customerIds().size()) {
      remarks.warn(doubt + " Its rows are taken for the customers.");
    }
    return false;
  }

  private static long common(Set<String> some, List<String> others) {
    return others.stream().filter(some::contains).count();
  }
}
