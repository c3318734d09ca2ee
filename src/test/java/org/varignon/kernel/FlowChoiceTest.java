package org.varignon.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.cost.CostModel;
import org.varignon.cost.CostModels;
import org.varignon.cost.PairCosts;
import org.varignon.model.Costs;
import org.varignon.model.TariffRow;

/** The rule of flows on a block with a tree, against trying every site for every customer. */
class FlowChoiceTest {
  private static final int SIZE = 20_000;
  private static final int SITES = 12;
  private static final int PRODUCTS = 3;

  /** It is flat near a site, and falls at 2. */
  private static final CostModel MODEL =
      CostModels.of(
          Costs.defaults()
              .withTariff(
                  List.of(
                      new TariffRow(1, 1, 0), new TariffRow(2, 0, 2), new TariffRow(5, 0, 0.7))),
          2,
          false);

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
  void eachCustomerTakesItsCheapestChoiceAndTheNearerOfTwoThatTie(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] points = {
      random.doubles(SIZE, 0, 12).toArray(), random.doubles(SIZE, 0, 12).toArray()
    };
    double[] weights = random.doubles(SIZE, 0.5, 2).toArray();
    double[] loads = seed % 2 == 0 ? weights : random.doubles(SIZE, 0, 3).toArray();
    int[] kinds = random.ints(SIZE, 0, PRODUCTS).toArray();
    int[] segments = random.ints(SIZE, -1, SITES).toArray();
    double[] sites = random.doubles(2 * SITES, 0, 10).toArray();
    double[] multipliers =
        random.doubles(SITES, -0.5, 1).map(value -> seed < 2 ? 0 : value).toArray();
    double[] supply = random.ints(SITES * PRODUCTS, 0, 2).asDoubleStream().toArray();
    double penalty = seed % 4 < 2 ? 0 : 0.5;
    double reach = seed < 4 ? 4 : Double.POSITIVE_INFINITY;
    Assignment rule =
        Assignment.priced(
                MODEL,
                sites,
                multipliers,
                new double[0],
                new FlowRule(
                    new Kinds(PRODUCTS), supply, PairCosts.NONE, 3.3, reach, new double[0]))
            .with(seed % 2 == 0 ? Bulk.NONE : new Bulk(1))
            .with(penalty == 0 ? Retention.NONE : Retention.fixed(SITES).at(penalty));
    int[] chosen = new int[SIZE];
    rule.assign(
        new Batch(0, SIZE, points, weights, segments, loads).ofKinds(kinds),
        chosen,
        new double[SIZE]);
    for (int i = 0; i < SIZE; i++) {
      int best = Exceptions.NO_SITE;
      double least = 3.3;
      for (int site = 0; site < SITES; site++) {
        double distance =
            Math.hypot(points[0][i] - sites[2 * site], points[1][i] - sites[2 * site + 1]);
        double charge =
            MODEL.tariff().cost(distance)
                + supply[site * PRODUCTS + kinds[i]]
                + multipliers[site] * loads[i] / weights[i]
                - (segments[i] == site ? penalty : 0)
                + 1e-11 * distance;
        best = charge < least && distance <= reach ? site : best;
        least = best == site ? charge : least;
      }
      assertThat(chosen[i]).as("customer %d", i).isEqualTo(best);
    }
    assertThat(Arrays.stream(chosen).filter(site -> site < 0).count()).isBetween(1L, SIZE / 2L);
  }
}
