package org.varignon.setting;

import static org.varignon.setting.Command.HOME_RANGE;
import static org.varignon.setting.Command.SOLVE;
import static org.varignon.setting.Command.SWEEP;
import static org.varignon.setting.Property.ofSettings;

import java.util.EnumSet;
import java.util.Optional;

/** The settings that say what a run writes, and how it runs. */
public final class OutputSettings {

  /** The forms in which assignments are written. */
  public enum AssignmentFormat {
    CSV,
    PARQUET,
    NONE
  }

  static final Topic OUTPUT = new Topic("Output", Role.RECORDED, Command.planning());
  static final Topic RUNNING = new Topic("Running", Role.UNRECORDED, Command.values());

  public static final Setting<AssignmentFormat> ASSIGNMENTS =
      OUTPUT
          .declare(
              "--assignments",
              "FORM",
              Syntax.oneOf(AssignmentFormat.values()),
              "Default csv for text and workbooks.")
          .commands(Command.reading())
          .inLibrary("PlanFolder.withAssignments");

  public static final Setting<Boolean> MEMBERSHIP =
      OUTPUT
          .declareSwitch(
              "--membership", "Add each customer's probability and uncertainty to the assignments.")
          .inLibrary("PlanFolder.withMembership");

  public static final Setting<Boolean> NO_BOUND =
      OUTPUT
          .declareSwitch("--no-bound", "Do not prove a lower bound.")
          .role(Role.DECIDES_PLAN)
          .storedIn(
              ofSettings(
                  (settings, off) -> settings.withBound(!off),
                  settings -> Optional.of(!settings.bound())))
          .recordedAs("bound", off -> !off)
          .inLibrary("Settings.withBound(false)");

  public static final Setting<Boolean> NO_REPORT =
      OUTPUT
          .declareSwitch("--no-report", "Do not write report.html and its map layers.")
          .recordedAs("report", off -> !off)
          .inLibrary("PlanFolder.withReport(false)");

  public static final Setting<String> TILES =
      OUTPUT
          .declare(
              "--tiles",
              "URL",
              Syntax.TEXT,
              "A street map that the report's reader may turn on: an address with {z}, {x} and {y}.")
          .inLibrary("PlanFolder.withTiles");

  public static final Setting<String> TILES_CREDIT =
      OUTPUT
          .declare(
              "--tiles-credit",
              "TEXT",
              Syntax.TEXT,
              "The credit that the street map's provider asks for.")
          .inLibrary("PlanFolder.withTilesCredit");

  public static final Setting<Boolean> OVERWRITE =
      OUTPUT
          .declareSwitch("--overwrite", "Replace an earlier plan, once this one is whole.")
          .commands(Command.reading())
          .helpFor(Command.ASSIGN, "Replace an earlier folder of assign, once this one is whole.")
          .role(Role.UNRECORDED)
          .inLibrary("PlanFolder.withOverwrite");

  public static final Setting<Integer> PARTITIONS =
      RUNNING
          .declare(
              "--partitions",
              "N",
              Syntax.COUNT,
              "Run on Spark, in this many partitions, however small the data.")
          .commands(Command.planning())
          .role(Role.DECIDES_PLAN);

  public static final Setting<String> CHECKPOINT =
      RUNNING
          .declare(
              "--checkpoint",
              "DIR",
              Syntax.TEXT,
              "Save progress here, and resume from it after a kill.")
          .commands(SOLVE, SWEEP, HOME_RANGE)
          .role(Role.RECORDED);

  public static final Setting<String> CONFIG =
      RUNNING.declare(
          "--config",
          "FILE",
          Syntax.TEXT,
          "Read flags from lines of key = value. Flags on the command line win.");

  public static final Setting<String> MASTER =
      RUNNING
          .declare(
              "--master",
              "URL",
              Syntax.TEXT,
              "Run on this Spark master, such as local[4]. Not under spark-submit.")
          .commands(
              EnumSet.complementOf(EnumSet.of(Command.ROADS, Command.COMPARE))
                  .toArray(Command[]::new));

  public static final Setting<Boolean> QUIET =
      RUNNING.declareSwitch("--quiet", "Print only warnings and errors.").shortFlag("-q");

  public static final Setting<Boolean> VERBOSE =
      RUNNING
          .declareSwitch(
              "--verbose",
              "Show what the search and the bound do, Spark's log, and the stack trace of a failure.")
          .shortFlag("-v");

  private OutputSettings() {}
}
