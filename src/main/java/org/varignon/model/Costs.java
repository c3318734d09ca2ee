package org.varignon.model;

import java.io.Serializable;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a trip costs. Immutable: each {@code with} method returns a changed copy. */
public final class Costs implements Serializable {
  private static final long serialVersionUID = 1L;

  private @Nullable Distance distance;
  private double p = Double.NaN;
  private double power = 1;
  private double[] matrix = {};
  private double fareDistance;
  private double circuity = 1;
  private @Nullable Unit unit;

  private Costs() {}

  /** Cost equal to distance: great-circle kilometres on the sphere, Euclidean otherwise. */
  public static Costs defaults() {
    return new Costs();
  }

  /** Sets how distance is measured. */
  public Costs withDistance(Distance value) {
    return with(copy -> copy.distance = value);
  }

  /** Sets the order of {@link Distance#LP}, from 1 to 20. */
  public Costs withP(double value) {
    return with(copy -> copy.p = Checks.between("--p", value, 1, 20));
  }

  /** Makes a trip cost its distance to this power, above 0 and at most 10. Default 1. */
  public Costs withPower(double value) {
    Checks.require("--power", value, value > 0 && value <= 10, "above 0 and at most 10");
    return with(copy -> copy.power = value);
  }

  /** Sets the positive definite matrix of {@link Distance#ELLIPTIC}, row by row. */
  public Costs withMatrix(double... rowByRow) {
    for (double value : rowByRow) {
      Checks.require("An entry of --matrix", value, true, "that is finite");
    }
    return with(copy -> copy.matrix = rowByRow.clone());
  }

  /** Makes every trip cost at least this distance. Default 0. */
  public Costs withFareDistance(double value) {
    return with(copy -> copy.fareDistance = Checks.atLeast("--fare-distance", value, 0));
  }

  /**
   * Multiplies every distance by this ratio of road to direct distance, from 1 to 10. Default 1.
   */
  public Costs withCircuity(double value) {
    return with(copy -> copy.circuity = Checks.between("--circuity", value, 1, 10));
  }

  /** Sets the unit of great-circle distances. Default kilometres. */
  public Costs withUnit(Unit value) {
    return with(copy -> copy.unit = value);
  }

  /** The distance, if one was chosen. */
  public Optional<Distance> distance() {
    return Optional.ofNullable(distance);
  }

  /** The order of the l<sub>p</sub> distance, if one was given. */
  public OptionalDouble p() {
    return Checks.optional(p);
  }

  /** The power of distance that a trip costs. */
  public double power() {
    return power;
  }

  /** A copy of the elliptic matrix, row by row; empty if none was given. */
  public double[] matrix() {
    return matrix.clone();
  }

  /** The distance that the initial fare covers; 0 for none. */
  public double fareDistance() {
    return fareDistance;
  }

  /** The factor on every distance. */
  public double circuity() {
    return circuity;
  }

  /** The unit, if one was chosen. */
  public Optional<Unit> unit() {
    return Optional.ofNullable(unit);
  }

  /** The values that differ from the defaults. */
  @Override
  public String toString() {
    return Fields.describe(this, new Costs());
  }

  private Costs with(Consumer<Costs> change) {
    return Fields.copy(this, new Costs(), change);
  }
}
