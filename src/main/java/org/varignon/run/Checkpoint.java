package org.varignon.run;

import java.util.List;
import java.util.Optional;

/**
 * Keeps the states of a run's steps, so that a killed run can go on. The same build replays them,
 * and since a run is deterministic it reaches the same plan. Another build may take other steps, so
 * it inherits only their sites.
 */
public interface Checkpoint {
  /** Keeps nothing. */
  Checkpoint NONE =
      new Checkpoint() {
        @Override
        public Optional<SavedStep> load(String step) {
          return Optional.empty();
        }

        @Override
        public void save(String step, SavedStep saved) {}
      };

  /**
   * One step, as it is kept.
   *
   * @param state what only the build that wrote it can read
   * @param sites the sets of sites that it has reached, each in working coordinates
   */
  record SavedStep(byte[] state, List<double[]> sites) {}

  /** What was last saved for a step, by this run or by the one that it replays. */
  Optional<SavedStep> load(String step);

  /**
   * Replaces a step. It is called after every iteration, so a store may write lazily: resuming from
   * any earlier moment's steps is as good.
   */
  void save(String step, SavedStep saved);

  /** The sets of sites that another build's run had reached. */
  default List<double[]> inheritedSites() {
    return List.of();
  }
}
