package org.varignon.setting;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.varignon.model.Settings;

/** Where the library's {@link Settings} keep the contents of a file, and how those are read. */
record FileProperty<E>(Property<List<E>> stored, BiFunction<SideReader, Setting<?>, List<E>> read) {
  Settings load(Settings settings, SideReader reader, Setting<?> setting) {
    return stored.set(settings, read.apply(reader, setting));
  }

  Optional<?> get(Settings settings) {
    return stored.get(settings);
  }
}
