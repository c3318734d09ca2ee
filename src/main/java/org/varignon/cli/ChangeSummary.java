package org.varignon.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.varignon.answer.Answer;
import org.varignon.report.Bridge;
import org.varignon.report.ChangeStory;
import org.varignon.report.Figures;
import org.varignon.report.Words;
import org.varignon.result.Changes;
import org.varignon.result.Outcome;
import org.varignon.text.Names;

/** What standard output says of the way from today's network to the plan. */
final class ChangeSummary {
  private static final int NAMED_SITES = 10;
  private static final int MOST_TRANSFERS = 5;

  private final Outcome plan;
  private final String unit;
  private final ChangeStory story;

  ChangeSummary(Answer answer) {
    plan = answer.outcome();
    unit = answer.run().unit();
    story = new ChangeStory(plan);
  }

  /** The sites by their fates, the largest transfers and the bridge; none if nothing changes. */
  List<List<String>> paragraphs() {
    return story.changesAnything()
        ? Stream.of(fates(), transfers(), bridge()).filter(lines -> !lines.isEmpty()).toList()
        : List.of();
  }

  private List<String> fates() {
    return story.fates().entrySet().stream()
        .map(
            fate ->
                PlanSummary.row(
                    Words.capital(fate.getKey().verb()),
                    fate.getKey() == ChangeStory.Fate.MOVES_SLIGHTLY
                        ? Figures.count(fate.getValue().size(), "site")
                            + "; the longest move is "
                            + move(fate.getValue().get(0))
                        : Names.list(
                            fate.getValue().stream().map(this::name).toList(), NAMED_SITES)))
        .toList();
  }

  private String name(Changes.Change change) {
    return Words.name(change.name())
        + (change.kind() == Changes.Kind.MOVES ? " (by " + move(change) + ")" : "");
  }

  private String move(Changes.Change change) {
    return (Figures.number(change.distance()) + " " + unit).strip();
  }

  private List<String> transfers() {
    List<Changes.Transfer> all = plan.changes().transfers();
    if (all.isEmpty()) {
      return List.of();
    }
    List<Changes.Transfer> largest = all.subList(0, Math.min(all.size(), MOST_TRANSFERS));
    List<String> lines =
        new ArrayList<>(
            new TextTable<>(largest)
                .column("from site", Changes.Transfer::from)
                .column(
                    "to site", transfer -> transfer.to().isEmpty() ? "(unserved)" : transfer.to())
                .column("customers", transfer -> Figures.count(transfer.customers()))
                .column("demand", SummaryTables.aligned(largest, Changes.Transfer::demand))
                .lines());
    if (largest.size() < all.size()) {
      lines.add(
          "  These are the %d largest of %s."
              .formatted(largest.size(), Figures.count(all.size(), "transfer")));
    }
    return lines;
  }

  private List<String> bridge() {
    List<String> lines =
        new ArrayList<>(
            new TextTable<>(Bridge.of(plan))
                .column("", Bridge.Step::label)
                .column("today", Bridge.Step::today)
                .column("plan", Bridge.Step::plan)
                .column("difference", Bridge.Step::difference)
                .lines());
    lines.add("  " + story.basis());
    return lines;
  }
}
