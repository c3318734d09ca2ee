package org.varignon.io.input.format;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.cell.DecimalMark;

/**
 * What the user has said about the form of a file. Whatever is null is found from the file.
 *
 * @param delimiter a blank stands for any run of blanks and tabs
 * @param borrowed whether it was said of INPUT, and so applies to this file only where the file
 *     leaves a doubt
 */
public record Dialect(
    @Nullable Format format,
    @Nullable Character delimiter,
    @Nullable DecimalMark decimal,
    @Nullable String encoding,
    @Nullable String sheet,
    boolean borrowed)
    implements Serializable {
  /** Leaves everything to be found. */
  public static final Dialect AUTOMATIC = new Dialect(null, null, null, null, null, false);

  /** A copy for this sheet or layer. */
  public Dialect withSheet(@Nullable String name) {
    return new Dialect(format, delimiter, decimal, encoding, name, borrowed);
  }

  /** What it suggests for a file that goes with INPUT, and that may be one that we wrote. */
  public Dialect forSideFile(@Nullable String itsSheet) {
    return new Dialect(null, delimiter, decimal, encoding, itsSheet, true);
  }

  /** The decimal mark of all the numbers under a head; null to let each column show its own. */
  public @Nullable DecimalMark markFor(Head head) {
    if (!borrowed || decimal == null) {
      return decimal;
    }
    List<String> cells =
        IntStream.range(0, head.names().size())
            .filter(column -> !head.stored().contains(column))
            .mapToObj(head::values)
            .flatMap(List::stream)
            .toList();
    return cells.stream().anyMatch(head.usualMark()::leavesOpen)
        ? Objects.requireNonNullElse(DecimalMark.provenBy(cells), decimal)
        : null;
  }
}
