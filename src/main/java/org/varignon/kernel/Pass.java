package org.varignon.kernel;

import java.io.Serializable;

/**
 * A computation over every block whose results merge. One pass object may serve several threads at
 * once, so it keeps its scratch space inside {@link #add}.
 *
 * @param <R> the mutable result
 */
public interface Pass<R extends Serializable> extends Serializable {
  /** The result over no customers. */
  R empty();

  /** Adds a block's customers to a result. */
  void add(Block block, R result);

  /** Adds the result of later blocks to that of earlier ones. */
  void merge(R earlier, R later);

  /**
   * Whether the result has the same bits however the blocks are grouped, as integer sums do. Large
   * results can then be few.
   */
  default boolean isOrderFree() {
    return false;
  }

  /**
   * About how many customers take as long to add as one result takes to send and merge. An
   * order-free pass gives each task more than that.
   */
  default long resultWorth() {
    return 1;
  }
}
