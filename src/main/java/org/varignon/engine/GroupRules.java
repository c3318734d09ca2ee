package org.varignon.engine;

import static org.varignon.engine.SettingsValidator.refuse;

import java.util.function.Predicate;
import org.varignon.model.Constraints;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.setting.ChangeSettings;
import org.varignon.setting.CommandSettings;
import org.varignon.setting.FlowSettings;
import org.varignon.setting.GroupSettings;
import org.varignon.setting.Options;
import org.varignon.setting.OutputSettings;
import org.varignon.setting.Setting;

/** Refuses what does not go with a plan for each group, before any file is read. */
public final class GroupRules {
  private GroupRules() {}

  /** Refuses what needs groups and has none, and what does not go with them. */
  public static void check(Settings settings, Options options) {
    if (options.find(GroupSettings.GROUP_BY).isEmpty()) {
      refuse(
          options.find(GroupSettings.FAILED_GROUPS).isPresent(),
          "--failed-groups is for the groups of --group-by. Give that too, or leave it out.");
      return;
    }
    refuse(
        settings.costs().costMatrix().isPresent(),
        "--group-by does not combine with --cost-matrix, which is for one set of customers. Run each group on its own, with its own matrix.");
    refuse(
        settings.costs().rates().isPresent(),
        "--group-by does not combine with --rates, which are for one set of customers. Run each group on its own, or use --tariff.");
    refuse(
        options.find(FlowSettings.PRODUCT_COL).isPresent(),
        "--group-by does not combine with --product-col. Leave one of them out, or run each group on its own.");
    refuse(
        options.find(FlowSettings.EXPORT_MODEL).isPresent(),
        "--group-by does not combine with --export-model, which writes the model of one plan. Leave it out, or run a group on its own.");
    refuse(
        options.find(CommandSettings.LOSE_EACH).orElse(false),
        "--group-by does not combine with --lose-each, which prices the losses of one network. Leave it out, or run a group on its own.");
    refuse(
        options.find(OutputSettings.CHECKPOINT).isPresent(),
        "--group-by does not combine with --checkpoint, which saves the steps of one plan. Leave it out, or run a long group on its own.");
    refuse(
        options.find(ChangeSettings.PREVIOUS).isPresent(),
        "--group-by does not combine with --previous. Give the earlier plan's sites.csv with --start, or run each group on its own.");
    refuseToday(options.find(ChangeSettings.CURRENT_COL).isPresent(), ChangeSettings.CURRENT_COL);
    refuseToday(settings.switchCost().isPresent(), ChangeSettings.SWITCH_COST);
    refuseToday(settings.maxReassigned().isPresent(), ChangeSettings.MAX_REASSIGNED);
  }

  /**
   * Refuses a setting that is about the site which serves each customer today, if it is given
   * together with groups.
   */
  public static void refuseToday(boolean both, Setting<?> setting) {
    refuse(
        both,
        "--group-by does not know which site serves each customer today, so it takes no "
            + setting
            + ". Leave it out, or run each group on its own.");
  }

  /**
   * The constraints without the places that belong to a group. Those are checked with their group.
   */
  static Constraints shared(Constraints limits) {
    Predicate<Place> isShared = place -> place.group().isEmpty();
    return limits
        .withExisting(limits.existing().stream().filter(isShared).toList())
        .withCandidates(limits.candidates().stream().filter(isShared).toList());
  }
}
