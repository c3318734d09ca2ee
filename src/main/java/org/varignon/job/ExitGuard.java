package org.varignon.job;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.commons.io.function.IOSupplier;

/**
 * Closes something when its block ends, or when the JVM is told to stop, as by Ctrl-C. A JVM that
 * stops while the thing is being opened or closed waits for that.
 */
final class ExitGuard<T extends Closeable> implements Closeable {
  private final Thread hook = new Thread(this::closeOnExit, "varignon-exit");
  private final T resource;
  private boolean open;

  /** Opens the resource. If the JVM is stopping already, it fails and opens nothing. */
  ExitGuard(IOSupplier<T> opener) throws IOException {
    synchronized (this) {
      Runtime.getRuntime().addShutdownHook(hook);
      try {
        resource = opener.get();
        open = true;
      } finally {
        if (!open) {
          removeHook();
        }
      }
    }
  }

  T get() {
    return resource;
  }

  @Override
  public synchronized void close() throws IOException {
    try {
      if (open) {
        open = false;
        resource.close();
      }
    } finally {
      removeHook();
    }
  }

  private void removeHook() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException exiting) {
      // The hook runs, and finds nothing open.
    }
  }

  private void closeOnExit() {
    try {
      close();
    } catch (IOException | UncheckedIOException e) {
      System.err.println("Warning: could not clean up: " + e.getMessage());
    }
  }
}
