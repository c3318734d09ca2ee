package org.varignon.io.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.setting.ReadingSettings;

/** Columns and rows that look like places, weights, headers or customers, and the real ones. */
class LookalikesTest extends InputSuite {
  /** Twelve customers whose weights add up to 78. */
  private static String twelve() {
    StringBuilder text = new StringBuilder("name,x,y,demand\n");
    for (int i = 12; i >= 1; i--) {
      text.append("c%d,%d,%d,%d\n".formatted(i, 100 * i, 7 * i, i));
    }
    return text.toString();
  }

  private static String warnings(Input input) {
    return String.join("\n", input.scan().warnings())
        + String.join("\n", input.layout().warnings());
  }

  private Input skipping(String text) {
    return csv(text, flags().skipBadRows(true));
  }

  private Input joined(String text, String other, String on) {
    return csv(
        text,
        flags().with(ReadingSettings.JOIN, file("b.csv", other)).with(ReadingSettings.ON, on));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y,depot_lat,depot_lon\n391,582,52.5,13.4\n395,581,52.5,13.4\n691,533,48.1,11.5\n",
        "x,y,lat_days,long_haul\n391,582,3,0.2\n395,581,5,0.4\n691,533,2,0.1\n"
      })
  void degreesOfSomethingElseDoNotBeatXAndY(String text) {
    assertThat(customers(csv(text))).map(Customer::first).containsExactly(391.0, 395.0, 691.0);
  }

  @Test
  void whatMayBeAParcelsSizeIsNeverAPlaceInSilence() {
    assertRefused(
        () -> csv("x;y;Breite;Länge\n100;200;0,4;0,6\n500;700;0,8;1,2\n"), "'Breite'", "'x'");
    assertThat(warnings(csv("PLZ;Breite;Länge\n10115;30,5;40,5\n80331;20,5;60\n")))
        .contains("a width and a length");
  }

  @Test
  void aPairInBracketsIsNotTurnedRoundIntoAntarctica() {
    String text = "id,coordinates\na,\"[40.5, -74]\"\nb,\"[42.5, -71]\"\n";
    assertThat(customers(csv(text))).map(Customer::first).containsExactly(40.5, 42.5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "population_working_age",
        "full_price_sales",
        "Sales (at list price)",
        "orders per store"
      })
  void anAmountWithAQualifierIsAWeight(String name) {
    assertThat(weights(csv("x,y," + name + "\n1,2,30\n3,4,50\n"))).containsExactly(30.0, 50.0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "POP_SQMI",
        "population_km2",
        "population_sq_mi",
        "revenue_per_order",
        "Sales YoY",
        "orders_lead_time_d",
        "sales price",
        "demand_rate"
      })
  void aMeasureIsNoWeightAndDoesNotGiveWayToAWeakName(String name) {
    assertRefused(() -> csv("x,y," + name + ",count\n1,2,30,1\n3,4,50,2\n"), name, "'count'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y,last_sales_day\n1,2,20240101\n3,4,20240102\n",
        "Store,X,Y,Sales,Visits\n,,,%,pcs\na,1,2,30,7\nb,3,4,70,9\n",
        "Store,X,Y,Population,Households\n,,,per km2,\na,1,2,30,7\nb,3,4,70,9\n"
      })
  void datesAndARowOfUnitsShowAMeasure(String text) {
    assertRefused(() -> csv(text), "not like a weight");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Sales region North\nname,x,y,floor", "Sales\nname,x,y,zip"})
  void aTitleDoesNotMakeAWeightOfTheColumnBelowIt(String top) {
    assertThat(weights(csv("Store list,,," + top + "\na,1,2,30\nb,3,4,50\n"))).containsOnly(1.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\nBonn,not found,unknown,", "Region South,,,\nBonn,N/A,#N/A,"})
  void aFailedGeocodingIsNotASecondHeader(String rows) {
    Input input = skipping(twelve() + rows + "\nlast,5,5,3\n");
    input.scan();
    assertThat(customers(input)).hasSize(13);
  }

  @Test
  void rowsUnderALaterTitleAndASumInMidFileAreWarnedOf() {
    assertThat(warnings(skipping(twelve() + "\nDepots\nd,5,5,900\n")))
        .contains("line 15, looks like a title");
    assertThat(warnings(csv(twelve() + "All,5,5,78\nAverage,5,5,6.5\n")))
        .contains("line 14, weighs as much as all the rows above it");
    assertThat(warnings(csv(twelve() + "Big,5,5,70\nSmall,5,5,6.5\n"))).isEmpty();
  }

  @Test
  void alignedNamesMayEndInANumber() {
    String text = "Store      x   y  demand\nStore 1   10  20     100\nStore 2   30  40     120\n";
    assertThat(customers(open(file("in.txt", text))))
        .map(Customer::first, Customer::weight)
        .containsExactly(tuple(10.0, 100.0), tuple(30.0, 120.0));
  }

  @Test
  void twoEqualOrdersInAJoinedFileAreNotTakenForOne() {
    assertRefused(
        () -> joined("name,x,y\na,1,2\n", "name,order,qty\na,A1,5\na,A2,5\n", "name"),
        "also on line 2",
        "add them up");
  }

  @Test
  void aPostcodesPopulationDoesNotOutrankTheInputsOwnNumbers() {
    String places = "zip,lat,lon,population\n10001,40,-74,25000\n";
    assertRefused(
        () -> joined("id,zip,Kartons\n7,10001,5\n", places, "zip"), "'population'", "'Kartons'");
    assertThat(weights(joined("id,zip\n7,10001\n", places, "zip"))).containsExactly(25000.0);
  }
}
