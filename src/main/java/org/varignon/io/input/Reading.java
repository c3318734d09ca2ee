package org.varignon.io.input;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.columns.ScenarioFlags;
import org.varignon.network.StopFinder;

/**
 * All that a task needs to read its split.
 *
 * @param siteNumbers the number of each site that customers may name; null while those are unknown
 * @param sumsBefore for each split, the sum of the earlier ones of its file; empty until needed
 * @param stops finds each customer's stop, on roads or in a matrix
 * @param kinds finds each customer's kind, if there are products or rates
 */
record Reading(
    Binder binder,
    @Nullable SiteNumbers siteNumbers,
    List<TotalsRows.Sum> sumsBefore,
    @Nullable StopFinder stops,
    @Nullable KindFinder kinds)
    implements Serializable {
  Reading(Binder binder, @Nullable SiteNumbers siteNumbers) {
    this(binder, siteNumbers, List.of(), null, null);
  }

  Reading withSumsBefore(List<TotalsRows.Sum> sums) {
    return new Reading(binder, siteNumbers, sums, stops, kinds);
  }

  /** Whether even a pass that writes no ids must read them. */
  boolean needsIds() {
    return sumsById() || looksUpIds();
  }

  /** Whether a cost matrix or rates know the customers by their ids. */
  boolean looksUpIds() {
    return (stops != null && stops.needsIds()) || (kinds != null && kinds.needsIds());
  }

  boolean sumsById() {
    return binder.options().columns().sumsById();
  }

  ScenarioFlags scenarios() {
    return binder.options().columns().scenarios();
  }

  /** The sum of the rows above a split in its file; null if it is not known. */
  TotalsRows.@Nullable Sum sumBefore(InputSplit split) {
    if (split.startsFile()) {
      return TotalsRows.Sum.ZERO;
    }
    return sumsBefore.isEmpty() ? null : sumsBefore.get(split.index());
  }
}
