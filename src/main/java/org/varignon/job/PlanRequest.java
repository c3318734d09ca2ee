package org.varignon.job;

import static org.varignon.setting.OutputSettings.ASSIGNMENTS;
import static org.varignon.setting.OutputSettings.MEMBERSHIP;
import static org.varignon.setting.OutputSettings.NO_REPORT;
import static org.varignon.setting.OutputSettings.PARTITIONS;
import static org.varignon.setting.OutputSettings.TILES;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.varignon.answer.TileSource;
import org.varignon.homerange.HomeRange;
import org.varignon.io.input.ReadOptions;
import org.varignon.model.Distance;
import org.varignon.model.InvalidInputException;
import org.varignon.setting.Command;
import org.varignon.setting.CommandSettings;
import org.varignon.setting.CostSettings;
import org.varignon.setting.Options;
import org.varignon.setting.OutputSettings.AssignmentFormat;

/**
 * All that a command which makes a plan was told. It is checked without touching a file.
 *
 * @param commandLine the command that repeats the run
 */
public record PlanRequest(Options options, String commandLine) {
  private static final int MAX_PARTITIONS = 1_000_000;

  /** Refuses values that are out of range, or that contradict each other. */
  public PlanRequest {
    options.find(CommandSettings.LEVELS).ifPresent(levels -> HomeRange.checkLevels(shares(levels)));
    ReadOptions.of(options);
    options.settings();
    if (options.get(MEMBERSHIP)
        && options.find(ASSIGNMENTS).orElse(null) == AssignmentFormat.NONE) {
      throw new InvalidInputException(
          "--membership adds to the assignments, and --assignments none writes none. Leave one out.");
    }
    options.find(TILES).ifPresent(TileSource::of);
    if (options.find(TILES).isPresent() && options.get(NO_REPORT)) {
      throw new InvalidInputException(
          "--tiles adds to the report, and --no-report writes none. Leave one out.");
    }
    int partitions = options.find(PARTITIONS).orElse(1);
    if (partitions < 1 || partitions > MAX_PARTITIONS) {
      throw new InvalidInputException(
          "--partitions is " + partitions + ". Give a number from 1 to " + MAX_PARTITIONS + ".");
    }
  }

  Command command() {
    return options.command();
  }

  String input() {
    return options.get(CommandSettings.INPUT);
  }

  Optional<TileSource> tiles() {
    return options.find(TILES).map(TileSource::of);
  }

  void checkTiles(boolean geographic) {
    if (tiles().isPresent() && !geographic) {
      throw new InvalidInputException(
          "--tiles needs latitudes and longitudes, and these customers have neither. Leave it out, or name the columns with --lat-col and --lon-col.");
    }
  }

  OptionalInt partitions() {
    return options.find(PARTITIONS).map(OptionalInt::of).orElse(OptionalInt.empty());
  }

  /** The shares of the points that a home range's contours hold. */
  double[] levels() {
    return shares(options.get(CommandSettings.LEVELS));
  }

  private static double[] shares(List<Double> levels) {
    return levels.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** The options that go to the solver. A home range gives its unit to the projection instead. */
  Options forSolver() {
    return command() == Command.HOME_RANGE
        ? options.without(CostSettings.UNIT).orElse(CostSettings.DISTANCE, Distance.MAHALANOBIS)
        : options;
  }
}
