package org.varignon.engine;

import static org.varignon.engine.SettingsValidator.refuse;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.model.Constraints;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.problem.Candidates;
import org.varignon.problem.Instance;
import org.varignon.problem.Today;
import org.varignon.setting.Catalogue;
import org.varignon.setting.ChangeSettings;
import org.varignon.setting.Setting;

/** The part of the {@link SettingsValidator} that is about today's network. */
final class ChangeRules {
  /** Two files agree on a place if they differ by less than this share of the customers' spread. */
  private static final double ROUNDED = 1e-3;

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
    if (settings.k().isPresent() || SettingsValidator.decideK(settings)) {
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
    warnOfLostTerms(instance);
    warnOfOtherPlaces(instance);
  }

  /** Free sites all have the same terms. */
  private static void warnOfLostTerms(Instance instance) {
    Today today = instance.today();
    Constraints limits = instance.settings().constraints();
    double common = limits.siteCost().orElse(0);
    List<Place> free =
        Arrays.stream(today.free() ? today.unlisted() : new int[0])
            .mapToObj(today.listed()::get)
            .toList();
    Map<String, Predicate<Place>> lost = new LinkedHashMap<>();
    lost.put("capacity", site -> site.capacity().isPresent() && limits.capacity().isEmpty());
    lost.put("fixed_cost", site -> site.fixedCost().orElse(common) != common);
    lost.put("unit_cost", site -> site.unitCost() > 0);
    lost.values().removeIf(has -> free.stream().noneMatch(has));
    if (!lost.isEmpty()) {
      instance
          .progress()
          .warn(
              "Today's sites are free to move, so their own "
                  + String.join(" and ", lost.keySet())
                  + " count neither today nor in the plan. To count them, give the sites as --candidates or --existing too.");
    }
  }

  private static void warnOfOtherPlaces(Instance instance) {
    Today today = instance.today();
    CostModel plain = instance.model().plain();
    double[] given = Instance.embed(instance.model(), today.counts() ? today.listed() : List.of());
    IntStream.range(0, plain.count(given))
        .filter(site -> !today.isAt(plain, site, given, site))
        .filter(
            site ->
                Math.sqrt(plain.metric().reducedDistance(given, site, today.sites().points(), site))
                    > ROUNDED * instance.problem().lengthScale(1))
        .findFirst()
        .ifPresent(
            site ->
                instance
                    .progress()
                    .warn(
                        "Today's site '%s' has other coordinates among the candidates or the existing sites, and those count. If it is another site, give it another name."
                            .formatted(today.listed().get(site).name())));
  }
}
