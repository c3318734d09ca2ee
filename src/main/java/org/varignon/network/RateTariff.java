package org.varignon.network;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.varignon.cost.Freight;
import org.varignon.cost.Tariff;

/**
 * The tariff of a run with rates, under which distance costs only its CO2. It carries the rates, as
 * a {@link TripMetric} does the roads. They stay on the driver, and passes get those of a few
 * sites.
 */
public final class RateTariff implements Tariff {
  private static final long serialVersionUID = 1L;

  private final transient @Nullable CostMatrix rates;

  private final double slope;

  /** Takes the money for a unit of weight from each site to each customer. */
  public RateTariff(CostMatrix rates, Freight freight) {
    this.rates = rates;
    slope = freight.co2Rate() / freight.fullRate();
  }

  /** The rates behind a tariff, if it is one of these. */
  public static Optional<CostMatrix> ratesOf(Tariff tariff) {
    return tariff instanceof RateTariff own ? Optional.ofNullable(own.rates) : Optional.empty();
  }

  @Override
  public double cost(double distance) {
    return slope == 0 ? 0 : slope * distance;
  }

  @Override
  public double slope(double distance) {
    return slope;
  }

  @Override
  public boolean isPriceList() {
    return true;
  }
}
