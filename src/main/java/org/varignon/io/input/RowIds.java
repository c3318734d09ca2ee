package org.varignon.io.input;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.spark.util.CollectionAccumulator;
import org.varignon.kernel.Batch;
import org.varignon.text.Quotes;

/** Finds the id of one customer again, for a message. Blocks hold no ids. */
public final class RowIds {
  private RowIds() {}

  private interface Found extends Consumer<String>, Serializable {}

  /** The id in quotes, or its number. Only the customer's own split is read. */
  public static Optional<String> of(Input input, long rowKey) throws IOException {
    if (input.isSmall()) {
      List<String> ids = new ArrayList<>();
      find(input, rowKey, ids::add);
      return ids.stream().findFirst();
    }
    CollectionAccumulator<String> ids =
        input.cluster().spark().get().sparkContext().collectionAccumulator();
    find(input, rowKey, ids::add);
    return ids.value().stream().findFirst();
  }

  private static void find(Input input, long rowKey, Found found) throws IOException {
    int copies = input.scenarios().copies();
    boolean numbers = input.layout().integerIds();
    input.forEachSplit(
        split -> {
          long ordinal = rowKey - Batch.rowKey(split.index(), 0);
          if (ordinal >= 0 && ordinal < split.customers() * copies) {
            split.forEachBatch(
                read -> {
                  long at = rowKey - read.batch().firstRow();
                  if (at >= 0 && at < read.batch().size()) {
                    if (!numbers && !read.textIds()[(int) at].isEmpty()) {
                      found.accept(Quotes.of(read.textIds()[(int) at]));
                    } else if (numbers && read.integerIds()[(int) at] != BatchWithIds.NO_ID) {
                      found.accept(Long.toString(read.integerIds()[(int) at]));
                    }
                  }
                });
          }
        });
  }
}
