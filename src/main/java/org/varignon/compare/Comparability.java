package org.varignon.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.varignon.setting.ChangeSettings;
import org.varignon.setting.Co2Settings;
import org.varignon.setting.Command;
import org.varignon.setting.CommandSettings;
import org.varignon.setting.CostSettings;
import org.varignon.setting.FlowSettings;
import org.varignon.setting.ObjectiveSettings;
import org.varignon.setting.ReadingSettings;
import org.varignon.setting.Setting;
import org.varignon.setting.TripSettings;

/**
 * Finds what keeps the difference of two plans' costs from being a saving. Other sites, limits and
 * effort never do: they are what is compared.
 */
public record Comparability(ComparedPlan first, ComparedPlan second) {
  /** Sums of the same weights in another order differ by less than this share of the demand. */
  private static final double ROUNDING = 1e-9;

  /** The settings that measure or price what every plan does. */
  private static final List<Setting<?>> PRICES =
      List.of(
          ObjectiveSettings.RATE,
          ObjectiveSettings.SITE_COST,
          CostSettings.DISTANCE,
          CostSettings.P,
          CostSettings.MATRIX,
          CostSettings.POWER,
          CostSettings.FARE_DISTANCE,
          CostSettings.CIRCUITY,
          TripSettings.ROADS,
          TripSettings.COST_MATRIX,
          FlowSettings.RATES,
          FlowSettings.TARIFF,
          Co2Settings.CO2_PRICE,
          CommandSettings.LINKS);

  /** These price a change, so a plan that changes nothing has no need of them. */
  private static final List<Setting<?>> CHANGE_PRICES =
      List.of(ChangeSettings.SWITCH_COST, ChangeSettings.MOVE_COST);

  /** What is in force where a summary does not say. */
  private static final Map<Setting<?>, Double> UNSAID =
      Map.of(
          ObjectiveSettings.RATE,
          1.0,
          ObjectiveSettings.SITE_COST,
          0.0,
          CostSettings.POWER,
          1.0,
          CostSettings.FARE_DISTANCE,
          0.0,
          CostSettings.CIRCUITY,
          1.0,
          Co2Settings.CO2_PRICE,
          0.0);

  /** The settings that have another's value unless they are given. */
  private static final Map<Setting<?>, Setting<?>> FOLLOWING =
      Map.of(
          ObjectiveSettings.INBOUND_RATE,
          ObjectiveSettings.RATE,
          Co2Settings.INBOUND_CO2,
          Co2Settings.CO2);

  /**
   * Phrases such as "other units (mi against km)", which name the second plan's side first. None if
   * the plans are comparable.
   */
  public List<String> differences() {
    List<String> found = new ArrayList<>();
    PlanBasis one = first.basis();
    PlanBasis other = second.basis();
    if (!one.sharesSpaceWith(other)) {
      found.add("other coordinates " + against(plan -> spaceOf(plan.basis())));
    } else if (!one.scenarios().equals(other.scenarios())) {
      found.add("other scenarios " + against(plan -> Assumptions.text(plan.basis().scenarios())));
    } else {
      otherDemand().ifPresent(found::add);
    }
    if (!one.sharesUnitWith(other)) {
      found.add(
          "other units "
              + against(
                  plan ->
                      plan.basis().unit().isEmpty()
                          ? plan.basis().measure()
                          : plan.basis().unit()));
    }
    Stream.concat(
            pricesInUse()
                .filter(this::differ)
                .map(
                    price ->
                        "another " + price.flag() + " " + against(plan -> valueOf(price, plan))),
            otherCostsOfSites().stream())
        .forEach(found::add);
    if (one.has(ObjectiveSettings.SUPPLIERS) != other.has(ObjectiveSettings.SUPPLIERS)) {
      found.add("inbound freight in only one of them");
    }
    if (chargesChangeUnevenly()) {
      found.add("a cost of change in only one of them, since evaluate charges none");
    }
    if (!aimOf(first).equals(aimOf(second))) {
      found.add("another objective " + against(Comparability::aimOf));
    }
    if (!isSame(unpriced(first), unpriced(second))) {
      found.add(
          "other unserved demand that costs nothing "
              + against(plan -> Assumptions.text(unpriced(plan))));
    }
    if (first.failedGroups() + second.failedGroups() > 0) {
      found.add("groups without a plan " + against(plan -> Integer.toString(plan.failedGroups())));
    }
    return found;
  }

  /**
   * Sites that are evaluated cost nothing to reach. That is fair only if they are the baseline, and
   * the other plan starts from today.
   */
  private boolean chargesChangeUnevenly() {
    Predicate<ComparedPlan> evaluated =
        plan -> plan.basis().command().equals(Command.EVALUATE.spelling());
    boolean fromToday =
        second.basis().has(CommandSettings.START) || second.basis().has(ChangeSettings.PREVIOUS);
    return (evaluated.test(second) && first.cost("change") > 0)
        || (evaluated.test(first) && second.cost("change") > 0 && !fromToday);
  }

  /** Unserved demand that has a price is part of the total cost. */
  private static double unpriced(ComparedPlan plan) {
    return plan.cost("unserved") > 0 ? 0 : plan.unservedDemand();
  }

