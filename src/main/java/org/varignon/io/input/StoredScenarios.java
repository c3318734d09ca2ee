package org.varignon.io.input;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.varignon.model.InvalidInputException;
import org.varignon.setting.ScenarioSettings;

/**
 * The scenarios of a stored plan.
 *
 * @param factors that of each by its name, in the plan's order; none for a single demand
 */
public record StoredScenarios(Map<String, Double> factors) {
  /** Reads them from a summary. */
  static StoredScenarios of(JsonNode summary) {
    Map<String, Double> factors = new LinkedHashMap<>();
    for (JsonNode one : summary.path("scenarios")) {
      factors.put(one.path("scenario").asText(), one.path("factor").asDouble());
    }
    JsonNode settings = summary.path("settings");
    boolean asked =
        settings.has(ScenarioSettings.FACTORS.field())
            || settings.has(ScenarioSettings.SCENARIO_COL.field());
    if (factors.isEmpty() == asked || factors.containsKey("") || factors.containsValue(0.0)) {
      throw new InvalidInputException(
          "The scenarios of its summary.json do not fit its settings. Fetch the folder again.");
    }
    return new StoredScenarios(factors);
  }

  /** Whether the plan has any. */
  public boolean exist() {
    return !factors.isEmpty();
  }

  /**
   * The name of the one whose prices the plan lists, the first of the greatest factor; empty for a
   * single demand.
   */
  public String leading() {
    return exist()
        ? Collections.max(factors.entrySet(), Map.Entry.comparingByValue()).getKey()
        : "";
  }

  /** The sum of the factors; 1 for a single demand. */
  double totalFactor() {
    return exist() ? factors.values().stream().mapToDouble(Double::doubleValue).sum() : 1;
  }

  /**
   * The one that tells today's sites to a scenario of a later run: that of the same name, or else
   * the leading one.
   */
  String standingFor(String later) {
    return factors.containsKey(later) ? later : leading();
  }
}
