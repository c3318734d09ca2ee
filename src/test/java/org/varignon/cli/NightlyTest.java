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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

  private void complete(String... days) throws IOException {
    for (String day : days) {
      Files.createFile(Files.createDirectories(plans.resolve(day)).resolve("_SUCCESS"));
    }
  }

  private List<String> argumentsFor(String flags) throws Exception {
    return finish(start(plans.toString(), Cli.words(flags)), 0);
  }

  private String configIn(List<String> arguments) throws IOException {
    return Files.readString(folder.resolve(arguments.get(arguments.indexOf("--config") + 1)));
  }

  @Test
  void aBackfillStartsFromTheNightBeforeAndLeavesTheLatestAlone() throws Exception {
    complete("2020-01-28", "2020-01-29", "2020-01-30", "2020-01-31");

    assertThat(argumentsFor("--date 2020-01-30 --seed 7"))
        .containsSequence("-o", plans + "/2020-01-30")
        .containsSequence("--start", plans + "/2020-01-29/sites.csv")
        .doesNotContain("--date", plans + "/.checkpoint");
    assertThat(Files.readSymbolicLink(plans.resolve("latest"))).hasToString("2020-01-31");
    assertThat(argumentsFor("--date=2020-01-01 --max-changes=1"))
        .doesNotContain("--start", "--previous", "--max-changes=1");
    argumentsFor("--date 2020-02-01");
    assertThat(Files.readSymbolicLink(plans.resolve("latest"))).hasToString("2020-02-01");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--date", "--date yesterday", "--date 2020-13-01", "--date ../2020-01-01"})
  void aDateThatIsNoDayIsRefused(String flags) throws Exception {
    assertThat(start(plans.toString(), Cli.words(flags)).waitFor()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"max-reassigned", "switch-cost", "max-changes", "move-cost"})
  void aLimitOnChangeWaitsForAPlanAndThenGetsItAsPrevious(String key) throws Exception {
    Files.writeString(folder.resolve("night.conf"), "k = 3\n# " + key + " = 1\n");
    assertThat(argumentsFor("--" + key + " 2 --seed 7"))
        .endsWith(plans + "/.checkpoint", "--seed", "7");
    complete("2020-01-31");
    assertThat(argumentsFor("")).contains("--start");

    assertThat(argumentsFor("--" + key + " 2"))
        .containsSequence("--" + key, "2", "--previous", plans + "/2020-01-31")
        .doesNotContain("--start");
  }

  @Test
  void aLimitInTheConfigFileDoesTheSame() throws Exception {
    Files.writeString(
        folder.resolve("night.conf"), "k = 3\n  --max-reassigned: 2%\nmin-saving = 1%\nseed = 7\n");

    assertThat(configIn(argumentsFor(""))).isEqualTo("k = 3\n\n\nseed = 7\n");
    complete("2020-01-31");
    assertThat(argumentsFor("")).contains("night.conf", "--previous").doesNotContain("--start");
  }

  @Test
  void aSecondRunOnOneDayCountsChangesFromTheNightBefore() throws Exception {
    List<String> first = argumentsFor("");
    Path today = Path.of(first.get(first.indexOf("-o") + 1));
    complete("2020-01-31", today.getFileName().toString());

    assertThat(argumentsFor("--max-changes 1")).endsWith("--previous", plans + "/2020-01-31");
    assertThat(argumentsFor("")).endsWith("--start", today + "/sites.csv");
  }

  @Test
  void theUsersOwnNetworkServesTheFirstNight() throws Exception {
    Files.writeString(folder.resolve("night.conf"), "start = today.csv\nmax-changes = 1\n");

    assertThat(argumentsFor("--move-cost 5")).contains("night.conf", "--move-cost");
    complete("2020-01-31");
    List<String> later = argumentsFor("");
    assertThat(later).contains("--previous");
    assertThat(configIn(later)).isEqualTo("\nmax-changes = 1\n");
    assertThat(argumentsFor("--current-col depot"))
        .contains("--start")
        .doesNotContain("--previous");
  }

  @Test
  void aConfigFileAtAUriIsReadAndCopiedWithHadoop() throws Exception {
    Path hadoop = folder.resolve("hadoop");
    Files.writeString(
        hadoop,
        "#!/bin/sh\ncase $2 in -cat) printf 'k = 3\\nmove-cost = 1\\n' ;; -put) cat >put.conf ;; esac\n");
    assertThat(hadoop.toFile().setExecutable(true)).isTrue();

    assertThat(finish(start("hdfs:///p"), 0)).containsSequence("--config", "hdfs:///p/.config");
    assertThat(folder.resolve("put.conf")).content().isEqualTo("k = 3\n\n");
  }

  private Process start() throws IOException {
    return start(plans.toString());
  }

  private Process start(String where) throws IOException {
    return start(where, new String[] {"--min-saving", "0.5%", "--seed", "7"});
  }

  private Process start(String where, String[] flags) throws IOException {
    String script = Path.of("scripts/nightly").toAbsolutePath().toString();
    ProcessBuilder nightly = new ProcessBuilder(script, "night.conf", where);
    nightly.command().addAll(List.of(flags));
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
