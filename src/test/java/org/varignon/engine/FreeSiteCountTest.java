package org.varignon.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.varignon.fixture.TripInstance;
import org.varignon.model.Constraints;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.result.Outcome;

/** The number of sites under fixed costs and tight capacities, against every assignment. */
class FreeSiteCountTest {
  private static final int PLACES = 6;
  private static final int CUSTOMERS = 9;

  /**
   * @param optima the least total cost of each number of sites, from 0
   */
  record Case(long seed, TripInstance matrix, List<Place> places, double[] optima) {
    static Case of(long seed) {
      TripInstance matrix = TripInstance.inMatrix(seed, PLACES, CUSTOMERS, 0);
      SplittableRandom random = new SplittableRandom(seed);
      // A few places are large, and cost more for their size.
      double[] shares =
          random.doubles(PLACES).map(draw -> 0.12 + 0.6 * draw * draw * draw).toArray();
      List<Place> places =
          IntStream.range(0, PLACES)
              .mapToObj(
                  at ->
                      matrix
                          .place(at)
                          .withCapacity(shares[at] * matrix.demand())
                          .withFixedCost(shares[at] * random.nextDouble(50, 400)))
              .toList();
      return new Case(seed, matrix, places, optima(matrix, places));
    }

    /** Gives each place in turn every set of the customers that are left, or keeps it shut. */
    private static double[] optima(TripInstance matrix, List<Place> places) {
      double[][] least = new double[1 << CUSTOMERS][PLACES + 1];
      Arrays.stream(least).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
      least[0][0] = 0;
      for (int place = 0; place < PLACES; place++) {
        double[] costs = costs(matrix, place, places.get(place));
        for (int k = PLACES; k > 0; k--) {
          for (int served = 0; served < least.length; served++) {
            least[served][k] = Math.min(least[served][k], least[served][k - 1] + costs[0]);
            for (int own = served; own > 0; own = (own - 1) & served) {
              least[served][k] =
                  Math.min(least[served][k], least[served ^ own][k - 1] + costs[own]);
            }
          }
        }
      }
      return least[least.length - 1];
    }

    private static double[] costs(TripInstance matrix, int index, Place place) {
      double[] costs = new double[1 << CUSTOMERS];
      for (int set = 0; set < costs.length; set++) {
        double load = 0;
        double cost = place.fixedCost().orElseThrow();
        for (int customer = 0; customer < CUSTOMERS; customer++) {
          double weight = (set >> customer & 1) * matrix.weights()[customer];
          load += weight;
          cost += weight * matrix.costs()[index][customer];
        }
        costs[set] = load <= place.capacity().orElseThrow() ? cost : Double.POSITIVE_INFINITY;
      }
      return costs;
    }

    double optimum() {
      return Arrays.stream(optima).min().orElseThrow();
    }

    /** Whether adding sites for as long as that saves anything stops short of the optimum. */
    boolean defiesTheTrend() {
      int k = 0;
      while (k < PLACES && (Double.isInfinite(optima[k]) || optima[k + 1] < optima[k])) {
        k++;
      }
      return optima[k] > optimum();
    }

    @Override
    public String toString() {
      return "seed " + seed;
    }
  }

  static Stream<Case> cases() {
    return Stream.concat(
        LongStream.range(0, Integer.getInteger("cases", 12))
            .mapToObj(Case::of)
            .filter(drawn -> Double.isFinite(drawn.optimum())),
        LongStream.iterate(1000, seed -> seed + 1)
            .mapToObj(Case::of)
            .filter(Case::defiesTheTrend)
            .limit(6));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void thePlanIsTheCheapestOfAnyNumberOfSitesAndProvenSo(Case drawn) {
    Outcome plan =
        drawn.matrix.solve(
            Settings.defaults().withConstraints(Constraints.none().withCandidates(drawn.places)));

    assertThat(plan.totalCost()).isCloseTo(drawn.optimum(), withinPercentage(1e-4));
    assertThat(drawn.optima[plan.sites().size()]).isEqualTo(drawn.optimum());
    assertThat(plan.objectiveBound().value())
        .isBetween(0.98 * drawn.optimum(), drawn.optimum() * (1 + 1e-9));
  }
}
