package org.varignon.answer;

import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.varignon.group.GroupResult;
import org.varignon.result.Outcome;

/**
 * The columns of groups.csv, in their order. A column's name is that of its constant, in lower
 * case.
 */
@SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
public enum GroupField {
  GROUP(GroupResult::name),
  STATUS(group -> group.status().label()),
  CUSTOMERS(group -> group.size().customers()),
  DEMAND(GroupResult::demand),
  K(ofPlan(plan -> plan.siteResults().size())),
  TOTAL_COST(ofPlan(Outcome::totalCost)),
  BOUND(ofPlan(plan -> Objects.requireNonNullElse(plan.objectiveBound().value(), Double.NaN))),
  GAP(ofPlan(plan -> plan.objectiveGap().orElse(Double.NaN))),
  MESSAGE(group -> String.join(" ", group.sentences())),
  OBJECTIVE(ofPlan(Outcome::objectiveValue)),
  MEAN_DISTANCE(ofPlan(plan -> plan.service().meanDistance())),
  MAX_DISTANCE(ofPlan(plan -> plan.service().maxDistance())),
  CO2_KG(ofPlan(plan -> plan.spending().co2().kilograms()));

  private final Function<GroupResult, Object> value;

  GroupField(Function<GroupResult, Object> value) {
    this.value = value;
  }

  private static Function<GroupResult, Object> ofPlan(ToDoubleFunction<Outcome> figure) {
    return group -> group.outcome().map(figure::applyAsDouble).orElse(Double.NaN);
  }

  /** Those that a run has. */
  public static Stream<GroupField> columns(GroupedAnswer answer) {
    return Stream.of(values()).filter(field -> field != CO2_KG || !Double.isNaN(answer.co2Kg()));
  }

  /** The column's name. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Text or a number. A number that is not finite stands for an empty cell. */
  public Object of(GroupResult group) {
    return value.apply(group);
  }
}
