package org.varignon.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.varignon.answer.Intake;
import org.varignon.answer.SiteIntake;
import org.varignon.answer.SupplierIntake;
import org.varignon.report.Figures;

/** What {@code assign} prints: the sites that got the most demand, and the cost. */
final class IntakeSummary {
  private static final int MOST_ROWS = 15;

  private IntakeSummary() {}

  static List<String> lines(Intake intake, String folder) {
    List<SiteIntake> used =
        intake.sites().stream()
            .filter(site -> site.customers() > 0)
            .sorted(Comparator.comparingDouble(SiteIntake::demand).reversed())
            .toList();
    String unit = intake.request().unit();
    List<String> lines = new ArrayList<>();
    lines.add(
        "%s sent to %s of the %s of %s%s"
            .formatted(
                Figures.count(intake.customers() - intake.unserved(), "customer"),
                Figures.count(used.size()),
                Figures.count(intake.sites().size(), "site"),
                intake.request().plan(),
                intake.rejectedRows() > 0
                    ? " (" + Figures.count(intake.rejectedRows(), "bad row") + " skipped)"
                    : ""));
    lines.add("");
    lines.addAll(
        table(used.stream().limit(MOST_ROWS).toList(), unit.isEmpty() ? "distance" : unit));
    if (used.size() > MOST_ROWS) {
      lines.add("  These %d got the most demand. sites.csv has all.".formatted(MOST_ROWS));
    }
    if (!intake.suppliers().isEmpty()) {
      lines.add("");
      lines.addAll(
          new TextTable<>(
                  intake.suppliers().stream()
                      .filter(each -> each.demand() > 0)
                      .sorted(Comparator.comparingDouble(SupplierIntake::demand).reversed())
                      .limit(MOST_ROWS)
                      .toList())
              .column("supplier", SupplierIntake::name)
              .column("demand", each -> cell(each.demand()))
              .column("capacity", each -> cell(each.capacity()))
              .column("room", each -> cell(each.room()))
              .lines());
    }
    lines.add("");
    lines.add(
        "They add a cost of %s. The mean trip is %s, and the longest %s."
            .formatted(
                Figures.number(intake.totalCost()),
                (Figures.number(intake.meanDistance()) + " " + unit).strip(),
                (Figures.number(intake.maxDistance()) + " " + unit).strip()));
    lines.add(
        String.format(Locale.ROOT, "Wrote %s in %.1f s.", folder, intake.seconds().get("total")));
    return lines;
  }

  private static List<String> table(List<SiteIntake> sites, String unit) {
    TextTable<SiteIntake> table =
        new TextTable<>(sites)
            .column("site", each -> each.site().name())
            .column("customers", site -> Figures.count(site.customers()))
            .column("demand", site -> cell(site.demand()))
            .column("mean " + unit, site -> cell(site.meanDistance()))
            .column("max " + unit, site -> cell(site.maxDistance()));
    if (sites.stream().anyMatch(site -> Double.isFinite(site.room()))) {
      table
          .column("added load", site -> cell(site.addedLoad()))
          .column("capacity", site -> cell(site.capacity()))
          .column("room", site -> cell(site.room()));
    }
    return table.lines();
  }

  private static String cell(double value) {
    return Double.isFinite(value) ? Figures.number(value) : "";
  }
}
