package org.varignon.result;

import java.io.Serializable;

/**
 * The CO2 of some trips.
 *
 * @param kilograms NaN if the run counts none
 * @param cost the money for them; 0 if they have no price
 */
public record Emissions(double kilograms, double cost) implements Serializable {
  /** Those of a run that counts none. */
  public static final Emissions NONE = new Emissions(Double.NaN, 0);

  /** Whether the run counts them. */
  public boolean isCounted() {
    return !Double.isNaN(kilograms);
  }
}
