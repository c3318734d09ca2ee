package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a run says of rates and products that do not fit its sites or its customers. */
class FlowInputTest extends CaseSuite {
  private static final String SOLVE = "solve ~in.csv -k 2 --candidates ~sites.csv ";
  private static final String PRODUCTS = SOLVE + "--suppliers ~makers.csv --product-col sku ";

  FlowInputTest() {
    super("");
  }

  @BeforeEach
  void writeFiles() throws IOException {
    file("in.csv", "id,x,y,weight,sku\na,0,0,3,dry\nb,8,0,1,dry\na,0,0,2,cold\n");
    file("sites.csv", "site,x,y\nWest,1,0\nEast,7,0\n");
    file("makers.csv", "name,x,y,product\nMill,1,0,dry\nDairy,7,0,cold\n");
  }

  @Test
  void aPriceListHasNoLocationGapAndDoesNotPriceInboundTripsInSilence() throws IOException {
    file("tariff.csv", "up_to,base,rate\n100,3,2\n");
    String flags = SOLVE + "--tariff ~tariff.csv --suppliers ~sites.csv";
    assertThat(run(flags).succeeds().err()).contains("Give their rate with --inbound-rate");
    assertThat(run(flags + " --inbound-rate 1").succeeds().err()).doesNotContain("--inbound-rate");
    assertThat(summary().path("location_gap_reason").asText())
        .contains("a price list, and not distance");
  }

  @Test
  void repeatingASplitPlanChangesNothing() throws IOException {
    String flags = SOLVE + "--capacity 3 --split --sum-by-id";
    run(flags).succeeds();
    Path before = Files.move(folder.resolve("plan"), folder.resolve("before"));
    assertThat(run(flags + " --max-reassigned 0% --previous " + before).succeeds().err())
        .contains("Customers that it split count as new");
    assertThat(figure("/start/reassigned_share")).isZero();
    assertThat(figure("/total_cost")).isEqualTo(3 * 1 + 2 * 7 + 1);
  }

  @Test
  void withoutProductColTheSuppliersProductsGetAWarningAndDoNotCount() throws IOException {
    assertThat(run(SOLVE + "--suppliers ~makers.csv").succeeds().err())
        .contains("'product' is not used: it counts only with --product-col");
    assertThat(figure("/costs/inbound")).isZero();
  }

  @Test
  void aCoordinateKeepsItsNameUnlessTheRunWritesAnotherColumnOfThatName() throws IOException {
    file("plain.csv", "share,product\n0,0\n8,0\n");
    run("solve ~plain.csv -k 1 --coord-cols share,product").succeeds();
    assertThat(column("sites.csv", "share")).hasSize(1);
    run("solve ~plain.csv -k 1 --coord-cols share,product --split").succeeds();
    assertThat(column("assignments.csv", "share_coord")).containsExactly("0", "8");
    assertThat(column("assignments.csv", "product")).containsExactly("0", "0");
  }

  @Test
  void ratesMustHaveEveryCandidateAndMayHaveMore() throws IOException {
    file("rates.csv", "id,West,North\na,1,2\nb,3,4\nc,5,6\n");
    run(SOLVE + "--rates ~rates.csv")
        .fails(2, "Site 'East' of --candidates is not among the sites of --rates");
    assertThat(
            run("solve ~in.csv -k 1 --candidates ~sites.csv --close East --rates ~rates.csv")
                .succeeds()
                .err())
        .contains(
            "1 site that this plan cannot have, such as 'North'",
            "1 customer that the input lacks, such as 'c'");
    assertThat(figure("/total_cost")).isEqualTo(5 * 1 + 3);
  }

  @Test
  void aCustomerThatTheRatesOrTheMatrixLackMayGoUnserved() throws IOException {
    file("in.csv", "id,x,y,weight\na,0,0,3\nb,8,0,1\n");
    file("few.csv", "id,West,East\na,1,2\n");
    for (String flag : List.of("--rates", "--cost-matrix")) {
      run(SOLVE + flag + " ~few.csv").fails(2, "has no customer 'b'");
      assertThat(run(SOLVE + flag + " ~few.csv --unserved-cost 50").succeeds().err())
          .contains("lacks 1 customer", "left unserved");
      assertThat(figure("/total_cost")).isEqualTo(3 * 1 + 50);
    }
  }

  @Test
  void rowsOfSeveralProductsMayShareAnIdOfTheMatrix() throws IOException {
    file("trips.csv", "id,West,East\na,1,7\nb,7,1\nMill,0,20\nDairy,20,0\n");
    run(PRODUCTS + "--cost-matrix ~trips.csv").succeeds();
    assertThat(column("assignments.csv", "site")).containsExactly("West", "West", "East");
  }

  @Test
  void anEarlierPlanIsMatchedByIdAndProduct() throws IOException {
    run(PRODUCTS + "--inbound-rate 9").succeeds();
    file("in.csv", "id,x,y,weight,sku\na,0,0,2,cold\na,0,0,1,dry\nb,8,0,1,cold\na,0,0,2,dry\n");
    run(PRODUCTS + "--previous ~plan --sum-by-id").succeeds();
    assertThat(column("assignments.csv", "previous_site")).containsExactly("East", "West", "");
  }

  @Test
  void anEarlierPlanWithoutProductsGivesAllRowsOfAnIdItsSite() throws IOException {
    run(SOLVE + "--sum-by-id").succeeds();
    run(PRODUCTS + "--previous ~plan --sum-by-id")
        .fails(2, "the plan of --previous has no products");
    run(PRODUCTS + "--previous ~plan").succeeds();
    assertThat(column("assignments.csv", "previous_site")).containsExactly("West", "East", "West");
  }

  @Test
  void aTariffAndAPowerPriceTheTripsOfAMatrix() throws IOException {
    file("in.csv", "id,weight\na,3\nb,1\n");
    file("trips.csv", "id,West,East\na,1,3\nb,6,3\n");
    file("tariff.csv", "up_to,base,rate\n3,2,0\n,5,1\n");
    run("solve ~in.csv -k 1 --cost-matrix ~trips.csv --tariff ~tariff.csv").succeeds();
    assertThat(figure("/total_cost")).isEqualTo(4 * 2);
    run("solve ~in.csv -k 1 --cost-matrix ~trips.csv --power 2").succeeds();
    assertThat(figure("/cost")).isEqualTo(4 * 9);
  }
}
