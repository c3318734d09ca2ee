package org.varignon.solve.constrained;

import static org.assertj.core.api.Assertions.assertThat;
import static org.varignon.fixture.OnPlane.PLANE;
import static org.varignon.fixture.OnPlane.customersAt;
import static org.varignon.fixture.OnPlane.onAxis;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.cost.CostModel;
import org.varignon.fixture.PointInstance;
import org.varignon.kernel.Assignment;
import org.varignon.model.Costs;

class CriticalCustomersTest {
  private static CriticalCustomers.Found find(
      PointInstance customers, int blocks, double[] present, double[] next, double served) {
    return customers
        .blocks(PLANE, blocks)
        .run(
            new CriticalCustomers(
                Assignment.nearest(PLANE, present),
                next,
                10,
                new double[] {4},
                new double[] {served}));
  }

  private static List<List<Double>> described(List<CriticalCustomers.Customer> customers) {
    return customers.stream()
        .map(customer -> List.of(customer.point()[0], customer.radius(), customer.excess()))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 6})
  void theFarthestInEachDirectionIsKeptUnlessItIsWithinHalfItsLimit(int blocks) {
    CriticalCustomers.Found found =
        find(customersAt(8, 13, 9, -4, 93, 88), blocks, onAxis(0, 100), onAxis(1, 99), -1);
    assertThat(described(found.of(0))).containsExactly(List.of(13.0, 10.0, 2.0));
    assertThat(described(found.of(1))).containsExactly(List.of(88.0, 10.0, 1.0));
  }

  @Test
  void servedCustomersWithDemandMustStayWithinTheServiceDistance() {
    PointInstance customers = customersAt(3, 3.5, -3).weighted(1, 1, 0);
    assertThat(described(find(customers, 1, onAxis(0), onAxis(-2), 3).of(0)))
        .containsExactly(List.of(3.0, 4.0, 1.0));
    assertThat(find(customers, 1, onAxis(0), onAxis(2), 3).of(0)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"2, 8", "3, 24", "4, 24"})
  void directionsAreTheSignsAndTheLongestAxis(int dimension, int directions) {
    PointInstance customers = PointInstance.random(1, 2000, dimension);
    CostModel model = customers.model(Costs.defaults());
    double[] centre = DoubleStream.generate(() -> 5).limit(dimension).toArray();
    assertThat(
            customers
                .blocks(model, 1)
                .run(
                    new CriticalCustomers(
                        Assignment.nearest(model, centre),
                        centre,
                        1,
                        new double[] {1},
                        new double[] {-1}))
                .of(0))
        .hasSize(directions);
  }
}
