package org.varignon.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.OptionalDouble;

/** A named place that the user brings: a starting, existing or candidate site. Immutable. */
public final class Place implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String name;
  private final double[] coordinates;
  private final double maxMove;
  private final double capacity;

  private Place(String name, double[] coordinates, double maxMove, double capacity) {
    this.name = name;
    this.coordinates = coordinates;
    this.maxMove = maxMove;
    this.capacity = capacity;
  }

  /** A place with coordinates in the customers' order; latitude first on the sphere. */
  public static Place of(String name, double... coordinates) {
    for (double value : coordinates) {
      Checks.require("A coordinate of site '" + name + "'", value, true, "that is finite");
    }
    return new Place(name, coordinates.clone(), 0, Double.NaN);
  }

  /** A copy that, as an existing site, may move up to this distance. */
  public Place withMaxMove(double distance) {
    Checks.atLeast("max_move of site '" + name + "'", distance, 0);
    return new Place(name, coordinates, distance, capacity);
  }

  /** A copy that, as an existing or candidate site, serves at most this demand. */
  public Place withCapacity(double demand) {
    Checks.atLeast("The capacity of site '" + name + "'", demand, 0);
    return new Place(name, coordinates, maxMove, demand);
  }

  /** Its name. */
  public String name() {
    return name;
  }

  /** A copy of its coordinates. */
  public double[] coordinates() {
    return coordinates.clone();
  }

  /** How far it may move as an existing site; 0 unless set. */
  public double maxMove() {
    return maxMove;
  }

  /** Its own capacity, if it has one. */
  public OptionalDouble capacity() {
    return Checks.optional(capacity);
  }

  /** Its name and coordinates, and whatever else was set. */
  @Override
  public String toString() {
    // A checkpoint's digest holds this text, so it must not change for the places that exist today.
    return name
        + Arrays.toString(coordinates)
        + (maxMove > 0 ? " max_move=" + maxMove : "")
        + (Double.isNaN(capacity) ? "" : " capacity=" + capacity);
  }
}
