package org.varignon.kernel;

import java.io.Serializable;
import java.util.function.Consumer;

/**
 * A pass that needs only each customer's site and distance, so that several can share one assigning
 * of the customers.
 *
 * @param <R> the mutable result
 */
public interface LeafPass<R extends Serializable> extends Pass<R> {
  /** Who serves whom. */
  Assignment assignment();

  /** What adds the assigned leaves of a block to a result, on one thread. */
  Consumer<Leaf> visitor(Block block, R result);

  /** Two results. */
  record Both<A extends Serializable, B extends Serializable>(A first, B second)
      implements Serializable {}

  /** This pass and another with the same assignment, as one. */
  default <B extends Serializable> Pass<Both<R, B>> and(LeafPass<B> other) {
    return new Joint<>(this, other);
  }

  /** See {@link #and}. */
  record Joint<A extends Serializable, B extends Serializable>(
      LeafPass<A> first, LeafPass<B> second) implements Pass<Both<A, B>> {
    @Override
    public Both<A, B> empty() {
      return new Both<>(first.empty(), second.empty());
    }

    @Override
    public void add(Block block, Both<A, B> results) {
      // Summing block by block keeps the chains of roundings short.
      Both<A, B> own = empty();
      first
          .assignment()
          .forEachLeaf(
              block, first.visitor(block, own.first).andThen(second.visitor(block, own.second)));
      merge(results, own);
    }

    @Override
    public void merge(Both<A, B> earlier, Both<A, B> later) {
      first.merge(earlier.first, later.first);
      second.merge(earlier.second, later.second);
    }
  }
}
