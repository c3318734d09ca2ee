package org.varignon.kernel;

import java.io.Serializable;

/**
 * One of several independent computations, such as a search chain.
 *
 * @param <T> what it returns
 */
@FunctionalInterface
public interface Task<T extends Serializable> extends Serializable {
  /** Does the work of the task with this number. */
  T run(int index);
}
