package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Holds this release to the flags, plans and checkpoints of earlier ones. Stored files never
 * change.
 */
class StoredRunsTest {
  private static final Path STORED = Path.of("src/test/resources/stored");
  private static final Path PLANS = STORED.resolve("plan-1");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"flags-1.txt", "flags-2.txt", "flags-3.txt"})
  void everyCommandStillTakesItsFlags(String release) throws IOException {
    for (String line : Files.readAllLines(STORED.resolve(release))) {
      List<String> words = List.of(line.split(" "));
      assertThat(
              Commands.all()
                  .getSubcommands()
                  .get(words.get(0))
                  .getCommandSpec()
                  .optionsMap()
                  .keySet())
          .containsAll(words.subList(1, words.size()));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "plan-1, solve",
    "plan-1, weiszfeld",
    "plan-1, evaluate",
    "plan-1, sweep",
    "plan-1, link",
    "plan-1, home-range",
    "plan-2, money",
    "plan-2, aims",
    "plan-3, change",
    "plan-3, flows",
    "plan-3, scenarios",
    "plan-3, groups",
    "plan-3, sent"
  })
  void aStoredPlansCommandReplacesItWithAllItsFilesAndFields(String release, String name)
      throws IOException {
    Path plans = STORED.resolve(release);
    FileUtils.copyDirectory(plans.toFile(), folder.toFile());
    Path then = plans.resolve(name);
    String line = Cli.summary(then).get("command_line").asText().substring("varignon ".length());
    Cli.run(
            line.replaceAll("(?<= )(\\S+\\.csv|saved|change|" + name + "$)", folder + "/$1")
                + " --overwrite")
        .succeeds();
    try (Stream<Path> files = Files.walk(then)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path now = folder.resolve(plans.relativize(file));
        assertThat(now).exists();
        if (file.toString().endsWith(".csv")) {
          assertThat(Files.readAllLines(now).get(0) + ",")
              .startsWith(Files.readAllLines(file).get(0) + ",");
        } else if (file.toString().endsWith("json")) {
          assertKeepsFields(
              new ObjectMapper().readTree(file.toFile()),
              new ObjectMapper().readTree(now.toFile()),
              "");
        }
      }
    }
    assertThat(Cli.summary(folder.resolve(name)).get("cost").asDouble())
        .isLessThanOrEqualTo(Cli.summary(then).get("cost").asDouble() * (1 + 1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"sites.csv", "sites.geojson"})
  void aStoredPlansSitesAreReadBackAtTheirCost(String file) throws IOException {
    Path then = PLANS.resolve("sweep");
    Cli.run(
            "evaluate ? --sites ? --no-report --no-bound -o ?",
            PLANS.resolve("customers.csv"),
            then.resolve(file),
            folder.resolve("plan"))
        .succeeds();
    assertThat(Cli.summary(folder.resolve("plan")).get("cost").asDouble())
        .isCloseTo(Cli.summary(then).get("cost").asDouble(), withinPercentage(1e-10));
  }

  /** Each row has a killed run's command, and the cost that it would have ended at. */
  static Stream<Map<String, String>> killedRuns() throws IOException {
    List<Map<String, String>> runs = new ArrayList<>();
    for (String format : List.of("checkpoint-1", "checkpoint-2")) {
      for (Map<String, String> run : Cli.rows(STORED.resolve(format).resolve("runs.csv"))) {
        run.put("folder", STORED.resolve(format).resolve(run.get("name")).toString());
        runs.add(run);
      }
    }
    return runs.stream();
  }

  @ParameterizedTest
  @MethodSource("killedRuns")
  void aStoredCheckpointIsResumedFromItsBestSites(Map<String, String> killed) throws IOException {
    Cli run = resume(killed, "");
    assertThat(run.err()).contains("goes on from its best sites").doesNotContain("Warning");
    assertThat(Cli.summary(folder.resolve("plan")).get("cost").asDouble())
        .isLessThanOrEqualTo(Cli.number(killed, "cost") * (1 + 1e-6));
    assertThat(folder.resolve("saved")).isEmptyDirectory();
  }

  @Test
  void aStoredCheckpointDoesNotServeOtherSettings() throws IOException {
    Map<String, String> killed =
        killedRuns().filter(run -> run.get("name").equals("cooper")).findFirst().orElseThrow();
    assertThat(resume(killed, "--seed 2").err()).contains("stale: the settings have changed");
  }

  private Cli resume(Map<String, String> killed, String more) throws IOException {
    FileUtils.copyDirectory(
        Path.of(killed.get("folder")).toFile(), folder.resolve("saved").toFile());
    return Cli.run(
            killed.get("command") + " --no-report --checkpoint ? -o ? " + more,
            folder.resolve("saved"),
            folder.resolve("plan"))
        .succeeds();
  }

  private void assertKeepsFields(JsonNode then, JsonNode now, String path) {
    assertThat(now.isMissingNode()).as(path + " is missing").isFalse();
    if (!then.isNull()) {
      assertThat(now.getNodeType()).as(path).isEqualTo(then.getNodeType());
    }
    if (path.matches("/format_version|/settings/.*")) {
      assertThat(now.toString().replace(folder + "/", "")).as(path).isEqualTo(then.toString());
    }
    // A run need not have every phase.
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
