package org.varignon.solve.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.varignon.fixture.Numerics.assertNear;
import static org.varignon.fixture.Numerics.vector;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.cost.CostModel;
import org.varignon.cost.CostModels;
import org.varignon.cost.Lp;
import org.varignon.cost.PowerTariff;
import org.varignon.cost.WeiszfeldSums;
import org.varignon.fixture.PointInstance;
import org.varignon.model.Costs;
import org.varignon.problem.Problem;

class WeiszfeldStepTest {
  private static final CostModel PLAIN = CostModels.of(Costs.defaults(), 2, false);

  private static WeiszfeldSums sums(double coincidentWeight) {
    WeiszfeldSums sums = new WeiszfeldSums(2);
    sums.negativeGradient[0] = 6;
    sums.negativeGradient[1] = 8;
    sums.denominator = 2;
    sums.coincidentWeight = coincidentWeight;
    return sums;
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "2.5, 0.75", "10, 0", "11, 0"})
  void vardiAndZhangsStepIsShortenedByTheCoincidentWeight(double weight, double share) {
    double[] sites = {7, 7, 1, 2};
    WeiszfeldSums sums = sums(weight);
    assertNear(WeiszfeldStep.take(PLAIN, sums, sites, 1, 1.5), share * share * 100 / 2 / 2);
    assertNear(sites, 7, 7, 1 + 4.5 * share, 2 + 6 * share);
    assertNear(sums.negativeGradient, 4.5 * share, 6 * share);
  }

  @ParameterizedTest
  @CsvSource({"0.5, 1, 0", "0.5, 0, 1", "2, 100, 1"})
  void everyCustomerIsALocalMinimumBelowPowerOneAndNoneIsAbove(
      double power, double weight, double share) {
    CostModel model = CostModels.of(Costs.defaults().withPower(power), 2, false);
    assertThat(WeiszfeldStep.residualShare(model, sums(weight), vector(0, 0), 0)).isEqualTo(share);
  }

  @Test
  void eachAxisHasItsDenominatorAndBothDampingsApply() {
    WeiszfeldSums sums = sums(0);
    sums.axisDenominator[1] = 2;
    double[] site = {0, 0};
    WeiszfeldStep.take(new CostModel(new Lp(2, 3, 1, 0), new PowerTariff(4)), sums, site, 0, 1);
    assertNear(site, 3 / 6.0, 2 / 6.0);
  }

  @Test
  void thePlainStepIsTheMeanByWeightOverDistanceAndAnIdleSiteStays() {
    Problem problem = PointInstance.plane(2, 0, 0, 4).weighted(2, 12).problem(Costs.defaults());
    double[] sites = {99, 99, 0, 0};
    assertNear(WeiszfeldStep.takeAll(PLAIN, problem.nearest(sites), sites, 1), 99, 99, 0.5, 3);
    assertThat(sites).containsExactly(99, 99, 0, 0);
  }

  @Test
  void onTheSphereTheStepIsTakenInTheTangentPlaneAndProjectedBack() {
    Problem problem =
        PointInstance.plane(0, Math.toDegrees(1)).onSphere().problem(Costs.defaults());
    double[] site = {1, 0, 0};
    assertNear(
        WeiszfeldStep.takeAll(problem.model(), problem.nearest(site), site, 1),
        Math.sqrt(0.5),
        Math.sqrt(0.5),
        0);
  }
}
