package org.varignon.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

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

  /** The time of each phase, in order. */
  Map<String, Double> phaseSeconds() {
    Map<String, Double> phases = new LinkedHashMap<>();
    summary
        .required("seconds")
        .properties()
        .forEach(phase -> phases.put(phase.getKey(), phase.getValue().asDouble()));
    phases.remove("total");
    return phases;
  }

  String phases() {
    return phaseSeconds().entrySet().stream()
        .map(phase -> "%s %.1f".formatted(phase.getKey(), phase.getValue()))
        .collect(Collectors.joining(", "));
  }
}
