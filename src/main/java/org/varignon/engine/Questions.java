package org.varignon.engine;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.ScenarioBlocks;
import org.varignon.model.Place;
import org.varignon.setting.CommandSettings;
import org.varignon.setting.Options;
import org.varignon.setting.ScenarioSettings;
import org.varignon.text.Names;

/**
 * What a run is asked beyond its settings.
 *
 * @param demands whether its customers are in scenarios
 * @param factors those that were given for scenarios, in their order. Any other scenario has 1
 * @param alternatives how many next best sets of listed places to find
 * @param unforced the candidates as they are without {@code --open} and {@code --close}; empty if
 *     neither was given
 * @param loseEach whether to price the loss of each site that is evaluated
 */
public record Questions(
    Demands demands,
    Map<String, Double> factors,
    int alternatives,
    List<Place> unforced,
    boolean loseEach) {
  /** Nothing more. */
  public static final Questions NONE = new Questions(Demands.ONE, Map.of(), 0, List.of(), false);

  /** Where the scenarios come from. */
  public enum Demands {
    /** There are none. */
    ONE,
    /** Every customer is in all of them, with a column of weights for each. */
    BY_COLUMN,
    /** Each row is in one. */
    BY_ROW
  }

  /** What some options ask, given the candidates as they are without two of those. */
  public static Questions of(Options options, List<Place> unforced) {
    Map<String, Double> factors = ScenarioSettings.factorsIn(options);
    Demands demands =
        options.find(ScenarioSettings.SCENARIO_COL).isPresent()
            ? Demands.BY_ROW
            : factors.isEmpty() ? Demands.ONE : Demands.BY_COLUMN;
    return new Questions(
        demands,
        factors,
        options.find(ScenarioSettings.ALTERNATIVES).orElse(0),
        unforced,
        options.find(CommandSettings.LOSE_EACH).orElse(false));
  }

  /**
   * The factor of every scenario of some customers: the given ones, and then the others in the
   * order of their names.
   */
  Map<String, Double> factorsOf(Blocks customers) {
    Map<String, Double> all = new LinkedHashMap<>(factors);
    if (demands == Demands.BY_ROW) {
      ScenarioBlocks.census(customers).keySet().stream()
          .sorted(Names.IN_TIME)
          .forEach(name -> all.putIfAbsent(name, 1.0));
    }
    return all;
  }

  /** Some customers, with each row of their input once. */
  public Blocks rowsOf(Blocks customers) {
    return demands != Demands.BY_COLUMN
        ? customers
        : new ScenarioBlocks(
            customers,
            Map.of(factors.keySet().iterator().next(), 1.0),
            customers.customers() / factors.size());
  }
}
