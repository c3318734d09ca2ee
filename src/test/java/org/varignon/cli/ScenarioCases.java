package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.varignon.cli.SettingCases.add;

import org.varignon.setting.ScenarioSettings;

/** Those of the {@link SettingCases} that are about scenarios and alternatives. */
final class ScenarioCases {
  private ScenarioCases() {}

  static void addAll() {
    // Times their factors, the two customers weigh 3 + 2 and 1 + 10, and they are 5 apart.
    add(
        ScenarioSettings.FACTORS,
        "solve ~/futures.csv -k 1",
        "weight,peak=2",
        run -> run.costs(5 * 5));
    add(
        ScenarioSettings.SCENARIO_COL,
        "solve ~/regions.csv -k 1",
        "region",
        run ->
            assertThat(run.column("assignments.csv", "scenario"))
                .containsExactly("West", "West", "East", "East"));
    add(
        ScenarioSettings.ALTERNATIVES,
        "solve ~/line.csv -k 1 --candidates ~/two.csv",
        "1",
        run -> assertThat(run.number("/alternatives/0/total_cost")).isEqualTo(3 * 7 + 3 + 3));
  }
}
