package org.varignon.ml;

import java.util.OptionalDouble;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.varignon.model.Plan;

/** How good a {@link VarignonModel} is on the data that it was fitted to. */
public final class VarignonSummary {
  private final Plan plan;
  private final Dataset<Row> predictions;

  VarignonSummary(Plan plan, Dataset<Row> predictions) {
    this.plan = plan;
    this.predictions = predictions;
  }

  /** The sum over all rows of weight times distance. */
  public double cost() {
    return plan.cost();
  }

  /** A proven lower bound on the cost of any K sites, where there is one. */
  public OptionalDouble lowerBound() {
    return plan.lowerBound();
  }

  /** The whole plan: the gap, the iterations, and what each site serves. */
  public Plan plan() {
    return plan;
  }

  /** The training data with the model's columns added. It is lazy. */
  public Dataset<Row> predictions() {
    return predictions;
  }
}
