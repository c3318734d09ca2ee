package org.varignon.io.output;

import org.varignon.answer.Answer;
import org.varignon.result.Insisting;
import org.varignon.result.Outcome;

/** What the summary says of the cost of {@code --open} and {@code --close}. */
final class InsistingFields implements Annex {

  @Override
  public void addFields(Answer answer, SummaryJson.Fields json) {
    Outcome plan = answer.outcome();
    Insisting free = plan.whatIf().insisting();
    if (free != null) {
      json.with(
          "insisting",
          new SummaryJson.Fields()
              .with("cost", plan.totalCost() - free.totalCost())
              .with("most_cost", free.mostCost(plan).value())
              .with("total_cost", free.totalCost())
              .with("objective", free.value())
              .with("opens", free.opens())
              .with("closes", free.closes()));
    }
  }
}
