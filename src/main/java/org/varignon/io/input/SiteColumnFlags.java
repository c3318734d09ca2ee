package org.varignon.io.input;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.varignon.io.input.columns.Axes;
import org.varignon.io.input.columns.ColumnFlags;
import org.varignon.io.input.columns.Header;
import org.varignon.io.input.format.Head;
import org.varignon.model.InvalidInputException;
import org.varignon.setting.Options;
import org.varignon.setting.ReadingSettings;
import org.varignon.text.Quotes;

/** What {@code --site-cols} says. It holds for every file that has the column. */
final class SiteColumnFlags {
  static final String NAME = "name";
  static final String GROUP = "group";
  static final String OPTION_OF = "option_of";
  static final String PRODUCT = "product";
  private static final List<String> KEYS =
      Stream.of(
              Stream.of(NAME, "lat", "lon", "x", "y", GROUP),
              Stream.of(SiteColumn.values()).map(SiteColumn::label),
              Stream.of(OPTION_OF, PRODUCT))
          .flatMap(keys -> keys)
          .toList();

  private final Map<String, String> columns = new LinkedHashMap<>();
  private final Set<String> found = new HashSet<>();

  SiteColumnFlags(Options options) {
    for (String pair : options.find(ReadingSettings.SITE_COLS).orElse(List.of())) {
      String[] parts = pair.split("\\s*=\\s*", 2);
      String key = parts[0].toLowerCase(Locale.ROOT).replaceFirst("^(site|supplier|id)$", NAME);
      if (parts.length < 2
          || parts[1].isEmpty()
          || !KEYS.contains(key)
          || columns.put(key, parts[1]) != null) {
        throw new InvalidInputException(
            "--site-cols has %s. Give KEY=COLUMN, with each of these keys at most once: %s."
                .formatted(Quotes.of(pair), String.join(", ", KEYS)));
      }
    }
  }

  /** The column that is given for a key; {@link Header#ABSENT} if this file has none. */
  int find(Header header, String key) {
    int column = columns.containsKey(key) ? header.findOrCount(columns.get(key)) : Header.ABSENT;
    if (column != Header.ABSENT || isOff(key)) {
      found.add(key);
    }
    return column;
  }

  /** Whether a key is to have no column, whatever the columns are called. */
  boolean isOff(String key) {
    return ColumnFlags.NONE.equals(columns.get(key));
  }

  /** The coordinates that are given, if this file has both. */
  Optional<Axes> axes(Header header) {
    return Stream.of(List.of("lat", "lon"), List.of("x", "y"))
        .map(
            keys ->
                new Axes(
                    keys.stream().map(key -> find(header, key)).toList(),
                    keys.contains("lat"),
                    false))
        .filter(axes -> !axes.columns().contains(Header.ABSENT))
        .findFirst();
  }

  /** Whether a row holds the name of a column that is given. */
  boolean areNamedBy(Head head) {
    return columns.values().stream().anyMatch(name -> JoinFlags.hasColumn(head, name));
  }

  /** Refuses a key that had no effect on any file. */
  void checkAllFound() {
    columns.forEach(
        (key, column) -> {
          if (!found.contains(key)) {
            throw new InvalidInputException(
                "--site-cols takes %s from %s, but no file of sites or suppliers that can have a %s has that column. Correct the name, or leave it out."
                    .formatted(key, Quotes.of(column), key));
          }
        });
  }
}
