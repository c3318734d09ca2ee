package org.varignon.setting;

import org.varignon.model.FailedGroups;

/** The settings that give each group of customers a plan of its own. */
public final class GroupSettings {
  static final Topic GROUPS =
      new Topic("A plan for each group", Role.DECIDES_PLAN, Command.SOLVE, Command.EVALUATE);

  public static final Setting<String> GROUP_BY =
      GROUPS
          .declare(
              "--group-by",
              "COL",
              Syntax.TEXT,
              "Make a separate plan for each value of this column. -k and the limits hold for each. A file of sites with the column gives each group its own rows.")
          .helpFor(
              Command.EVALUATE,
              "Evaluate each value of this column separately. A file of sites with the column gives each group its own rows.")
          .inLibrary("Varignon.solveGroups");

  public static final Setting<FailedGroups> FAILED_GROUPS =
      GROUPS
          .declare(
              "--failed-groups",
              "fail|skip",
              Syntax.oneOf(FailedGroups.values()),
              "Stop if a group has no plan, or list it in groups.csv and go on. Default fail.")
          .role(Role.RECORDED)
          .inLibrary("Varignon.solveGroups");

  private GroupSettings() {}
}
