package org.varignon.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.varignon.answer.GroupField;
import org.varignon.answer.GroupedAnswer;
import org.varignon.group.GroupMessages;
import org.varignon.group.GroupResult;
import org.varignon.model.Aim;
import org.varignon.report.Figures;
import org.varignon.report.GroupStory;

/** What standard output says of a plan for each group. It ends with what is proven. */
final class GroupSummary {
  private static final int MOST_ROWS = 30;
  private static final int ROWS_WHEN_CUT = 15;

  private GroupSummary() {}

  static List<String> lines(GroupedAnswer answer, String folder) {
    GroupStory story = new GroupStory(answer);
    GroupMessages messages = new GroupMessages(answer.groups());
    long rejected = answer.run().rejectedRows();
    List<String> lines = new ArrayList<>();
    lines.add(
        story.title()
            + (rejected > 0 ? " (" + Figures.count(rejected, "bad row") + " skipped)" : ""));
    lines.add("");
    lines.addAll(table(answer));
    lines.add("");
    for (Map<String, String> tile : story.tiles()) {
      String value = tile.get("value") + " (" + tile.get("detail") + ")";
      lines.add(
          "  %-17s %s"
              .formatted(tile.get("label"), value.replace('\u00a0', ' ').replace("×", "times")));
    }
    lines.add("");
    lines.add("Wrote " + folder + " in " + PlanSummary.times(answer.seconds()) + ".");
    lines.addAll(messages.findings());
    lines.addAll(messages.notes());
    lines.addAll(story.sentences());
    return lines;
  }

  /** Of many groups, it shows those without a plan and then the largest. */
  private static List<String> table(GroupedAnswer answer) {
    List<GroupResult> all = answer.groups();
    List<GroupResult> shown =
        all.size() <= MOST_ROWS
            ? all
            : all.stream()
                .sorted(
                    Comparator.comparing((GroupResult group) -> group.plan() != null)
                        .thenComparingDouble(group -> -group.demand()))
                .limit(ROWS_WHEN_CUT)
                .toList();
    String unit = answer.run().unit().isEmpty() ? answer.run().measure() : answer.run().unit();
    TextTable<GroupResult> table =
        new TextTable<>(shown)
            .column("group", GroupResult::name)
            .column("customers", numbers(shown, GroupField.CUSTOMERS));
    if (answer.run().weighted()) {
      table.column("demand", numbers(shown, GroupField.DEMAND));
    }
    table
        .column("k", numbers(shown, GroupField.K))
        .column("total cost", numbers(shown, GroupField.TOTAL_COST));
    if (answer.aim() == Aim.COVERAGE) {
      table.column(
          "covered",
          group ->
              group.outcome().map(plan -> Figures.percentDown(plan.objectiveValue())).orElse(""));
    }
    table
        .column("mean " + unit, numbers(shown, GroupField.MEAN_DISTANCE))
        .column("max " + unit, numbers(shown, GroupField.MAX_DISTANCE));
    if (answer.plans().anyMatch(plan -> plan.objectiveGap().isPresent())) {
      table.column("gap", GroupStory::gapOf);
    }
    if (answer.failedCount() > 0) {
      table.remarks("status", group -> group.status().label());
    }
    List<String> lines = new ArrayList<>(table.lines());
    if (shown.size() < all.size()) {
      lines.add(
          "  These are %s. groups.csv has all %s."
              .formatted(
                  answer.failedCount() > 0
                      ? "the largest, those without a plan first"
                      : "the " + shown.size() + " largest",
                  Figures.count(all.size())));
    }
    return lines;
  }

  private static Function<GroupResult, String> numbers(List<GroupResult> groups, GroupField field) {
    return SummaryTables.numbers(groups, group -> ((Number) field.of(group)).doubleValue(), "");
  }
}
