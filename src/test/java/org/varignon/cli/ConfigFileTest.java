package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigFileTest {
  @TempDir Path folder;

  @Test
  void theFileSuppliesWhatTheFlagsDoNot() throws IOException {
    Path plan = folder.resolve("a plan");
    Path config =
        Files.writeString(
            folder.resolve("night.conf"),
            """
            \uFEFF# A comment
            input = data-samples/papers/eilon50.csv
            output = "%s"
            k = 5
            seed: 7
            no-bound = true
            no-report = true
            membership = false
            verbose = true
            """
                .formatted(plan));
    Cli run = Cli.run("solve --config ? -k 2 --no-bound=false --quiet", config).succeeds();
    assertThat(run.out() + run.err()).isEmpty();
    JsonNode settings = Cli.summary(plan).get("settings");
    assertThat(settings.get("k").asInt()).isEqualTo(2);
    assertThat(settings.get("seed").asInt()).isEqualTo(7);
    assertThat(settings.get("bound").asBoolean()).isTrue();
    assertThat(plan.resolve("report.html")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sead = 3        | Did you mean seed?
          levels = 50     | does not apply to solve
          k = 4           | set twice
          overwrite = yes | Give true or false
          config = other  | only on the command line
          just words      | key = value
          """)
  void aBadLineIsRefusedByItsNumber(String line, String message) throws IOException {
    Path config = Files.writeString(folder.resolve("night.conf"), "k = 3\n\n" + line + "\n");
    Cli.run("solve ? -o ? --config ?", Cli.CUSTOMERS, folder.resolve("plan"), config)
        .fails(2, "night.conf, line 3", message);
  }

  @Test
  void aMissingFileIsBadUsage() {
    Cli.run("solve --config ?", folder.resolve("none.conf")).fails(2, "none.conf", "--config");
  }
}
