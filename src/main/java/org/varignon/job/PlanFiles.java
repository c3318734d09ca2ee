package org.varignon.job;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.varignon.io.input.Input;
import org.varignon.io.output.OutputFolder;
import org.varignon.io.output.PlanRecord;
import org.varignon.io.output.PlanTables;
import org.varignon.io.rows.Assignments;
import org.varignon.io.rows.RejectedRows;
import org.varignon.report.Report;
import org.varignon.report.Run;
import org.varignon.result.SiteResult;

/** Writes every file of a plan but its summary, which says how long that took. */
record PlanFiles(PlanRequest.Output output, Input input, OutputFolder folder) {
  /** The driver draws the report while the customers are read again and assigned. */
  void write(PlanRecord plan) throws IOException {
    try (Background<List<String>> report = new Background<>("report", () -> writeReport(plan))) {
      writeAssignments(plan);
      if (plan.rejectedRows() > 0) {
        RejectedRows.write(input, folder.file("rejected.csv").path());
      }
      PlanTables.write(plan, folder);
      report.get();
    }
  }

  private void writeAssignments(PlanRecord plan) throws IOException {
    List<String> names = plan.outcome().siteResults().stream().map(SiteResult::name).toList();
    Assignments rows =
        new Assignments(input, plan.outcome().assignment(), names, output.membership());
    switch (output.assignmentsFor(input)) {
      case CSV -> rows.writeCsv(folder.file("assignments.csv").path());
      case PARQUET -> rows.writeParquet(folder.file("assignments").path());
      case NONE -> {}
    }
  }

  private List<String> writeReport(PlanRecord plan) throws IOException {
    if (!output.report() && plan.homeRange() == null) {
      return List.of();
    }
    Report report = report(plan);
    List<String> names = output.report() ? report.fileNames() : List.of(Report.HOME_RANGE);
    for (String name : names) {
      try (Writer out = folder.file(name).writer()) {
        report.write(name, out);
      }
    }
    return names;
  }

  private static Report report(PlanRecord plan) {
    PlanRecord.Origin origin = plan.origin();
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("version", origin.version());
    settings.put("columns", String.join(" ", plan.layout().notes()));
    origin.settings().forEach((name, value) -> settings.put(name.replace('_', ' '), text(value)));
    Run run =
        new Run(
            origin.command(),
            plan.layout().coordinateNames(),
            plan.layout().geographic(),
            plan.unit(),
            plan.constrained(),
            origin.input(),
            origin.commandLine(),
            settings,
            plan.warnings());
    if (plan.sweep() != null) {
      return Report.of(run, plan.sweep());
    }
    return plan.homeRange() == null
        ? Report.of(run, plan.outcome())
        : Report.of(run, plan.outcome(), plan.homeRange());
  }

  private static String text(Object value) {
    if (value instanceof Double number) {
      return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
    return value instanceof Boolean flag ? (flag ? "yes" : "no") : value.toString();
  }
}
