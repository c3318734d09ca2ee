package org.varignon.solve.assign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.varignon.numeric.DoubleArrays;

class PriceAscentTest {
  /** Sites in a row, with one unit of demand spread evenly between each two. */
  private static final class Row implements PriceAscent.Split {
    private final int sites;
    private int evaluations;

    Row(int sites) {
      this.sites = sites;
    }

    @Override
    public double split(double[] prices, double[] uses) {
      evaluations++;
      Arrays.fill(uses, 0);
      double sum = 0;
      for (int left = 0; left + 1 < sites; left++) {
        double share = (1 + prices[left + 1] - prices[left]) / 2;
        uses[left] += share;
        uses[left + 1] += 1 - share;
        sum +=
            share * (share / 2 + prices[left]) + (1 - share) * ((1 - share) / 2 + prices[left + 1]);
      }
      return sum;
    }

    @Override
    public PriceHessian hessian() {
      PriceHessian hessian = new PriceHessian(sites);
      IntStream.range(1, sites).forEach(right -> hessian.add(right - 1, right, 0.5, 1, 0));
      return hessian;
    }
  }

  private static double[] solve(
      Row row, IntToDoubleFunction most, IntToDoubleFunction least, double highest) {
    double[] prices = new double[row.sites];
    new PriceAscent(
            DoubleArrays.tabulate(row.sites, most),
            DoubleArrays.tabulate(row.sites, least),
            DoubleArrays.tabulate(row.sites, site -> -highest),
            DoubleArrays.tabulate(row.sites, site -> highest))
        .improve(row, prices, 1, 1e-14, made -> made < 500);
    return prices;
  }

  @Test
  void anOverloadPassesAlongAChainOfFullSitesInFewSteps() {
    // The first site must shed 0.1, and only the last has room. So each border moves by 0.1.
    Row row = new Row(40);
    double[] prices = solve(row, site -> site == 0 ? 0.4 : 1, site -> 0, 100);
    assertThat(prices)
        .containsExactly(DoubleArrays.tabulate(40, site -> 0.2 * (39 - site)), within(1e-4));
    assertThat(row.evaluations).isLessThan(120);
  }

  @Test
  void aSiteThatLacksLoadGetsANegativePriceAndSlackSitesNone() {
    assertThat(solve(new Row(4), site -> 9, site -> site == 0 ? 0.7 : 0, 100))
        .containsExactly(new double[] {-0.4, 0, 0, 0}, within(1e-6));
  }

  @Test
  void aLimitThatCannotBeMetLeavesItsPriceAtTheHighest() {
    assertThat(solve(new Row(2), site -> 0.3, site -> 0, 5)).containsExactly(5, 5);
  }

  @Test
  void theHessiansSystemIsSolvedWithItsLastResourceAndWithoutFixedPrices() {
    PriceHessian hessian = new PriceHessian(4);
    hessian.add(0, 1, 2, 3, 1);
    hessian.add(2, 1, 1, 1, 0);
    double[] x =
        hessian.solve(new double[] {1, 2, 99, 3}, new double[] {1, 1, Double.POSITIVE_INFINITY, 1});
    double moved = 2 * (3 * (x[1] - x[0]) + x[3]);
    assertThat(new double[] {x[0] - 3 * moved, x[1] + 3 * moved + x[1], x[2], x[3] + moved})
        .containsExactly(new double[] {1, 2, 0, 3}, within(0.05));
  }
}
