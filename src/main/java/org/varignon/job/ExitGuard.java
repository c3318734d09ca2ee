package org.varignon.job;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.apache.commons.io.function.IOSupplier;

/**
 * Closes something when its block ends, or when the JVM is told to stop, as by Ctrl-C. A JVM that
 * stops while the thing is being opened or closed waits for that, but not for a storage that hangs.
 */
final class ExitGuard<T extends Closeable> implements Closeable {
  private static final int PATIENCE_SECONDS = 5;

  private final Thread hook = new Thread(this::closeOnExit, "varignon-exit");
  private final Lock lock = new ReentrantLock();
  private final T resource;
  private boolean open;

  /** Calls the opener. If the JVM is stopping already, it fails before that. */
  ExitGuard(IOSupplier<T> opener) throws IOException {
    lock.lock();
    try {
      Runtime.getRuntime().addShutdownHook(hook);
      resource = opener.get();
      open = true;
    } finally {
      if (!open) {
        removeHook();
      }
      lock.unlock();
    }
  }

  T get() {
    return resource;
  }

  @Override
  public void close() throws IOException {
    lock.lock();
    try {
      if (open) {
        open = false;
        resource.close();
      }
    } finally {
      removeHook();
      lock.unlock();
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
      if (lock.tryLock(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        try {
          close();
        } finally {
          lock.unlock();
        }
      }
    } catch (IOException | UncheckedIOException | InterruptedException e) {
      System.err.println("Warning: could not clean up: " + e.getMessage());
    }
  }
}
