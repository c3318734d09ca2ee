package org.varignon.engine;

import static org.varignon.engine.SettingsValidator.refuse;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.varignon.kernel.Kinds;
import org.varignon.model.Aim;
import org.varignon.model.Constraints;
import org.varignon.model.Costs;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.model.TariffRow;
import org.varignon.problem.Instance;
import org.varignon.setting.Catalogue;
import org.varignon.setting.Command;
import org.varignon.setting.FlowSettings;
import org.varignon.setting.Options;
import org.varignon.setting.OutputSettings;
import org.varignon.setting.Setting;
import org.varignon.setting.Syntax;
import org.varignon.text.Quotes;

/**
 * The part of the {@link SettingsValidator} that is about flows: split and unserved demand, sizes,
 * suppliers, products and rates.
 */
public final class FlowRules {
  /** Completes a sentence on where the suppliers' own limits, costs and products count. */
  public static final String WHERE_SUPPLY_TERMS_COUNT =
      "only for the least cost among listed places, which --candidates, --cost-matrix or --roads give, and where no existing site has a max_move";

  private FlowRules() {}

  /**
   * Whether a run seeks the least cost, with sites that can stand only at places known beforehand.
   */
  public static boolean isAmongListedPlaces(Settings settings, Command command) {
    return settings.objective() == Aim.COST
        && (command == Command.EVALUATE || (listsPlaces(settings) && !hasMovingSite(settings)));
  }

  /** Whether a supplier has a capacity or costs of its own. */
  public static boolean hasSupplyTerms(Place supplier) {
    return supplier.capacity().isPresent()
        || supplier.fixedCost().isPresent()
        || supplier.unitCost() > 0;
  }

  private static boolean listsPlaces(Settings settings) {
    return !settings.constraints().candidates().isEmpty()
        || settings.costs().costMatrix().isPresent()
        || settings.costs().roads().isPresent();
  }

  static boolean hasMovingSite(Settings settings) {
    return settings.constraints().existing().stream().anyMatch(site -> site.maxMove() > 0);
  }

  /** Refuses what does not go with the options that the solver is not told. */
  static void check(Settings settings, Options options) {
    if (options.find(FlowSettings.EXPORT_MODEL).isPresent()) {
      requireListedPlaces("--export-model", settings, options.command());
      refuse(
          !options.get(FlowSettings.EXPORT_MODEL).endsWith(".mps"),
          "--export-model writes an MPS file, which solvers know by its name. Give one that ends in .mps.");
    }
    List<Place> suppliers = settings.costs().suppliers();
    if (options.find(FlowSettings.PRODUCT_COL).isPresent()) {
      requireListedPlaces("--product-col", settings, options.command());
      refuse(
          Kinds.productsOf(suppliers).isEmpty(),
          "--product-col needs suppliers that have products. Give --suppliers, each with its product, or leave it out.");
    } else {
      refuse(
          !Kinds.productsOf(suppliers).isEmpty(),
          "The suppliers have a product, and the customers have none. Give --product-col, or take the products off the suppliers.");
    }
    boolean split = settings.constraints().split();
    refuse(
        options.find(OutputSettings.MEMBERSHIP).orElse(false)
            && (split || settings.costs().unservedCost().isPresent()),
        "--membership is for customers that each have one site, so it does not combine with %s. Leave one of them out."
            .formatted(split ? "--split" : "--unserved-cost"));
  }

  /** Refuses what does not combine with flows. */
  static void check(Settings settings, Command command) {
    Costs costs = settings.costs();
    checkPrices(costs);
    refuse(
        costs.rates().isPresent()
            && command != Command.EVALUATE
            && settings.constraints().candidates().isEmpty()
            && costs.costMatrix().isEmpty(),
        "--rates knows its sites by name, and nothing says where those stand. List them with --candidates.");
    for (String flag : flagsIn(settings)) {
      requireLeastCost(flag, settings);
    }
    for (String term : termsOfListedPlaces(settings)) {
      requireListedPlaces(term, settings, command);
    }
    checkSuppliers(costs.suppliers());
    checkBuildings(settings.constraints());
  }

  /** Warns of a default that money from a price list makes unlikely. */
  static void warn(Instance instance) {
    Costs costs = instance.settings().costs();
    if (instance.model().tariff().isPriceList()
        && !costs.suppliers().isEmpty()
        && costs.inboundRate().isEmpty()
        && costs.rate().isEmpty()) {
      instance
          .progress()
          .warn(
              "Trips from suppliers cost 1 for a unit of weight times distance, since the price list is only for trips to customers. Give their rate with --inbound-rate.");
    }
  }

  private static List<String> flagsIn(Settings settings) {
    return Catalogue.restrictionsIn(settings).stream()
        .filter(FlowSettings.FLOWS.settings()::contains)
        .map(Setting::flag)
        .toList();
  }

