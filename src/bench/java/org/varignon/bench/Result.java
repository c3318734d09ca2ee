package org.varignon.bench;

import com.fasterxml.jackson.databind.JsonNode;

/**
 * One run of the product.
 *
 * @param seconds the time of the whole process, from its start to its exit
 * @param summary its summary.json
 */
record Result(double seconds, JsonNode summary) {
  /** A figure of the summary, or NaN where it is null. */
  double number(String field) {
    return summary.required(field).asDouble(Double.NaN);
  }

  /** A figure of the summary's objective, or NaN where it is null. */
  double objective(String field) {
    return summary.required("objective").required(field).asDouble(Double.NaN);
  }

  double cost() {
    return number("cost");
  }

  /** The time of a phase; 0 if the run had none of it. */
  double phase(String name) {
    return summary.required("seconds").path(name).asDouble();
  }

  String phases() {
    StringBuilder text = new StringBuilder();
    for (var phase : summary.required("seconds").properties()) {
      if (!phase.getKey().equals("total")) {
        text.append(text.isEmpty() ? "" : ", ").append(phase.getKey());
        text.append(" %.1f".formatted(phase.getValue().asDouble()));
      }
    }
    return text.toString();
  }
}
