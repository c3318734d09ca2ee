package org.varignon.engine;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.varignon.model.Constraints;
import org.varignon.model.ServiceLevel;
import org.varignon.model.Settings;
import org.varignon.problem.AssignmentStats;
import org.varignon.result.Service;

/** Measures how far demand travels: the bands, the percentiles and the curve of a plan. */
final class ServiceLevels {
  private static final double[] PERCENTILES = {0.5, 0.75, 0.9, 0.95, 0.99};
  private static final int CURVE_POINTS = 40;
  private static final int ROUND_BANDS = 5;

  private ServiceLevels() {}

  /**
   * A few round distances from about a quarter of the typical one up, and those of the settings.
   */
  static double[] bands(double typical, Settings settings) {
    Constraints limits = settings.constraints();
    int first = typical > 0 ? (int) Math.round(3 * Math.log10(typical / 4)) : 0;
    DoubleStream round =
        IntStream.range(first, first + ROUND_BANDS).mapToDouble(ServiceLevels::roundNumber);
    DoubleStream limited =
        DoubleStream.concat(
            limits.serviceLevels().stream().mapToDouble(ServiceLevel::distance),
            DoubleStream.concat(limits.maxDistance().stream(), settings.within().stream()));
    return DoubleStream.concat(round, limited).sorted().distinct().toArray();
  }

  /** The series 1, 2, 5, 10, 20 and so on, which goes on below 1 for negative steps. */
  private static double roundNumber(int step) {
    return BigDecimal.valueOf(new int[] {1, 2, 5}[Math.floorMod(step, 3)])
        .scaleByPowerOfTen(Math.floorDiv(step, 3))
        .doubleValue();
  }

  /** The service in statistics that were taken with these bands. */
  static Service of(AssignmentStats stats, double[] bands) {
    double longest = stats.maxDistance();
    double end = Math.min(longest, 1.5 * stats.quantile(0.99));
    return new Service(
        Arrays.stream(stats.travel()).sum() / Math.max(Double.MIN_NORMAL, stats.served()),
        longest,
        IntStream.range(0, bands.length)
            .mapToObj(
                band ->
                    new Service.Band(
                        bands[band],
                        bands[band] >= longest ? stats.shareWithin(longest) : stats.share(band)))
            .toList(),
        Arrays.stream(PERCENTILES)
            .mapToObj(share -> new Service.Band(stats.quantile(share), share))
            .toList(),
        IntStream.rangeClosed(1, CURVE_POINTS)
            .mapToDouble(i -> end * i / CURVE_POINTS)
            .mapToObj(distance -> new Service.Band(distance, stats.shareWithin(distance)))
            .toList());
  }
}
