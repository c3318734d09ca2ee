package org.varignon.report;

import java.util.List;
import java.util.Map;

/**
 * What a report says about the run that made its plan.
 *
 * @param command the command's name, as the user types it
 * @param coordinateNames the names of the coordinates, as in sites.csv
 * @param unit the unit of distance, or empty where it is that of the coordinates
 * @param constrained whether constraints narrow the plans that the lower bound speaks of
 * @param input the path of the customers
 * @param commandLine a shell command that repeats the run
 * @param settings labels and values, in the order in which they are shown
 * @param warnings whole sentences, beyond the notes of the plan's history
 */
public record Run(
    String command,
    List<String> coordinateNames,
    boolean geographic,
    String unit,
    boolean constrained,
    String input,
    String commandLine,
    Map<String, String> settings,
    List<String> warnings) {
  /** Whether each customer has a given site, so that sites have no territories. */
  boolean linked() {
    return command.equals("link");
  }

  /** Whether the customers lie on a map, plane or sphere. */
  boolean twoDimensional() {
    return coordinateNames.size() == 2;
  }

  /** A distance with its unit. */
  String distance(double value) {
    return Figures.number(value) + (unit.isEmpty() ? "" : "\u00a0" + unit);
  }
}
