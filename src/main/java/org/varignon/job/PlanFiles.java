package org.varignon.job;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.varignon.answer.Answer;
import org.varignon.io.input.Input;
import org.varignon.io.output.OutputFolder;
import org.varignon.io.output.PlanTables;
import org.varignon.io.rows.Assignments;
import org.varignon.io.rows.RejectedRows;
import org.varignon.kernel.Assignment;
import org.varignon.report.Report;
import org.varignon.result.SiteResult;
import org.varignon.setting.Options;
import org.varignon.setting.OutputSettings;

/** Writes every file of a plan but its summary, which says how long that took. */
record PlanFiles(Options options, Input input, Assignment assignment, OutputFolder folder) {
  /** The driver draws the report while the customers are read again and assigned. */
  void write(Answer answer) throws IOException {
    try (Background<List<String>> report = new Background<>("report", () -> writeReport(answer))) {
      writeAssignments(answer);
      if (answer.run().rejectedRows() > 0) {
        RejectedRows.write(input, folder.file("rejected.csv").path());
      }
      PlanTables.write(answer, folder);
      report.get();
    }
  }

  private void writeAssignments(Answer answer) throws IOException {
    List<String> names = answer.outcome().siteResults().stream().map(SiteResult::name).toList();
    Assignments rows =
        new Assignments(
            input,
            assignment,
            names,
            options.get(OutputSettings.MEMBERSHIP),
            answer.outcome().servesAll());
    switch (options.get(OutputSettings.ASSIGNMENTS)) {
      case CSV -> rows.writeCsv(folder.file("assignments.csv").path());
      case PARQUET -> rows.writeParquet(folder.file("assignments").path());
      case NONE -> {}
    }
  }

  private List<String> writeReport(Answer answer) throws IOException {
    boolean wanted = !options.get(OutputSettings.NO_REPORT);
    if (!wanted && answer.homeRange() == null) {
      return List.of();
    }
    Report report = new Report(answer);
    List<String> names = wanted ? report.fileNames() : List.of(Report.HOME_RANGE);
    for (String name : names) {
      try (Writer out = folder.file(name).writer()) {
        report.write(name, out);
      }
    }
    return names;
  }
}
