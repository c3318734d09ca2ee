package org.varignon.group;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.varignon.cost.Metric;
import org.varignon.kernel.Batch;
import org.varignon.kernel.Blocks;
import org.varignon.model.ProgressListener;

/** The seam between the plans of groups and where their customers live: in memory, or on Spark. */
public interface GroupedCustomers extends AutoCloseable {
  /** Work on all customers of a small group. */
  @FunctionalInterface
  interface Work<T extends Serializable> extends Serializable {
    /**
     * Does the work.
     *
     * @param turns how many groups its core has yet to take, this one included. They share the time
     *     that is left
     */
    T run(GroupRows group, double turns);
  }

  /** A look at every piece of every group, whose results merge for each group. */
  interface Survey<R extends Serializable> extends Serializable {
    /** The result for one piece; null if there is none to keep. */
    @Nullable R of(String group, Batch piece);

    /** The result of a group's earlier and later pieces together. It may change the first. */
    R merge(R earlier, R later);

    /** The results for some batches, by group. */
    default Map<String, R> over(Iterator<GroupedBatch> batches) {
      Map<String, R> results = new HashMap<>();
      batches.forEachRemaining(
          batch -> {
            for (int piece = 0; piece < batch.groups().size(); piece++) {
              R result = of(batch.groups().get(piece), batch.piece(piece));
              if (result != null) {
                results.merge(batch.groups().get(piece), result, this::merge);
              }
            }
          });
      return results;
    }
  }

  /** The size of each group, in the order of {@link GroupNames}. */
  List<GroupSize> sizes();

  /** Runs a survey, and returns its result for each group that has one. */
  <R extends Serializable> Map<String, R> run(Survey<R> survey);

  /**
   * Does some work for each of these groups, side by side, and returns the results in their order.
   *
   * @param listener hears the share of them that is done. On the driver it is asked after each
   *     whether to go on
   */
  <T extends Serializable> List<T> map(
      List<GroupSize> groups, Work<T> work, ProgressListener listener);

  /** Packs one group of any size, as the customers of a job of its own. */
  Blocks pack(GroupSize group, Metric metric);

  /** Releases what is cached. */
  @Override
  default void close() {}
}
