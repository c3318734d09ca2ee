package org.varignon.io.rows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.geom.Point2D;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.io.input.Input;
import org.varignon.io.input.InputSuite;
import org.varignon.io.rows.Generator.Shape;

class GeneratorTest extends InputSuite {
  private List<Customer> generated(String name, Shape shape, boolean geographic, long seed)
      throws IOException {
    Generator generator = new Generator(20_000, shape, geographic, seed);
    if (name.endsWith(".csv")) {
      generator.writeCsv(new Path(folder + "/" + name), DRIVER);
    } else {
      generator.writeParquet(new Path(folder + "/" + name), DRIVER);
    }
    Input input = open(folder + "/" + name);
    assertThat(input.layout().geographic()).isEqualTo(geographic);
    assertThat(input.scan().warnings()).isEmpty();
    return customers(input);
  }

  @Test
  void aSeedGivesTheSameCustomersInCsvAndParquet() throws IOException {
    List<Customer> customers = generated("a.csv", Shape.TOWNS, true, 1);
    assertThat(customers).hasSize(20_000).isEqualTo(generated("a", Shape.TOWNS, true, 1));
    assertThat(generated("b", Shape.TOWNS, true, 2).get(0)).isNotEqualTo(customers.get(0));
    assertThat(folder.toFile().list()).containsOnly("a.csv", "a", "b");
  }

  @Test
  void townsAreCrowdedAndUniformCustomersAreNot() throws IOException {
    assertThat(fullestOfAHundredSquares(generated("uniform", Shape.UNIFORM, false, 1)))
        .isBetween(200L, 270L);
    assertThat(fullestOfAHundredSquares(generated("towns", Shape.TOWNS, false, 1)))
        .isGreaterThan(800);
  }

  @ParameterizedTest
  @CsvSource({"1, false", "2, false", "3, true"})
  void theFirstOfTheTightTownsHoldsNinePercentInASmallCircle(long seed, boolean geographic)
      throws IOException {
    List<Customer> customers = generated("a.csv", Shape.TIGHT_TOWNS, geographic, seed);
    List<double[]> places =
        customers.stream()
            .map(
                c ->
                    geographic
                        ? new double[] {
                          (c.second() + 125) / 58 * 3000, (c.first() - 25) / 24 * 3000
                        }
                        : new double[] {c.first(), c.second()})
            .toList();
    assertThat(places.stream().flatMapToDouble(Arrays::stream).summaryStatistics())
        .satisfies(
            range -> {
              assertThat(range.getMin()).isBetween(0.0, 30.0);
              assertThat(range.getMax()).isBetween(2970.0, 3000.0);
            });
    // Three deviations hold 99% of a town, and the first has ln 2 / ln 2001 of the customers.
    long fullest =
        places.stream()
            .limit(200)
            .mapToLong(
                centre ->
                    places.stream()
                        .filter(
                            place ->
                                Point2D.distance(place[0], place[1], centre[0], centre[1])
                                    < 3 * 6.6)
                        .count())
            .max()
            .orElseThrow();
    assertThat(fullest / 20_000.0).isBetween(0.084, 0.1);
    assertThat(customers.stream().mapToDouble(Customer::weight).average().orElseThrow())
        .isCloseTo(Math.exp(0.5), withinPercentage(4));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void heavyTailedWeightsFollowParetosLawUpToAThousandthOfTheExpectedTotal(boolean geographic)
      throws IOException {
    double[] weights =
        generated("a.csv", Shape.HEAVY_TAILED, geographic, 1).stream()
            .mapToDouble(Customer::weight)
            .sorted()
            .toArray();
    for (double least : new double[] {10, 20, 100, 1000}) {
      double expected = weights.length * Math.pow(least / 10, -1.2);
      assertThat((double) Arrays.stream(weights).filter(weight -> weight >= least).count())
          .isCloseTo(expected, within(4 * Math.sqrt(expected)));
    }
    assertThat(weights[weights.length - 1]).isCloseTo(1e-3 * 60 * weights.length, within(1.0));
  }

  @Test
  void heavyTailedCustomersLiveInTheUsualTowns() throws IOException {
    long usual = fullestOfAHundredSquares(generated("a.csv", Shape.TOWNS, false, 1));
    assertThat(fullestOfAHundredSquares(generated("b.csv", Shape.HEAVY_TAILED, false, 1)))
        .isCloseTo(usual, withinPercentage(10));
  }

  private static long fullestOfAHundredSquares(List<Customer> customers) {
    Map<Integer, Long> counts =
        customers.stream()
            .collect(
                Collectors.groupingBy(
                    c -> (int) (c.first() / 100) * 10 + (int) (c.second() / 100),
                    Collectors.counting()));
    return counts.values().stream().max(Long::compare).orElseThrow();
  }

  /** The digests are those of the files that the first release writes. */
  @ParameterizedTest
  @CsvSource({
    "UNIFORM, false, 3000, 28cccca617cf07455376b7708a2db930",
    "UNIFORM, true, 3000, 1ae9fdf2227342f41d75f524b0a5e0a2",
    "TOWNS, false, 3000, feb60bb75f8541cdba181e184131541c",
    "TOWNS, true, 3000, 7e0eec3d75d932f1e79754c217f41d82",
    "UNIFORM, false, 125002, 1d2a9865b934787085a138738410a28c"
  })
  void aSeedGivesTheSameBytesInEveryRelease(Shape shape, boolean geographic, int count, String md5)
      throws IOException {
    new Generator(count, shape, geographic, 7).writeCsv(new Path(folder + "/a.csv"), DRIVER);
    assertThat(folder.resolve("a.csv")).hasDigest("MD5", md5);
  }

  @Test
  void theNumberOfCustomersIsFromOneToAHundredBillion() {
    for (long count : new long[] {1, 100_000_000_000L}) {
      assertThat(new Generator(count, Shape.UNIFORM, false, 1).customers()).isEqualTo(count);
    }
    for (long count : new long[] {0, 100_000_000_001L}) {
      assertRefused(() -> new Generator(count, Shape.UNIFORM, false, 1), "-n is " + count + ".");
    }
  }
}
