package org.varignon.io.output;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.varignon.answer.Intake;
import org.varignon.answer.SiteIntake;
import org.varignon.answer.SupplierIntake;
import org.varignon.io.output.PlanTables.Columns;
import org.varignon.io.output.SummaryJson.Fields;
import org.varignon.report.Json;
import org.varignon.setting.Command;

/** Writes the sites.csv and the summary.json of {@code assign}. */
public final class IntakeFiles {
  private IntakeFiles() {}

  /** Writes both. */
  public static void write(Intake intake, OutputFolder folder) throws IOException {
    Columns<SiteIntake> columns = new Columns<>();
    columns.add("site", each -> each.site().name());
    List<String> axes = intake.request().coordinateNames();
    IntStream.range(0, axes.size())
        .forEach(axis -> columns.add(axes.get(axis), each -> each.site().coordinates()[axis]));
    for (String name : intake.sites().get(0).figures().keySet()) {
      columns.add(name, each -> Objects.requireNonNull(each.figures().get(name)));
    }
    columns.write(intake.sites(), folder.file("sites.csv"));
    try (Writer out = folder.file(SummaryJson.NAME).writer()) {
      Json.writeIndented(summary(intake), out);
    }
  }

  private static Fields summary(Intake intake) {
    Intake.Request request = intake.request();
    return new Fields()
        .with("format_version", SummaryJson.FORMAT_VERSION)
        .with("generator", SummaryJson.GENERATOR)
        .with("version", request.version())
        .with("command", Command.ASSIGN.spelling())
        .with("command_line", request.commandLine())
        .with("input", request.input())
        .with("plan", request.plan())
        .with("input_notes", request.inputNotes())
        .with("coordinates", request.coordinateNames())
        .with("unit", request.unit().isEmpty() ? null : request.unit())
        .with("customers", intake.customers())
        .with("unserved_customers", intake.unserved())
        .with("rejected_rows", intake.rejectedRows())
        .with("total_demand", intake.totalDemand())
        .with("k", intake.sites().size())
        .with("cost", intake.cost())
        .with("total_cost", intake.totalCost())
        .with("warnings", intake.warnings())
        .with("notes", intake.notes())
        .with("settings", request.settings())
        .with("seconds", intake.seconds())
        .with(
            "service",
            new Fields()
                .with("mean_distance", intake.meanDistance())
                .with("max_distance", intake.maxDistance()))
        .with("sites", intake.sites().stream().map(IntakeFiles::site).toList())
        .with("unserved_demand", intake.unservedDemand())
        .with("suppliers", intake.suppliers().stream().map(IntakeFiles::supplier).toList());
  }

  private static Fields site(SiteIntake each) {
    Fields json =
        new Fields()
            .with("site", each.site().name())
            .with("coordinates", each.site().coordinates());
    json.putAll(each.figures());
    return json;
  }

  private static Fields supplier(SupplierIntake each) {
    return new Fields()
        .with("supplier", each.name())
        .with("demand", each.demand())
        .with("total_cost", each.cost())
        .with("plan_demand", each.planDemand())
        .with("capacity", each.capacity())
        .with("room", each.room());
  }
}
