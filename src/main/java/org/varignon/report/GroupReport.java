package org.varignon.report;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.varignon.answer.GroupedAnswer;

/**
 * The files that show a plan for each group: one page, and layers with the sites of all. For one
 * thread.
 */
public final class GroupReport implements ReportFiles {
  private final GroupedAnswer answer;

  /** Each keeps its territories between the page and their layer. */
  private final Map<String, Report> reports = new LinkedHashMap<>();

  /** The report of a run. */
  public GroupReport(GroupedAnswer answer) {
    this.answer = answer;
    answer.answers().forEach((group, own) -> reports.put(group, new Report(own)));
  }

  @Override
  public List<String> fileNames() {
    return reports.values().iterator().next().fileNames();
  }

  @Override
  public void write(String name, Writer out) throws IOException {
    if (name.equals(Report.PAGE)) {
      new GroupPage(answer, List.copyOf(reports.values())).write(out);
      return;
    }
    List<Object> features = new ArrayList<>();
    answer
        .answers()
        .forEach(
            (group, own) -> {
              GeoJson layers =
                  new GeoJson(
                      own.run(), own.outcome().siteResults(), Map.of(GroupedAnswer.GROUP, group));
              features.addAll(
                  name.equals(Report.SITES)
                      ? layers.siteFeatures()
                      : layers.territoryFeatures(
                          Objects.requireNonNull(reports.get(group)).territories()));
            });
    GeoJson.write(features, out);
  }
}
