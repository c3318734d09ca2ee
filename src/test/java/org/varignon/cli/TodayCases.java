package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.varignon.cli.SettingCases.add;

import org.varignon.setting.ChangeSettings;
import org.varignon.setting.CommandSettings;
import org.varignon.setting.ReadingSettings;

/** Those of the {@link SettingCases} that are about today's network. */
final class TodayCases {
  private TodayCases() {}

  static void addAll() {
    // Without the site at 1, all go to that at 7.
    add(
        CommandSettings.LOSE_EACH,
        "evaluate ~/line.csv --sites ~/two.csv",
        "",
        run -> assertThat(run.number("/losses/0/total_cost")).isEqualTo(3 * 7 + 3 + 3));

    customersOfToday();
    // Each of two customers is 7 from today's site, and 1 from the other.
    String crossed =
        "solve ~/crossed.csv --start ~/two.csv --current-col depot --candidates ~/two.csv -k 2";
    add(ChangeSettings.SWITCH_COST, crossed, "6.5", run -> run.costs(14));
    add(ChangeSettings.MAX_REASSIGNED, crossed, "50%", run -> run.costs(7 + 1));
    // Moving the site from 1 to 0 saves 1.
    String line = "solve ~/line.csv -k 1 --start ~/old.csv";
    add(ChangeSettings.MOVE_COST, line, "1.1", run -> run.costs(15));
    add(ChangeSettings.MAX_CHANGES, line, "0", run -> run.costs(15));
  }

  private static void customersOfToday() {
    add(
        ChangeSettings.CURRENT_COL,
        "evaluate ~/crossed.csv --sites ~/two.csv",
        "depot",
        run -> run.costs(14));
    String stored = "src/test/resources/stored/plan-2/";
    add(
        ChangeSettings.PREVIOUS,
        "solve " + stored + "customers.csv --weight-col tonnes -k 2",
        stored + "money",
        run -> assertThat(run.column("assignments.csv", "previous_site")).contains("Orleans"));
    add(
        ReadingSettings.SUM_BY_ID,
        "solve ~/crossed.csv -k 1",
        "",
        run -> assertThat(run.column("assignments.csv", "weight")).containsExactly("1", "1"));
    add(
        ReadingSettings.KEEP_COLS,
        "solve ~/crossed.csv -k 1",
        "depot",
        run ->
            assertThat(run.column("assignments.csv", "depot"))
                .containsExactly("East", "East", "West"));
  }
}
