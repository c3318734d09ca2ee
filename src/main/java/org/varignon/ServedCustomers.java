package org.varignon;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varignon.io.input.ReadOptions;
import org.varignon.io.input.columns.ColumnFlags;
import org.varignon.io.input.format.Dialect;
import org.varignon.kernel.Space;

/**
 * The library's customers as a table that a folder is written from. Its columns are the
 * coordinates, the weight, each customer's {@linkplain org.varignon.kernel.Destinations
 * destination}, and perhaps the id, a label and the product.
 *
 * @param weighted whether the user gave weights
 */
record ServedCustomers(
    Space space, boolean weighted, boolean hasIds, Label label, boolean hasProducts) {
  /** What the column after the id holds. */
  enum Label {
    NONE,
    PREVIOUS_SITE,
    GROUP
  }

  List<String> columns() {
    return Stream.concat(
            Stream.concat(axes().stream(), Stream.of("weight", "site", "id").limit(hasIds ? 3 : 2)),
            Stream.concat(labels().stream(), Stream.of("product").limit(hasProducts ? 1 : 0)))
        .toList();
  }

  private List<String> labels() {
    return label == Label.NONE ? List.of() : List.of(label.name().toLowerCase(Locale.ROOT));
  }

  ReadOptions reading() {
    ColumnFlags.Kind kind = space.geographic() ? ColumnFlags.Kind.LAT_LON : ColumnFlags.Kind.LISTED;
    ColumnFlags flags =
        new ColumnFlags(kind, axes(), weighted ? "weight" : "none", hasIds ? "id" : "none")
            .withProductsIn(hasProducts ? "product" : null);
    return new ReadOptions(
        label == Label.GROUP ? flags.groupedBy(labels().get(0)) : flags.keeping(labels()),
        Dialect.AUTOMATIC,
        false,
        null);
  }

  private List<String> axes() {
    if (space.geographic()) {
      return List.of("lat", "lon");
    }
    return space.dimension() <= 3
        ? Stream.of("x", "y", "z").limit(space.dimension()).toList()
        : IntStream.rangeClosed(1, space.dimension()).mapToObj(axis -> "x" + axis).toList();
  }
}
