package org.varignon.engine;

import static org.varignon.engine.SettingsValidator.refuse;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.varignon.model.Constraints;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.problem.Candidates;
import org.varignon.problem.Instance;
import org.varignon.setting.Catalogue;
import org.varignon.setting.ChangeSettings;
import org.varignon.setting.Setting;

/** The part of the {@link SettingsValidator} that is about today's network. */
final class ChangeRules {
  private ChangeRules() {}

  /** The flags that charge or limit change, and are given. */
  private static List<String> flagsIn(Settings settings) {
    return Catalogue.restrictionsIn(settings).stream()
        .filter(ChangeSettings.TODAY.settings()::contains)
        .map(Setting::flag)
        .toList();
  }

  /** Whether the number of today's sites stands in for a K that nothing else decides. */
  static boolean keepsCount(Settings settings) {
    return !settings.start().isEmpty()
        && (!flagsIn(settings).isEmpty() || settings.start().get(0).price().isPresent());
  }

  /** The settings, with that number if they need it. */
  static Settings withTodaysCount(Settings settings) {
    if (settings.k().isPresent() || SettingsValidator.decideK(settings.constraints())) {
      return settings;
    }
    Set<String> names = settings.start().stream().map(Place::name).collect(Collectors.toSet());
    long others =
        Candidates.standing(settings.constraints()).stream()
            .filter(place -> !names.contains(place.name()))
            .count();
    return settings.withK(settings.start().size() + (int) others);
  }

  /** Refuses what has no effect without today's sites. */
  static void check(Settings settings) {
    Constraints limits = settings.constraints();
    for (String flag : flagsIn(settings)) {
      refuse(
          settings.start().isEmpty() && limits.existing().isEmpty(),
          flag
              + " counts changes from today's sites. Give them with --start or --previous, or leave it out.");
    }
    refuse(
        settings.moveCost().isPresent()
            && (!limits.candidates().isEmpty() || settings.costs().costMatrix().isPresent())
            && limits.existing().stream().noneMatch(site -> site.maxMove() > 0),
        "--move-cost is for sites that are free to move, and candidates only open or close. Give them an opening_cost and a closing_cost instead.");
  }

  /**
   * Refuses what has no effect without today's assignment, and warns of costs that cannot count.
   */
  static void check(Instance instance) {
    Settings settings = instance.settings();
    refuse(
        !instance.today().assigned()
            && (settings.switchCost().isPresent() || settings.maxReassigned().isPresent()),
        (settings.switchCost().isPresent() ? "--switch-cost" : "--max-reassigned")
            + " needs the site that serves each customer today. Give it with --current-col or --previous.");
    refuse(
        instance.today().assigned() && instance.model().metric().variesBySite(),
        "--distance mahalanobis shapes each site by the customers that it chooses, so it cannot price today's assignment. Leave one of them out.");
    if (settings.start().isEmpty()
        && instance.candidates().stream().anyMatch(place -> place.closingCost().orElse(0) > 0)) {
      instance
          .progress()
          .warn(
              "The candidates' closing_cost is not used: it counts only for sites that are open today. Give those to solve with --start.");
    }
  }
}
