package org.varignon.solve.assign;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.varignon.cost.Tariff;
import org.varignon.problem.ServiceMultipliers;

/**
 * How customers rank sites when capacities force some away from the nearest: by distance, plus the
 * multiplier of each service level violated, with a prohibitive factor beyond the longest distance.
 */
public record LimitTariff(double maxDistance, ServiceMultipliers multipliers) implements Tariff {
  private static final double PROHIBITIVE = 1e3;

  @Override
  public double cost(double distance) {
    return (distance + multipliers.at(distance)) * (distance > maxDistance ? 1 + PROHIBITIVE : 1);
  }

  @Override
  public double slope(double distance) {
    return distance >= maxDistance ? 1 + PROHIBITIVE : 1;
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
}
