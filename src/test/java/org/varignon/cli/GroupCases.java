package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.varignon.cli.SettingCases.add;

import org.varignon.setting.GroupSettings;

/** Those of the {@link SettingCases} that are about a plan for each group. */
final class GroupCases {
  private GroupCases() {}

  static void addAll() {
    // One site serves a pair that is 5 apart, and another a pair that is 1 apart.
    String regions = "solve ~/regions.csv -k 1 ";
    add(GroupSettings.GROUP_BY, regions, "region", run -> run.costs(5 + 1));
    add(
        GroupSettings.FAILED_GROUPS,
        regions + "--group-by region --max-distance 2",
        "skip",
        run -> assertThat(run.column("groups.csv", "status")).containsExactly("ok", "impossible"));
  }
}
