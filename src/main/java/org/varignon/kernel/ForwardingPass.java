package org.varignon.kernel;

import java.io.Serializable;

/** A pass that shows another one changed blocks, and leaves the results to it. */
public interface ForwardingPass<R extends Serializable> extends Pass<R> {
  /** The pass that is shown the blocks. */
  Pass<R> pass();

  @Override
  default R empty() {
    return pass().empty();
  }

  @Override
  default void merge(R earlier, R later) {
    pass().merge(earlier, later);
  }

  @Override
  default boolean isOrderFree() {
    return pass().isOrderFree();
  }

  @Override
  default long resultWorth() {
    return pass().resultWorth();
  }
}
