package org.varignon.io.input.columns;

import java.util.List;
import java.util.Set;

/** Tells how to place the rows of a file that has postcodes, addresses or ids instead. */
final class JoinAdvice {
  private JoinAdvice() {}

  /** A sentence, after a blank; empty if no column could be looked up in another table. */
  static String of(Header header) {
    List<Integer> postcodes = with(header, UsualNames.POSTCODE);
    if (!postcodes.isEmpty()) {
      return advice(header, postcodes.get(0), "postcodes", ", such as GeoNames' postal codes");
    }
    List<Integer> addresses = with(header, UsualNames.ADDRESS);
    if (!addresses.isEmpty()) {
      return advice(header, addresses.get(0), "addresses or place names", "");
    }
    int id = header.head().named() ? new RoleFinder(header, List.of()).id(null) : Header.ABSENT;
    return id == Header.ABSENT ? "" : advice(header, id, "ids", "");
  }

  private static List<Integer> with(Header header, Set<String> names) {
    return header.where(
        column -> header.name(column).hasOneOf(names) || header.name(column).isOneOf(names));
  }

  private static String advice(Header header, int column, String kind, String example) {
    return " If it has %s only, in %s, take the coordinates from a table that has both%s: --join FILE --on %s."
        .formatted(kind, header.label(column), example, header.argument(column));
  }
}
