package org.varignon.answer;

import static org.varignon.answer.SiteField.Listing.CSV;
import static org.varignon.answer.SiteField.Listing.LAYERS;
import static org.varignon.answer.SiteField.Listing.SUMMARY;
import static org.varignon.answer.SiteField.Listing.TERMINAL;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.varignon.result.SiteAccount;
import org.varignon.result.SiteResult;

/**
 * What the outputs tell of a site, in their order. A field has a value, the sites that it applies
 * to, and the listings that show it. Its name in the files is that of its constant, in lower case.
 */
@SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
public enum SiteField {
  SITE(SiteResult::name, site -> true, CSV, SUMMARY, LAYERS, TERMINAL),
  COORDINATES(SiteResult::coordinates, site -> true, CSV, SUMMARY, TERMINAL),
  CUSTOMERS(SiteResult::customers, site -> true, CSV, SUMMARY, LAYERS, TERMINAL),
  DEMAND(SiteResult::demand, site -> true, CSV, SUMMARY, LAYERS, TERMINAL),
  COST(SiteResult::cost, site -> true, CSV, SUMMARY, LAYERS),
  MEAN_DISTANCE(SiteResult::meanDistance, site -> true, CSV, SUMMARY, LAYERS, TERMINAL),
  MAX_DISTANCE(SiteResult::maxDistance, site -> true, CSV, SUMMARY, LAYERS, TERMINAL),
  EXISTING(SiteResult::existing, SiteResult::existing, CSV, SUMMARY, LAYERS),
  CAPACITY(SiteResult::capacity, SiteField::hasCapacity, CSV, SUMMARY, LAYERS),
  LOAD(SiteResult::capacityUsed, SiteField::hasCapacity, SUMMARY, TERMINAL),
  PRICE(
      SiteResult::price,
      site -> hasCapacity(site) || site.account().minLoad() > 0,
      CSV,
      SUMMARY,
      LAYERS,
      TERMINAL),
  ORIGIN(SiteField::origin, SiteField::hasOrigin, SUMMARY),
  MOVE(SiteField::move, SiteField::hasOrigin, CSV, SUMMARY, LAYERS, TERMINAL),
  TOTAL_LOAD(SiteAccount::load, CSV, SUMMARY, LAYERS, TERMINAL),
  MIN_LOAD(SiteAccount::minLoad, CSV, SUMMARY, LAYERS),
  FIXED_COST(SiteAccount::fixedCost, CSV, SUMMARY, LAYERS),
  UNIT_COST(SiteAccount::unitCost, CSV, SUMMARY, LAYERS),
  INBOUND_DISTANCE(SiteAccount::inboundDistance, CSV, SUMMARY, LAYERS, TERMINAL),
  NEAR(SiteResult::near, site -> !site.near().isEmpty(), CSV, SUMMARY, LAYERS, TERMINAL),
  TOTAL_COST(SiteAccount::totalCost, CSV, SUMMARY, LAYERS),
  OUTBOUND_COST(SiteAccount::outboundCost, CSV, SUMMARY, LAYERS),
  SUPPLY_COST(SiteAccount::supplyCost, CSV, SUMMARY, LAYERS),
  OPTION_OF(
      site -> Objects.requireNonNullElse(site.account().optionOf(), ""),
      site -> site.account().optionOf() != null,
      CSV,
      SUMMARY,
      LAYERS),
  CO2_KG((SiteAccount account) -> account.co2().kilograms(), CSV, SUMMARY, LAYERS),
  FULLEST_SCENARIO(
      SiteResult::fullestScenario, site -> !site.fullestScenario().isEmpty(), CSV, SUMMARY, LAYERS);

  /** A place where sites are listed. */
  public enum Listing {
    /** The columns of sites.csv. */
    CSV,
    /** The sites of summary.json. */
    SUMMARY,
    /** The properties in the GeoJSON layers, and in the page's data. */
    LAYERS,
    /** The table on standard output. */
    TERMINAL
  }

  private final Function<SiteResult, Object> value;
  private final Predicate<SiteResult> applies;
  private final Set<Listing> listings;

  SiteField(
      Function<SiteResult, Object> value, Predicate<SiteResult> applies, Listing... listings) {
    this.value = value;
    this.applies = applies;
    this.listings = Set.of(listings);
  }

  /** A figure of the account, which applies where it is a number. */
  SiteField(ToDoubleFunction<SiteAccount> figure, Listing... listings) {
    this(
        site -> figure.applyAsDouble(site.account()),
        site -> !Double.isNaN(figure.applyAsDouble(site.account())),
        listings);
  }

  /** The columns of a table of these sites: the fields that apply to at least one of them. */
  public static List<SiteField> columns(Listing listing, List<SiteResult> sites) {
    return Arrays.stream(values())
        .filter(field -> field.listings.contains(listing))
        .filter(field -> sites.stream().anyMatch(field.applies))
        .toList();
  }

  /** A site as a JSON object: the fields that apply to it, and those that are true or false. */
  public static Map<String, Object> properties(Listing listing, SiteResult site) {
    Map<String, Object> properties = new LinkedHashMap<>();
    for (SiteField field : values()) {
      Object value = field.of(site);
      if (field.listings.contains(listing)
          && (field.applies.test(site) || value instanceof Boolean)) {
        properties.put(field.label(), value);
      }
    }
    return properties;
  }

  /** The field's name in the files. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * Text, a count, a number, a boolean or coordinates. A number that is not finite stands for an
   * empty cell.
   */
  public Object of(SiteResult site) {
    return value.apply(site);
  }

  private static boolean hasCapacity(SiteResult site) {
    return Double.isFinite(site.capacity());
  }

  private static boolean hasOrigin(SiteResult site) {
    return site.origin() != null;
  }

  private static Object origin(SiteResult site) {
    return Objects.<Object>requireNonNullElse(site.origin(), Double.NaN);
  }

  private static double move(SiteResult site) {
    return hasOrigin(site) ? site.move() : Double.NaN;
  }
}
