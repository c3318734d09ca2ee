package org.varignon.network;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.varignon.cost.Tariff;

/**
 * The tariff of a run with rates, under which distance costs nothing. It carries the rates, as a
 * {@link TripMetric} does the roads. They stay on the driver, and passes get those of a few sites.
 */
public final class RateTariff implements Tariff {
  private static final long serialVersionUID = 1L;

  private final transient @Nullable CostMatrix rates;

  /** Takes the money for a unit of weight from each site to each customer. */
  public RateTariff(CostMatrix rates) {
    this.rates = rates;
  }

  /** The rates behind a tariff, if it is one of these. */
  public static Optional<CostMatrix> ratesOf(Tariff tariff) {
    return tariff instanceof RateTariff own ? Optional.ofNullable(own.rates) : Optional.empty();
  }

  @Override
  public double cost(double distance) {
    return 0;
  }

  @Override
  public double slope(double distance) {
    return 0;
  }

  @Override
  public boolean isPriceList() {
    return true;
  }
}
