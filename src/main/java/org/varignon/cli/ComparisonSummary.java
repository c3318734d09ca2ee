package org.varignon.cli;

import java.util.ArrayList;
import java.util.List;
import org.varignon.compare.Comparison;
import org.varignon.report.ComparisonStory;
import org.varignon.report.Figures;

/** What {@code compare} prints: the headline, and a row for each plan. */
final class ComparisonSummary {
  private ComparisonSummary() {}

  static List<String> lines(Comparison comparison, String folder) {
    ComparisonStory story = new ComparisonStory(comparison);
    List<String> lines = new ArrayList<>(List.of(story.title(), ""));
    lines.addAll(
        new TextTable<>(comparison.entries())
            .column("plan", entry -> entry.plan().name())
            .column("sites", entry -> Figures.count(entry.plan().sites().size()))
            .column("total cost", entry -> story.total(entry.plan()))
            .column("saving", story::saving)
            .column(
                "mean trip",
                entry ->
                    ComparisonStory.distance(entry.plan().service().meanDistance(), entry.plan()))
            .column("changes site", story::reassigned)
            .lines());
    lines.addAll(List.of("", "Wrote " + folder + ". Open its report.html, or comparison.xlsx."));
    return lines;
  }
}
