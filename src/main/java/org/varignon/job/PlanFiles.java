package org.varignon.job;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.Supplier;
import org.varignon.answer.Answer;
import org.varignon.answer.GroupedAnswer;
import org.varignon.answer.RunDescription;
import org.varignon.io.input.Input;
import org.varignon.io.output.OutputFolder;
import org.varignon.io.output.PlanTables;
import org.varignon.io.rows.Assignments;
import org.varignon.io.rows.RejectedRows;
import org.varignon.io.rows.RowRule;
import org.varignon.kernel.Assignment;
import org.varignon.report.GroupReport;
import org.varignon.report.Report;
import org.varignon.report.ReportFiles;
import org.varignon.result.SiteResult;
import org.varignon.setting.FlowSettings;
import org.varignon.setting.Options;
import org.varignon.setting.OutputSettings;

/** Writes every file of a folder but its summary, which says how long that took. */
record PlanFiles(Options options, Input input, OutputFolder folder) {
  /** Writes one plan, whose customers get their sites by this assignment. */
  void write(Answer answer, Assignment assignment) throws IOException {
    List<String> names = answer.outcome().siteResults().stream().map(SiteResult::name).toList();
    write(
        answer.run(),
        RowRule.of(assignment, names, answer.outcome().servesAll()),
        () -> new Report(answer),
        answer.homeRange() == null ? List.of() : List.of(Report.HOME_RANGE));
    PlanTables.write(answer, folder);
  }

  /** Writes a plan for each group. */
  void write(GroupedAnswer answer, RowRule rule) throws IOException {
    write(answer.run(), rule, () -> new GroupReport(answer), List.of());
    PlanTables.write(answer, folder);
  }

  /**
   * The driver draws the report while the customers are read again and assigned.
   *
   * @param always the report's files that {@code --no-report} leaves in
   */
  private void write(
      RunDescription run, RowRule rule, Supplier<ReportFiles> report, List<String> always)
      throws IOException {
    try (Background<List<String>> drawing =
        new Background<>("report", () -> writeReport(report, always))) {
      writeRows(rule, Boolean.TRUE.equals(run.settings().get(FlowSettings.SPLIT.field())));
      drawing.get();
    }
  }

  /** Writes the assignments, with shares if customers may be split, and any rejected rows. */
  void writeRows(RowRule rule, boolean split) throws IOException {
    Assignments rows =
        new Assignments(input, rule, options.find(OutputSettings.MEMBERSHIP).orElse(false), split);
    switch (options.get(OutputSettings.ASSIGNMENTS)) {
      case CSV -> rows.writeCsv(folder.file("assignments.csv").path());
      case PARQUET -> rows.writeParquet(folder.file("assignments").path());
      case NONE -> {}
    }
    if (input.scan().rejected() > 0) {
      RejectedRows.write(input, folder.file("rejected.csv").path());
    }
  }

  private List<String> writeReport(Supplier<ReportFiles> maker, List<String> always)
      throws IOException {
    boolean wanted = !options.get(OutputSettings.NO_REPORT);
    if (!wanted && always.isEmpty()) {
      return always;
    }
    ReportFiles report = maker.get();
    List<String> names = wanted ? report.fileNames() : always;
    for (String name : names) {
      try (Writer out = folder.file(name).writer()) {
        report.write(name, out);
      }
    }
    return names;
  }
}
