package org.varignon.model;

import java.util.List;

/** The plans of a sweep. Not for users to implement: it may gain methods. */
public interface PlanSeries {
  /** The plans, by rising K. A K whose constraints could not be met has none. */
  List<Plan> plans();

  /** Whether the data supports the recommended K: false when the costs have no clear knee. */
  boolean clear();

  /** Whole sentences that say how that K was chosen, and which K have no plan. */
  String reason();
}
