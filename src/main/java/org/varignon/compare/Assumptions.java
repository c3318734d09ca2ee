package org.varignon.compare;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the plans were made from, setting by setting. */
public final class Assumptions {
  /** One setting, with its value in each plan, or null where a plan has none. */
  public record Assumption(String name, List<@Nullable Object> values) {
    /** Whether any two plans disagree. */
    public boolean differs() {
      return values.stream().map(Assumptions::text).distinct().count() > 1;
    }
  }

  private Assumptions() {}

  /** The plans' input and all their settings, those that differ first. */
  public static List<Assumption> of(List<ComparedPlan> plans) {
    List<Map<String, Object>> all = plans.stream().map(plan -> fields(plan.basis())).toList();
    return all.stream()
        .flatMap(fields -> fields.keySet().stream())
        .distinct()
        .map(
            name ->
                new Assumption(
                    name, all.stream().<@Nullable Object>map(fields -> fields.get(name)).toList()))
        .sorted(Comparator.comparing(assumption -> !assumption.differs()))
        .toList();
  }

  private static Map<String, Object> fields(PlanBasis basis) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("command", basis.command());
    fields.put("input", basis.input());
    fields.put("customers", basis.customers());
    fields.put("total_demand", basis.demand());
    fields.putAll(basis.settings());
    fields.put("version", basis.version());
    return fields;
  }

  /** A value as it would be typed, with numbers to twelve digits. */
  public static String text(@Nullable Object value) {
    String text;
    if (value instanceof Double number) {
      text =
          BigDecimal.valueOf(number)
              .round(new MathContext(12))
              .stripTrailingZeros()
              .toPlainString();
    } else if (value instanceof List<?> items) {
      text = items.stream().map(Assumptions::text).collect(Collectors.joining(", "));
    } else if (value instanceof Map<?, ?> entries) {
      text =
          text(
              entries.entrySet().stream()
                  .map(entry -> entry.getKey() + "=" + text(entry.getValue()))
                  .toList());
    } else {
      text = Objects.toString(value, "");
    }
    return text.isEmpty() ? "none" : text;
  }
}
