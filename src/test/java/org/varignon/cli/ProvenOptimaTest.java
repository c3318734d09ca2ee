package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Plans and bounds against the optima that a mixed-integer solver proved. */
class ProvenOptimaTest {
  private static final String FOLDER = "src/test/resources/exact/";

  /** The optima are rounded to four decimals, or to six. */
  private static final double ROUNDING = 1e-6;

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(files = FOLDER + "optima.csv", numLinesToSkip = 1)
  void thePlanIsOptimalAndProvenSo(
      String name, String input, String flags, Integer fewest, double optimum, @TempDir Path folder)
      throws IOException {
    Path plan = folder.resolve(name);
    Cli.run(
            ("solve " + input + " " + flags).replaceAll("\\S+\\.csv", FOLDER + "$0")
                + " --no-report -o ?",
            plan)
        .succeeds();
    JsonNode summary = Cli.summary(plan);
    if (fewest != null) {
      assertThat(summary.get("k").asInt()).isEqualTo(fewest);
      assertThat(summary.get("k_lower_bound").asInt()).isEqualTo(fewest);
    }
    double sign = flags.contains("coverage") ? -1 : 1;
    assertThat(sign * (summary.at("/objective/value").asDouble() / optimum - 1))
        .isBetween(-ROUNDING, 1e-4);
    assertThat(sign * (summary.at("/objective/bound").asDouble() / optimum - 1))
        .isBetween(-1e-3, ROUNDING);
    assertThat(summary.get("warnings")).isEmpty();
  }
}
