package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * A run of one of the {@link SettingCases}, and what it wrote.
 *
 * @param control the same run without the setting; null if this is that run
 */
record Ran(Cli cli, Path plan, Ran control) {
  Ran without() {
    return control == null ? this : control;
  }

  Path file(String name) {
    cli.succeeds();
    return plan.resolve(name).normalize();
  }

  double number(String pointer) throws IOException {
    return Cli.summary(file("")).at(pointer).asDouble(Double.NaN);
  }

  String text(String pointer) throws IOException {
    return Cli.summary(file("")).at(pointer).asText();
  }

  List<String> column(String file, String name) throws IOException {
    return Cli.rows(file(file)).stream().map(row -> row.get(name)).toList();
  }

  void costs(double expected) throws IOException {
    assertThat(number("/cost")).isCloseTo(expected, withinPercentage(1e-3));
  }

  /** Checks the coordinates that the second customer was read with. */
  void places(String first, String firstValue, String second, String secondValue)
      throws IOException {
    assertThat(Cli.rows(file("assignments.csv")).get(1))
        .containsEntry(first, firstValue)
        .containsEntry(second, secondValue);
  }
}
