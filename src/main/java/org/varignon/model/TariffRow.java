package org.varignon.model;

import java.io.Serializable;

/**
 * One row of a tariff by distance: a unit of weight costs {@code base + rate * distance}, in money.
 *
 * @param upTo the longest trip that the row holds; it may be infinite
 */
public record TariffRow(double upTo, double base, double rate) implements Serializable {
  /** Refuses negative amounts. */
  public TariffRow {
    if (upTo != Double.POSITIVE_INFINITY) {
      Checks.atLeast("A tariff's up_to", upTo, 0);
    }
    Checks.between("A tariff's base", base, 0, 1e100);
    Checks.between("A tariff's rate", rate, 0, 1e30);
  }
}
