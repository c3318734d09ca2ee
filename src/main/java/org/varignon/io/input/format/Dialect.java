package org.varignon.io.input.format;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.cell.DecimalMark;

/**
 * What the user has said about the form of a file. Whatever is null is found from the file.
 *
 * @param delimiter a blank stands for any run of blanks and tabs
 */
public record Dialect(
    @Nullable Format format,
    @Nullable Character delimiter,
    @Nullable DecimalMark decimal,
    @Nullable String encoding,
    @Nullable String sheet)
    implements Serializable {
  /** Leaves everything to be found. */
  public static final Dialect AUTOMATIC = new Dialect(null, null, null, null, null);

  /** A copy for this sheet or layer. */
  public Dialect withSheet(@Nullable String name) {
    return new Dialect(format, delimiter, decimal, encoding, name);
  }
}
