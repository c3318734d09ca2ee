package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the output formats to a plan that release 1.0 wrote. The stored files never change. */
class StoredPlanTest {
  private static final Path STORED = Path.of("src/test/resources/stored/plan-1");
  private static final String INPUT = "data-samples/papers/cooper1.csv";

  @TempDir Path plan;

  @Test
  void aStoredPlanStartsARunThatReplacesItInTheSameFormats() throws IOException {
    for (String name : STORED.toFile().list()) {
      Files.copy(STORED.resolve(name), plan.resolve(name));
    }
    Cli.run(
            "solve ? -k 3 --no-report --overwrite -o ? --start ?",
            INPUT,
            plan,
            plan.resolve("sites.csv"))
        .succeeds();
    JsonNode then = Cli.summary(STORED);
    JsonNode now = Cli.summary(plan);
    assertThat(now.at("/start/cost").asDouble())
        .isCloseTo(then.get("cost").asDouble(), withinPercentage(1e-10));
    assertKeepsFields(then, now, "");
    for (String table : List.of("sites.csv", "assignments.csv")) {
      assertThat(Files.readAllLines(plan.resolve(table)).get(0))
          .startsWith(Files.readAllLines(STORED.resolve(table)).get(0));
    }
  }

  private static void assertKeepsFields(JsonNode then, JsonNode now, String path) {
    assertThat(now.isMissingNode()).as(path + " is missing").isFalse();
    if (!then.isNull()) {
      assertThat(now.getNodeType()).as(path).isEqualTo(then.getNodeType());
    }
    if (!path.equals("/seconds")) {
      then.fieldNames()
          .forEachRemaining(
              name -> assertKeepsFields(then.get(name), now.path(name), path + "/" + name));
    }
    if (then.path(0).isObject()) {
      assertKeepsFields(then.get(0), now.path(0), path + "/0");
    }
  }
}
