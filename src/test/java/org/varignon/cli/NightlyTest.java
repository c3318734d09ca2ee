package org.varignon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The wrapper, around a stand-in job that prints its arguments and exits as its input says. */
class NightlyTest {
  @TempDir Path folder;
  private Path plans;

  @BeforeEach
  void writeTheStandIn() throws IOException {
    plans = folder.resolve("our plans");
    Files.writeString(
        folder.resolve("job.sh"), "printf '%s\\n' \"$@\"; read -r status; exit $status\n");
  }

  @Test
  void theFirstNightStartsColdInADatedFolder() throws Exception {
    List<String> arguments = finish(start(), 0);
    assertThat(arguments)
        .containsSequence("solve", "--config", "night.conf")
        .containsSequence("--seed", "7")
        .doesNotContain("--start", "--min-saving");
    Path output = Path.of(arguments.get(arguments.indexOf("-o") + 1));
    assertThat(output).hasParentRaw(plans);
    assertThat(output.getFileName().toString()).matches("\\d{4}-\\d\\d-\\d\\d");
    assertThat(Files.readSymbolicLink(plans.resolve("latest"))).isEqualTo(output.getFileName());
  }

  @Test
  void aLaterNightStartsFromTheNewestCompletePlan() throws Exception {
    for (String day : List.of("2020-01-30", "2020-01-31")) {
      Files.createFile(Files.createDirectories(plans.resolve(day)).resolve("_SUCCESS"));
    }
    Files.createDirectories(plans.resolve("2020-02-01"));
    assertThat(finish(start(), 0))
        .containsSequence("--start", plans.resolve("2020-01-31/sites.csv").toString())
        .containsSequence("--min-saving", "0.5%");
  }

  @Test
  void plansAtAUriAreListedWithHadoop() throws Exception {
    Path hadoop = folder.resolve("hadoop");
    Files.writeString(
        hadoop, "#!/bin/sh\n[ $2 = -mkdir ] || printf 'hdfs:///p/2020-01-%s/_SUCCESS\\n' 31 30\n");
    assertThat(hadoop.toFile().setExecutable(true)).isTrue();
    assertThat(finish(start("hdfs:///p/"), 0))
        .containsSequence("--start", "hdfs:///p/2020-01-31/sites.csv")
        .containsSequence("--checkpoint", "hdfs:///p/.checkpoint");
  }

  @Test
  void aFailedNightKeepsItsStatusAndIsNotTheLatest() throws Exception {
    finish(start(), 3);
    assertThat(Files.isSymbolicLink(plans.resolve("latest"))).isFalse();
  }

  @Test
  void aSecondRunIsRefusedUntilTheFirstEnds() throws Exception {
    Process first = start();
    assertThat(first.getInputStream().read()).isEqualTo('s');
    assertThat(start().waitFor()).isEqualTo(75);
    finish(first, 0);
    assertThat(finish(start(), 0)).contains("solve");
  }

  private Process start() throws IOException {
    return start(plans.toString());
  }

  private Process start(String where) throws IOException {
    String script = Path.of("scripts/nightly").toAbsolutePath().toString();
    ProcessBuilder nightly =
        new ProcessBuilder(script, "night.conf", where, "--min-saving", "0.5%", "--seed", "7");
    nightly.environment().put("VARIGNON_SUBMIT", "sh job.sh");
    nightly.environment().put("TMPDIR", folder.toString());
    nightly.environment().put("PATH", folder + ":" + System.getenv("PATH"));
    return nightly.directory(folder.toFile()).start();
  }

  private static List<String> finish(Process nightly, int status) throws Exception {
    nightly.getOutputStream().write((status + "\n").getBytes(UTF_8));
    nightly.getOutputStream().close();
    String printed = new String(nightly.getInputStream().readAllBytes(), UTF_8);
    assertThat(nightly.waitFor()).isEqualTo(status);
    return printed.lines().toList();
  }
}
