package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Named values that a run wrote, which remember whether a test has read them. */
record WrittenFields(String path, JsonNode node) {
  private static final Set<String> WRITTEN = new TreeSet<>();
  private static final Set<String> CHECKED = new HashSet<>();

  /** Returns the fields that were written and never read, and starts again. */
  static Set<String> takeUnchecked() {
    Set<String> unchecked = new TreeSet<>(WRITTEN);
    unchecked.removeAll(CHECKED);
    WRITTEN.clear();
    CHECKED.clear();
    return unchecked;
  }

  static WrittenFields of(String path, JsonNode node) {
    // The settings are held to their declarations in SettingEffectsTest.
    if (!path.matches("summary/(settings|seconds)")) {
      node.fields()
          .forEachRemaining(
              field -> {
                WRITTEN.add(path + "/" + field.getKey());
                of(path + "/" + field.getKey(), field.getValue());
              });
    }
    if (node.isArray()) {
      node.forEach(element -> of(path, element));
    }
    return new WrittenFields(path, node);
  }

  WrittenFields at(String name) {
    CHECKED.add(path + "/" + name);
    assertThat(node.has(name)).as(path + " has " + name).isTrue();
    return new WrittenFields(path + "/" + name, node.get(name));
  }

  List<WrittenFields> list(String name) {
    List<WrittenFields> elements = new ArrayList<>();
    at(name).node.forEach(element -> elements.add(new WrittenFields(path + "/" + name, element)));
    return elements;
  }

  String whole(String name) {
    return at(name).node.toString();
  }

  String text(String name) {
    return at(name).node.asText();
  }

  WrittenFields text(String name, String expected) {
    assertThat(text(name)).as(path + "/" + name).isEqualTo(expected);
    return this;
  }

  double number(String name) {
    return Double.parseDouble(text(name));
  }

  WrittenFields number(String name, double expected) {
    assertThat(number(name))
        .as(path + "/" + name)
        .isCloseTo(expected, within(1e-8 * (1 + Math.abs(expected))));
    return this;
  }

  double[] place() {
    return new double[] {node.get(0).asDouble(), node.get(1).asDouble()};
  }

  void places(double... expected) {
    assertThat(place()).as(path).containsExactly(expected);
  }
}
