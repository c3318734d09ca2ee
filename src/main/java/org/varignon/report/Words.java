package org.varignon.report;

import org.varignon.answer.Answer;

/** The page's words that depend on the run. */
record Words(Answer answer) {
  /** What the reader calls a site. */
  String site() {
    return answer.homeRange() == null ? "site" : "centre";
  }

  /** What the reader calls a customer. */
  String customer() {
    return answer.homeRange() == null ? "customer" : "point";
  }

  /** A distance with its unit. */
  String distance(double value) {
    String unit = answer.run().unit();
    return Figures.number(value) + (unit.isEmpty() ? "" : "\u00a0" + unit);
  }
}
