package org.varignon.engine;

import static org.varignon.engine.SettingsValidator.refuse;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.varignon.model.Aim;
import org.varignon.model.Distance;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Method;
import org.varignon.model.Settings;
import org.varignon.setting.GroupSettings;
import org.varignon.setting.Options;
import org.varignon.setting.PlanningSettings;
import org.varignon.setting.ReadingSettings;
import org.varignon.setting.ScenarioSettings;
import org.varignon.setting.Setting;
import org.varignon.setting.Syntax;
import org.varignon.text.Names;
import org.varignon.text.Quotes;

/**
 * Refuses what does not go with scenarios or alternatives, and scenarios whose names are in doubt.
 */
public final class ScenarioRules {
  /** Each scenario has a summary of its own on the driver. */
  private static final int MOST_SCENARIOS = 400;

  private static final int MOST_ALTERNATIVES = 100;
  private static final int NAMES_LISTED = 12;

  private ScenarioRules() {}

  /** Refuses settings that do not go together. Their files of sites need not have been read. */
  public static void check(Settings settings, Options options) {
    int named = ScenarioSettings.factorsIn(options).size();
    checkCount(named);
    if (options.find(ScenarioSettings.SCENARIO_COL).isPresent()) {
      checkPlan(ScenarioSettings.SCENARIO_COL, settings, options);
    } else if (named > 0) {
      checkPlan(ScenarioSettings.FACTORS, settings, options);
      refuse(
          options.find(ReadingSettings.WEIGHT_COL).isPresent(),
          "--scenarios names the columns of weights, so it takes no --weight-col. Leave that out, or give --scenario-col if each row is in one scenario.");
      refuse(
          options.find(ReadingSettings.LOAD_COL).isPresent(),
          "--load-col has one load for a row, and --scenarios has several weights. Give a row for each customer and scenario, with --scenario-col.");
    }
    options
        .find(ScenarioSettings.ALTERNATIVES)
        .ifPresent(count -> checkAlternatives(count, settings, options));
  }

  private static void checkPlan(Setting<?> flag, Settings settings, Options options) {
    refuse(
        options.find(GroupSettings.GROUP_BY).isPresent(),
        flag
            + " does not combine with --group-by. Leave one of them out, or run each group on its own.");
    refuse(
        settings.objective() != Aim.COST,
        "%s compares costs, so it does not combine with --objective %s. Give that goal as --service or --max-distance instead."
            .formatted(flag, Syntax.spelling(settings.objective())));
    refuse(
        settings.method() != Method.AUTO,
        "%s does not combine with --method %s. Use --method auto."
            .formatted(flag, Syntax.spelling(settings.method())));
    refuse(
        settings.costs().distance().orElse(null) == Distance.MAHALANOBIS,
        flag + " does not combine with --distance mahalanobis. Choose another distance.");
  }

  private static void checkAlternatives(int count, Settings settings, Options options) {
    refuse(
        count < 1 || count > MOST_ALTERNATIVES,
        "--alternatives is %d. Give a number from 1 to %d.".formatted(count, MOST_ALTERNATIVES));
    checkPlan(ScenarioSettings.ALTERNATIVES, settings, options);
    refuse(
        options.find(PlanningSettings.CANDIDATES).isEmpty()
            && settings.costs().costMatrix().isEmpty(),
        "--alternatives needs listed places, since free sites have no next best. Give --candidates or --cost-matrix.");
    refuse(
        FlowRules.hasMovingSite(settings),
        "--alternatives needs listed places, and an existing site has a max_move. Empty that column, or list the places that it may move to as candidates.");
  }

  /** Refuses more scenarios than can be planned. */
  public static void checkCount(int count) {
    refuse(
        count > MOST_SCENARIOS,
        "There are over %d scenarios, which is the most that can be planned. Check that they are periods or futures, or join some of them."
            .formatted(MOST_SCENARIOS));
  }

  /**
   * Holds the values of {@code --scenario-col} against each other, and against those that were
   * given factors.
   *
   * @return a note on the other values, if only some were given factors
   */
  public static Optional<String> checkValues(List<String> values, List<String> named) {
    checkCount(values.size());
    Map<String, String> spellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String value : values) {
      String other = spellings.put(value.replaceFirst("^0*(\\d+)(\\.0+)?$", "$1"), value);
      if (other != null) {
        throw new InvalidInputException(
            "--scenario-col has both %s and %s, which differ only in case or in zeros. Spell them alike if they are one scenario, or else rename one."
                .formatted(Quotes.of(other), Quotes.of(value)));
      }
    }
    for (String name : named) {
      if (!values.contains(name)) {
        throw new InvalidInputException(
            "--scenarios names %s, and no row has that in --scenario-col. Spell it as the rows do, which have %s."
                .formatted(Quotes.of(name), listed(values)));
      }
    }
    List<String> others = values.stream().filter(value -> !named.contains(value)).toList();
    return named.isEmpty() || others.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The scenarios that --scenarios does not name have the factor 1: "
                + listed(others)
                + ".");
  }

  private static String listed(List<String> names) {
    return Names.list(names.stream().sorted(Names.ORDER).map(Quotes::of).toList(), NAMES_LISTED);
  }
}
