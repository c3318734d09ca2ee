package org.varignon.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.varignon.fixture.Numerics.vector;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.cost.CostModels;
import org.varignon.fixture.Observed;
import org.varignon.fixture.OnPlane;
import org.varignon.fixture.PointInstance;
import org.varignon.model.Costs;
import org.varignon.problem.CostFloor;
import org.varignon.problem.SiteDomain;

class GlobalBoundTest {
  /** Two pairs on a line. The best two sites stand on the heavy customers, and cost 2 + 3. */
  private static final PointInstance PAIRS =
      PointInstance.plane(0, 0, 2, 0, 20, 0, 23, 0).weighted(3, 1, 1, 4);

  private static final SiteDomain FREE = SiteDomain.FREE;

  @Test
  void roundsCoolUntilTheGapClosesAndSayWhatTheyProve() {
    Observed run =
        Observed.of(
            PAIRS.plus(PointInstance.plane(99, 99).weighted(0)), Costs.defaults().withCircuity(2));
    CostFloor result = DualFixtures.bound(run.problem(), FREE, vector(0, 0, 23, 0), 1);
    assertThat(result.own()).isStrictlyBetween(10 - 1e-5, 10.0);

    assertThat(result.sites()).isEmpty();
    List<String> lines = run.heard().details;
    assertThat(lines.get(0)).startsWith("bound: a round on 4 cells at softness ");
    String[] lastRound = lines.get(lines.size() - 2).split(" proves |, and estimates ");
    assertThat(vector(Double.parseDouble(lastRound[1]), Double.parseDouble(lastRound[2])))
        .containsExactly(vector(10, 10), within(1e-4));
    assertThat(lines.get(lines.size() - 1))
        .matches("bound: (9.99999|10.0000)\\d+ is proven for K=2");
    assertThat(run.fractions()).startsWith(0).isSorted().doesNotHaveDuplicates();
  }

  @Test
  void roundsEndWhenTheirWorkIsSpent() {
    Observed brief = Observed.of(PAIRS);
    assertThat(DualFixtures.bound(brief.problem(), FREE, vector(0, 0, 23, 0), 1e-6).own())
        .isBetween(4.0, 5.0);
    assertThat(brief.heard().details).hasSize(2);
  }

  @Test
  void oneSiteIsProvenWithoutRoundsEvenFromAPoorStart() {
    Observed run = Observed.of(PointInstance.paper("square"));
    assertThat(DualFixtures.bound(run.problem(), FREE, vector(0.9, 0.2), 1).own())
        .isBetween(Math.sqrt(8) - 1e-7, Math.sqrt(8));
    assertThat(run.heard().details).hasSize(1);
  }

  @Test
  void aPlanThatCostsNothingHasTheBoundZero() {
    Observed run = Observed.of(PointInstance.plane(0, 0, 2, 0));
    assertThat(DualFixtures.bound(run.problem(), FREE, vector(0, 0, 2, 0), 1).own()).isZero();
  }

  @Test
  void existingSitesAndCandidatesRaiseTheBoundToTheirOwnOptimum() {
    SiteDomain domain = OnPlane.domain(vector(2, 0), vector(0), vector(20, 0, 10, 0));
    assertThat(
            DualFixtures.bound(Observed.of(PAIRS).problem(), domain, vector(2, 0, 20, 0), 1).own())
        .isBetween(18 - 1e-4, 18.0);
  }

  @ParameterizedTest
  @CsvSource({"90, 100", "5000000, 1000010"})
  void eachTermIsChargedOneRounding(long customers, int roundings) {
    assertThat(GlobalBound.differenceFromBelow(3, 1, 2, customers))
        .isEqualTo(2 - roundings * 4 * Math.ulp(1.0));
  }

  @Test
  void itAppliesToPlainCostsOfAtMostTwoCoordinates() {
    Costs plain = Costs.defaults();
    assertThat(
            List.of(
                CostModels.of(plain, 2, false),
                CostModels.of(plain, 2, true),
                CostModels.of(plain, 3, false),
                CostModels.of(plain.withPower(2), 2, false)))
        .map(GlobalBound::appliesTo)
        .containsExactly(true, true, false, false);
  }
}
