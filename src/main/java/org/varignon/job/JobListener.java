package org.varignon.job;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.Input;
import org.varignon.io.input.RowIds;
import org.varignon.model.ProgressListener;
import org.varignon.run.RunListener;

/** Passes on what a run says, each sentence once. It keeps the warnings, and looks up ids. */
public final class JobListener implements RunListener {
  private final ProgressListener progress;
  private final RunListener listener;
  private final Set<String> notes = new HashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private @Nullable Input input;
  private Consumer<String> phases = phase -> {};

  /** Passes all on to a {@link RunListener}, and only the progress to any other. */
  public JobListener(ProgressListener progress) {
    this.progress = progress;
    listener = progress instanceof RunListener full ? full : progress::onProgress;
  }

  /** The warnings so far, in order. */
  public synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public synchronized void warn(String sentence) {
    if (warnings.add(sentence)) {
      listener.warn(sentence);
    }
  }

  /** Says what is known of an input so far, and takes ids from it from now on. */
  void tellOf(Input customers) {
    input = customers;
    customers.layout().notes().forEach(this::note);
    customers.layout().warnings().forEach(this::warn);
    customers.remarks().notes().forEach(this::note);
    customers.remarks().warnings().forEach(this::warn);
  }

  /** From now on, tells this too which phase each report of progress is of. */
  void tellPhasesTo(Consumer<String> follower) {
    phases = follower;
  }

  @Override
  public Optional<String> idOf(long rowKey) {
    try {
      return input == null ? Optional.empty() : RowIds.of(input, rowKey);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public synchronized void note(String sentence) {
    if (notes.add(sentence)) {
      listener.note(sentence);
    }
  }

  @Override
  public void detail(String line) {
    listener.detail(line);
  }

  @Override
  public void onProgress(String phase, double fraction, double cost) {
    phases.accept(phase);
    listener.onProgress(phase, fraction, cost);
  }

  @Override
  public boolean isCancelled() {
    return progress.isCancelled();
  }
}
