package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.varignon.crosscheck.Highs;

/** HiGHS reads an exported model. It must be on the PATH, as .ci/run sees to. */
@Tag("ci")
class HighsIT {
  @Test
  void highsFindsTheKnownOptimumOfANetworkWithProducts(@TempDir Path folder) throws IOException {
    String network = "src/test/resources/network/";
    Map<String, String> known =
        Cli.rows(Path.of(network, "optima.csv")).stream()
            .filter(row -> row.get("case").equals("products"))
            .findFirst()
            .orElseThrow();
    String line = "solve " + known.get("input") + " " + known.get("flags");
    Path model = folder.resolve("model.mps");
    Cli.run(
            line.replaceAll("\\S+\\.csv", network + "$0") + " --no-report --export-model ? -o ?",
            model,
            folder.resolve("plan"))
        .succeeds();

    Highs solved = Highs.solve("highs", model, 120);
    assertThat(solved.proven()).isTrue();
    assertThat(solved.value()).isCloseTo(Cli.number(known, "optimum"), within(1e-4));
  }
}
