package org.varignon.engine;

import static org.varignon.engine.SettingsValidator.refuse;

import java.util.List;
import org.varignon.cost.Freight;
import org.varignon.model.Aim;
import org.varignon.model.Constraints;
import org.varignon.model.Costs;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.setting.Co2Settings;
import org.varignon.setting.Command;
import org.varignon.setting.Syntax;

/** The part of the {@link SettingsValidator} that is about money, loads and objectives. */
final class ObjectiveRules {
  private ObjectiveRules() {}

  static void check(Settings settings, Command command) {
    checkSuppliers(settings.costs());
    checkCo2(settings.costs(), command);
    Constraints limits = settings.constraints();
    refuse(
        limits.minLoad().orElse(0) > limits.capacity().orElse(Double.POSITIVE_INFINITY),
        "--min-load is above --capacity, so no site could open. Lower the one, or raise the other.");
    Aim aim = settings.objective();
    refuse(
        aim == Aim.COVERAGE && settings.within().isEmpty(),
        "--objective coverage needs the distance that counts as covered. Give it with --within.");
    refuse(
        aim != Aim.COVERAGE && settings.within().isPresent(),
        "--within is the distance of --objective coverage. Give that too, or use --service or --max-distance for a limit.");
    String flag = "--objective " + Syntax.spelling(aim);
    refuse(
        aim != Aim.COST && command == Command.SOLVE && settings.k().isEmpty(),
        flag
            + " only gets better with more sites, so it needs -k. For the fewest sites that reach a goal, give it as --service or --max-distance instead.");
    refuse(
        aim != Aim.COST && settings.minSaving().isPresent(),
        "--min-saving compares costs, so it does not combine with "
            + flag
            + ". Leave one of them out.");
  }

  private static void checkSuppliers(Costs costs) {
    List<Place> suppliers = costs.suppliers();
    refuse(
        suppliers.isEmpty() && costs.inboundRate().isPresent(),
        "--inbound-rate prices the trips from suppliers. Give --suppliers too, or leave it out.");
    if (suppliers.stream().anyMatch(supplier -> supplier.share().isPresent())) {
      for (Place supplier : suppliers) {
        refuse(
            supplier.share().isEmpty(),
            "Supplier '%s' has no share, but others do. Give each one, or give none so that sites draw from the nearest."
                .formatted(supplier.name()));
      }
      refuse(
          suppliers.stream().allMatch(supplier -> supplier.share().orElse(0) == 0),
          "Every supplier's share is 0. Give at least one a share above 0.");
    }
  }

  private static void checkCo2(Costs costs, Command command) {
    refuse(
        costs.suppliers().isEmpty() && costs.inboundCo2().isPresent(),
        "--inbound-co2 counts the trips from suppliers. Give --suppliers too, or leave it out.");
    refuse(
        costs.co2Price().isPresent() && !Freight.countsCo2(costs),
        "--co2-price is the money for a kilogram, and nothing says how many the trips emit. Give --co2 too, or leave it out.");
    refuse(
        costs.co2Price().isPresent() && (costs.power() != 1 || costs.fareDistance() > 0),
        "--co2-price adds money in proportion to distance, so it does not combine with --power or --fare-distance. Leave it out to have the CO2 only counted, or give the fares as a --tariff.");
    refuse(
        Freight.countsCo2(costs) && !Co2Settings.CO2.appliesTo(command),
        command.spelling() + " counts no CO2. Leave out --co2.");
  }
}
