package org.varignon.solve.assign;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.varignon.cost.LinearTariff;
import org.varignon.cost.Tariff;
import org.varignon.kernel.Assignment;
import org.varignon.problem.ServiceMultipliers;

/**
 * How customers rank sites when limits force some away from the cheapest: by a tariff, plus the
 * multiplier of each service level violated, with a prohibitive factor beyond the longest distance.
 *
 * @param tilt a small cost for each unit of distance, so that prices can part customers for whom
 *     the tariff is flat
 */
public record LimitTariff(
    Tariff base, double tilt, double maxDistance, ServiceMultipliers multipliers)
    implements Tariff {
  private static final double PROHIBITIVE = 1e3;

  /** The ranking where a trip costs its distance. */
  public LimitTariff(double maxDistance, ServiceMultipliers multipliers) {
    this(LinearTariff.INSTANCE, 0, maxDistance, multipliers);
  }

  /** A tariff with a tilt and some multipliers added, if they add anything. */
  public static Tariff over(Tariff base, double tilt, ServiceMultipliers multipliers) {
    return tilt > 0 || multipliers.at(Double.POSITIVE_INFINITY) > 0
        ? new LimitTariff(base, tilt, Double.POSITIVE_INFINITY, multipliers)
        : base;
  }

  @Override
  public double cost(double distance) {
    return raised(base.cost(distance), distance);
  }

  private double raised(double cost, double distance) {
    return (cost + (tilt > 0 ? tilt * distance : 0) + multipliers.at(distance))
        * (distance > maxDistance ? 1 + PROHIBITIVE : 1);
  }

  @Override
  public double leastFrom(double distance) {
    return raised(base.leastFrom(distance), distance);
  }

  @Override
  public double mostUpTo(double distance) {
    return raised(base.mostUpTo(distance), distance);
  }

  @Override
  public double slope(double distance) {
    return (base.slope(distance) + tilt) * (distance >= maxDistance ? 1 + PROHIBITIVE : 1);
  }

  @Override
  public boolean isConvex() {
    return false;
  }

  @Override
  public Map<Double, Double> steps() {
    Map<Double, Double> steps = new TreeMap<>();
    IntStream.range(0, multipliers.size())
        .filter(band -> multipliers.amounts()[band] > 0)
        .forEach(
            band ->
                steps.merge(
                    multipliers.distances()[band], multipliers.amounts()[band], Double::sum));
    return steps;
  }

  /** The multipliers of the service levels by which the customers of a rule chose their sites. */
  public static ServiceMultipliers multipliersOf(Assignment rule) {
    return rule.model().tariff() instanceof LimitTariff tariff
        ? tariff.multipliers()
        : ServiceMultipliers.NONE;
  }
}
