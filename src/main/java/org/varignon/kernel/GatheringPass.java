package org.varignon.kernel;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.function.Consumer;

/**
 * A pass that brings a few customers to the driver, in the order of the blocks.
 *
 * @param <T> what is kept of each
 */
@SuppressWarnings("NonApiType") // The result must be Serializable, which List is not.
public interface GatheringPass<T extends Serializable> extends Pass<ArrayList<T>> {
  /** Hands on what is wanted of a block's customers. */
  void gather(Block block, Consumer<T> found);

  @Override
  default ArrayList<T> empty() {
    return new ArrayList<>();
  }

  @Override
  default void add(Block block, ArrayList<T> found) {
    gather(block, found::add);
  }

  @Override
  default void merge(ArrayList<T> earlier, ArrayList<T> later) {
    earlier.addAll(later);
  }
}
