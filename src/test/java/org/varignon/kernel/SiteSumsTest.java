package org.varignon.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.cost.WeiszfeldSums;

class SiteSumsTest {
  /** Sums for two sites, of which the second has the terms 1 to 8, in lengths of 10. */
  private static SiteSums filled(boolean full) {
    WeiszfeldSums terms = new WeiszfeldSums(2);
    terms.cost = 1;
    terms.demand = 2;
    terms.coincidentWeight = 3;
    terms.denominator = 4;
    Arrays.setAll(terms.negativeGradient, axis -> 5 + axis);
    Arrays.setAll(terms.axisDenominator, axis -> 7 + axis);
    SiteSums sums = new SiteSums(2, 2, full);
    sums.add(1, terms, 10);
    return sums;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eachTermKeepsItsPlaceThroughAMerge(boolean full) {
    SiteSums sums = filled(full);
    SiteSums later = filled(full);
    sums.nearestCost = 1;
    later.nearestCost = 2;
    sums.partition = 3;
    later.partition = 4;
    sums.merge(later);
    assertThat(WeiszfeldPassTest.values(sums.ofSite(1))).containsExactly(20, 4, 6, 80, 100, 120);
    assertThat(sums.ofSite(1).axisDenominator).containsExactly(14, 16);
    assertThat(WeiszfeldPassTest.values(sums.ofSite(0))).containsOnly(0);
    assertThat(List.of(sums.cost(), sums.cost(1), sums.demand(1), sums.nearestCost()))
        .containsExactly(20.0, 20.0, 4.0, 3.0);
    assertThat(sums.partition()).isEqualTo(7);
    assertThat(sums.siteCount()).isEqualTo(2);
  }

  @Test
  void offsetsHaveRoomOfTheirOwn() {
    SiteSums sums = filled(true);
    sums.addOffset(1, 1, 5);
    sums.addOffset(1, 1, 6);
    assertThat(List.of(sums.offset(0, 1), sums.offset(1, 0), sums.offset(1, 1)))
        .containsExactly(0.0, 0.0, 11.0);
    assertThat(sums.ofSite(1).axisDenominator).containsExactly(7, 8);
  }

  @ParameterizedTest
  @CsvSource({"3, 9, true", "5, 1, false", "4, 1, true", "4, 9, false"})
  void theNearerCustomerWinsAMergeAndOnATieTheLowerCoordinates(
      double reduced, double y, boolean wins) {
    SiteSums sums = filled(true);
    sums.offerNearest(1, 4, new double[] {0, 0, 2, 5}, 1);
    SiteSums later = filled(true);
    later.offerNearest(1, reduced, new double[] {2, y}, 0);
    sums.merge(later);
    assertThat(sums.nearestCustomers(new double[] {-1, -2, -3, -4}))
        .containsExactly(-1, -2, 2, wins ? y : 5);
    assertThat(sums.nearestReduced(1)).isEqualTo(Math.min(4, reduced));
  }
}