  /** What the settings have that free sites cannot, each as the start of a sentence. */
  private static List<String> termsOfListedPlaces(Settings settings) {
    Costs costs = settings.costs();
    Map<String, Boolean> terms = new LinkedHashMap<>();
    terms.put("--rates", costs.rates().isPresent());
    terms.put("--tariff", !costs.tariff().isEmpty());
    terms.put(
        "A candidate's option_of",
        settings.constraints().candidates().stream()
            .anyMatch(place -> place.optionOf().isPresent()));
    terms.put("A supplier's product", !Kinds.productsOf(costs.suppliers()).isEmpty());
    terms.put(
        "A supplier's capacity, unit_cost or fixed_cost",
        costs.suppliers().stream().anyMatch(FlowRules::hasSupplyTerms));
    terms.values().removeIf(given -> !given);
    return List.copyOf(terms.keySet());
  }

  private static void requireLeastCost(String term, Settings settings) {
    refuse(
        settings.objective() != Aim.COST,
        "%s does not combine with --objective %s. Leave one of them out."
            .formatted(term, Syntax.spelling(settings.objective())));
  }

  /**
   * Refuses something that only the least cost among listed places can have, unless that is sought.
   */
  private static void requireListedPlaces(String term, Settings settings, Command command) {
    requireLeastCost(term, settings);
    refuse(
        !isAmongListedPlaces(settings, command),
        term
            + (listsPlaces(settings)
                ? " does not combine with an existing site that has a max_move. Take that away, or list the places that it may move to as candidates."
                : " needs listed places. Give --candidates, --cost-matrix or --roads, or leave it out."));
  }

  private static void checkPrices(Costs costs) {
    refuse(
        costs.rates().isEmpty() && !costs.ratesColumns().isEmpty(),
        "--rates-cols names the columns of --rates. Give that too, or leave it out.");
    refuse(
        costs.costMatrix().isEmpty()
            && !costs.matrixColumns().isEmpty()
            && !costs.ratesColumns().isEmpty(),
        "--matrix-cols and --rates-cols both name the columns of --rates here. Keep one.");
    if (costs.rates().isEmpty() && costs.tariff().isEmpty()) {
      return;
    }
    refuse(
        costs.rates().isPresent() && !costs.tariff().isEmpty(),
        "--rates and --tariff both give the money for a trip. Keep one.");
    String flag = costs.rates().isPresent() ? "--rates" : "--tariff";
    refuse(
        costs.power() != 1 || costs.fareDistance() > 0,
        flag
            + " gives the money for each trip, so it takes no --power or --fare-distance. Leave one of them out.");
    refuse(
        costs.rate().isPresent()
            && (costs.suppliers().isEmpty() || costs.inboundRate().isPresent()),
        flag
            + " gives the money for each trip to a customer, so --rate would price nothing. Leave one of them out.");
    List<TariffRow> rows = costs.tariff();
    for (int row = 1; row < rows.size(); row++) {
      refuse(
          rows.get(row).upTo() <= rows.get(row - 1).upTo(),
          "Row %d of --tariff could never apply, since the row before it holds all its trips. Put the rows in rising order of distance."
              .formatted(row + 1));
    }
  }

  private static void checkSuppliers(List<Place> suppliers) {
    boolean hasProducts = !Kinds.productsOf(suppliers).isEmpty();
    boolean hasShares = suppliers.stream().anyMatch(supplier -> supplier.share().isPresent());
    Map<String, Double> shares = new LinkedHashMap<>();
    for (Place supplier : suppliers) {
      refuse(
          hasProducts && supplier.product().isEmpty(),
          "Supplier %s has no product, but others do. Give it one, and a row for each if it has several."
              .formatted(Quotes.of(supplier.name())));
      refuse(
          hasShares && (supplier.capacity().isPresent() || supplier.fixedCost().isPresent()),
          "Supplier %s has a capacity or a fixed_cost, and those do not combine with a share, which fixes what each supplier sends. Take away the one or the other."
              .formatted(Quotes.of(supplier.name())));
      supplier
          .product()
          .ifPresent(product -> shares.merge(product, supplier.share().orElse(1), Double::sum));
    }
    shares.forEach(
        (product, sum) ->
            refuse(
                sum == 0,
                "Every supplier of the product %s has a share of 0. Give at least one a share above 0."
                    .formatted(Quotes.of(product))));
  }

  private static void checkBuildings(Constraints limits) {
    for (Place site : limits.existing()) {
      refuse(
          site.optionOf().isPresent(),
          "The existing site %s has an option_of, which only candidates can have. Give it as a candidate."
              .formatted(Quotes.of(site.name())));
    }
    Map<String, Place> required = new HashMap<>();
    for (Place place : GroupRules.shared(limits).candidates()) {
      Place other =
          place.required() && place.optionOf().isPresent()
              ? required.put(place.optionOf().get(), place)
              : null;
      if (other != null) {
        throw new InvalidInputException(
            "The candidates %s and %s must both open, but each is an option_of %s, and at most one of those opens. Require only one."
                .formatted(
                    Quotes.of(other.name()),
                    Quotes.of(place.name()),
                    Quotes.of(place.optionOf().orElseThrow())));
      }
    }
  }
}
