package org.varignon.solve.constrained;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.varignon.solve.search.Penalty;
import org.varignon.summary.Summary;

/**
 * One demand as the search under limits on load sees it.
 *
 * @param factor how often its costs count
 */
record DemandCells(Summary cells, double factor, @Nullable Penalty penalty)
    implements Serializable {

  /** The same demand on other cells. */
  DemandCells on(Summary others) {
    return new DemandCells(others, factor, penalty);
  }
}
