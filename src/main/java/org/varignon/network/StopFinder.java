package org.varignon.network;

import java.io.Serializable;

/** Finds the stop of each customer as it is read, wherever that is. */
public interface StopFinder extends Serializable {
  /**
   * Where a customer stands.
   *
   * @param stop its stop; negative if it has none
   * @param snap its distance from that stop
   * @param fault why it has none, as a clause; otherwise empty
   */
  record Found(int stop, double snap, String fault) {
    static Found none(String fault) {
      return new Found(-1, 0, fault);
    }
  }

  /** Whether it goes by a customer's id, and not by its place. */
  boolean needsIds();

  /** Finds a customer's stop. */
  Found find(double[] place, String id);
}
