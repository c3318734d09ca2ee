package org.varignon.io.output;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.varignon.io.output.CheckpointFormat.Snapshot;
import org.varignon.run.Checkpoint;

/**
 * A checkpoint in a folder. A background thread writes it, so an iteration never waits for a disk.
 * Each write makes a new numbered file by renaming, and only then deletes the one before, because
 * HDFS cannot rename onto an existing file.
 */
public final class CheckpointStore implements Checkpoint, Closeable {
  private static final Pattern NAME = Pattern.compile("checkpoint-\\d{10}\\.bin");
  private static final String PARTIAL = ".checkpoint.partial";
  private static final long PAUSE_MILLIS = 500;

  private final Storage folder;
  private final long input;
  private final String settings;
  private final Consumer<String> warnings;
  private final Map<String, double[]> steps = new HashMap<>();
  private final Object disk = new Object();
  private final ScheduledThreadPoolExecutor writer =
      new ScheduledThreadPoolExecutor(1, CheckpointStore::daemon);
  private boolean changed;
  private boolean resumed;
  private boolean warned;

  private CheckpointStore(Storage folder, long input, String settings, Consumer<String> warnings) {
    this.folder = folder;
    this.input = input;
    this.settings = settings;
    this.warnings = warnings;
  }

  /** Creates the folder, or refuses one that cannot be written. */
  public static void prepare(Storage folder) throws IOException {
    folder.child(PARTIAL).claimFor("--checkpoint", folder);
    folder.child(PARTIAL).delete();
  }

  /**
   * Opens a prepared folder, and takes up its checkpoint if that is sound and of the same run.
   *
   * @param input a checksum of the customers
   * @param settings a digest of all else that decides the plan
   * @param warnings hears why a checkpoint is not used, or cannot be written
   */
  @SuppressWarnings("FutureReturnValueIgnored") // flush reports its own failures
  public static CheckpointStore open(
      Storage folder, long input, String settings, Consumer<String> warnings) throws IOException {
    CheckpointStore store = new CheckpointStore(folder, input, settings, warnings);
    List<String> names = store.names();
    if (!names.isEmpty()) {
      store.resume(folder.child(names.get(names.size() - 1)));
    }
    store.writer.scheduleWithFixedDelay(
        store::flush, PAUSE_MILLIS, PAUSE_MILLIS, TimeUnit.MILLISECONDS);
    return store;
  }

  /** Whether an earlier run's steps were taken up. */
  public boolean resumed() {
    return resumed;
  }

  @Override
  public synchronized Optional<double[]> load(String step) {
    return Optional.ofNullable(steps.get(step)).map(double[]::clone);
  }

  @Override
  public synchronized void save(String step, double[] state) {
    steps.put(step, state.clone());
    changed = true;
  }

  /** Writes what is not yet written, and stops writing. */
  @Override
  public void close() {
    writer.shutdown();
    flush();
  }

  /** Deletes the checkpoint files of a closed store, once the plan is safe. */
  public void discard() {
    try {
      delete(names());
    } catch (IOException e) {
      warnings.accept("The finished checkpoint was not deleted: " + e.getMessage());
    }
  }

  private void resume(Storage file) {
    String problem;
    try (InputStream in = file.files().open(file.path())) {
      Snapshot snapshot = CheckpointFormat.decode(in.readAllBytes());
      if (snapshot.input() != input) {
        problem = "it is stale: the customers have changed";
      } else if (!snapshot.settings().equals(settings)) {
        problem = "it is stale: the settings or the release have changed";
      } else {
        steps.putAll(snapshot.steps());
        resumed = true;
        return;
      }
    } catch (IOException e) {
      problem = e.getMessage();
    }
    warnings.accept(
        "The checkpoint " + file + " is not used, as " + problem + ". Starting afresh.");
  }

  private synchronized Optional<Snapshot> takeChanges() {
    boolean any = changed;
    changed = false;
    return any ? Optional.of(new Snapshot(input, settings, Map.copyOf(steps))) : Optional.empty();
  }

  private void flush() {
    synchronized (disk) {
      try {
        Optional<Snapshot> snapshot = takeChanges();
        if (snapshot.isPresent()) {
          write(snapshot.get());
        }
      } catch (IOException e) {
        if (!warned) {
          warned = true;
          warnings.accept("The run goes on, but cannot write its checkpoint: " + e.getMessage());
        }
      }
    }
  }

  private void write(Snapshot snapshot) throws IOException {
    Storage partial = folder.child(PARTIAL);
    try (OutputStream out = partial.files().create(partial.path(), true)) {
      out.write(CheckpointFormat.encode(snapshot));
    }
    List<String> older = names();
    long last =
        older.isEmpty() ? 0 : Long.parseLong(older.get(older.size() - 1).replaceAll("\\D", ""));
    partial.moveTo(folder.child(String.format(Locale.ROOT, "checkpoint-%010d.bin", last + 1)));
    delete(older);
  }

  private void delete(List<String> names) throws IOException {
    for (String name : names) {
      folder.child(name).delete();
    }
  }

  private List<String> names() throws IOException {
    return folder.names().stream().filter(NAME.asMatchPredicate()).toList();
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "varignon-checkpoint");
    thread.setDaemon(true);
    return thread;
  }
}
