package org.varignon.io.output;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varignon.homerange.HomeRange;
import org.varignon.io.input.Layout;
import org.varignon.result.Outcome;
import org.varignon.result.Sweep;

/**
 * All that the output folder and the terminal say of a run.
 *
 * @param outcome the plan; of a sweep, the recommended one
 * @param warnings whole sentences on what may be wrong with the input or the checkpoint
 * @param seconds the time of each phase in order, and last the "total"
 */
public record PlanRecord(
    Origin origin,
    Layout layout,
    long rejectedRows,
    Outcome outcome,
    @Nullable Sweep sweep,
    @Nullable HomeRange homeRange,
    List<String> warnings,
    Map<String, Double> seconds) {
  /**
   * What it takes to repeat a run.
   *
   * @param settings text, numbers, booleans and lists of numbers, by the names of their flags
   */
  public record Origin(
      String command,
      String version,
      String commandLine,
      String input,
      Map<String, Object> settings) {}

  /** Whether constraints narrow the plans that the lower bound speaks of. */
  public boolean constrained() {
    return Stream.of("existing", "candidates", "capacity", "max_distance", "service_share")
            .anyMatch(origin.settings()::containsKey)
        || outcome.siteResults().stream().anyMatch(site -> Double.isFinite(site.capacity()));
  }

  /** The unit of distances: km or mi, or empty where it is that of the coordinates. */
  public String unit() {
    return origin.settings().getOrDefault("unit", "").toString();
  }
}
