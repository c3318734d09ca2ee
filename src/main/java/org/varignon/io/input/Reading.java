package org.varignon.io.input;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that a task needs to read its split.
 *
 * @param siteNumbers the number of each site that customers may name; null while those are unknown
 * @param sumsBefore for each split, the sum of the earlier ones of its file; empty until needed
 */
record Reading(
    Binder binder, @Nullable Map<String, Integer> siteNumbers, List<TotalsRows.Sum> sumsBefore)
    implements Serializable {
  Reading(Binder binder, @Nullable Map<String, Integer> siteNumbers) {
    this(binder, siteNumbers, List.of());
  }

  Reading withSumsBefore(List<TotalsRows.Sum> sums) {
    return new Reading(binder, siteNumbers, sums);
  }

  /** The sum of the rows above a split in its file; null if it is not known. */
  TotalsRows.@Nullable Sum sumBefore(InputSplit split) {
    if (split.startsFile()) {
      return TotalsRows.Sum.ZERO;
    }
    return sumsBefore.isEmpty() ? null : sumsBefore.get(split.index());
  }
}
