package org.varignon.testing;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;

/**
 * Lets one test at a time run a Maven that may download or install something. Tests run in two
 * JVMs, and Maven 3.8 does not guard its local repository against a second process.
 */
public final class MavenLock {
  private MavenLock() {}

  /** Work that runs Maven, and waits for it to end. */
  public interface Work {
    void run() throws IOException, InterruptedException;
  }

  /** Waits for the lock, and does the work while holding it. */
  public static void holding(Work work) throws IOException, InterruptedException {
    try (FileChannel file =
        FileChannel.open(
            Run.PROJECT.resolve("target/maven.lock"),
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE)) {
      file.lock();
      work.run();
    }
  }
}
