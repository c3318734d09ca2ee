package org.varignon.setting;

import static org.varignon.setting.Command.EVALUATE;
import static org.varignon.setting.Command.HOME_RANGE;
import static org.varignon.setting.Command.LINK;
import static org.varignon.setting.Command.SOLVE;
import static org.varignon.setting.Command.SWEEP;
import static org.varignon.setting.Property.boxed;
import static org.varignon.setting.Property.ofSettings;
import static org.varignon.setting.Property.unlessEmpty;

import java.util.List;
import org.varignon.model.Settings;

/** The settings that say what a command works on. */
public final class CommandSettings {

  static final Topic PLAN = new Topic("", Role.DECIDES_PLAN, Command.reading());

  public static final Setting<String> INPUT =
      PLAN.declare(
              "input",
              "INPUT",
              Syntax.TEXT,
              "Customers: a file, a folder, a quoted pattern, or table:NAME.")
          .required("the file of customers", Command.reading())
          .role(Role.UNRECORDED);

  public static final Setting<String> FOLDER =
      PLAN.declare("--output", "DIR", Syntax.TEXT, "The folder to write. It must not exist yet.")
          .shortFlag("-o")
          .required("the folder to write", Command.reading())
          .role(Role.UNRECORDED)
          .inLibrary("PlanFolder.at");

  public static final Setting<Integer> K =
      PLAN.declare(
              "-k",
              "K",
              Syntax.COUNT,
              "Number of sites, existing ones included. Leave it out to let --capacity, --max-distance, --service"
                  + " or --site-cost decide.")
          .commands(SOLVE, HOME_RANGE)
          .helpFor(HOME_RANGE, "Number of centres.")
          .required("the number of centres", HOME_RANGE)
          .storedIn(ofSettings(Settings::withK, settings -> boxed(settings.k())));

  public static final Setting<Syntax.Range> K_RANGE =
      PLAN.declare("-k", "FROM..TO", Syntax.RANGE, "Numbers of sites, such as 1..20.")
          .commands(SWEEP)
          .required("such as -k 1..20", SWEEP)
          .recordedAs("k_range", range -> List.of(range.from(), range.to()))
          .inLibrary("Varignon.sweep's K");

  public static final Setting<String> SITES =
      PLAN.declare("--sites", "FILE", Syntax.TEXT, "The sites, read like INPUT.")
          .commands(EVALUATE)
          .required("the sites to evaluate", EVALUATE)
          .inLibrary("Varignon.evaluate");

  public static final Setting<Boolean> LOSE_EACH =
      PLAN.declare(
              "--lose-each",
              "",
              Syntax.SWITCH,
              "Also price the loss of each site alone, in losses.csv.")
          .commands(EVALUATE);

  public static final Setting<String> LINKS =
      PLAN.declare(
              "--links",
              "FILE",
              Syntax.TEXT,
              "Trade between the sites, in columns from, to and weight.")
          .commands(LINK)
          .required("the trade between the sites", LINK);

  public static final Setting<String> PLAN_FOLDER =
      PLAN.declare("--plan", "DIR", Syntax.TEXT, "The folder of the plan whose sites serve INPUT.")
          .commands(Command.ASSIGN)
          .required("the folder of a plan", Command.ASSIGN)
          .role(Role.RECORDED);

  public static final Setting<List<Double>> LEVELS =
      PLAN.declare(
              "--levels",
              "P,P",
              Syntax.LEVELS,
              "Percentages of the points that the contours hold. Default 50,95.")
          .commands(HOME_RANGE)
          .byDefault(List.of(0.5, 0.95))
          .role(Role.RECORDED);

  public static final Setting<String> START =
      PLAN.declare(
              "--start",
              "FILE",
              Syntax.TEXT,
              "Start from these sites, such as an earlier sites.csv. They keep their names.")
          .commands(SOLVE, HOME_RANGE)
          .helpFor(HOME_RANGE, "Start from these centres.")
          .placesStoredIn(
              ofSettings(Settings::withStart, settings -> unlessEmpty(settings.start())));

  public static final Setting<Double> MIN_SAVING =
      PLAN.declare(
              "--min-saving",
              "P%",
              Syntax.PERCENTAGE,
              "Keep the starting sites unless the new plan saves this much, such as 0.5%.")
          .commands(SOLVE)
          .storedIn(ofSettings(Settings::withMinSaving, settings -> boxed(settings.minSaving())));

  private CommandSettings() {}
}
