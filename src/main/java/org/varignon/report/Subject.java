package org.varignon.report;

import org.jspecify.annotations.Nullable;
import org.varignon.homerange.HomeRange;
import org.varignon.result.Outcome;
import org.varignon.result.Sweep;

/** What a report is about: a plan, which may be the choice of a sweep or have a home range. */
record Subject(Run run, Outcome outcome, @Nullable Sweep sweep, @Nullable HomeRange range) {
  boolean hasTerritories() {
    return run.twoDimensional() && !run.linked();
  }

  /** What the reader calls a site. */
  String site() {
    return range == null ? "site" : "centre";
  }

  /** What the reader calls a customer. */
  String customer() {
    return range == null ? "customer" : "point";
  }
}
