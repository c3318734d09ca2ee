package org.varignon.model;

/** What a trip along roads costs. */
public enum RoadCost {
  /** Its minutes, by the quickest route. */
  TIME,
  /** Its length, by the shortest route. */
  DISTANCE
}
