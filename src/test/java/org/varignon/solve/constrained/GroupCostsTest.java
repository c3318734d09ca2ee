package org.varignon.solve.constrained;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.varignon.fixture.Numerics.vector;
import static org.varignon.fixture.OnPlane.FREE;
import static org.varignon.fixture.OnPlane.PLANE;
import static org.varignon.fixture.OnPlane.UNLIMITED;
import static org.varignon.fixture.OnPlane.customersAt;
import static org.varignon.fixture.OnPlane.existingAt;
import static org.varignon.fixture.OnPlane.limits;

import org.junit.jupiter.api.Test;
import org.varignon.fixture.Instance;
import org.varignon.problem.Limits;
import org.varignon.problem.SiteDomain;
import org.varignon.summary.CollectedCustomers;

class GroupCostsTest {
  private static final Limits NONE = limits(vector(), vector());
  private static final Instance LINE = customersAt(0, 4, 10).weighted(1, 2, 5);

  private static GroupCosts groups(Instance customers, SiteDomain domain, Limits limits) {
    return new GroupCosts(
        PLANE, domain, limits, CollectedCustomers.of(customers.blocks(PLANE, 2), 2));
  }

  private static void assertPlaced(
      GroupCosts.Placed placed, double x, double cost, double demand, double excess) {
    assertThat(vector(placed.place()[0], placed.cost(), placed.demand(), placed.excess()))
        .containsExactly(vector(x, cost, demand, excess), within(1e-5));
  }

  private static GroupCosts.Group anywhere(long members, long served) {
    return new GroupCosts.Group(SiteDomain.ANYWHERE, members, served);
  }

  @Test
  void aFreeSiteGoesToTheWeightedMedianOfItsMembersAndIsRemembered() {
    GroupCosts groups = groups(LINE, FREE, NONE);
    assertPlaced(groups.of(anywhere(0b111, 0)), 10, 22, 8, 0);
    assertPlaced(groups.of(anywhere(0b011, 0)), 4, 4, 3, 0);
    assertPlaced(groups.of(anywhere(0, 0)), 0, 0, 0, 0);
    assertThat(groups.of(anywhere(0b111, 0))).isSameAs(groups.of(anywhere(0b111, 0)));
    assertThat(groups.solved()).isEqualTo(3);
  }

  @Test
  void threeEqualCustomersAreServedFromTheirFermatPoint() {
    GroupCosts groups = groups(Instance.plane(-1, 0, 1, 0, 0, 5), FREE, NONE);
    assertPlaced(groups.solve(anywhere(0b111, 0), 2000), 0, 5 + Math.sqrt(3), 3, 0);
    assertThat(groups.solve(anywhere(0b111, 0), 0).cost())
        .as("on the best customer")
        .isCloseTo(2 + Math.sqrt(26), within(1e-9));
  }

  @Test
  void limitsOnDistanceHoldTheSiteBack() {
    GroupCosts groups = groups(LINE, FREE, limits(8, 0.5, 3, UNLIMITED));
    assertPlaced(groups.of(anywhere(0b111, 0)), 8, 26, 8, 0);
    assertPlaced(groups.of(anywhere(0b111, 0b010)), 7, 28, 8, 0);
    assertThat(groups.of(anywhere(0b111, 0b101)).excess()).isBetween(2.0, 4.1);
  }

  @Test
  void anExistingSiteMovesAsFarAsItMayAndOneOnACandidateNotAtAll() {
    assertPlaced(
        groups(LINE, existingAt(1, 2), NONE).of(new GroupCosts.Group(0, 0b111, 0)), 3, 40, 8, 0);
    GroupCosts groups = groups(LINE, existingAt(1, 0, 6, 9), limits(8, 0, UNLIMITED, UNLIMITED));
    assertPlaced(groups.of(new GroupCosts.Group(0, 0b111, 0)), 1, 52, 8, 1);
    assertPlaced(groups.of(new GroupCosts.Group(1, 0b111, 0)), 6, 30, 8, 0);
    assertPlaced(groups.of(new GroupCosts.Group(2, 0b111, 0)), 9, 24, 8, 1);
  }
}
