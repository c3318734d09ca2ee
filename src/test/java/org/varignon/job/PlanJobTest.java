package org.varignon.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.SparkEnv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.varignon.fixture.Typed;
import org.varignon.run.RunListener;

class PlanJobTest {
  @TempDir Path folder;

  @Test
  void anInputThatChangesBetweenPlanningAndWritingGivesNoPlan() throws IOException {
    Path input = Files.writeString(folder.resolve("in.csv"), "x,y\n0,0\n1,0\n5,5\n");
    Runnable replace =
        () -> {
          try {
            Files.writeString(input, "x,y\n0,0\n1,0\n9,9\n\n");
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    try (Platform platform = new Platform(Launch.EMBEDDED, null)) {
      assertThatThrownBy(() -> job(input, platform, replace).run()).hasMessageContaining("changed");
    }
    assertThat(folder.toFile().list()).containsExactly("in.csv");
  }

  @Test
  void aSmallInputNeverStartsSpark() throws IOException {
    assertThat(sparkIsUpAfterASmallJob(Launch.EMBEDDED)).isFalse();
  }

  @Test
  void eachSparkJobIsDescribedByItsPhaseInTheEventLog() throws IOException {
    Path logs = Files.createDirectory(folder.resolve("logs"));
    System.setProperty("spark.eventLog.enabled", "true");
    System.setProperty("spark.eventLog.dir", logs.toUri().toString());
    String line =
        "solve data-samples/customers.csv -k 3 --effort quick --no-report --partitions 2 -o ";
    try (Platform platform = new Platform(Launch.EMBEDDED, "local[2]")) {
      new PlanJob(
              new PlanRequest(Typed.options(line + folder.resolve("plan")), ""),
              platform,
              (phase, share, cost) -> {})
          .run();
    } finally {
      Stream.of("enabled", "dir").forEach(key -> System.clearProperty("spark.eventLog." + key));
    }
    List<String> descriptions = new ArrayList<>();
    try (DirectoryStream<Path> log = Files.newDirectoryStream(logs, "local-*")) {
      for (String event : Files.readAllLines(log.iterator().next())) {
        if (event.contains("SparkListenerJobStart")) {
          descriptions.add(
              new ObjectMapper().readTree(event).at("/Properties/spark.job.description").asText());
        }
      }
    }
    assertThat(descriptions)
        .allMatch(description -> description.startsWith("varignon: "))
        .containsSubsequence(
            "varignon: read", "varignon: summarise", "varignon: search", "varignon: measure");
  }

  @Test
  void aClusterManagerGetsItsSparkContextEvenForASmallInput() throws IOException {
    System.setProperty("spark.master", "local[1]");
    System.setProperty("spark.ui.enabled", "false");
    System.setProperty("spark.submit.deployMode", "cluster");
    try {
      assertThat(Launch.detect()).isEqualTo(Launch.CLUSTER);
      assertThat(sparkIsUpAfterASmallJob(Launch.CLUSTER)).isTrue();
    } finally {
      Stream.of("master", "ui.enabled", "submit.deployMode")
          .forEach(key -> System.clearProperty("spark." + key));
    }
    assertThat(SparkEnv.get()).isNull();
  }

  private boolean sparkIsUpAfterASmallJob(Launch launch) throws IOException {
    Path input = Files.writeString(folder.resolve("in.csv"), "x,y\n0,0\n1,0\n5,5\n");
    try (Platform platform = new Platform(launch, null)) {
      job(input, platform, () -> {}).run();
      return SparkEnv.get() != null;
    }
  }

  private PlanJob job(Path input, Platform platform, Runnable beforeWriting) {
    PlanRequest request =
        new PlanRequest(
            Typed.options(
                "solve %s -k 2 --no-report -o %s".formatted(input, folder.resolve("plan"))),
            "");
    RunListener listener =
        new RunListener() {
          @Override
          public void onProgress(String phase, double fraction, double cost) {
            if (phase.equals("write")) {
              beforeWriting.run();
            }
          }
        };
    return new PlanJob(request, platform, listener);
  }
}
