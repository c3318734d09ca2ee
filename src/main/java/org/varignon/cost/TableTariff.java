package org.varignon.cost;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.varignon.model.TariffRow;

/**
 * A price list by distance: a base and a rate for each range. It may step up or down where two
 * ranges meet.
 *
 * @param ends the longest trip of each range, in rising order
 */
public record TableTariff(double[] ends, double[] bases, double[] rates) implements Tariff {
  /** A trip that exceeds the end of a range by this share, through rounding, is within it. */
  private static final double ROUNDING = 1e-14;

  /**
   * The tariff of some rows, in the unit of trip costs and with any price of CO2. A row that
   * earlier ones hide is dropped.
   */
  static TableTariff of(List<TariffRow> rows, Freight freight) {
    List<TariffRow> used = new ArrayList<>();
    for (TariffRow row : rows) {
      if (used.isEmpty() || row.upTo() > used.get(used.size() - 1).upTo()) {
        used.add(row);
      }
    }
    return new TableTariff(
        used.stream().mapToDouble(row -> row.upTo() * (1 + ROUNDING)).toArray(),
        used.stream().mapToDouble(row -> row.base() / freight.fullRate()).toArray(),
        used.stream()
            .mapToDouble(row -> (row.rate() + freight.co2Rate()) / freight.fullRate())
            .toArray());
  }

  private int rangeOf(double distance) {
    int range = 0;
    while (range < ends.length && distance > ends[range]) {
      range++;
    }
    return range;
  }

  private double cost(int range, double distance) {
    return range == ends.length
        ? Double.POSITIVE_INFINITY
        : rates[range] == 0 ? bases[range] : bases[range] + rates[range] * distance;
  }

  @Override
  public double cost(double distance) {
    return cost(rangeOf(distance), distance);
  }

  @Override
  public double slope(double distance) {
    return rates[Math.min(rates.length - 1, rangeOf(distance))];
  }

  @Override
  public boolean isConvex() {
    return false;
  }

  @Override
  public boolean isPriceList() {
    return true;
  }

  @Override
  public List<TariffRow> rows() {
    return IntStream.range(0, ends.length)
        .mapToObj(row -> new TariffRow(ends[row], bases[row], rates[row]))
        .toList();
  }

  @Override
  public double reach() {
    return ends[ends.length - 1];
  }

  @Override
  public double leastFrom(double distance) {
    double least = cost(distance);
    for (int range = rangeOf(distance) + 1; range < ends.length; range++) {
      least = Math.min(least, cost(range, ends[range - 1]));
    }
    return least;
  }

  @Override
  public double mostUpTo(double distance) {
    double most = cost(distance);
    for (int range = rangeOf(distance) - 1; range >= 0; range--) {
      most = Math.max(most, cost(range, ends[range]));
    }
    return most;
  }
}
