package org.varignon.io.input.columns;

import java.util.Currency;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds a documented column whose name goes on with a unit, as in capacity_pallets. */
public record UnitNames(Header header) {
  /** None multiplies the number, as "thousands" would. */
  private static final Set<String> UNITS =
      UsualNames.words(
          """
      in per a pa of unit units piece pieces pcs item items pallet pallets case cases box boxes parcels
      orders loads teu containers t ton tons tonne tonnes kg lb lbs l litres liters gal m 2 3 cbm sqm sqft
       mw kw mwh kwh beds seats people persons patients students customers euro euros dollar dollars
      day daily week weekly month monthly year yearly yr annual annum pct percent""");

  /**
   * The column of this name; else the only one that adds a unit to it; else {@link Header#ABSENT}.
   *
   * @param onlyUnit the one unit that fits; null if any does
   */
  public int find(String documented, @Nullable String onlyUnit) {
    int exact = header.find(documented);
    Predicate<String> isUnit = onlyUnit == null ? UnitNames::isUnit : onlyUnit::equals;
    List<Integer> longer =
        header.where(
            column -> {
              List<String> words = header.name(column).words();
              return IntStream.range(1, words.size())
                  .anyMatch(
                      end ->
                          String.join("", words.subList(0, end))
                                  .equals(Name.of(documented).joined())
                              && words.stream().skip(end).allMatch(isUnit));
            });
    return exact == Header.ABSENT && longer.size() == 1 ? longer.get(0) : exact;
  }

  private static boolean isUnit(String word) {
    return UNITS.contains(word)
        || Currency.getAvailableCurrencies().stream()
            .anyMatch(
                currency ->
                    currency.getCurrencyCode().equalsIgnoreCase(word) && !word.matches("all|top"));
  }
}
