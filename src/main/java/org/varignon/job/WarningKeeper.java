package org.varignon.job;

import java.util.ArrayList;
import java.util.List;
import org.varignon.run.RunListener;

/** Passes on all that a job says, and keeps the warnings for its summary. */
final class WarningKeeper implements RunListener {
  private final RunListener listener;
  private final List<String> warnings = new ArrayList<>();

  WarningKeeper(RunListener listener) {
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
