package org.varignon.network;

import java.util.Optional;

/** Runs long batches of searches on more cores than the caller has, such as a cluster's. */
@FunctionalInterface
public interface SearchWorkers {
  /**
   * Returns what each search found, in the order of the batch, as {@link SearchBatch.Searcher#pack}
   * gives it. Returns nothing if the batch is so short that the caller should run it.
   *
   * @param graph the same object for every batch on one network, so that it need be sent only once
   */
  Optional<byte[][]> run(RoadGraph graph, SearchBatch batch);
}
