package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.varignon.testing.Run;
import org.varignon.testing.Submit;

/** Kills the JVMs of real jobs. Every iteration is a Spark job, which leaves time to do it. */
@Tag("ci")
class KillIT {
  private static final String SOLVE =
      "solve ? -k 6 --method weiszfeld --tolerance 0 --max-iterations 30 --no-bound --partitions 4"
          + " -o ? --overwrite --checkpoint ?";

  @TempDir static Path shared;
  @TempDir Path folder;

  @BeforeAll
  static void solveUndisturbed() {
    Cli.run("generate -n 30000 -o ?", shared.resolve("in.csv")).succeeds();
    Cli.run(SOLVE, shared.resolve("in.csv"), shared.resolve("plan"), shared.resolve("saved"))
        .succeeds();
  }

  @Test
  void aLostExecutorChangesNothing() throws Exception {
    try (Run job = start(Submit.onSpark35(folder))) {
      await(job, this::hasCheckpoint);
      ProcessHandle executor =
          job.process().descendants().filter(KillIT::isExecutor).findFirst().orElseThrow();
      assertThat(job.stderr()).doesNotContain("] write");
      assertThat(executor.destroyForcibly()).isTrue();
      job.succeeds();
    }
    assertSamePlanAsUndisturbed();
  }

  @Test
  void aDriverKilledWhileIteratingAndWhileWritingLeavesTheOldPlanAndTheRerunFinishes()
      throws Exception {
    Cli.run("solve ? -k 2 --no-bound -o ?", Cli.CUSTOMERS, folder.resolve("plan")).succeeds();
    Map<String, String> old = contents(folder.resolve("plan"));

    try (Run job = startOnOneJvm()) {
      await(job, this::hasCheckpoint);
      assertThat(job.stderr()).doesNotContain("] write");
    }
    assertThat(contents(folder.resolve("plan"))).isEqualTo(old);

    try (Run job = startOnOneJvm()) {
      await(job, this::isWriting);
      assertThat(job.stderr()).contains("Resuming");
    }
    assertThat(contents(folder.resolve("plan"))).isEqualTo(old);

    try (Run job = startOnOneJvm()) {
      assertThat(job.succeeds().stderr()).contains("Resuming").doesNotContain("DAGScheduler");
    }
    assertSamePlanAsUndisturbed();
    assertThat(stagingFolders()).isEmpty();
  }

  private Run startOnOneJvm() throws IOException {
    return start(Submit.onSpark35(folder).conf("spark.master", "local[2]"));
  }

  private Run start(Submit submit) throws IOException {
    return submit.start(
        Cli.words(
            SOLVE, shared.resolve("in.csv"), folder.resolve("plan"), folder.resolve("saved")));
  }

  private static void await(Run job, BooleanSupplier moment) throws InterruptedException {
    while (!moment.getAsBoolean()) {
      assertThat(job.process().isAlive()).as(job::stderr).isTrue();
      Thread.sleep(5);
    }
  }

  private static boolean isExecutor(ProcessHandle process) {
    // Java cuts a long command line short, so the main class may not show. The heap does.
    return process.info().commandLine().orElse("").contains("-Xmx1024M");
  }

  private boolean hasCheckpoint() {
    return entries(folder.resolve("saved").toFile()).anyMatch(f -> f.getName().endsWith(".bin"));
  }

  private boolean isWriting() {
    return stagingFolders().anyMatch(staging -> entries(staging).count() > 1);
  }

  private Stream<File> stagingFolders() {
    return entries(folder.toFile()).filter(file -> file.getName().startsWith(".plan.staging"));
  }

  private static Stream<File> entries(File parent) {
    return Stream.ofNullable(parent.listFiles()).flatMap(Arrays::stream);
  }

  private static Map<String, String> contents(Path plan) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    for (File file : entries(plan.toFile()).toList()) {
      contents.put(file.getName(), Files.readString(file.toPath()));
    }
    return contents;
  }

  private void assertSamePlanAsUndisturbed() {
    for (String file : new String[] {"plan/sites.csv", "plan/assignments.csv", "plan/_SUCCESS"}) {
      assertThat(folder.resolve(file)).hasSameBinaryContentAs(shared.resolve(file));
    }
  }
}
