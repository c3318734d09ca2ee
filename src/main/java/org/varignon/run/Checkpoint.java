package org.varignon.run;

import java.util.Optional;

/**
 * Keeps the results of a run's finished steps, so that a killed run can skip them. A run is
 * deterministic, so the resumed one reaches the same plan.
 */
public interface Checkpoint {
  /** Keeps nothing. */
  Checkpoint NONE =
      new Checkpoint() {
        @Override
        public Optional<double[]> load(String step) {
          return Optional.empty();
        }

        @Override
        public void save(String step, double[] state) {}
      };

  /** The state last saved for a step, by this run or by the one it resumes. */
  Optional<double[]> load(String step);

  /**
   * Replaces a step's state. It is called after every iteration, so a store may write lazily:
   * resuming from any earlier moment's states is as good.
   */
  void save(String step, double[] state);
}
