package org.varignon.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;

/** A process that a test started, with its output in two files. Closing it kills what is left. */
public record Run(Process process, Path stdoutFile, Path stderrFile) implements AutoCloseable {
  /** The project's folder, in which Maven runs the tests. */
  public static final Path PROJECT = Path.of("").toAbsolutePath();

  /**
   * Keeps a JVM to its quick compiler. Most that tests start live for seconds, and would spend half
   * of their processor time on optimising code that they hardly run again.
   */
  static final String QUICK_COMPILER = "-XX:TieredStopAtLevel=1";

  /** Starts the process without waiting for it, and logs to new files in {@code folder}. */
  public static Run start(ProcessBuilder builder, Path folder) throws IOException {
    Path out = Files.createTempFile(folder, "stdout", ".log");
    Path err = Files.createTempFile(folder, "stderr", ".log");
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    builder.environment().put("AWS_EC2_METADATA_DISABLED", "true");
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().putIfAbsent("VARIGNON_JAVA_OPTS", QUICK_COMPILER);
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    process.getOutputStream().close();
    return new Run(process, out, err);
  }

  /** Starts a command in {@code folder}. */
  public static Run in(Path folder, String... command) throws IOException {
    return start(new ProcessBuilder(command).directory(folder.toFile()), folder);
  }

  /** Starts a main class in a JVM with the project's options. */
  public static Run java(
      Path folder, Map<String, String> environment, String classPath, String... mainAndArguments)
      throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of("@" + PROJECT.resolve("conf/jvm.options"), QUICK_COMPILER, "-cp", classPath));
    command.addAll(List.of(mainAndArguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().putAll(environment);
    return start(builder, folder);
  }

  /**
   * A port on loopback that nothing listens on. It is below those that the system hands out, so
   * that a test in another JVM is not given it before its server has started.
   */
  public static int freePort() throws IOException {
    for (int tries = 1; ; tries++) {
      int port = ThreadLocalRandom.current().nextInt(20_000, 32_000);
      try (ServerSocket free = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
        return free.getLocalPort();
      } catch (BindException taken) {
        if (tries == 100) {
          throw taken;
        }
      }
    }
  }

  /** Waits until this process, a server, listens on a port on loopback. */
  public void awaitPort(int port) throws InterruptedException {
    for (int tries = 0; tries < 1000 && process.isAlive(); tries++) {
      try {
        new Socket(InetAddress.getLoopbackAddress(), port).close();
        return;
      } catch (IOException notYet) {
        Thread.sleep(200);
      }
    }
    close();
    throw new AssertionError("The server did not start. It printed:\n" + stdout() + stderr());
  }

  /** Waits for the end, and returns the exit status. */
  public int status() throws InterruptedException {
    if (!process.waitFor(15, TimeUnit.MINUTES)) {
      close();
      throw new AssertionError("The process hangs. It printed:\n" + stderr());
    }
    return process.exitValue();
  }

  /** Waits for the end, and fails with all that was printed unless the status is 0. */
  public Run succeeds() throws InterruptedException {
    assertThat(status()).as(() -> "exit status after\n" + stdout() + stderr()).isZero();
    return this;
  }

  /** Standard output so far. */
  public String stdout() {
    return read(stdoutFile);
  }

  /** Standard error so far. */
  public String stderr() {
    return read(stderrFile);
  }

  private static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    children.forEach(ProcessHandle::destroyForcibly);
  }
}
