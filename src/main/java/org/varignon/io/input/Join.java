package org.varignon.io.input;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.columns.Header;
import org.varignon.io.input.format.Head;
import org.varignon.io.input.format.Rows;
import org.varignon.model.InvalidInputException;
import org.varignon.text.Quotes;

/**
 * A file whose columns are added to each row of the input. The columns are chosen from the heads of
 * both; only those in use are then read, on the driver, and sent to the executors once.
 */
final class Join {
  private static final String FLAG = "--join";
  private static final Pattern POSTCODE = Pattern.compile("(?i)zip|post|zcta");

  private final JoinPlan plan;
  private final KeyIndex index;
  private final Binder binder;
  private final boolean givesWeights;
  private final List<Path> files;
  private @Nullable Broadcast<Object[]> shared;

  /** Opens the rows of one of the input's files with the added columns, wherever it runs. */
  record Joiner(JoinPlan plan, IndexArrays arrays) implements Serializable {
    /** Gives the index's arrays. */
    interface IndexArrays extends Supplier<Object[]>, Serializable {}

    Rows rows(Rows own, Head ownHead) {
      return new JoinedRows(own, ownHead, plan, KeyIndex.of(arrays.get(), plan.kept().size()));
    }
  }

  private Join(
      JoinPlan plan, KeyIndex index, Binder binder, boolean givesWeights, List<Path> files) {
    this.plan = plan;
    this.index = index;
    this.binder = binder;
    this.givesWeights = givesWeights;
    this.files = files;
  }

  static Join open(JoinFlags flags, ReadOptions options, SideFile.Context context) {
    Head input = context.customers().head();
    String first = context.customers().firstName;
    int inputKey = Failures.naming(first, () -> flags.keyIn(input));

    JoinFile top = SideFile.read(FLAG, flags.path(), context.quiet(), new JoinFile(flags, null));
    Header file = top.header();
    int fileKey = top.keyIn(file);
    JoinChoice choice =
        Failures.naming(
            first + " joined with " + flags.path(),
            () -> JoinChoice.of(input, JoinedColumns.of(input, file.head(), fileKey), options));
    JoinFile.Wanted wanted = choice.wanted();
    KeyIndex index =
        SideFile.read(FLAG, flags.path(), context, new JoinFile(flags, wanted)).index();
    if (index.size() == 0) {
      throw new InvalidInputException(
          flags.path() + ": It has no row with a key. Check the file, and --on.");
    }
    Remarks remarks = new Remarks();
    remarks.note(
        "Its %s is matched with INPUT's %s, and gives each row %s."
            .formatted(
                file.label(fileKey),
                new Header(input).label(inputKey),
                wanted.columns().stream().map(file::label).collect(Collectors.joining(", "))));
    choice.describe(file.head(), remarks);
    context.remarks().addAll(prefix(flags), remarks);
    String keyNames = input.names().get(inputKey) + " " + file.head().names().get(fileKey);
    JoinPlan plan =
        new JoinPlan(
            flags,
            choice.columns(),
            choice.kept(),
            wanted.numbers().size(),
            POSTCODE.matcher(keyNames).find());
    return new Join(
        plan, index, choice.binder(), choice.givesAmounts(), filesOf(flags, context.cluster()));
  }

  private static List<Path> filesOf(JoinFlags flags, Cluster cluster) {
    String path = SheetPath.of(flags.path(), cluster.conf()).path();
    return Failures.naming(
        path,
        () ->
            path.startsWith(SqlSource.TABLE_PREFIX)
                ? SqlSource.table(path, cluster).files()
                : Listing.of(path, cluster.conf()).stream().map(InputFile::path).toList());
  }

  private static String prefix(JoinFlags flags) {
    return FLAG + " " + flags.path() + ": ";
  }

  /** The columns that were chosen of the joined rows. */
  Binder binder() {
    return binder;
  }

  List<Path> files() {
    return files;
  }

  Joiner onDriver() {
    Object[] arrays = index.arrays();
    return new Joiner(plan, () -> arrays);
  }

  Joiner onSpark(Cluster cluster) {
    if (shared == null) {
      shared = cluster.share(index.arrays());
    }
    Broadcast<Object[]> arrays = shared;
    return new Joiner(plan, arrays::value);
  }

  /** Says how the keys matched in a full pass. With weights in the file, each should match once. */
  void describe(List<Tally> tallies, Remarks into) {
    Matches all = new Matches();
    tallies.stream().map(tally -> tally.matches).filter(Objects::nonNull).forEach(all::addAll);
    Remarks remarks = new Remarks();
    all.describe(remarks);
    int matched = all.keys.cardinality();
    if (matched < index.size()) {
      remarks.add(
          String.format(
              Locale.ROOT,
              "%,d of its %s matched no row of INPUT, such as %s.%s",
              index.size() - matched,
              Remarks.count(index.size(), "key"),
              Quotes.of(index.key(index.withSerial(all.keys.nextClearBit(0)))),
              givesWeights ? " That demand is not in the plan." : ""),
          givesWeights);
    }
    if (givesWeights && all.rows > matched) {
      remarks.warn(
          "%s of INPUT share %s, and each takes its key's whole weight. If that counts demand twice, give --weight-col."
              .formatted(Remarks.count(all.rows, "row"), Remarks.count(matched, "key")));
    }
    into.addAll(prefix(plan.flags()), remarks);
  }
}
