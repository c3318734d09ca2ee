package org.varignon.run;

import java.time.Duration;
import java.util.Optional;

/**
 * The time that some work may take.
 *
 * @param startMillis when the clock started, in milliseconds of the epoch
 * @param millis how long it may run; infinite for no limit
 */
public record TimeLimit(long startMillis, double millis) {
  /** Starts the clock. */
  public static TimeLimit startingNow(Optional<Duration> limit) {
    return new TimeLimit(
        System.currentTimeMillis(),
        limit.map(time -> (double) time.toMillis()).orElse(Double.POSITIVE_INFINITY));
  }

  /** The first part of this limit. */
  public TimeLimit first(double share) {
    return new TimeLimit(startMillis, share * millis);
  }

  /** When this share of the time is used up, in milliseconds of the epoch. */
  public long deadline(double share) {
    return (long) (startMillis + share * millis);
  }

  /** Whether this share of the time is used up. */
  public boolean isPast(double share) {
    return System.currentTimeMillis() >= deadline(share);
  }
}
