package org.varignon.solve.assign;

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
import org.varignon.fixture.PointInstance;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Bulk;
import org.varignon.kernel.Retention;

class BoundaryCustomersTest {
  private static List<BoundaryCustomers.Customer> listed(
      PointInstance customers, Assignment assignment, double slack, double sure) {
    return customers
        .blocks(PLANE, 2)
        .run(new BoundaryCustomers(assignment, Bulk.NONE, slack, 0, sure, 24))
        .stream()
        .sorted(Comparator.comparingLong(BoundaryCustomers.Customer::row))
        .toList();
  }

  @Test
  void customersWithDemandAndASecondSiteWithinTheSlackAreListed() {
    PointInstance customers = customersAt(3.9, 4, 5, 6, 6.1).weighted(1, 2, 0, 3, 1);
    assertThat(listed(customers, Assignment.nearest(PLANE, onAxis(0, 10)), 2, 0))
        .usingRecursiveFieldByFieldElementComparator()
        .containsExactly(
            new BoundaryCustomers.Customer(
                1, 2, 2, 1, onAxis(4), new int[] {0, 1}, vector(4, 6), vector(1, 1), Retention.NEW),
            new BoundaryCustomers.Customer(
                3,
                3,
                3,
                1,
                onAxis(6),
                new int[] {1, 0},
                vector(4, 6),
                vector(1, 1),
                Retention.NEW));
  }

  @Test
  void optionsAreOrderedByCostPlusPriceAndKeepTheCostAlone() {
    BoundaryCustomers.Customer customer =
        listed(
                customersAt(0),
                Assignment.priced(PLANE, onAxis(1, 2, 3, 4), vector(5, 9, 0, 1), new double[0]),
                4,
                0)
            .get(0);
    assertThat(customer.sites()).containsExactly(2, 3, 0);
    assertThat(customer.costs()).containsExactly(3, 4, 1);
  }

  @Test
  void aCustomerHasAtMostTwentyFourOptions() {
    Assignment thirty =
        Assignment.nearest(PLANE, onAxis(IntStream.range(0, 30).asDoubleStream().toArray()));
    assertThat(listed(customersAt(0), thirty, UNLIMITED, 0).get(0).sites())
        .containsExactly(IntStream.range(0, 24).toArray());
  }

  @Test
  void aSampleHoldsEveryHeavyCustomerAndLightOnesInProportion() {
    PointInstance customers =
        PointInstance.random(1, 1200, 2)
            .weighted(IntStream.range(0, 1200).mapToDouble(i -> i < 200 ? 10 : 3).toArray());
    List<BoundaryCustomers.Customer> sample =
        listed(customers, Assignment.nearest(PLANE, onAxis(0, 10)), UNLIMITED, 10);
    assertThat(sample).filteredOn(customer -> customer.weight() == 10).hasSize(200);
    assertThat(sample).filteredOn(customer -> customer.weight() == 3).hasSizeBetween(280, 320);
  }
}
