package org.varignon.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.varignon.fixture.PointInstance;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.ServiceMultipliers;

/** One wide cell whose demand may go unserved, against the sums over its customers. */
class UnservedGainTest {
  private static final double REACH = 3;

  static LongStream seeds() {
    return LongStream.range(0, 12);
  }

  /** A cell, and the multiplier of each of its customers. */
  private record Cell(PointInstance customers, Multipliers multipliers) {
    /** Two customers make the inequalities tight, and six make them loose. */
    static Cell of(long seed, double value, double unservedCost) {
      PointInstance customers =
          PointInstance.random(seed, seed % 2 == 0 ? 2 : 6, 2)
              .map(p -> new double[] {p[0] / 10, p[1] / 10});
      DualCells cells =
          DualCells.of(
              DualFixtures.summary(customers).atMost(1), new int[1], false, DualFixtures.NO_COSTS);
      Random random = new Random(seed * 7919);
      double[] slopes = {random.nextDouble(-1, 1), random.nextDouble(-1, 1), 0};
      DualLimits limits =
          new DualLimits(
              REACH,
              new ServiceMultipliers(new double[] {99}, new double[] {1}),
              new double[1],
              unservedCost);
      return new Cell(
          customers,
          new Multipliers(cells, new double[] {value}, slopes, limits, CapacityCuts.NONE));
    }

    /** The sum of weight times what each customer's multiplier is above a cost at its place. */
    double excess(ToDoubleFunction<double[]> cost) {
      double[] centroid = multipliers.cells().points();
      return DoubleArrays.sum(
          customers.size(),
          i -> {
            double[] point = customers.points()[i];
            double own =
                multipliers.values()[0]
                    + DoubleArrays.sum(
                        2, axis -> multipliers.slopes()[axis] * (point[axis] - centroid[axis]));
            return customers.weights()[i] * Math.max(0, own - cost.applyAsDouble(point));
          });
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theBoundGivesBackWhatAnyMultiplierIsAboveTheCostOfNoSite(long seed) {
    for (double value = 4; value < 6; value += 0.02) {
      Cell cell = Cell.of(seed, value, 4);
      // Unserved demand pays the service level's multiplier too.
      double excess = cell.excess(point -> 4 + 1);
      assertThat(cell.multipliers.allowed())
          .isBetween(excess * (1 - 1e-9), excess + 0.2 * cell.customers.demand());
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aCellOnTheRimOfASitesReachGainsNoLessThanItsCustomersDo(long seed) {
    Cell cell = Cell.of(seed, 20, 30);
    Random random = new Random(seed);
    int partly = 0;
    for (int draw = 0; draw < 2000; draw++) {
      double angle = random.nextDouble(2 * Math.PI);
      double distance = REACH + random.nextDouble(-0.3, 0.8);
      double half = 0.2 * Math.pow(random.nextDouble(), 3);
      double[] centre = {0.5 + distance * Math.cos(angle), 0.5 + distance * Math.sin(angle)};
      double[] site = Arrays.stream(centre).map(at -> at + half * random.nextInt(-1, 2)).toArray();
      double upper =
          cell.multipliers
              .over(Square.of(-1, centre[0], centre[1], half), DualFixtures.FREE, new int[1])
              .upper();
      double gain =
          cell.excess(
              point -> {
                double trip = cell.customers.distance(point, site);
                return trip > REACH ? Double.POSITIVE_INFINITY : trip;
              });
      assertThat(upper).isGreaterThanOrEqualTo(gain * (1 - 1e-9));
      partly += upper > 0 && upper < 14 * cell.customers.demand() ? 1 : 0;
    }
    assertThat(partly).isPositive();
  }
}
