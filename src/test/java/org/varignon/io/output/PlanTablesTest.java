package org.varignon.io.output;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.varignon.answer.Answer;
import org.varignon.answer.SampleAnswer;
import org.varignon.result.Baseline;
import org.varignon.result.Bound;
import org.varignon.result.Changes;
import org.varignon.result.Flow;
import org.varignon.result.Service.Band;

/** The text of the small CSV files and of summary.json, for answers in round figures. */
class PlanTablesTest {
  @TempDir Path parent;
  private final SampleAnswer sample = new SampleAnswer();

  private void write(Answer answer) throws IOException {
    Storage target = OutputFolderTest.storage(parent.resolve("plan"));
    try (OutputFolder folder = OutputFolder.open(target, false, Contents.PLAN)) {
      PlanTables.write(answer, folder);
      SummaryJson.write(answer, folder);
      folder.commit();
    }
  }

  private List<String> lines(String name) throws IOException {
    return Files.readAllLines(parent.resolve("plan").resolve(name));
  }

  private JsonNode summary() throws IOException {
    return new ObjectMapper().readTree(String.join("", lines("summary.json")));
  }

  @Test
  void aCellThatDoesNotApplyToItsSiteIsBlank() throws IOException {
    write(sample.withLimitedFirstSite(400).answer());
    assertThat(lines("sites.csv"))
        .containsExactly(
            "site,x,y,customers,demand,cost,mean_distance,max_distance,existing,capacity,price,move",
            "North,10,20,1200,300,600,2,5,true,400,1.5,5",
            "South,30,4,800,100,400,4,12.5,false,,0,");
    assertThat(OutputFolderTest.namesIn(parent.resolve("plan")))
        .containsExactly("_SUCCESS", "sites.csv", "summary.json");
  }

  @Test
  void flowsNameTheirSites() throws IOException {
    sample.flows = List.of(new Flow(1, 0, 2, 3, 6));
    write(sample.answer());
    assertThat(lines("flows.csv"))
        .containsExactly("from,to,weight,distance,cost", "South,North,2,3,6");
    assertThat(summary().get("flow_cost").asDouble()).isEqualTo(6);
  }

  @Test
  void aSweepHasARowAndAFileOfSitesForEachPlan() throws IOException {
    write(sample.sweep(2, 2, 50));
    assertThat(lines("sweep.csv"))
        .containsExactly(
            "k,cost,lower_bound,uncertainty,gap,site_cost,total_cost,mean_distance,p95_distance,max_distance,recommended,cut_short",
            "1,1200,,0.25,,50,1250,2.5,9,12.5,false,false",
            "2,600,594,0.25,0.01,100,700,2.5,9,12.5,true,false");
    assertThat(lines("plans/k-1/sites.csv")).endsWith("1,1,0,1,1,1,1,2");
    assertThat(summary().get("sweep"))
        .hasToString("{\"recommended_k\":2,\"clear\":true,\"reason\":\"The knee is clear.\"}");
  }

  @Test
  void aSweepMarksTheRowsThatWereCutShort() throws IOException {
    sample.cutShort = List.of(1);
    write(sample.sweep(2, 2, 50));
    assertThat(lines("sweep.csv"))
        .map(line -> line.replaceAll(".*,(.*,)", "$1"))
        .containsExactly("recommended,cut_short", "false,true", "true,false");
  }

  @Test
  void aSweepWhoseRowsWereAllCutShortRecommendsNone() throws IOException {
    sample.cutShort = List.of(1, 2);
    write(sample.sweep(2, 2, 50));
    assertThat(lines("sweep.csv").subList(1, 3)).allMatch(line -> line.endsWith(",false,true"));
    assertThat(summary().at("/sweep/recommended_k").isNull()).isTrue();
  }

  @Test
  void theSummaryHasEveryFieldInItsOrder() throws IOException {
    sample.withSites(1).onSphere();
    sample.siteCost = 50;
    sample.rejectedRows = 7;
    sample.locationGap = Bound.absent("it is not convex");
    sample.baseline =
        new Baseline(1250, 1000, 1000, false, SampleAnswer.spending(1250, 0), Changes.NONE);
    sample.bands = List.of(new Band(5, 0.75));
    sample.notes = List.of("Note.");
    sample.settings.put("seed", 4);
    write(sample.homeRange().withWarnings(List.of("Mind.")).withSeconds(Map.of("total", 1.5)));
    String expected =
        """
        {"format_version": 1, "generator": "varignon", "version": "1.2.3", "command": "home-range",
         "command_line": "varignon solve -k 2", "input": "data/customers.csv",
         "input_notes": ["Read x.", "Read y."], "coordinates": ["lat", "lon"], "unit": "km",
         "customers": 2000, "rejected_rows": 7, "total_demand": 400, "k": 1, "cost": 1000,
         "lower_bound": 990, "gap": 0.01, "lower_bound_reason": null,
         "location_gap": null, "location_gap_reason": "it is not convex",
         "flow_cost": 0, "site_cost": 50, "total_cost": 1050,
         "costs": {"outbound": 1000, "inbound": 0, "handling": 0, "fixed": 50, "change": 0, "supply": 0, "unserved": 0,
           "co2": 0}, "co2_kg": null,
         "objective": {"name": "cost", "value": 1050, "bound": 1040, "gap": 0.009523809523809525},
         "k_lower_bound": null, "stop_reason": "converged",
         "iterations": 3, "kernel": "vector", "warnings": ["Mind."], "notes": ["Note."], "findings": [],
         "settings": {"seed": 4}, "seconds": {"total": 1.5},
         "service": {"mean_distance": 2.5, "max_distance": 12.5,
           "bands": [{"distance": 5, "share": 0.75}],
           "percentiles": [{"distance": 2, "share": 0.5}, {"distance": 9, "share": 0.95},
             {"distance": 12, "share": 0.99}]},
         "diagnostics": {"joint_distance": 700, "upper_bound": 1500, "uncertainty": 0.25,
           "exact": true},
         "start": {"cost": 1250, "best_cost": 1000, "saving": 250, "saving_share": 0.2,
           "kept": false, "reassigned_share": 0, "co2_kg": null},
         "sweep": null,
         "home_range": [{"level": 0.5, "share": 0.512, "joint_distance": 3, "area": 100},
           {"level": 0.95, "share": 0.96, "joint_distance": 8, "area": 2500}],
         "cost_by_iteration": [1200, 1050, 1000],
         "sites": [{"site": "1", "coordinates": [1, 0], "customers": 1, "demand": 1, "cost": 1,
           "mean_distance": 1, "max_distance": 2, "existing": false}],
         "tie_order": [0], "demand_per_load": 0, "distance_prices": [], "suppliers": [],
         "unserved_demand": 0, "unserved_customers": 0, "flow_rule": null}
        """;
    assertThat(summary()).hasToString(new ObjectMapper().readTree(expected).toString());
  }
}
