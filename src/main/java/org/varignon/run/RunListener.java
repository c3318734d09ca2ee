package org.varignon.run;

import org.varignon.model.ProgressListener;

/** Hears what a job has to say while it runs, from any thread. */
public interface RunListener extends ProgressListener {
  /** Tells of a choice that the job made, such as the columns that it reads. */
  void note(String sentence);

  /** Tells of something that may be wrong, and that the user should see even in a quiet run. */
  void warn(String sentence);
}
