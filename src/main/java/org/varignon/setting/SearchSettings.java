package org.varignon.setting;

import static org.varignon.setting.Command.EVALUATE;
import static org.varignon.setting.Command.HOME_RANGE;
import static org.varignon.setting.Command.LINK;
import static org.varignon.setting.Command.SOLVE;
import static org.varignon.setting.Command.SWEEP;
import static org.varignon.setting.Property.boxed;
import static org.varignon.setting.Property.ofSettings;

import java.time.Duration;
import java.util.Optional;
import org.varignon.model.Effort;
import org.varignon.model.Method;
import org.varignon.model.Settings;

/** The settings that say how sites are placed, and with how much work. */
public final class SearchSettings {

  static final Topic METHODS = new Topic("Method", Role.DECIDES_PLAN, SOLVE, HOME_RANGE);
  static final Topic WORK =
      new Topic("Effort", Role.DECIDES_PLAN, SOLVE, EVALUATE, SWEEP, HOME_RANGE);
  static final Topic ITERATION =
      new Topic("Iteration", Role.DECIDES_PLAN, SOLVE, SWEEP, LINK, HOME_RANGE);

  public static final Setting<Method> METHOD =
      METHODS
          .declare(
              "--method",
              "NAME",
              Syntax.oneOf(Method.values()),
              "The default, auto, finds the cheapest plans.")
          .storedIn(ofSettings(Settings::withMethod, settings -> Optional.of(settings.method())));

  public static final Setting<Double> NU =
      METHODS
          .declare("--nu", "V", Syntax.NUMBER, "First exponent of weiszfeld. Default 5.")
          .storedIn(ofSettings(Settings::withNu, settings -> boxed(settings.nu())));

  public static final Setting<Double> NU_STEP =
      METHODS
          .declare(
              "--nu-step",
              "V",
              Syntax.NUMBER,
              "What each iteration adds to that exponent. Default 0.5.")
          .storedIn(ofSettings(Settings::withNuStep, settings -> boxed(settings.nuStep())));

  public static final Setting<Integer> STARTS =
      WORK.declare(
              "--starts",
              "N",
              Syntax.COUNT,
              "Number of starts, or of search chains for auto. The best is kept.")
          .commands(SOLVE, SWEEP, HOME_RANGE)
          .storedIn(ofSettings(Settings::withStarts, settings -> boxed(settings.starts())));

  public static final Setting<Effort> EFFORT =
      WORK.declare("--effort", "LEVEL", Syntax.oneOf(Effort.values()), "Default normal.")
          .storedIn(ofSettings(Settings::withEffort, settings -> Optional.of(settings.effort())));

  public static final Setting<Duration> TIME_LIMIT =
      WORK.declare(
              "--time-limit",
              "TIME",
              Syntax.DURATION,
              "Stop improving after this long, such as 90s or 10m.")
          .storedIn(ofSettings(Settings::withTimeLimit, Settings::timeLimit))
          .recordedAs("time_limit_seconds", limit -> limit.toMillis() / 1000.0);

  public static final Setting<Long> SEED =
      WORK.declare("--seed", "N", Syntax.WHOLE, "Seed of random choices. Default 1.")
          .storedIn(ofSettings(Settings::withSeed, settings -> Optional.of(settings.seed())));

  public static final Setting<Double> TOLERANCE =
      ITERATION
          .declare(
              "--tolerance",
              "D",
              Syntax.NUMBER,
              "Stop once the sites together move less than this. The default suits the data.")
          .storedIn(ofSettings(Settings::withTolerance, settings -> boxed(settings.tolerance())));

  public static final Setting<Integer> MAX_ITERATIONS =
      ITERATION
          .declare("--max-iterations", "N", Syntax.COUNT, "Most iterations over all customers.")
          .storedIn(
              ofSettings(Settings::withMaxIterations, settings -> boxed(settings.maxIterations())));

  private SearchSettings() {}
}
