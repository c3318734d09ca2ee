package org.varignon.kernel;

import java.io.Serializable;

/**
 * A handle by which tasks reach a large value that they do not carry themselves.
 *
 * @param <T> the value, which nobody may change
 */
@FunctionalInterface
public interface Shared<T extends Serializable> extends Serializable {
  /** The value. An executor fetches it when it first needs it, and then keeps it. */
  T get();
}
