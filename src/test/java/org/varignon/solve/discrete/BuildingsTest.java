package org.varignon.solve.discrete;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.varignon.problem.SiteCount;

/**
 * The choice of sites where some are options of one building, against trying every set of places.
 */
class BuildingsTest {
  private static final int PLACES = 10;

  private record Choosing(
      int[] owners,
      double[] gains,
      double[] capacities,
      int[] buildings,
      double load,
      SiteCount count) {
    static Choosing of(int seed) {
      SplittableRandom random = new SplittableRandom(seed);
      int[] owners = new int[PLACES];
      Arrays.setAll(owners, place -> place == 0 && seed % 3 == 0 ? 0 : SitePlaces.NEW);
      DoubleUnaryOperator rounded = value -> seed % 2 == 0 ? Math.floor(value) : value;
      return new Choosing(
          owners,
          random.doubles(PLACES, -5, 3).map(rounded).toArray(),
          random.doubles(PLACES, 0, 7).map(rounded).toArray(),
          random.ints(PLACES, -1, 4).toArray(),
          seed % 5 == 0 ? 0 : random.nextInt(1, 20),
          random.nextBoolean()
              ? SiteCount.exactly(random.nextInt(1, 6))
              : new SiteCount(0, PLACES));
    }

    static IntStream places(int set) {
      return IntStream.range(0, PLACES).filter(place -> (set >> place & 1) > 0);
    }

    boolean allows(int set) {
      int[] options =
          places(set).map(place -> buildings[place]).filter(building -> building >= 0).toArray();
      return count.nearestTo(Integer.bitCount(set)) == Integer.bitCount(set)
          && (owners[0] == SitePlaces.NEW || set % 2 == 1)
          && Arrays.stream(options).distinct().count() == options.length
          && places(set).mapToDouble(place -> capacities[place]).sum() >= load;
    }

    double least(IntPredicate test) {
      return IntStream.range(0, 1 << PLACES)
          .filter(test)
          .filter(this::allows)
          .mapToDouble(set -> -places(set).mapToDouble(place -> gains[place]).sum())
          .min()
          .orElse(Double.POSITIVE_INFINITY);
    }

    Relaxation relaxed() {
      return Relaxation.of(
          owners, gains, capacities, buildings, new Relaxation.Terms(count, 0, 0, 1, load));
    }
  }

  @Test
  void theRelaxationOpensTheBestSetWithOneOptionOfEachBuilding() {
    for (int seed = 0; seed < 500; seed++) {
      Choosing drawn = Choosing.of(seed);
      Relaxation relaxed = drawn.relaxed();
      double least = drawn.least(any -> true);
      assertThat(relaxed.value()).as("seed %d", seed).isCloseTo(least, within(1e-8));
      int chosen = Arrays.stream(relaxed.open()).map(place -> 1 << place).sum();
      assertThat(drawn.least(set -> set == chosen))
          .as("seed %d", seed)
          .isCloseTo(least, within(1e-8));
    }
  }

  @Test
  void aReducedCostIsWhatTreatingAPlaceTheOtherWayCosts() {
    for (int seed = 0; seed < 500; seed += 5) {
      Choosing drawn = Choosing.of(seed);
      Relaxation relaxed = drawn.relaxed();
      int chosen = Arrays.stream(relaxed.open()).map(place -> 1 << place).sum();
      for (int place = 1; place < PLACES && Double.isFinite(relaxed.value()); place++) {
        int bit = 1 << place;
        assertThat(relaxed.value() + Math.abs(relaxed.reducedCosts()[place]))
            .as("seed %d, place %d", seed, place)
            .isCloseTo(drawn.least(set -> ((set ^ chosen) & bit) > 0), within(1e-8));
      }
    }
  }
}