  private Optional<String> otherDemand() {
    PlanBasis one = first.basis();
    PlanBasis other = second.basis();
    if (!isSame(one.demand(), other.demand())) {
      return Optional.of(
          "other demand " + against(plan -> Assumptions.text(plan.basis().demand())));
    } else if (first.survey().isPresent() && second.survey().isPresent()) {
      return agreeOn(CustomerSurvey::placeChecksum)
          ? Optional.empty()
          : Optional.of("other customers, or their demand at other places");
    } else if (one.customers() != other.customers()) {
      return Optional.of(
          "other customers " + against(plan -> Long.toString(plan.basis().customers())));
    }
    return pathOf(one.input()).equals(pathOf(other.input())) && !differ(ReadingSettings.WEIGHT_COL)
        ? Optional.empty()
        : Optional.of("other input, and no assignments to show that its customers are the same");
  }

  /** Whether both have assignments, in which each id has the same place and weight. */
  public boolean haveTheSameIds() {
    return agreeOn(CustomerSurvey::idChecksum);
  }

  /** Whether a trip emits the same CO2 in both. */
  public boolean countCo2Alike() {
    return !differ(Co2Settings.CO2)
        && !(bothHave(ObjectiveSettings.SUPPLIERS) && differ(Co2Settings.INBOUND_CO2));
  }

  private boolean agreeOn(ToDoubleFunction<CustomerSurvey> checksum) {
    return first
        .survey()
        .flatMap(
            one ->
                second
                    .survey()
                    .map(
                        other ->
                            isSame(checksum.applyAsDouble(one), checksum.applyAsDouble(other))))
        .orElse(false);
  }

  private boolean isSame(double demand, double other) {
    return Math.abs(demand - other) <= ROUNDING * first.basis().demand();
  }

  private Stream<Setting<?>> pricesInUse() {
    List<Setting<?>> prices = new ArrayList<>(PRICES);
    CHANGE_PRICES.stream().filter(this::bothHave).forEach(prices::add);
    if (bothHave(ObjectiveSettings.SUPPLIERS)) {
      prices.add(ObjectiveSettings.INBOUND_RATE);
    }
    if (first.unservedDemand() > 0 && second.unservedDemand() > 0) {
      prices.add(FlowSettings.UNSERVED_COST);
    }
    if (first.cost("co2") > 0 && second.cost("co2") > 0 && !countCo2Alike()) {
      prices.add(differ(Co2Settings.CO2) ? Co2Settings.CO2 : Co2Settings.INBOUND_CO2);
    }
    return prices.stream();
  }

  /** The files of sites have prices too, which the settings do not show. */
  private Optional<String> otherCostsOfSites() {
    if (differ(ObjectiveSettings.SITE_COST)) {
      return Optional.empty();
    }
    for (String part : List.of("fixed", "handling")) {
      if ((first.cost(part) == 0) != (second.cost(part) == 0)) {
        return Optional.of(part + " costs of sites in only one of them");
      }
    }
    Map<String, ComparedSite> known = new HashMap<>();
    first.sites().stream()
        .filter(site -> !site.numbered())
        .forEach(site -> known.put(site.label(), site));
    for (ComparedSite site : second.sites()) {
      ComparedSite same = known.getOrDefault(site.label(), site);
      for (String field : List.of("fixed_cost", "unit_cost")) {
        // A figure that either lacks is NaN, which passes.
        if (Math.abs(site.figure(field) - same.figure(field)) > 0
            && Arrays.equals(site.place(), same.place())) {
          return Optional.of(
              "another %s at %s (%s against %s)"
                  .formatted(
                      field,
                      site.label(),
                      Assumptions.text(site.figure(field)),
                      Assumptions.text(same.figure(field))));
        }
      }
    }
    return Optional.empty();
  }

  private boolean bothHave(Setting<?> setting) {
    return first.basis().has(setting) && second.basis().has(setting);
  }

  private boolean differ(Setting<?> setting) {
    return !valueOf(setting, first).equals(valueOf(setting, second));
  }

  private String against(Function<ComparedPlan, String> side) {
    return "(" + side.apply(second) + " against " + side.apply(first) + ")";
  }

  private static String valueOf(Setting<?> setting, ComparedPlan plan) {
    Object value = plan.basis().settings().getOrDefault(setting.field(), UNSAID.get(setting));
    Setting<?> followed = FOLLOWING.get(setting);
    return value == null && followed != null
        ? valueOf(followed, plan)
        : pathOf(Assumptions.text(value));
  }

  private static String pathOf(String typed) {
    return typed.replaceFirst("^(\\./)+", "");
  }

  private static String aimOf(ComparedPlan plan) {
    PlanBasis basis = plan.basis();
    if (basis.command().equals(Command.HOME_RANGE.spelling())) {
      return "a home range";
    }
    return basis.objective()
        + (basis.has(ObjectiveSettings.WITHIN)
            ? " within " + valueOf(ObjectiveSettings.WITHIN, plan)
            : "");
  }

  private static String spaceOf(PlanBasis basis) {
    return basis.geographic() ? "latitude and longitude" : Assumptions.text(basis.axes());
  }
}
