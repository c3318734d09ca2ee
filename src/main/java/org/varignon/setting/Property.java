package org.varignon.setting;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.varignon.model.Constraints;
import org.varignon.model.Costs;
import org.varignon.model.Settings;

/**
 * Where the library's {@link Settings} keep the value of a setting.
 *
 * @param owner the class whose method sets it
 * @param with stores a value, and refuses one that is out of range
 * @param getter reads the value, if there is one
 */
record Property<T>(
    Class<?> owner,
    BiFunction<Settings, T, Settings> with,
    Function<Settings, Optional<T>> getter) {
  static <T> Property<T> ofSettings(
      BiFunction<Settings, T, Settings> with, Function<Settings, Optional<T>> getter) {
    return new Property<>(Settings.class, with, getter);
  }

  static <T> Property<T> ofCosts(
      BiFunction<Costs, T, Costs> with, Function<Costs, Optional<T>> getter) {
    return new Property<>(
        Costs.class,
        (settings, value) -> settings.withCosts(with.apply(settings.costs(), value)),
        settings -> getter.apply(settings.costs()));
  }

  static <T> Property<T> ofConstraints(
      BiFunction<Constraints, T, Constraints> with, Function<Constraints, Optional<T>> getter) {
    return new Property<>(
        Constraints.class,
        (settings, value) -> settings.withConstraints(with.apply(settings.constraints(), value)),
        settings -> getter.apply(settings.constraints()));
  }

  static Optional<Double> boxed(OptionalDouble value) {
    return value.stream().boxed().findFirst();
  }

  static Optional<Integer> boxed(OptionalInt value) {
    return value.stream().boxed().findFirst();
  }

  static <E> Optional<List<E>> unlessEmpty(List<E> values) {
    return values.isEmpty() ? Optional.empty() : Optional.of(values);
  }

  Settings set(Settings settings, T value) {
    return with.apply(settings, value);
  }

  Optional<T> get(Settings settings) {
    return getter.apply(settings);
  }
}
