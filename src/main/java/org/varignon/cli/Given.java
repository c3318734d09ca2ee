package org.varignon.cli;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Applies to an immutable value the flags that were given, and passes over the others. */
record Given<T>(T value) {
  <F> Given<T> with(@Nullable F flag, BiFunction<T, F, T> change) {
    return flag == null ? this : new Given<>(change.apply(value, flag));
  }
}
