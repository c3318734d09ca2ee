package org.varignon.io.input;

import static org.varignon.io.input.Remarks.count;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.varignon.io.input.format.Encoding;
import org.varignon.model.InvalidInputException;

/**
 * What a full pass over an input found.
 *
 * @param customers the number of rows accepted
 * @param warnings sentences on things that were read, but may not be what the user meant
 */
public record Scan(long customers, long rejected, List<String> warnings) {
  /** Sums the tallies of all splits, in order, and refuses an input that cannot be used. */
  static Scan of(List<Tally> tallies, String input, Layout layout, boolean skipBadRows) {
    List<BadRow> shown = firstBadRows(tallies);
    List<String> warnings = new ArrayList<>();
    List<Origin> origins = Origin.ofEach(tallies);
    for (Tally tally : tallies) {
      long linesBefore = origins.get(tally.split).linesBefore();
      if (tally.firstGuessedLine > 0 && warnings.isEmpty()) {
        warnings.add(
            Encoding.warning(
                tally.file + ", line " + (linesBefore + tally.firstGuessedLine) + ","));
      }
    }
    long customers = sum(tallies, tally -> tally.customers);
    long rejected = sum(tallies, tally -> tally.rejected);
    long rows = sum(tallies, Tally::rows);
    Optional<String> second =
        LaterHeaders.aboveCustomers(tallies, origins, tally -> tally.otherHeader);
    if (second.isPresent()) {
      throw new InvalidInputException(
          second.get()
              + ": a second table starts here, under another header. Its rows would be taken for"
              + " customers. Move it to a sheet or a file of its own.");
    } else if (rejected > 0 && (!skipBadRows || customers == 0)) {
      throw new InvalidInputException(
          report(input, rejected, shown) + "\n" + remedy(rows - rejected, rejected));
    } else if (customers == 0) {
      throw new InvalidInputException(
          input + ": It has no rows. Give a file with a row for each customer.");
    } else if (rejected > 0) {
      warnings.add(
          "Left out "
              + count(rejected, "bad row")
              + ", listed in rejected.csv. The first: "
              + shown.get(0).describe());
    }
    if (10 * rejected > rows) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "--bad-rows skip left out %,d of %,d rows (%.0f%%). The plan is for the rest only.",
              rejected,
              rows,
              100.0 * rejected / rows));
    }
    LaterHeaders.aboveCustomers(tallies, origins, tally -> tally.titledHeader)
        .ifPresent(
            where ->
                warnings.add(
                    where
                        + ", repeats the header under a title. The rows below it count as customers; remove them if they are another table."));
    LaterHeaders.aboveCustomers(tallies, origins, tally -> tally.laterTitle)
        .ifPresent(
            where ->
                warnings.add(
                    where
                        + ", looks like a title. The rows below it count as customers; remove them if they are another table."));
    if (layout.weighted()) {
      warnings.addAll(FileSums.warnings(tallies, origins));
    }
    warnings.addAll(placeWarnings(tallies, customers, layout.geographic()));
    return new Scan(customers, rejected, List.copyOf(warnings));
  }

  /** The first bad rows of all splits. It refuses an input of which a split could not be read. */
  static List<BadRow> firstBadRows(List<Tally> tallies) {
    List<BadRow> shown = new ArrayList<>();
    List<Origin> origins = Origin.ofEach(tallies);
    for (Tally tally : tallies) {
      if (tally.failure != null) {
        throw new InvalidInputException(tally.failure);
      }
      tally.firstBadRows.stream()
          .limit(Tally.BAD_ROWS_SHOWN - shown.size())
          .forEach(row -> shown.add(row.movedDown(origins.get(tally.split).linesBefore())));
    }
    return shown;
  }

  private static String remedy(long good, long rejected) {
    if (rejected > good) {
      return (good == 0 ? "No row is good." : "Most rows are bad.")
          + " Check the columns and the reading flags.";
    }
    return "Correct the input, or give --bad-rows skip to leave bad rows out and list them in rejected.csv.";
  }

  /** The number of bad rows, and a line for each of the first. */
  static String report(String input, long rejected, List<BadRow> shown) {
    return input
        + " has "
        + count(rejected, "bad row")
        + (rejected > shown.size() ? ". The first:" : ":")
        + shown.stream().map(row -> "\n  " + row.describe()).collect(Collectors.joining());
  }

  private static List<String> placeWarnings(
      List<Tally> tallies, long customers, boolean geographic) {
    List<String> warnings = new ArrayList<>();
    if (2 * sum(tallies, tally -> tally.likelySwapped) > customers) {
      warnings.add(
          "Most customers lie near a pole or in the Indian Ocean: latitude and longitude may be swapped."
              + " If so, set them right with --lat-col and --lon-col, or with --axis-order if one column holds both.");
    }
    long centroids = sum(tallies, tally -> tally.lateCentroids);
    if (centroids > 0) {
      warnings.add(
          "The first features are points, but "
              + count(centroids, "later one")
              + " had a polygon, a line or several points, for which the centroid was taken."
              + " Remove any that is not a customer.");
    }
    long atOrigin = sum(tallies, tally -> tally.atOrigin);
    if (geographic ? atOrigin > 0 : atOrigin > 2 && 1000 * atOrigin > customers) {
      warnings.add(
          "Found "
              + count(atOrigin, "customer")
              + " at exactly (0, 0), which often stands for a missing place."
              + " Such rows count like any other; remove them if that is wrong.");
    }
    return warnings;
  }

  private static long sum(List<Tally> tallies, ToLongFunction<Tally> count) {
    return tallies.stream().mapToLong(count).sum();
  }
}
