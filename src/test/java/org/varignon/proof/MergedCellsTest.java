package org.varignon.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.varignon.fixture.Numerics.vector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.varignon.fixture.OnPlane;
import org.varignon.fixture.PointInstance;
import org.varignon.numeric.DoubleArrays;
import org.varignon.numeric.Ranking;
import org.varignon.problem.Inbound;
import org.varignon.proof.CapacityCuts.Cut;

/** The bound on a square of wide cells, against the gain of the customers who are in them. */
class MergedCellsTest {
  private static final int CELLS = 30;
  private static final int EACH = 6;

  static LongStream seeds() {
    return LongStream.range(0, 36);
  }

  /** One of six cuts, which the scenarios share in turn, around the cell of that number. */
  private static Cut cut(DualCells cells, int number, double capacity, Random random) {
    int scenario = number * cells.scenarios().count() / 6;
    SiteRegion.Disc disc =
        new SiteRegion.Disc(
            Arrays.copyOfRange(cells.points(), 3 * number, 3 * number + 3),
            random.nextDouble(0.3, 1.5));
    BitSet members = new BitSet();
    cells.in(scenario).filter(cell -> random.nextBoolean()).forEach(members::set);
    return Cut.of(scenario, disc, members, cells, capacity * cells.scenarios().factors()[scenario]);
  }

  /** Customers in small, oblong groups. Each group has one load for a unit of weight. */
  private record Groups(DualCells cells, DualCells customers) {
    static Groups of(long seed) {
      Random random = new Random(seed);
      boolean sphere = seed % 2 == 1;
      double[] ratios =
          random.doubles(CELLS, seed % 4 < 2 ? 1 - 1e-9 : 0.2, seed % 4 < 2 ? 1 : 3).toArray();
      DualScenarios scenarios =
          seed < 24
              ? DualScenarios.one(1)
              : new DualScenarios(vector(0.2, 0.7, 0.4), new int[] {0, 8, 21});
      List<DualCells> wide = new ArrayList<>();
      PointInstance all = null;
      for (int cell = 0; cell < CELLS; cell++) {
        double[] centre = {random.nextDouble(-1, 1), random.nextDouble(-1, 1)};
        double unit = sphere ? Math.toDegrees(1) : 1;
        PointInstance group =
            PointInstance.random(random.nextLong(), EACH, 2)
                .map(
                    p ->
                        vector(
                            unit * (centre[0] + p[0] / 60),
                            unit * (centre[1] + p[0] / 100 + p[1] / 200)));
        group = sphere ? group.onSphere() : group;
        wide.add(
            DualCells.of(
                DualFixtures.summary(group).atMost(1), new int[1], sphere, DualFixtures.NO_COSTS));
        all = all == null ? group : all.plus(group);
      }
      Function<Function<DualCells, double[]>, double[]> joined =
          field -> DoubleArrays.concat(wide.stream().map(field).toArray(double[][]::new));
      return new Groups(
          new DualCells(
              sphere,
              joined.apply(DualCells::points),
              joined.apply(DualCells::weights),
              joined.apply(DualCells::covariances),
              joined.apply(DualCells::variances),
              joined.apply(DualCells::extents),
              joined.apply(DualCells::errors),
              new DualCosts(Inbound.NONE, 0, 0, ratios, new double[0], scenarios)),
          DualFixtures.cells(all));
    }

    double gain(Multipliers multipliers, double[] place, double capacity) {
      double[] factors = cells.scenarios().factors();
      return DoubleArrays.sum(
          factors.length, at -> gain(multipliers, at, place, factors[at] * capacity));
    }

