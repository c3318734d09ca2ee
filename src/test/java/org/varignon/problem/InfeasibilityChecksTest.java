package org.varignon.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.varignon.fixture.Numerics.vector;
import static org.varignon.fixture.OnPlane.FREE;
import static org.varignon.fixture.OnPlane.UNLIMITED;
import static org.varignon.fixture.OnPlane.customersAt;
import static org.varignon.fixture.OnPlane.existingAt;
import static org.varignon.fixture.OnPlane.limits;
import static org.varignon.fixture.OnPlane.problemOf;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.fixture.OnPlane;
import org.varignon.fixture.PointInstance;
import org.varignon.ground.Ground;
import org.varignon.kernel.Totals;

class InfeasibilityChecksTest {
  private static final PointInstance THREE = customersAt(0, 10, 20).weighted(2, 3, 4);

  private static InfeasibilityChecks checks(
      PointInstance customers, SiteDomain domain, Limits limits) {
    Problem problem = problemOf(customers);
    return new InfeasibilityChecks(
        problem, Ground.of(problem.model()), domain, limits, Totals.of(problem.blocks(), 2));
  }

  private static Limits capacity(double capacity) {
    return limits(UNLIMITED, 0, UNLIMITED, capacity);
  }

  private static Limits reach(double distance) {
    return limits(distance, 0, UNLIMITED, UNLIMITED);
  }

  /** Limits on distance for a domain with one existing site and one candidate. */
  private static Limits listed(double maxDistance, double share, double serviceDistance) {
    return OnPlane.limits(
        maxDistance,
        OnPlane.band(share, serviceDistance),
        UNLIMITED,
        vector(UNLIMITED),
        vector(UNLIMITED));
  }

  @Test
  void aCustomerMustFitInTheLargestSite() {
    assertThat(checks(THREE, FREE, capacity(4)).why(3)).isEmpty();
    assertThatThrownBy(() -> checks(THREE, FREE, capacity(3.5)).check(3))
        .hasMessage(
            "Impossible: one customer alone has demand 4, and no site holds more than 3.5. Raise the capacity, or give --split or --unserved-cost."
                + " Too large: the customer at (20, 0).");
  }

  @Test
  void theExistingSitesAndTheLargestCandidatesMustHoldTheDemand() {
    InfeasibilityChecks checks =
        checks(THREE, existingAt(0, 0, 1, 2, 3), limits(vector(2), vector(1, 5, 3)));
    assertThat(checks.why(3)).isEmpty();
    assertThat(checks.why(2))
        .contains(
            "2 sites can hold at most 7, and the demand is 9: 2 too much. Raise the capacity or -k, or give --unserved-cost.");
  }

  @Test
  void smallNumbersKeepSixDigitsAndLargeOnesTwelve() {
    assertThat(checks(THREE.weighted(5e4, 5e4, 0.25), FREE, capacity(87_654.321)).why(1))
        .contains(
            "1 site can hold at most 87,654.3, and the demand is 100,000.25: 12,345.9 too much. Raise the capacity or -k, or give --unserved-cost.");
  }

  @Test
  void everyCustomerMustBeNearAnAllowedPlace() {
    SiteDomain domain = existingAt(0, 1, 14);
    assertThat(checks(THREE, domain, listed(5, 0, UNLIMITED)).why(2)).isEmpty();
    assertThat(checks(THREE, domain, listed(4.5, 0, UNLIMITED)).why(2))
        .contains(
            "a customer is at least 5 from the nearest place where a site may stand, and the limit is 4.5. Raise --max-distance, allow a site near that customer, or give --unserved-cost."
                + " Out of reach: the customer at (20, 0).");
  }

  @Test
  void onlyExistingSitesCountWhenThereAreNoNewOnes() {
    assertThat(checks(THREE, existingAt(0, 1, 14), listed(12, 0, UNLIMITED)).why(1).orElseThrow())
        .startsWith("a customer is at least 19 from");
    assertThat(checks(THREE, existingAt(0, 1), listed(12, 0, UNLIMITED)).why(1)).isPresent();
    assertThat(checks(THREE, existingAt(0, 1), listed(12, 0, UNLIMITED)).why(2)).isEmpty();
  }

  @Test
  void enoughDemandMustBeNearTheAllowedPlaces() {
    SiteDomain domain = existingAt(0, 1, 14);
    assertThat(checks(THREE, domain, listed(UNLIMITED, 5 / 9.0, 3)).why(2)).isEmpty();
    assertThat(checks(THREE, domain, listed(UNLIMITED, 0.57, 3)).why(2))
        .contains(
            "with a site at every allowed place, at most 55.556% of the demand is within 3, and 57% is asked. Ease --service, or allow more places."
                + " Out of reach: the customer at (20, 0).");
  }

  @Test
  void customersMoreThanTwiceTheLimitApartNeedASiteEach() {
    assertThat(checks(THREE, FREE, reach(5)).why(2)).isEmpty();
    assertThat(checks(THREE, FREE, reach(4.9)).why(3)).isEmpty();
    assertThat(checks(THREE, FREE, reach(4.9)).why(2))
        .contains(
            "3 customers are each more than 9.8 from the others, so 2 sites cannot be within 4.9 of them all. Raise --max-distance or -k, leave -k out to get the fewest sites, or give --unserved-cost."
                + " They are the customer at (0, 0), the customer at (20, 0), the customer at (10, 0).");
  }

  @ParameterizedTest
  @CsvSource({"48.9, true", "49.1, false"})
  void cellsAreOnlyAsFarApartAsTheirEdges(double limit, boolean impossible) {
    Problem cells = problemOf(customersAt(0, 2, 100, 106)).onCells(2);
    assertThat(
            new InfeasibilityChecks(
                    cells,
                    Ground.of(cells.model()),
                    FREE,
                    reach(limit),
                    Totals.of(cells.blocks(), 2))
                .why(1)
                .isPresent())
        .isEqualTo(impossible);
  }

  @Test
  void aSiteHoldsOnlySoManyOfTheLargestCustomers() {
    PointInstance customers = customersAt(0, 10, 20, 30).weighted(3, 4, 3, 0.5);
    assertThat(checks(customers, FREE, capacity(6)).why(2)).isEmpty();
    assertThat(checks(customers, FREE, capacity(5.9)).why(2).orElseThrow())
        .startsWith(
            "3 customers each have a demand of at least 3, and 2 sites can hold only 2 of them.")
        .endsWith(
            "The largest: the customer at (10, 0), the customer at (0, 0), the customer at (20, 0).");
  }
}
