package org.varignon.spark;

import java.util.function.Supplier;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.varignon.model.InvalidInputException;

/** Bad input that a task meets is the user's to hear of, and not a failure of Spark. */
public final class Refusals {
  private Refusals() {}

  /** Runs a Spark job. If it fails for an {@link InvalidInputException}, that is what is thrown. */
  public static <T> T unwrapped(Supplier<T> job) {
    try {
      return job.get();
    } catch (Exception e) {
      // Scala throws SparkException without declaring it.
      InvalidInputException invalid =
          ExceptionUtils.throwableOfType(e, InvalidInputException.class);
      if (invalid != null) {
        throw invalid;
      }
      throw e;
    }
  }
}
