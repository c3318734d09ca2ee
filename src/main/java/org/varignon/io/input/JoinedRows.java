package org.varignon.io.input;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.cell.Numbers;
import org.varignon.io.input.columns.Header;
import org.varignon.io.input.format.Head;
import org.varignon.io.input.format.Rows;
import org.varignon.text.Quotes;

/** The input's rows, each with the cells that a joined file has for its key. */
final class JoinedRows extends WidenedRows {
  final Matches matches = new Matches();

  private final JoinPlan plan;
  private final KeyIndex index;

  private final int keyColumn;
  private final String keyLabel;

  /** For each added column, its cell in the index; negative if it is not kept. */
  private final int[] cells;

  private int entry = KeyIndex.NONE;
  private @Nullable String fault;

  JoinedRows(Rows own, Head ownHead, JoinPlan plan, KeyIndex index) {
    super(own, ownHead.names().size());
    this.plan = plan;
    this.index = index;

    keyColumn = plan.flags().keyIn(ownHead);
    keyLabel = (ownHead.named() ? "column " : "") + new Header(ownHead).label(keyColumn);
    cells = IntStream.range(0, plan.columns().names().size()).map(plan.kept()::indexOf).toArray();
  }

  @Override
  public boolean next() throws IOException {
    if (!own.next()) {
      return false;
    }
    entry = KeyIndex.NONE;
    fault = own.fault();
    if (fault == null) {
      String key = own.text(keyColumn);
      String complaint = key.isEmpty() ? "the key is missing" : match(key);
      if (complaint != null) {
        fault = keyLabel + (key.isEmpty() ? "" : " has " + Quotes.of(key)) + ": " + complaint;
      }
    }
    return true;
  }

  /** Finds the entry, or says why there is none to use. */
  private @Nullable String match(String key) {
    entry = index.exact(key);
    if (entry != KeyIndex.NONE) {
      matches.addExact(index.serial(entry), key);
      return whyUnusable();
    }
    List<Integer> found = alike(key);
    boolean byPart = found.isEmpty() && plan.postcodes();
    for (String part : byPart ? JoinKeys.firstParts(key) : List.<String>of()) {
      int exact = index.exact(part);
      found = !found.isEmpty() ? found : exact == KeyIndex.NONE ? alike(part) : List.of(exact);
    }
    if (found.isEmpty()) {
      return plan.flags().path() + " has no such key";
    } else if (found.size() > 1) {
      return "it could be %s or %s in %s"
          .formatted(
              Quotes.of(index.key(found.get(0))),
              Quotes.of(index.key(found.get(1))),
              plan.flags().path());
    }
    entry = found.get(0);
    String fileKey = index.key(entry);
    Matches.Way way =
        JoinKeys.tidied(key).equals(JoinKeys.tidied(fileKey))
            ? Matches.Way.SPELLING
            : Matches.Way.ZEROS;
    matches.addLoose(index.serial(entry), key, fileKey, byPart ? Matches.Way.FIRST_PART : way);
    return whyUnusable();
  }

  /** A spreadsheet drops all leading zeros or none, so 007 may be 7, but is not 07. */
  private List<Integer> alike(String key) {
    List<Integer> found = index.alike(key);
    if (key.startsWith("0")) {
      found.removeIf(
          each ->
              index.key(each).startsWith("0")
                  && !JoinKeys.tidied(index.key(each)).equals(JoinKeys.tidied(key)));
    }
    return found;
  }

  private @Nullable String whyUnusable() {
    KeyIndex.State state = index.state(entry);
    if (state == KeyIndex.State.SEVERAL_COUNTRIES) {
      return plan.flags().path() + " has it in several countries; join one country's file";
    }
    for (int cell = 0; cell < plan.numberCells(); cell++) {
      if (Double.isNaN(index.number(entry, cell))) {
        String text = index.text(entry, cell);
        if (text.isEmpty() || (state == KeyIndex.State.UNCLEAR_NUMBER && Numbers.isNumber(text))) {
          return "line %d of %s has %s in %s"
              .formatted(
                  index.line(entry),
                  plan.flags().path(),
                  text.isEmpty()
                      ? "no value"
                      : Quotes.of(text) + ", whose decimal mark is unclear,",
                  Quotes.of(plan.columns().names().get(plan.kept().get(cell))));
        }
      }
    }
    return null;
  }

  /** Whether the current row has the name of the column of keys, as a header would. */
  boolean namesItsKey() {
    String name = plan.flags().inputKey();
    return !Numbers.isNumber(name) && inFile().cells().stream().anyMatch(name::equalsIgnoreCase);
  }

  private int cellOf(int added) {
    return entry == KeyIndex.NONE ? -1 : cells[added];
  }

  @Override
  String addedText(int added) {
    return cellOf(added) < 0 ? "" : index.text(entry, cellOf(added));
  }

  @Override
  double addedNumber(int added) {
    return cellOf(added) < 0 ? Double.NaN : index.number(entry, cellOf(added));
  }

  @Override
  public int width() {
    return ownWidth + cells.length;
  }

  @Override
  public @Nullable String fault() {
    return fault;
  }

  /** The added cells belong to the key, and so are merged if it is. */
  @Override
  public boolean isMergedUpwards(int column) {
    return own.isMergedUpwards(column < ownWidth ? column : keyColumn);
  }
}
