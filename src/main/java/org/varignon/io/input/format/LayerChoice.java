package org.varignon.io.input.format;

import java.util.List;
import java.util.stream.Collectors;
import org.varignon.model.InvalidInputException;
import org.varignon.text.Quotes;

/** Chooses among the layers of a GeoPackage, or the tables in an archive, as among sheets. */
final class LayerChoice {
  /** How a user chooses. */
  static final String HOW = "as FILE#NAME or, in INPUT, with --sheet";

  private static final int MAX_LISTED = 20;

  private LayerChoice() {}

  /** The name that the user gave, in any case or as a number counted from 1. */
  static String named(String wanted, List<String> names, String noun) {
    for (String name : names) {
      if (name.strip().equalsIgnoreCase(wanted.strip())) {
        return name;
      }
    }
    if (wanted.matches("[1-9]\\d{0,3}") && Integer.parseInt(wanted) <= names.size()) {
      return names.get(Integer.parseInt(wanted) - 1);
    }
    throw new InvalidInputException(
        "It has no %s %s. It has: %s.".formatted(noun, Quotes.of(wanted), listing(names)));
  }

  /** The one name in a list that is not empty. */
  static String only(List<String> names, String noun) {
    if (names.size() > 1) {
      throw new InvalidInputException(
          "Several %ss could hold the rows: %s. Choose one %s."
              .formatted(noun, listing(names), HOW));
    }
    return names.get(0);
  }

  static String listing(List<String> names) {
    if (names.isEmpty()) {
      return "none";
    }
    return names.stream().limit(MAX_LISTED).map(Quotes::of).collect(Collectors.joining(", "))
        + (names.size() > MAX_LISTED ? ", ..." : "");
  }
}
