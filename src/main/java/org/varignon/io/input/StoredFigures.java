package org.varignon.io.input;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.varignon.compare.ComparedPlan;
import org.varignon.compare.ComparedSite;
import org.varignon.compare.CustomerSurvey;
import org.varignon.compare.PlanBasis;
import org.varignon.model.InvalidInputException;
import org.varignon.result.Service;
import org.varignon.setting.PlanningSettings;
import org.varignon.setting.TripSettings;

/**
 * The part of a {@link StoredPlan} that a comparison shows. Earlier releases wrote fewer fields,
 * and a plan for each group has fewer.
 */
record StoredFigures(StoredPlan plan, JsonNode summary) {

  ComparedPlan named(String name, String folder, Optional<CustomerSurvey> survey) {
    JsonNode service = summary.path("service");
    return new ComparedPlan(
        name,
        folder,
        basis(),
        required("total_cost"),
        costs(),
        number(summary.has("objective") ? summary.at("/objective/gap") : summary.path("gap")),
        number(summary.path("co2_kg")),
        summary.path("unserved_demand").asDouble(0),
        summary.path("failed_groups").asInt(0),
        new Service(
            number(service.path("mean_distance")),
            number(service.path("max_distance")),
            bands(service.path("bands")),
            bands(service.path("percentiles")),
            List.of()),
        sites(),
        plan.texts("findings"),
        survey);
  }

  PlanBasis basis() {

    return new PlanBasis(
        plan.command(),
        summary.path("version").asText(),
        summary.path("input").asText(),
        plan.coordinateNames(),
        plan.isGeographic(),
        plan.unit(),
        summary.at("/objective/name").asText("cost"),
        (long) required("customers"),
        required("total_demand"),
        plan.scenarios().factors(),
        plan.settings());
  }

  /** The first release knew only trips and a cost for each site. */
  private Map<String, Double> costs() {
    Map<String, Double> costs = new LinkedHashMap<>();
    if (summary.hasNonNull("costs")) {
      summary
          .path("costs")
          .fields()
          .forEachRemaining(part -> costs.put(part.getKey(), part.getValue().asDouble(0)));
    } else {
      costs.put("outbound", required("cost"));
      costs.put("fixed", required("site_cost"));
    }
    double total = required("total_cost");
    if (Math.abs(costs.values().stream().mapToDouble(part -> part).sum() - total) > 1e-6 * total) {
      throw new InvalidInputException(
          "The costs in its summary.json do not add up to its total_cost. Fetch the folder again.");
    }
    return costs;
  }

  List<ComparedSite> sites() {
    List<JsonNode> sites = StoredPlan.items(summary.path("sites"));
    boolean listed =
        Stream.of(PlanningSettings.CANDIDATES, TripSettings.COST_MATRIX).anyMatch(basis()::has);
    List<ComparedSite> all = new ArrayList<>();
    for (JsonNode site : sites) {
      Map<String, Object> fields =
          StoredPlan.JSON.convertValue(site, new TypeReference<Map<String, Object>>() {});
      fields
          .values()
          .removeIf(value -> value == null || value instanceof List || value instanceof Map);
      fields.remove("site");
      String name = site.path("site").asText();
      boolean numbered =
          !listed
              && !site.path("existing").asBoolean()
              && name.matches("[1-9]\\d{0,8}")
              && Integer.parseInt(name) <= sites.size();
      all.add(
          new ComparedSite(
              name,
              site.path("group").asText(""),
              numbers(site.path("coordinates")),
              numbers(site.path("origin")),
              numbered,
              fields));
    }
    return all;
  }

  private double required(String field) {
    double value = number(summary.path(field));
    if (!Double.isFinite(value)) {
      throw new InvalidInputException(
          "Its summary.json has no " + field + ". Fetch the folder again.");
    }
    return value;
  }

  private static double number(JsonNode value) {
    return value.isNumber() ? value.asDouble() : Double.NaN;
  }

  private static double[] numbers(JsonNode array) {
    return StoredPlan.items(array).stream().mapToDouble(JsonNode::asDouble).toArray();
  }

  private static List<Service.Band> bands(JsonNode array) {
    return StoredPlan.items(array).stream()
        .map(
            band ->
                new Service.Band(band.path("distance").asDouble(), band.path("share").asDouble()))
        .toList();
  }
}
