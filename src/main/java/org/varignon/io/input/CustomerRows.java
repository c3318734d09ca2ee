package org.varignon.io.input;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.columns.Header;
import org.varignon.io.input.format.Rows;
import org.varignon.kernel.Retention;
import org.varignon.model.InvalidInputException;
import org.varignon.network.StopFinder;
import org.varignon.text.Names;
import org.varignon.text.Quotes;

/**
 * The rows of one split, each judged as a customer: its place, amounts, group, site, stop and kind,
 * and then what the split's {@link SplitPatch} says of it. Where each scenario has a column of
 * weights, a row has a <em>copy</em> in each.
 */
final class CustomerRows implements AutoCloseable {
  final Rows rows;
  final Binding binding;
  final RowDecoder decoder;
  final int copies;

  /** The number of the current row in the split, from 0, counting bad rows too. */
  long position = -1;

  /** These are of the last row that was good, as the decoder's place is. */
  double weight;

  double load;
  int segment = Retention.NEW;
  String group = "";
  String scenario = "";
  int kind;

  StopFinder.@Nullable Found found;

  /** Whether an earlier row with its id stands for it. */
  boolean merged;

  private final String file;
  private final Reading reading;
  private final @Nullable SplitPatch patch;
  private final String[] copyNames;
  private boolean closed;

  CustomerRows(InputSplit split, Reading reading) {
    this.reading = reading;
    file = split.file();
    patch = split.patch();
    copyNames = reading.scenarios().weightColumns().toArray(String[]::new);
    copies = reading.scenarios().copies();
    InputSplit.Opened opened = Failures.naming(file, split.opener()::open);
    rows = opened.rows();
    binding = opened.binding();
    decoder =
        new RowDecoder(
            binding, reading.binder().layout().system(), new TotalsRows(reading.sumBefore(split)));
  }

  boolean next() throws IOException {
    position++;
    return rows.next();
  }

  /** Reads the current row, and turns to its first copy; returns the reason if it is bad. */
  @Nullable String judge() {
    String reason = decoder.decode(rows);
    load = decoder.load;
    GroupColumn groups = binding.group();
    if (reason == null && groups != null) {
      group = groups.read(rows);
      reason = group.isEmpty() ? groups.missing("group") : null;
    }
    GroupColumn scenarios = binding.scenario();
    if (reason == null && scenarios != null) {
      scenario = scenarioOf(0);
      reason = scenario.isEmpty() ? scenarios.missing("scenario") : null;
    }
    if (reason == null && binding.site() != Header.ABSENT) {
      reason = readSite();
    }
    if (reason == null && reading.stops() != null) {
      reason = findStop(reading.stops());
    }
    if (reason == null && reading.kinds() != null) {
      reason = findKind(reading.kinds());
    }
    return reason == null ? turnTo(0) : reason;
  }

  /**
   * Takes the weight and the scenario of one copy of the current row; returns the reason if its
   * patch makes it bad, which is the same for all copies.
   */
  @Nullable String turnTo(int copy) {
    weight = decoder.weights[copy];
    if (copyNames.length > 0) {
      scenario = copyNames[copy];
    }
    return patch == null ? null : apply(patch, positionOf(copy));
  }

  /** The number by which a patch knows a copy of the current row. */
  int positionOf(int copy) {
    return Math.toIntExact(position * copies + copy);
  }

  /** Takes the segment from the column of sites; returns the reason if that has none to use. */
  @Nullable String readSite() {
    String name = rows.text(binding.site());
    SiteNumbers sites = reading.siteNumbers();
    segment = sites == null ? 0 : sites.numberOf(name);
    if (sites != null && sites.areTodays()) {
      return segment != SiteNumbers.UNKNOWN
          ? null
          : "its site is %s: %s".formatted(Quotes.of(name), sites.whyUnknown());
    } else if (segment == SiteNumbers.UNKNOWN) {
      throw changed();
    }
    return name.isEmpty() ? "column 'site': the value is missing" : null;
  }

  private @Nullable String findStop(StopFinder stops) {
    found = stops.find(decoder.place, stops.needsIds() ? id() : "");
    return found.stop() < 0 ? found.fault() : null;
  }

  private @Nullable String findKind(KindFinder kinds) {
    KindFinder.Found own = kinds.find(product(), kinds.needsIds() ? id() : "");
    kind = own.kind();
    return kind < 0 ? own.fault() : null;
  }

  private String id() {
    return binding.id() == Header.ABSENT ? Long.toString(position + 1) : rows.text(binding.id());
  }

  /** The product of the current row; empty if it has none. */
  String product() {
    GroupColumn column = binding.product();
    return column == null ? "" : column.read(rows);
  }

  /**
   * The scenario of a copy of the current row, which need not have been judged; empty if it has
   * none.
   */
  String scenarioOf(int copy) {
    GroupColumn column = binding.scenario();
    if (column != null) {
      return rows.fault() == null ? Names.composed(column.read(rows)) : "";
    }
    return copyNames.length == 0 ? "" : copyNames[copy];
  }

  private @Nullable String apply(SplitPatch changes, int row) {
    int verdict = changes.verdict(row);
    merged = verdict == SplitPatch.MERGED;
    if (verdict == SplitPatch.ELSEWHERE) {
      return "its id %s is at another place in an earlier row, and --sum-by-id needs one place for each id"
          .formatted(Quotes.of(rows.text(binding.id())));
    } else if (verdict >= Retention.NEW) {
      segment = verdict;
      if (reading.sumsById()) {
        weight = changes.weight(row);
        load = changes.load(row);
      }
    } else if (binding.site() == Header.ABSENT) {
      segment = Retention.NEW;
    }
    return null;
  }

  static InvalidInputException changed() {
    return new InvalidInputException("It changed during the run. Run again once it is complete.");
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      Failures.naming(
          file,
          () -> {
            rows.close();
            return rows;
          });
    }
  }
}
