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
import java.util.regex.Pattern;
import org.varignon.io.output.CheckpointFormat.Snapshot;
import org.varignon.run.Checkpoint;
import org.varignon.run.RunListener;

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
  private final RunIdentity run;
  private final RunListener listener;
  private final Map<String, SavedStep> steps = new HashMap<>();
  private final Object disk = new Object();
  private final ScheduledThreadPoolExecutor writer =
      new ScheduledThreadPoolExecutor(1, CheckpointStore::daemon);
  private boolean changed;
  private List<double[]> inherited = List.of();
  private boolean warned;

  private CheckpointStore(Storage folder, RunIdentity run, RunListener listener) {
    this.folder = folder;
    this.run = run;
    this.listener = listener;
  }

  /** Creates the folder, or refuses one that cannot be written. */
  public static void prepare(Storage folder) throws IOException {
    folder.child(PARTIAL).claimFor("--checkpoint", folder);
    folder.child(PARTIAL).delete();
  }

  /**
   * Opens a prepared folder, and takes up its checkpoint if that is sound and of the same run.
   *
   * @param listener hears whether a checkpoint is used, and if it cannot be written
   */
  @SuppressWarnings("FutureReturnValueIgnored") // flush reports its own failures
  public static CheckpointStore open(Storage folder, RunIdentity run, RunListener listener)
      throws IOException {
    CheckpointStore store = new CheckpointStore(folder, run, listener);
    List<String> names = store.names();
    if (!names.isEmpty()) {
      store.resume(folder.child(names.get(names.size() - 1)));
    }
    store.writer.scheduleWithFixedDelay(
        store::flush, PAUSE_MILLIS, PAUSE_MILLIS, TimeUnit.MILLISECONDS);
    return store;
  }

  @Override
  public synchronized Optional<SavedStep> load(String step) {
    return Optional.ofNullable(steps.get(step));
  }

  @Override
  public synchronized void save(String step, SavedStep saved) {
    steps.put(step, saved);
    changed = true;
  }

  @Override
  public synchronized List<double[]> inheritedSites() {
    return inherited;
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
      listener.warn("The finished checkpoint was not deleted: " + e.getMessage());
    }
  }

  private synchronized void resume(Storage file) {
    try (InputStream in = file.files().open(file.path())) {
      Snapshot snapshot = CheckpointFormat.decode(in.readAllBytes(), run);
      String resuming = "Resuming from the checkpoint in " + folder + ".";
      if (snapshot.build().equals(run.build())) {
        steps.putAll(snapshot.steps());
        inherited = snapshot.inherited();
        listener.note(resuming);
      } else {
        inherited = snapshot.allSites();
        listener.note(
            resuming + " Another release wrote it, so the run goes on from its best sites.");
      }
    } catch (IOException e) {
      listener.warn(
          "The checkpoint " + file + " is not used, as " + e.getMessage() + ". Starting afresh.");
    }
  }

  private synchronized Optional<Snapshot> takeChanges() {
    boolean any = changed;
    changed = false;
    return any
        ? Optional.of(new Snapshot(run.build(), inherited, Map.copyOf(steps)))
        : Optional.empty();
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
          listener.warn("The run goes on, but cannot write its checkpoint: " + e.getMessage());
        }
      }
    }
  }

  private void write(Snapshot snapshot) throws IOException {
    Storage partial = folder.child(PARTIAL);
    try (OutputStream out = partial.files().create(partial.path(), true)) {
      out.write(CheckpointFormat.encode(run, snapshot));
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
