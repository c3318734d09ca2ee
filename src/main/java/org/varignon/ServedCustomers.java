package org.varignon;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varignon.io.input.ReadOptions;
import org.varignon.io.input.columns.ColumnFlags;
import org.varignon.io.input.format.Dialect;
import org.varignon.kernel.Space;

/**
 * The library's customers as a table that a folder is written from. Its columns are the
 * coordinates, the weight, the number of each customer's site, and perhaps the id and the name of
 * today's site.
 *
 * @param weighted whether the user gave weights
 */
record ServedCustomers(Space space, boolean weighted, boolean hasIds, boolean hasPrevious) {
  List<String> columns() {
    return Stream.concat(
            Stream.concat(axes().stream(), Stream.of("weight", "site", "id").limit(hasIds ? 3 : 2)),
            kept().stream())
        .toList();
  }

  private List<String> kept() {
    return hasPrevious ? List.of("previous_site") : List.of();
  }

  ReadOptions reading() {
    ColumnFlags.Kind kind = space.geographic() ? ColumnFlags.Kind.LAT_LON : ColumnFlags.Kind.LISTED;
    ColumnFlags flags =
        new ColumnFlags(kind, axes(), weighted ? "weight" : "none", hasIds ? "id" : "none");
    return new ReadOptions(flags.keeping(kept()), Dialect.AUTOMATIC, false, null);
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
