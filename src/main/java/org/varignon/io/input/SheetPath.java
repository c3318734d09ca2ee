package org.varignon.io.input;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.format.Dialect;
import org.varignon.io.input.format.Format;
import org.varignon.model.InvalidInputException;
import org.varignon.text.Quotes;

/**
 * A name of the form FILE or FILE#SHEET.
 *
 * @param sheet a sheet or a layer; null if none is named
 */
record SheetPath(String path, @Nullable String sheet) {
  /** Both a file's name and a sheet's may hold #, so the longest path that exists is meant. */
  static SheetPath of(String name, Configuration conf) {
    if (name.indexOf('#') < 0 || name.startsWith(SqlSource.TABLE_PREFIX) || exists(name, conf)) {
      return new SheetPath(name, null);
    }
    for (int at = name.lastIndexOf('#'); at > 0; at = name.lastIndexOf('#', at - 1)) {
      if (exists(name.substring(0, at), conf)) {
        return new SheetPath(name.substring(0, at), name.substring(at + 1));
      }
    }
    return new SheetPath(name, null);
  }

  private static boolean exists(String path, Configuration conf) {
    try {
      return !Listing.of(path, conf).isEmpty();
    } catch (IOException | InvalidInputException e) {
      return false; // Opening it will say why.
    }
  }

  /** The format, unless a sheet is named and it has none. */
  Format checked(Format format) {
    if (sheet != null && !format.idleFlags(Dialect.AUTOMATIC.withSheet(sheet)).isEmpty()) {
      throw new InvalidInputException(
          "It is %s, which has no sheets. Leave out %s."
              .formatted(format.description(), Quotes.of("#" + sheet)));
    }
    return format;
  }

  /** The dialect with this sheet, if one is named. */
  Dialect applyTo(Dialect dialect) {
    if (sheet != null && dialect.sheet() != null && !sheet.equalsIgnoreCase(dialect.sheet())) {
      throw new InvalidInputException(
          "INPUT names the sheet %s, and --sheet names %s. Give only one."
              .formatted(Quotes.of(sheet), Quotes.of(dialect.sheet())));
    }
    return sheet == null ? dialect : dialect.withSheet(sheet);
  }
}
