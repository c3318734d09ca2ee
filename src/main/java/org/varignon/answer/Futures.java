package org.varignon.answer;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.varignon.result.MeanPlan;
import org.varignon.result.Outcome;
import org.varignon.result.ScenarioResult;
import org.varignon.result.Supply;

/** What the outputs tell of a plan across its scenarios. */
public record Futures(Outcome plan) {
  /** The scenarios; none for a single demand. */
  public List<ScenarioResult> all() {
    return plan.whatIf().scenarios();
  }

  /** Whether the plan has any. */
  public boolean exist() {
    return !all().isEmpty();
  }

  /**
   * The one whose prices and territories stand for the plan's: the first of the greatest factor.
   */
  public ScenarioResult leading() {
    return Collections.max(all(), Comparator.comparingDouble(ScenarioResult::factor));
  }

  /**
   * Whether they have the same customers with other weights, so that each customer has a site in
   * each.
   */
  public boolean shareCustomers() {
    return plan.customers() < all().stream().mapToLong(ScenarioResult::customers).sum();
  }

  /** The sum of a figure over the scenarios, times their factors. */
  public double weighed(ToDoubleFunction<ScenarioResult> figure) {
    return all().stream().mapToDouble(one -> one.factor() * figure.applyAsDouble(one)).sum();
  }

  /**
   * What the plan saves against the sites that the scenarios' mean would choose; NaN if those miss
   * the limits.
   */
  public double saving(MeanPlan mean) {
    return mean.isSame() ? 0 : mean.totalCost() - plan.totalCost();
  }

  /** The same as a share of what those sites cost. */
  public double savingShare(MeanPlan mean) {
    return saving(mean) == 0 ? 0 : saving(mean) / mean.totalCost();
  }

  /**
   * The suppliers. With scenarios, each has its capacity and its use of it from the one in which it
   * sends most.
   */
  public List<Source> suppliers() {
    return IntStream.range(0, plan.spending().supplies().size()).mapToObj(this::supplier).toList();
  }

  private Source supplier(int at) {
    Supply whole = plan.spending().supplies().get(at);
    Function<ScenarioResult, Supply> in = one -> one.spending().supplies().get(at);
    Supply fullest =
        all().stream().map(in).max(Comparator.comparingDouble(Supply::demand)).orElse(whole);
    return new Source(
        whole,
        fullest.capacity(),
        fullest.load(),
        exist() ? weighed(one -> in.apply(one).price()) : whole.price());
  }

  /**
   * A supplier as its reader is shown it.
   *
   * @param supply what it sends over all scenarios
   * @param load the share of its capacity that it uses; NaN if it has none
   * @param price what one more unit of its capacity would save
   */
  public record Source(Supply supply, double capacity, double load, double price) {}
}
