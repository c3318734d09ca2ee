package org.varignon.solve.assign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.varignon.fixture.Numerics.vector;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.fixture.Budgets;
import org.varignon.fixture.PointInstance;
import org.varignon.kernel.Retention;
import org.varignon.numeric.DoubleArrays;

class AuctionRepairTest {
  private static final double UNLIMITED = Double.POSITIVE_INFINITY;

  /** A customer that starts at a site, with its unit cost at each site in order of number. */
  private static BoundaryCustomers.Customer customer(double weight, int start, double... costs) {
    int[] sites = IntStream.range(0, costs.length).map(i -> (start + i) % costs.length).toArray();
    return new BoundaryCustomers.Customer(
        0,
        weight,
        weight,
        1,
        vector(),
        sites,
        Arrays.stream(sites).mapToDouble(site -> costs[site]).toArray(),
        vector(),
        Retention.NEW);
  }

  private static AuctionRepair auction(
      double[] capacities, double[] prices, BoundaryCustomers.Customer... customers) {
    double[] loads = new double[capacities.length];
    Arrays.stream(customers).forEach(customer -> loads[customer.sites()[0]] += customer.weight());
    return new AuctionRepair(List.of(customers), loads, capacities, prices, 2, UNLIMITED);
  }

  private static int[] sites(AuctionRepair auction, int customers) {
    assertThat(auction.bid(Budgets.NORMAL.meter(Double.MAX_VALUE))).isTrue();
    return IntStream.range(0, customers).map(auction::site).toArray();
  }

  private static int[] repaired(double[] capacities, BoundaryCustomers.Customer... customers) {
    return sites(auction(capacities, new double[capacities.length], customers), customers.length);
  }

  @Test
  void theCustomerWithLeastToLoseLeavesAnOverloadedSite() {
    AuctionRepair auction =
        auction(
            vector(4, 9),
            vector(0, 0),
            customer(2, 0, 1, 5),
            customer(2, 0, 6, 7),
            customer(2, 0, 0, 3));
    assertThat(sites(auction, 3)).containsExactly(0, 1, 0);
  }

  @Test
  void anOverloadPassesAlongAChainOfFullSites() {
    assertThat(
            repaired(
                vector(1, 1, 1),
                customer(1, 0, 0, 50, 50),
                customer(1, 0, 0, 1, 50),
                customer(1, 1, 50, 0, 2)))
        .containsExactly(0, 1, 2);
  }

  @Test
  void aCustomerNeverStaysAtOrGoesToASiteTooSmallForIt() {
    assertThat(repaired(vector(2, 2, 3), customer(3, 0, 0, 1, 90), customer(1, 0, 0, 1, 1)))
        .containsExactly(2, 0);
  }

  @Test
  void aLackOfLoadIsMadeUpAlongAChainByThoseWithLeastToLose() {
    AuctionRepair auction =
        auction(
            vector(9, 9, 9),
            vector(0, 0, 0),
            customer(1, 0, 0, 7, 50),
            customer(1, 0, 0, 1, 50),
            customer(1, 0, 0, 3, 50),
            customer(1, 1, 50, 0, 2));
    assertThat(auction.fill(vector(1, 1, 1))).isTrue();
    assertThat(IntStream.range(0, 4).map(auction::site)).containsExactly(0, 1, 0, 2);
  }

  @Test
  void noSiteIsFilledPastItsCapacityOrFromLoadThatIsNotThere() {
    BoundaryCustomers.Customer[] two = {customer(3, 0, 0, 1), customer(2, 0, 0, 5)};
    AuctionRepair auction = auction(vector(9, 2), vector(0, 0), two);
    assertThat(auction.fill(vector(0, 1))).isTrue();
    assertThat(IntStream.range(0, 2).map(auction::site)).containsExactly(0, 1);
    assertThat(auction(vector(9, 9), vector(0, 0), two).fill(vector(3, 3))).isFalse();
  }

  @Test
  void itFailsWhenNoPackingExists() {
    BoundaryCustomers.Customer two = customer(2, 0, 0, 1);
    assertThat(
            auction(vector(3, 3), vector(0, 0), two, two, two)
                .bid(Budgets.NORMAL.meter(Double.MAX_VALUE)))
        .as("bids without end")
        .isFalse();
    assertThat(
            auction(vector(3, 1), vector(0, 0), two, two)
                .bid(Budgets.NORMAL.meter(Double.MAX_VALUE)))
        .as("no alternative")
        .isFalse();
    assertThat(
            new AuctionRepair(List.of(), vector(2), vector(1), vector(0), 1, UNLIMITED)
                .bid(Budgets.NORMAL.meter(Double.MAX_VALUE)))
        .as("nobody listed")
        .isFalse();
  }

  @ParameterizedTest
  @CsvSource({"2.1, 1, 0", "1.9, 0, 1"})
  void aSmallCustomerLeavesFirstUnlessItLosesMuchMore(double loss, int large, int small) {
    // At a scale of 2 the leaving prices are 1 + 2 * 3 / 4 = 2.5 and loss + 2 * 1 / 4. An unlisted
    // customer of weight 1 overloads the first site.
    List<BoundaryCustomers.Customer> customers =
        List.of(customer(3, 0, 0, 1), customer(1, 0, 0, loss));
    AuctionRepair auction =
        new AuctionRepair(customers, vector(5, 0), vector(4, 9), vector(0, 0), 2, UNLIMITED);
    assertThat(auction.bid(Budgets.NORMAL.meter(Double.MAX_VALUE))).isTrue();
    assertThat(List.of(auction.site(0), auction.site(1))).containsExactly(large, small);
  }

  @Test
  void aLeaverChoosesByCostPlusPrice() {
    AuctionRepair auction = auction(vector(0, 1, 1), vector(0, 5, 1), customer(1, 0, 0, 1, 3));
    assertThat(auction.bid(Budgets.NORMAL.meter(Double.MAX_VALUE))).isTrue();
    assertThat(auction.site(0)).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void withEqualWeightsTheBiddingAloneSolvesTheLinearProgramme(int seed) {
    PointInstance customers = PointInstance.of(PointInstance.random(seed, 16, 2).points());
    double[][] places = PointInstance.random(seed + 50, 4, 2).points();
    BoundaryCustomers.Customer[] listed =
        Arrays.stream(customers.points())
            .map(
                point ->
                    Arrays.stream(places)
                        .mapToDouble(place -> customers.distance(point, place))
                        .toArray())
            .map(
                costs ->
                    customer(
                        1,
                        IntStream.range(0, 4)
                            .boxed()
                            .min(Comparator.comparingDouble(site -> costs[site]))
                            .orElseThrow(),
                        costs))
            .toArray(BoundaryCustomers.Customer[]::new);
    double[] capacities = {4, 4, 4, 4};
    double[] loads = new double[4];
    Arrays.stream(listed).forEach(customer -> loads[customer.sites()[0]]++);
    // Each customer may lose up to the size bias, a quarter of the scale, so keep that small.
    AuctionRepair auction =
        new AuctionRepair(List.of(listed), loads, capacities, new double[4], 0.02, UNLIMITED);
    assertThat(auction.bid(Budgets.NORMAL.meter(Double.MAX_VALUE))).isTrue();
    assertThat(
            IntStream.range(0, 16)
                .mapToDouble(
                    i -> customers.distance(customers.points()[i], places[auction.site(i)]))
                .sum())
        .isCloseTo(
            TransportProgramme.optimum(customers, DoubleArrays.concat(places), capacities),
            withinPercentage(0.5));
  }
}
