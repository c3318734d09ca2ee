package org.varignon.setting;

import static org.varignon.setting.Command.EVALUATE;
import static org.varignon.setting.Command.SOLVE;
import static org.varignon.setting.Property.boxed;
import static org.varignon.setting.Property.ofSettings;

import org.varignon.model.Settings;

/** The settings that describe the network which runs today, and say what changing it costs. */
public final class ChangeSettings {
  public static final Topic TODAY = new Topic("Today's network", Role.DECIDES_PLAN, SOLVE);

  public static final Setting<String> CURRENT_COL =
      TODAY
          .declare(
              "--current-col",
              "NAME",
              Syntax.TEXT,
              "Column of the site that serves each customer today. It is empty for a new customer.")
          .commands(SOLVE, EVALUATE)
          .helpFor(
              EVALUATE,
              "Column of the site that serves each customer today, to price the network as it is run.")
          .role(Role.RECORDED)
          .inLibrary("Customers.withCurrentSites");

  public static final Setting<String> PREVIOUS =
      TODAY
          .declare(
              "--previous",
              "DIR",
              Syntax.TEXT,
              "An earlier plan's folder. It gives --start, today's site of each customer by id, and prices to start from.")
          .role(Role.RECORDED);

  public static final Setting<Double> SWITCH_COST =
      TODAY
          .declare(
              "--switch-cost",
              "C",
              Syntax.NUMBER,
              "Money for each unit of weight that changes site. It needs --current-col or --previous.")
          .restriction()
          .storedIn(ofSettings(Settings::withSwitchCost, settings -> boxed(settings.switchCost())));

  public static final Setting<Double> MAX_REASSIGNED =
      TODAY
          .declare(
              "--max-reassigned",
              "P%",
              Syntax.PERCENTAGE,
              "Most demand that may change site, such as 2%. It needs --current-col or --previous.")
          .restriction()
          .storedIn(
              ofSettings(Settings::withMaxReassigned, settings -> boxed(settings.maxReassigned())));

  public static final Setting<Double> MOVE_COST =
      TODAY
          .declare(
              "--move-cost", "F", Syntax.NUMBER, "Money for each free site that leaves its place.")
          .restriction()
          .storedIn(ofSettings(Settings::withMoveCost, settings -> boxed(settings.moveCost())));

  public static final Setting<Integer> MAX_CHANGES =
      TODAY
          .declare(
              "--max-changes",
              "N",
              Syntax.COUNT,
              "Most sites that open, close or move. A swap of candidates is two. With 0, only the assignment is planned.")
          .restriction()
          .storedIn(ofSettings(Settings::withMaxChanges, settings -> boxed(settings.maxChanges())));

  private ChangeSettings() {}
}
