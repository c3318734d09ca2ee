package org.varignon.job;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.Input;
import org.varignon.io.input.RowIds;
import org.varignon.run.RunListener;

/** Passes on all that a job says, keeps the warnings for its summary, and looks up ids. */
final class JobListener implements RunListener {
  private final RunListener listener;
  private final List<String> warnings = new ArrayList<>();
  private @Nullable Input input;

  JobListener(RunListener listener) {
    this.listener = listener;
  }

  synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public synchronized void warn(String sentence) {
    warnings.add(sentence);
    listener.warn(sentence);
  }

  /** Takes ids from this input from now on. */
  void setInput(Input customers) {
    input = customers;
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
  public void note(String sentence) {
    listener.note(sentence);
  }

  @Override
  public void detail(String line) {
    listener.detail(line);
  }

  @Override
  public void onProgress(String phase, double fraction, double cost) {
    listener.onProgress(phase, fraction, cost);
  }

  @Override
  public boolean isCancelled() {
    return listener.isCancelled();
  }
}
