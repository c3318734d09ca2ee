package org.varignon.answer;

import java.util.List;
import java.util.Map;
import org.varignon.setting.Command;

/**
 * What a run was asked, and of which input: enough to read its plan and to repeat it.
 *
 * @param version the release that ran
 * @param commandLine a shell command that repeats the run; empty for a call of the library
 * @param input the path of the customers
 * @param inputNotes sentences that say which columns were chosen, and what else was decided
 * @param coordinateNames the names of the coordinates, as in sites.csv
 * @param weighted whether the input has a weight column
 * @param rejectedRows how many bad rows were skipped
 * @param unit km, mi or min, or empty where distances are in the unit of the coordinates
 * @param constrained whether constraints narrow the plans that the lower bound speaks of
 * @param settings those in force, by name and in order: text, numbers, booleans or lists of numbers
 */
public record RunDescription(
    Command command,
    String version,
    String commandLine,
    String input,
    List<String> inputNotes,
    List<String> coordinateNames,
    boolean geographic,
    boolean weighted,
    long rejectedRows,
    String unit,
    boolean constrained,
    Map<String, Object> settings,
    Travel travel,
    Backdrop backdrop) {
  /** The unit of trips that are measured in time. */
  public static final String MINUTES = "min";

  /** What people call the measure of a trip. */
  public String measure() {
    return unit.equals(MINUTES)
        ? "travel time"
        : travel.kind() == Travel.Kind.MATRIX ? "trip cost" : "distance";
  }

  /** Whether the customers lie on a map, plane or sphere. */
  public boolean twoDimensional() {
    return coordinateNames.size() == 2;
  }
}
