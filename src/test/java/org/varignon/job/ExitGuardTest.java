package org.varignon.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.util.ThreadUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.testing.Run;

class ExitGuardTest {
  @TempDir Path folder;

  @Test
  void aGuardClosesItsResourceOnceAtTheEndOfItsBlock() throws IOException {
    AtomicInteger closed = new AtomicInteger();
    Closeable resource = closed::incrementAndGet;
    try (ExitGuard<Closeable> guard = new ExitGuard<>(() -> resource)) {
      assertThat(guard.get()).isSameAs(resource);
    }
    assertThat(closed).hasValue(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"opening", "working", "closing"})
  void aJvmThatStopsLeavesNothingOpen(String moment) throws Exception {
    stopWhile(moment);
    assertThat(folder.resolve("claim")).doesNotExist();
  }

  @Test
  void aStorageThatHangsDoesNotKeepTheJvmFromStopping() throws Exception {
    stopWhile("hanging");
    assertThat(folder.resolve("claim")).exists();
  }

  private void stopWhile(String moment) throws Exception {
    String classes = System.getProperty("java.class.path");
    try (Run run = Run.java(folder, Map.of(), classes, Stopping.class.getName(), moment)) {
      assertThat(run.status()).isEqualTo(Stopping.STATUS);
    }
  }

  /** Guards a file, and is told to stop at the moment that its argument names. */
  static final class Stopping {
    static final int STATUS = 7;

    public static void main(String[] moment) throws IOException {
      try (var guard = new ExitGuard<>(() -> claim(moment[0]))) {
        stopIf(moment[0].equals("working"));
      }
      ThreadUtil.sleepAtLeastIgnoreInterrupts(60_000); // So the exit, with its status, comes first.
    }

    private static Closeable claim(String moment) throws IOException {
      Path claim = Files.createFile(Path.of("claim"));
      stopIf(moment.equals("opening"));
      if (moment.equals("hanging")) {
        stopIf(true);
        ThreadUtil.sleepAtLeastIgnoreInterrupts(60_000);
      }
      return () -> {
        stopIf(moment.equals("closing"));
        Files.delete(claim);
      };
    }

    private static void stopIf(boolean now) {
      if (now) {
        new Thread(() -> System.exit(STATUS)).start();
        ThreadUtil.sleepAtLeastIgnoreInterrupts(1000);
      }
    }
  }
}
