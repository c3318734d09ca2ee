package org.varignon.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.varignon.fixture.OnPlane.UNLIMITED;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.fixture.OnPlane;
import org.varignon.fixture.PointInstance;
import org.varignon.problem.CostFloor;
import org.varignon.problem.ServiceMultipliers;

/** The gain under limits, against its definition for the customers themselves. */
class LimitedGainTest {
  static LongStream seeds() {
    return LongStream.range(0, 48);
  }

  /** Fills a site with the customers that gain most for their weight. */
  private static double gain(Multipliers customers, double[] place, double capacity) {
    double[] values = customers.values();
    double[] margins = new double[values.length];
    double[] paid = new double[values.length];
    double gain = 0;
    CapacityCuts cuts = customers.cuts();
    for (int cut = 0; cut < cuts.cuts().size(); cut++) {
      SiteRegion.Disc disc = cuts.cuts().get(cut).disc();
      double amount =
          cuts.multipliers()[cut] * CapacityCuts.Cut.depth(disc.chordTo(place), disc.radius());
      gain += amount * cuts.cuts().get(cut).residual();
      for (int i = 0; i < paid.length; i++) {
        paid[i] += (cuts.members()[i] >> cut & 1) * amount;
      }
    }
    Arrays.setAll(
        margins,
        i -> {
          double distance = customers.cells().distance(i, place);
          return values[i]
              - paid[i]
              - distance
              - (distance > 0.5 ? 0.2 : 0)
              - (distance > 0.8 ? 0.3 : 0)
              - (distance > 1.1 ? UNLIMITED : 0);
        });
    double room = capacity;
    for (int i :
        IntStream.range(0, values.length)
            .filter(i -> margins[i] > 0)
            .boxed()
            .sorted(Comparator.comparing(i -> -margins[i]))
            .toList()) {
      double taken = Math.min(room, customers.cells().weights()[i]);
      gain += taken * margins[i];
      room -= taken;
    }
    return gain;
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theSearchBoundsTheLargestGainClosely(long seed) {
    boolean sphere = seed % 2 == 1;
    PointInstance instance =
        sphere
            ? PointInstance.globe(seed, 40)
            : PointInstance.random(seed, 40, 2).map(p -> new double[] {p[0] / 3, p[1] / 3});
    DualCells cells = DualFixtures.cells(instance);
    DualLimits limits =
        new DualLimits(
            1.1,
            new ServiceMultipliers(new double[] {0.5, 0.8}, new double[] {0.2, 0.3}),
            new double[2],
            Double.POSITIVE_INFINITY);
    Random random = new Random(seed);
    double[] values = random.doubles(40, 0.3, 2.5).toArray();
    double capacity = seed % 4 < 2 ? UNLIMITED : instance.demand() / 12;
    Multipliers multipliers = new Multipliers(cells, values, limits);
    if (seed % 8 >= 6) {
      List<SiteRegion.Disc> discs =
          IntStream.range(0, 8)
              .mapToObj(
                  cut ->
                      new SiteRegion.Disc(
                          Arrays.copyOfRange(cells.points(), 3 * cut, 3 * cut + 3),
                          random.nextDouble(0.3, 1)))
              .toList();
      List<CapacityCuts.Cut> cuts =
          discs.stream()
              .map(
                  disc ->
                      CapacityCuts.Cut.of(
                          0,
                          disc,
                          BitSet.valueOf(new long[] {random.nextLong() >>> 24}),
                          cells,
                          capacity))
              .toList();
      multipliers =
          multipliers.with(values, CapacityCuts.of(cuts, random.doubles(8, 0, 0.5).toArray(), 40));
    }

    Peaks peaks =
        DualFixtures.search(
            multipliers, DualFixtures.anywhere(cells, OnPlane.holding(capacity)[0]), 0, 1e-4, 400);

    Peaks.Peak top = peaks.highest().get(0);
    assertThat(top.value())
        .isCloseTo(gain(multipliers, top.spot().point(), capacity), within(1e-9));
    assertThat(peaks.upper()).isBetween(top.value(), 1.02 * top.value());
    for (int draw = 0; draw < 2000; draw++) {
      double[] place =
          (sphere
                  ? Square.of(draw % 6, random.nextDouble(-1, 1), random.nextDouble(-1, 1), 0)
                  : Square.of(-1, random.nextDouble(3.4), random.nextDouble(3.4), 0))
              .centre();
      assertThat(gain(multipliers, place, capacity)).isLessThanOrEqualTo(peaks.upper());
    }
  }

  @Test
  void aLimitCountsOnlyIfAllOfAWideCellIsBeyondIt() {
    DualCells cell =
        DualFixtures.cells(
            false,
            new double[] {5, 0, 0},
            new double[] {2},
            new double[] {0},
            new double[] {1},
            new double[] {0});
    double[] gains =
        DoubleStream.of(4.01, 3.99)
            .map(
                limit ->
                    new Multipliers(
                            cell,
                            new double[] {9},
                            new DualLimits(
                                limit,
                                ServiceMultipliers.NONE,
                                new double[0],
                                Double.POSITIVE_INFINITY))
                        .over(Square.at(new double[3]), DualFixtures.FREE, new int[1])
                        .upper())
            .toArray();

    assertThat(gains).containsExactly(new double[] {8, 0}, within(1e-9));
  }

  @Test
  void listedPlacesHoldOneSiteEach() {
    Peaks listed = new Peaks(9, new double[] {4, 9, 1}, List.of(), List.of());

    assertThat(List.of(listed.total(2), listed.next(2), listed.next(3)))
        .containsExactly(13.0, 1.0, 0.0);
    assertThat(new Peaks(9).total(2)).isEqualTo(18);
  }

  @Test
  void aFloorIsALineThatItsOwnBoundRaisesForFewerSites() {
    CostFloor floor = CostFloor.line(5, 100, 30, 150).raisedTo(140);

    assertThat(IntStream.rangeClosed(4, 9).mapToDouble(floor::at).toArray())
        .containsExactly(new double[] {140, 140, 70, 40, 10, 0}, within(1e-9));
    assertThat(floor.at(3)).isInfinite();
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, 10, 14, 20, 27.5})
  void aCutHoldsForEveryWholeNumberOfSitesAndIsTightAtTwo(double demand) {
    CapacityCuts.Cut cut =
        new CapacityCuts.Cut(0, new SiteRegion.Disc(new double[3], 1), new BitSet(), demand, 10);

    double[] slacks =
        IntStream.range(0, 6)
            .mapToDouble(
                sites -> cut.allowance() + sites * cut.residual() - Math.min(demand, 10.0 * sites))
            .sorted()
            .toArray();

    assertThat(slacks[0]).isNotNegative();
    assertThat(slacks[1]).isLessThan(1e-6);
  }
}
