package org.varignon.run;

import java.io.Serializable;

/** Tells the time against which a {@link Budget} runs out, on the driver and on the executors. */
@FunctionalInterface
public interface Clock extends Serializable {
  /** The wall clock. */
  Clock SYSTEM = work -> System.currentTimeMillis();

  /**
   * The time in milliseconds.
   *
   * @param work what the caller has done since it last asked, so that a clock can count work in
   *     place of seconds
   */
  double now(double work);
}
