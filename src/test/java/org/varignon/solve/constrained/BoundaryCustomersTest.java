package org.varignon.solve.constrained;

import static org.assertj.core.api.Assertions.assertThat;
import static org.varignon.fixture.Numerics.vector;
import static org.varignon.fixture.OnPlane.PLANE;
import static org.varignon.fixture.OnPlane.UNLIMITED;
import static org.varignon.fixture.OnPlane.customersAt;
import static org.varignon.fixture.OnPlane.onAxis;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.varignon.fixture.Instance;
import org.varignon.kernel.Assignment;

class BoundaryCustomersTest {
  private static List<BoundaryCustomers.Customer> listed(
      Instance customers, Assignment assignment, double slack, double sample) {
    return customers
        .blocks(PLANE, 2)
        .run(new BoundaryCustomers(assignment, slack, sample, 24))
        .customers()
        .stream()
        .sorted(Comparator.comparingLong(BoundaryCustomers.Customer::row))
        .toList();
  }

  @Test
  void customersWithDemandAndASecondSiteWithinTheSlackAreListed() {
    Instance customers = customersAt(3.9, 4, 5, 6, 6.1).weighted(1, 2, 0, 3, 1);
    assertThat(listed(customers, Assignment.nearest(PLANE, onAxis(0, 10)), 2, 1))
        .usingRecursiveFieldByFieldElementComparator()
        .containsExactly(
            new BoundaryCustomers.Customer(1, 2, new int[] {0, 1}, vector(4, 6)),
            new BoundaryCustomers.Customer(3, 3, new int[] {1, 0}, vector(4, 6)));
  }

  @Test
  void optionsAreOrderedByCostPlusPriceAndKeepTheCostAlone() {
    BoundaryCustomers.Customer customer =
        listed(
                customersAt(0),
                Assignment.priced(PLANE, onAxis(1, 2, 3, 4), vector(5, 9, 0, 1)),
                4,
                1)
            .get(0);
    assertThat(customer.sites()).containsExactly(2, 3, 0);
    assertThat(customer.costs()).containsExactly(3, 4, 1);
  }

  @Test
  void aCustomerHasAtMostTwentyFourOptions() {
    Assignment thirty =
        Assignment.nearest(PLANE, onAxis(IntStream.range(0, 30).asDoubleStream().toArray()));
    assertThat(listed(customersAt(0), thirty, UNLIMITED, 1).get(0).sites())
        .containsExactly(IntStream.range(0, 24).toArray());
  }

  @Test
  void aSampleHoldsItsShareOfTheCustomers() {
    assertThat(
            listed(
                Instance.random(1, 1000, 2),
                Assignment.nearest(PLANE, onAxis(0, 10)),
                UNLIMITED,
                0.3))
        .hasSizeBetween(280, 320);
  }
}