    /** Fills a site with the customers of a scenario who gain most for their load. */
    double gain(Multipliers multipliers, int scenario, double[] place, double capacity) {
      CapacityCuts cuts = multipliers.cuts();
      double[] amounts =
          DoubleArrays.tabulate(
              cuts.cuts().size(),
              cut -> {
                SiteRegion.Disc disc = cuts.cuts().get(cut).disc();
                return cuts.cuts().get(cut).scenario() != scenario
                    ? 0
                    : cuts.multipliers()[cut]
                        * CapacityCuts.Cut.depth(disc.chordTo(place), disc.radius());
              });
      double[] rates =
          DoubleArrays.tabulate(
              customers.size(),
              i -> {
                int cell = i / EACH;
                double value =
                    multipliers.values()[cell]
                        + DoubleArrays.sum(
                            3,
                            axis ->
                                multipliers.slopes()[3 * cell + axis]
                                    * (customers.points()[3 * i + axis]
                                        - cells.points()[3 * cell + axis]));
                return (value - customers.distance(i, place)) / cells.costs().ratio(cell)
                    - DoubleArrays.sum(
                        amounts.length,
                        cut -> cuts.cuts().get(cut).members().get(cell) ? amounts[cut] : 0);
              });
      double gain =
          DoubleArrays.sum(amounts.length, cut -> amounts[cut] * cuts.cuts().get(cut).residual());
      double room = capacity;
      for (int i :
          Ranking.by(
                  cells
                      .in(scenario)
                      .flatMap(cell -> IntStream.range(EACH * cell, EACH * (cell + 1)))
                      .filter(i -> rates[i] > 0),
                  i -> -rates[i])
              .toArray()) {
        double taken = Math.min(room, customers.weights()[i] * cells.costs().ratio(i / EACH));
        gain += taken * rates[i];
        room -= taken;
      }
      return gain;
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void noPlaceOfASquareGainsMoreThanItsBoundAtAnyDepth(long seed) {
    Groups groups = Groups.of(seed);
    DualCells cells = groups.cells;
    Random random = new Random(seed);
    double capacity = seed % 3 == 0 ? OnPlane.UNLIMITED : cells.demand() / 8;
    List<CapacityCuts.Cut> cuts =
        IntStream.range(0, seed % 3 == 2 ? 6 : 0)
            .mapToObj(cut -> cut(cells, cut, capacity, random))
            .toList();
    Multipliers multipliers =
        new Multipliers(
            cells,
            random.doubles(CELLS, 0.5, 1.5).toArray(),
            random.doubles(3 * CELLS, -0.7, 0.7).toArray(),
            DualFixtures.NO_LIMITS,
            CapacityCuts.of(cuts, random.doubles(cuts.size(), 0, 0.6).toArray(), CELLS));
    for (int descent = 0; descent < 12; descent++) {
      Gain.Node node =
          multipliers.over(
              Square.of(cells.sphere() ? 0 : -1, 0, 0, 1),
              OnPlane.holding(capacity)[0],
              DualFixtures.all(CELLS));
      double most = 0;
      for (int depth = 0; depth < 9; depth++) {
        node = node.quarters().get(random.nextInt(4));
        Square square = node.square();
        most =
            IntStream.range(0, 9)
                .mapToObj(
                    at ->
                        Square.of(
                            square.face(),
                            square.u() + square.half() * (at / 3 - 1),
                            square.v() + square.half() * (at % 3 - 1),
                            0))
                .mapToDouble(point -> groups.gain(multipliers, point.centre(), capacity))
                .max()
                .orElseThrow();
        assertThat(node.upper()).isGreaterThanOrEqualTo(most);
      }
      // What remains is the cells' own width.
      assertThat(node.upper()).isLessThan(most + 0.005 * cells.demand());
    }
  }

  @Test
  void aTownThatOverfillsAFarSiteLoosensASquareOnlyToSecondOrder() {
    DualCells town =
        DualFixtures.cells(
            PointInstance.random(1, 50, 2).map(p -> vector(100 + p[0] / 100, p[1] / 100)));
    double capacity = town.demand() / 2;
    Multipliers multipliers =
        DualFixtures.multipliers(town, DoubleArrays.tabulate(50, cell -> 150));
    Gain.Node node =
        multipliers.over(
            Square.of(-1, 0, 0, 2), OnPlane.holding(capacity)[0], DualFixtures.all(50));
    // The near edge gains 2 more than the centre for each unit. At one price, all the town would.
    assertThat(node.upper() - node.value()).isCloseTo(2 * capacity, withinPercentage(2));
  }

  @Test
  void aCutsDepthBendsNoMoreThanItsBoundsSay() {
    double step = 1e-4;
    for (double chord = 1.01; chord < 2; chord += 0.02) {
      double[] near = {Cut.depth(chord - step, 2), Cut.depth(chord, 2), Cut.depth(chord + step, 2)};
      assertThat(Cut.depthSlope(chord, 2))
          .isCloseTo((near[0] - near[2]) / (2 * step), within(1e-6))
          .isLessThan(chord * Cut.CROSSWISE_BEND / 4);
      assertThat(Cut.depthBend(chord, 2))
          .isCloseTo((near[0] - 2 * near[1] + near[2]) / (step * step), within(1e-4));
    }
  }
}
