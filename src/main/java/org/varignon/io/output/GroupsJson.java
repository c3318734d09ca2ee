package org.varignon.io.output;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.varignon.answer.Answer;
import org.varignon.answer.GroupField;
import org.varignon.answer.GroupedAnswer;
import org.varignon.answer.SiteField;
import org.varignon.group.GroupMessages;
import org.varignon.group.GroupResult;
import org.varignon.report.Json;
import org.varignon.result.Outcome;
import org.varignon.result.Score;
import org.varignon.result.SiteResult;

/**
 * Writes the summary.json of a run with a plan for each group: the figures that add up, and then
 * each group's own.
 */
public final class GroupsJson {
  /** The fields of a plan's summary that stand once, for all groups. */
  private static final Set<String> SHARED =
      Set.of("rejected_rows", "kernel", "settings", "seconds", "sweep", "home_range", "sites");

  private GroupsJson() {}

  /** Writes the summary of a run. */
  public static void write(GroupedAnswer answer, OutputFolder folder) throws IOException {
    try (Writer out = folder.file(SummaryJson.NAME).writer()) {
      Json.writeIndented(summary(answer), out);
    }
  }

  private static SummaryJson.Fields summary(GroupedAnswer answer) {
    Score trips = answer.trips();
    GroupMessages messages = new GroupMessages(answer.groups());
    return SummaryJson.heading(answer.run())
        .with("customers", answer.customers())
        .with("rejected_rows", answer.run().rejectedRows())
        .with("total_demand", answer.totalDemand())
        .with("k", answer.siteCount())
        .with("cost", trips.value())
        .with("lower_bound", trips.bound().value())
        .with("gap", trips.gap().orElse(Double.NaN))
        .with("lower_bound_reason", SummaryJson.reason(trips.bound()))
        .with("site_cost", answer.sum(Outcome::siteCost))
        .with("total_cost", answer.sum(Outcome::totalCost))
        .with(
            "costs",
            new SummaryJson.Fields()
                .with("outbound", answer.sum(plan -> plan.spending().outbound()))
                .with("inbound", answer.sum(plan -> plan.spending().inbound()))
                .with("handling", answer.sum(plan -> plan.spending().handling()))
                .with("fixed", answer.sum(Outcome::siteCost))
                .with("change", answer.sum(Outcome::changeCost))
                .with("supply", answer.sum(plan -> plan.spending().supply()))
                .with("unserved", answer.sum(plan -> plan.spending().unserved().cost()))
                .with("co2", answer.sum(plan -> plan.spending().co2().cost())))
        .with("co2_kg", answer.co2Kg())
        .with("objective", SummaryJson.objective(answer.score()))
        .with(
            "kernel",
            answer.plans().anyMatch(plan -> plan.history().scalarKernel()) ? "scalar" : "vector")
        .with("warnings", answer.warnings())
        .with("notes", messages.notes())
        .with("findings", messages.findings())
        .with("settings", answer.run().settings())
        .with("seconds", answer.seconds())
        .with(
            "service",
            new SummaryJson.Fields()
                .with("mean_distance", answer.meanDistance())
                .with("max_distance", answer.maxDistance()))
        .with("failed_groups", answer.failedCount())
        .with("groups", answer.groups().stream().map(group -> group(group, answer)).toList())
        .with("sites", sites(answer))
        .with("unserved_demand", answer.sum(Outcome::unservedDemand));
  }

  private static SummaryJson.Fields group(GroupResult group, GroupedAnswer all) {
    SummaryJson.Fields json = new SummaryJson.Fields();
    Stream.of(GroupField.GROUP, GroupField.STATUS, GroupField.MESSAGE)
        .forEach(field -> json.put(field.label(), field.of(group)));
    Answer answer = all.answers().get(group.name());
    if (answer == null) {
      return json.with("customers", group.size().customers()).with("total_demand", group.demand());
    }
    SummaryJson.withPlan(json, answer).keySet().removeAll(SHARED);
    return json;
  }

  private static List<Map<String, Object>> sites(GroupedAnswer answer) {
    List<Map<String, Object>> all = new ArrayList<>();
    answer
        .byGroup(Outcome::siteResults)
        .forEach(
            (group, sites) -> {
              for (SiteResult site : sites) {
                Map<String, Object> properties =
                    SiteField.properties(SiteField.Listing.SUMMARY, site);
                properties.put(GroupedAnswer.GROUP, group);
                all.add(properties);
              }
            });
    return all;
  }
}
