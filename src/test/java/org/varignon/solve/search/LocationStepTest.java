package org.varignon.solve.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.varignon.fixture.Numerics.assertNear;
import static org.varignon.fixture.Numerics.vector;
import static org.varignon.fixture.OnPlane.FREE;
import static org.varignon.fixture.OnPlane.customersAt;
import static org.varignon.fixture.OnPlane.existingAt;
import static org.varignon.fixture.OnPlane.onAxis;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.cost.CostModel;
import org.varignon.cost.Euclidean;
import org.varignon.cost.LinearTariff;
import org.varignon.fixture.PointInstance;
import org.varignon.problem.SiteCosts;
import org.varignon.problem.SiteDomain;

class LocationStepTest {
  private Clusters clusters;
  private LocationStep step;

  /** Gives all cells to the first site, and measures it. */
  private void measure(SearchCells cells, SiteDomain domain, double... sites) {
    clusters = new Clusters(cells, sites, SiteCosts.NONE);
    IntStream.range(0, cells.size()).forEach(cell -> clusters.add(0, cell, 0));
    step = new LocationStep(clusters, domain);
    step.measure(0);
  }

  private void measure(PointInstance customers, SiteDomain domain, double... sites) {
    measure(SearchFixtures.cells(customers), domain, sites);
  }

  @Test
  void measuringGivesTheCostAndTheFarthestCell() {
    measure(PointInstance.plane(3, 4, 0, 2).weighted(2, 3), FREE, 0, 0);
    step.measure(0);
    assertThat(clusters.costs).containsExactly(16);
    assertThat(clusters.farthest).containsExactly(25);
    assertThat(clusters.work).isEqualTo(2 * (3 * 2 + 8));
  }

  @ParameterizedTest
  @CsvSource({"0.3, 0.3333333333333333, 0.6", "0.34, 0, 0"})
  void anOverRelaxedWeiszfeldStepIsTakenIfItSavesEnough(double least, double gain, double x) {
    // The negative gradient is (1, 0), and the denominator 3.
    measure(PointInstance.plane(1, 0, 0, 1, 0, -1), FREE, 0, 0);
    assertNear(step.step(0, least), gain);
    assertNear(clusters.sites, x, 0);
  }

  @Test
  void aCustomerWithMostOfTheWeightIsReachedInOneStep() {
    measure(PointInstance.plane(2, 3, 2, 9).weighted(5, 1), FREE, 2, 5);
    // The heavy customer saves 10, and the other's majorant rises by 2 + 4 / 8.
    assertNear(step.step(0, 0), 2 * (10 - 2.5));
    assertNear(clusters.sites, 2, 3);
  }

  @Test
  void aSiteLeavesANearCustomerThatIsTooLightToHoldIt() {
    measure(customersAt(1, 12).weighted(1, 4), FREE, 2, 0);
    // It minimises |x - 1| + 4 * (10 + (12 - x)^2 / 10) / 2, which falls from 41 to 29.75.
    assertNear(step.step(0, 0), 2 * (41 - 29.75));
    assertNear(clusters.sites, 9.5, 0);
  }

  @Test
  void theDominantCustomerIsFoundUnderAnyCircuity() {
    CostModel doubled = new CostModel(new Euclidean(2, 2), LinearTariff.INSTANCE);
    measure(
        new SearchCells(
            doubled,
            onAxis(1, 12),
            vector(1, 4),
            new double[2],
            new double[2],
            null,
            Double.POSITIVE_INFINITY),
        FREE,
        2,
        0);
    assertNear(step.step(0, 0), 4 * (41 - 29.75));
    assertNear(clusters.sites, 9.5, 0);
  }

  @Test
  void anExistingSiteGoesNoFartherThanItMay() {
    measure(customersAt(10).weighted(3), existingAt(1, 2), 1, 0);
    assertNear(step.step(0, 0), 6);
    assertNear(clusters.sites, 3, 0);

    measure(customersAt(10), existingAt(1, 0), 1, 0);
    assertThat(step.step(0, 0)).isZero();
    assertThat(clusters.sites).containsExactly(1, 0);
  }

  @Test
  void aStepThatOvershootsIsCutToAThird() {
    // Within distance 3 the penalty is 0, so the step of 1.8 * 2 / 2 runs into it unawares.
    Penalty wall =
        new Penalty() {
          @Override
          public double cost(double weight, double radius, double distance) {
            return distance > 3 ? 100 : 0;
          }

          @Override
          public double slope(double weight, double radius, double distance) {
            return 0;
          }

          @Override
          public double curvature(double weight, double radius, double distance) {
            return 0;
          }
        };
    measure(SearchFixtures.cells(PointInstance.plane(5, 9, 5, 5).weighted(3, 1), wall), FREE, 5, 7);
    assertNear(step.step(0, 0), 2 * 0.6);
    assertNear(clusters.sites, 5, 7.6);

    measure(SearchFixtures.cells(PointInstance.plane(5, 9, 5, 5).weighted(3, 1), wall), FREE, 5, 7);
    assertThat(step.step(0, 0.7)).as("a third of the predicted saving of 2 is too little").isZero();
    assertNear(clusters.sites, 5, 7);
  }
}
