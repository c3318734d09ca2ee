package org.varignon.solve.discrete;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.varignon.problem.SiteCount;

/** The choice of sites in the Lagrangian relaxation, against trying every set of places. */
class RelaxationTest {
  private static final int PLACES = 9;
  private static final int CASES = 400;
  private static final double ROUNDING = 1e-8;
  private static final double CONSTANT = 100;

  /** Whole numbers are so small here that many choices tie. */
  enum Kind {
    WHOLE_EXACT,
    WHOLE_FREE,
    WHOLE_RANGE,
    REAL_EXACT,
    REAL_FREE,
    REAL_RANGE
  }

  private record Case(
      int[] owners, double[] gains, double[] capacities, double load, SiteCount count) {
    /** The first four places belong to two existing sites, if there are any. */
    static Case of(Kind kind, long seed, boolean existing) {
      SplittableRandom random = new SplittableRandom(seed);
      boolean whole = kind.name().startsWith("WHOLE");
      int least = (existing ? 2 : 1) + random.nextInt(4);
      int highest = 1 + random.nextInt(5);
      return new Case(
          IntStream.range(0, PLACES)
              .map(at -> existing && at < 4 ? at / 2 : SitePlaces.NEW)
              .toArray(),
          random
              .doubles(PLACES, -5, highest)
              .map(gain -> whole ? Math.floor(gain) : gain)
              .toArray(),
          random.doubles(PLACES, 0, 7).map(room -> whole ? Math.floor(room) : room).toArray(),
          whole ? random.nextInt(1, 22) : random.nextDouble(1, 22),
          switch (kind) {
            case WHOLE_EXACT, REAL_EXACT -> SiteCount.exactly(least);
            case WHOLE_FREE, REAL_FREE -> new SiteCount(1, PLACES);
            default -> new SiteCount(least, least + 2);
          });
    }

    static double sum(double[] values, int set) {
      double sum = 0;
      for (int place = 0; place < PLACES; place++) {
        sum += (set >> place & 1) * values[place];
      }
      return sum;
    }

    boolean hasEachExistingSiteOnce(int set) {
      return owners[0] == SitePlaces.NEW
          || (Integer.bitCount(set & 3) == 1 && Integer.bitCount(set & 12) == 1);
    }

    boolean allows(int set) {
      return count.nearestTo(Integer.bitCount(set)) == Integer.bitCount(set)
          && hasEachExistingSiteOnce(set)
          && sum(capacities, set) >= load;
    }

    /** The greatest gain of the sets that pass a test; negative infinity if none does. */
    double best(IntPredicate test) {
      return IntStream.range(0, 1 << PLACES)
          .filter(test)
          .mapToDouble(set -> sum(gains, set))
          .max()
          .orElse(Double.NEGATIVE_INFINITY);
    }

    /** The same, with one capacity for all places of an existing site. */
    Case withOwnCapacities() {
      return new Case(
          owners,
          gains,
          IntStream.range(0, PLACES)
              .mapToDouble(at -> capacities[owners[at] < 0 ? at : 2 * owners[at]])
              .toArray(),
          load,
          count);
    }

    Relaxation relaxed() {
      return Relaxation.of(
          owners, gains, capacities, new Relaxation.Terms(count, CONSTANT, 0, 1, load));
    }
  }

  private static Case relaxable(Kind kind, int seed) {
    return Case.of(kind, seed, seed % 3 == 0).withOwnCapacities();
  }

  private static int set(BitSet places) {
    return places.stream().map(place -> 1 << place).sum();
  }

  @ParameterizedTest
  @EnumSource
  void noChoiceThatHoldsTheDemandGainsMoreThanTheSelectionSays(Kind kind) {
    for (int seed = 0; seed < CASES; seed++) {
      Case drawn = Case.of(kind, seed, false);
      SiteSelection selection =
          new SiteSelection(drawn.gains, drawn.capacities, Buildings.NONE, drawn.load, drawn.count);
      double best = drawn.best(drawn::allows);
      double most = selection.holding(selection.at(0)).most();
      assertThat(most).as("seed %d", seed).isGreaterThanOrEqualTo(best - ROUNDING);
      assertThat(Double.isFinite(most)).as("seed %d", seed).isEqualTo(Double.isFinite(best));
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = ".*RANGE")
  void theSelectionIsTheBestChoiceThatHoldsTheDemand(Kind kind) {
    for (int seed = 0; seed < CASES; seed++) {
      Case drawn = Case.of(kind, seed, false);
      SiteSelection selection =
          new SiteSelection(drawn.gains, drawn.capacities, Buildings.NONE, drawn.load, drawn.count);
      double best = drawn.best(drawn::allows);
      if (Double.isFinite(best)) {
        SiteSelection.Choice choice = selection.holding(selection.at(0));
        assertThat(choice.most()).as("seed %d", seed).isCloseTo(best, within(ROUNDING));
        assertThat(drawn.allows(set(choice.open()))).as("seed %d", seed).isTrue();
        assertThat(Case.sum(drawn.gains, set(choice.open()))).isCloseTo(best, within(ROUNDING));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void theValueIsNeverAboveTheOptimum(Kind kind) {
    for (int seed = 0; seed < 5 * CASES; seed++) {
      Case drawn = relaxable(kind, seed);
      assertThat(drawn.relaxed().value())
          .as("seed %d", seed)
          .isLessThanOrEqualTo(CONSTANT - drawn.best(drawn::allows) + ROUNDING);
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = ".*RANGE")
  void theValueReachesTheOptimum(Kind kind) {
    for (int seed = 0; seed < CASES; seed++) {
      Case drawn = relaxable(kind, seed);
      assertThat(drawn.relaxed().value())
          .as("seed %d", seed)
          .isGreaterThanOrEqualTo(CONSTANT - drawn.best(drawn::allows) - ROUNDING);
    }
  }

  @ParameterizedTest
  @EnumSource
  void theLineIsNeverAboveTheOptimumOfAnyNumberOfSites(Kind kind) {
    for (int seed = 0; seed < CASES / 4; seed++) {
      Case drawn = relaxable(kind, seed);
      for (int k = 1; k <= PLACES; k++) {
        Case exact =
            new Case(drawn.owners, drawn.gains, drawn.capacities, drawn.load, SiteCount.exactly(k));
        assertThat(drawn.relaxed().line().withoutIdleSitesAt(k))
            .as("seed %d, K = %d", seed, k)
            .isLessThanOrEqualTo(CONSTANT - exact.best(exact::allows) + ROUNDING);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void turningAPlaceCostsAtLeastItsReducedCostUnlessTheDemandDecided(Kind kind) {
    int checked = 0;
    for (int seed = 0; seed < CASES; seed++) {
      Case drawn = relaxable(kind, seed);
      Relaxation relaxed = drawn.relaxed();
      int open = Arrays.stream(relaxed.open()).map(place -> 1 << place).sum();
      for (int place = 0; place < PLACES && !relaxed.isTight(); place++) {
        int bit = 1 << place;
        double rise = ((open & bit) == 0 ? 1 : -1) * relaxed.reducedCosts()[place];
        double turned =
            CONSTANT - drawn.best(set -> ((set ^ open) & bit) != 0 && drawn.allows(set));
        assertThat(relaxed.value() + rise)
            .as("seed %d, place %d", seed, place)
            .isLessThanOrEqualTo(turned + ROUNDING);
        checked += rise > 0 ? 1 : 0;
      }
    }
    assertThat(checked).isGreaterThan(CASES / 2);
  }
}
