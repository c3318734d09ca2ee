package org.varignon.job;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Closes something when its block ends, or when the JVM is told to stop, as by Ctrl-C. */
final class ExitGuard<T extends Closeable> implements Closeable {
  private final T resource;
  private final Thread hook = new Thread(this::closeOnExit, "varignon-exit");

  ExitGuard(T resource) {
    this.resource = resource;
    Runtime.getRuntime().addShutdownHook(hook);
  }

  T get() {
    return resource;
  }

  @Override
  public void close() throws IOException {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException exiting) {
      return;
    }
    resource.close();
  }

  private void closeOnExit() {
    try {
      resource.close();
    } catch (IOException | UncheckedIOException e) {
      System.err.println("Warning: could not clean up: " + e.getMessage());
    }
  }
}
