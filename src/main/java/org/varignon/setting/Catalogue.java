package org.varignon.setting;

import java.util.List;
import org.varignon.model.Settings;

/** All the settings that are declared. */
public final class Catalogue {
  /** The topics, in the order of the help. */
  public static final List<Topic> TOPICS =
      List.of(
          CommandSettings.PLAN,
          GenerateSettings.GENERATING,
          ImportSettings.IMPORTING,
          CompareSettings.COMPARING,
          PlanningSettings.PLACES,
          PlanningSettings.LIMITS,
          ObjectiveSettings.AIMS,
          Co2Settings.EMISSIONS,
          FlowSettings.FLOWS,
          ChangeSettings.TODAY,
          GroupSettings.GROUPS,
          ScenarioSettings.SCENARIOS,
          ReadingSettings.COLUMNS,
          ReadingSettings.READING,
          CostSettings.COST,
          TripSettings.TRIPS,
          SearchSettings.METHODS,
          SearchSettings.WORK,
          SearchSettings.ITERATION,
          OutputSettings.OUTPUT,
          OutputSettings.RUNNING);

  /** The settings of all topics. */
  public static final List<Setting<?>> ALL =
      TOPICS.stream().flatMap(topic -> topic.settings().stream()).toList();

  private Catalogue() {}

  /** The settings that a command takes. */
  public static List<Setting<?>> of(Command command) {
    return ALL.stream().filter(setting -> setting.appliesTo(command)).toList();
  }

  /** The settings that narrow which plans are allowed, and have a value in these. */
  public static List<Setting<?>> restrictionsIn(Settings settings) {
    return ALL.stream().filter(setting -> setting.restricts(settings)).toList();
  }
}
