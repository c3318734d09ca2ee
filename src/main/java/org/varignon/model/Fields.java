package org.varignon.model;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Copies and prints the fields of the settings, so that a new field needs no list. */
final class Fields {
  private Fields() {}

  /** Copies every field of one object into another of its class, and changes the copy. */
  static <T> T copy(T from, T into, Consumer<T> change) {
    for (Field field : of(from)) {
      try {
        field.set(into, field.get(from));
      } catch (IllegalAccessException e) {
        throw new LinkageError("The fields of the settings are not final", e);
      }
    }
    change.accept(into);
    return into;
  }

  /** The class's name, and the fields that differ from those of another object. */
  static String describe(Object object, Object defaults) {
    return of(object).stream()
        .filter(field -> !text(field, object).equals(text(field, defaults)))
        .map(field -> field.getName() + "=" + text(field, object))
        .collect(Collectors.joining(", ", object.getClass().getSimpleName() + "[", "]"));
  }

  private static String text(Field field, Object object) {
    try {
      Object value = field.get(object);
      if (value instanceof Object[] items) {
        return Arrays.toString(items);
      }
      return value instanceof double[] numbers ? Arrays.toString(numbers) : String.valueOf(value);
    } catch (IllegalAccessException e) {
      throw new LinkageError("The fields of the settings are accessible", e);
    }
  }

  private static List<Field> of(Object object) {
    List<Field> fields =
        Arrays.stream(object.getClass().getDeclaredFields())
            .filter(field -> !Modifier.isStatic(field.getModifiers()))
            .toList();
    fields.forEach(field -> field.setAccessible(true));
    return fields;
  }
}
