package org.varignon.io.input.columns;

import java.util.Currency;
import java.util.List;
import java.util.stream.Collectors;

/** Finds a documented column whose name goes on with a unit, as in capacity_pallets. */
public record UnitNames(Header header) {
  /** None multiplies the number, as "thousands" would. */
  private static final String THING =
      "(in|of|(unit|piece|item|pallet|case|parcel|order|load|container|ton(ne)?|lb|lit(re|er)|bed|seat|person|patient|student|customer|euro|dollar)s?|pcs|box(es)?|teu|t|kg|l|gal|m|2|3|cbm|sqm|sqft|[km]wh?|people|money) ";

  private static final String PERIOD =
      "((per|a) )?(day|daily|(week|month|year)(ly)?|yr|annual|annum|pa) ";

  /**
   * The column of this name; else the only one that adds a unit that suits it; else {@link
   * Header#ABSENT}.
   */
  public int find(String documented, String unitOfLength) {
    String unit =
        switch (documented) {
          case "required", "status" -> "";
          case "share" -> "(in )?(pct|percent) ";
          case "max_move", "up_to" -> "(in )?" + unitOfLength + " ";
          case "rate" -> "(per |" + THING + "|" + unitOfLength + " )+";
          case "unit_cost", "base" -> "(per |" + THING + ")+";
          default -> "(" + THING + "|" + PERIOD + ")+";
        };
    List<Integer> longer =
        header.where(
            column ->
                spelled(header.name(column).words())
                    .matches(documented.replace("_", " ?") + " " + unit));
    int exact = header.find(documented);
    if (exact == Header.ABSENT) {
      return longer.size() == 1 ? longer.get(0) : exact;
    }
    String bracketed = spelled(header.name(exact).unit());
    boolean otherLength = bracketed.matches("(km|mi|m) ") && !bracketed.matches(unit);
    return documented.matches("max_move|up_to") && otherLength ? Header.ABSENT : exact;
  }

  /** Each word with a blank after it, and with one word for all currencies and one for miles. */
  private static String spelled(List<String> words) {
    return words.stream()
        .map(word -> (isCurrency(word) ? "money" : word.replaceFirst("^miles$", "mi")) + " ")
        .collect(Collectors.joining());
  }

  private static boolean isCurrency(String word) {
    return !word.matches("all|top")
        && Currency.getAvailableCurrencies().stream()
            .anyMatch(currency -> currency.getCurrencyCode().equalsIgnoreCase(word));
  }
}
