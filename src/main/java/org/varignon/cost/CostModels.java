package org.varignon.cost;

import java.util.Locale;
import org.varignon.model.Costs;
import org.varignon.model.Distance;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Unit;

/** Builds the cost model that the settings ask for, or refuses them. */
public final class CostModels {
  private static final double KM_PER_MILE = 1.609344;
  private static final int MAX_MAHALANOBIS_DIMENSION = 32;

  private CostModels() {}

  /** The model for customers with this many coordinates, or with latitude and longitude. */
  public static CostModel of(Costs costs, int dimension, boolean geographic) {
    check(costs);
    Distance distance =
        costs.distance().orElse(geographic ? Distance.GREAT_CIRCLE : Distance.EUCLIDEAN);
    refuseIf(
        geographic && distance != Distance.GREAT_CIRCLE,
        "--distance "
            + distance.name().toLowerCase(Locale.ROOT)
            + " needs planar coordinates, but these are latitudes and longitudes. Leave it out, or"
            + " project the coordinates and name them with --x-col and --y-col.");
    refuseIf(
        !geographic && (distance == Distance.GREAT_CIRCLE || costs.unit().isPresent()),
        "--distance great-circle and --unit need latitudes and longitudes, but these coordinates"
            + " are planar. Leave them out, or name the columns with --lat-col and --lon-col.");
    refuseIf(
        distance == Distance.MAHALANOBIS && dimension > MAX_MAHALANOBIS_DIMENSION,
        "--distance mahalanobis takes at most "
            + MAX_MAHALANOBIS_DIMENSION
            + " coordinates, not "
            + dimension
            + ". Use fewer, or another distance.");
    return new CostModel(metric(costs, distance, dimension), tariff(costs));
  }

  /** The length of a unit. */
  public static double kilometresIn(Unit unit) {
    return unit == Unit.MI ? KM_PER_MILE : 1;
  }

  /** Refuses settings that contradict each other, whatever the customers are. */
  public static void check(Costs costs) {
    Distance distance = costs.distance().orElse(Distance.EUCLIDEAN);
    refuseIf(
        (distance == Distance.LP) != costs.p().isPresent(),
        "--distance lp and --p go together. Give both, with --p from 1 to 20, or neither.");
    refuseIf(
        (distance == Distance.ELLIPTIC) != (costs.matrix().length > 0),
        "--distance elliptic and --matrix go together. Give both, or neither.");
    boolean fare = costs.fareDistance() > 0;
    refuseIf(
        fare && (costs.power() != 1 || distance == Distance.LP),
        "--fare-distance does not combine with --power or --distance lp. Leave one of them out.");
    refuseIf(
        distance == Distance.MAHALANOBIS && (fare || costs.power() != 1),
        "--distance mahalanobis does not combine with --power or --fare-distance. Leave one of them out.");
  }

  private static Metric metric(Costs costs, Distance distance, int dimension) {
    double scale = costs.circuity();
    double unit = kilometresIn(costs.unit().orElse(Unit.KM));
    double p = costs.p().orElse(2);
    return switch (distance) {
      case EUCLIDEAN, LP ->
          p == 2 ? new Euclidean(dimension, scale) : new Lp(dimension, p, scale, 0);
      case GREAT_CIRCLE -> new GreatCircle(GreatCircle.EARTH_RADIUS_KM / unit * scale);
      case ELLIPTIC -> new Elliptic(dimension, scale, costs.matrix());
      case MAHALANOBIS -> Mahalanobis.unfitted(dimension, scale);
    };
  }

  /**
   * What a trip of some distance costs. Rates come from a file, and take its place once that is
   * read.
   */
  public static Tariff tariff(Costs costs) {
    if (!costs.tariff().isEmpty()) {
      return TableTariff.of(costs.tariff(), Freight.outbound(costs));
    } else if (costs.fareDistance() > 0) {
      return new FareTariff(costs.fareDistance(), 0);
    }
    return costs.power() == 1 ? LinearTariff.INSTANCE : new PowerTariff(costs.power());
  }

  private static void refuseIf(boolean wrong, String message) {
    if (wrong) {
      throw new InvalidInputException(message);
    }
  }
}
