package org.varignon.run;

import java.util.Optional;
import org.varignon.model.ProgressListener;

/** Hears all that a run has to say, from any thread. */
@FunctionalInterface
public interface RunListener extends ProgressListener {

  /** Tells of a choice that the job made, such as the columns that it reads. */
  default void note(String sentence) {}

  /** Tells of something that may be wrong, and that the user should see even in a quiet run. */
  default void warn(String sentence) {}

  /** The id of the customer with this row key, as a message shows it, if there are ids. */
  default Optional<String> idOf(long rowKey) {
    return Optional.empty();
  }

  /** Tells what an algorithm is doing. {@code --verbose} shows it. */
  default void detail(String line) {}
}
