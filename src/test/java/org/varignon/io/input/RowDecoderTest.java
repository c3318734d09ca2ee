package org.varignon.io.input;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.model.InvalidInputException;

class RowDecoderTest extends InputSuite {
  /** The place in the one row of a file, or the reason why that row is bad. */
  private String decoded(String header, String row, ReadFlags flags) {
    try {
      Customer customer = customers(csv(header + "\n" + row + "\n", flags)).get(0);
      return customer.first() + " " + customer.second();
    } catch (InvalidInputException e) {
      return e.getMessage().lines().toList().get(1).split(", line 2: ", -1)[1];
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          90,180       | 90.0 180.0
          -90,-180     | -90.0 -180.0
          1,180.5      | 1.0 -179.5
          1,360        | 1.0 0.0
          30S,2°30'W   | -30.0 -2.5
          1,360.5      | column 'lon' has '360.5': a longitude must be from -180 to 360
          1,-180.5     | column 'lon' has '-180.5': a longitude must be from -180 to 360
          -90.5,90     | column 'lat' has '-90.5': a latitude must be from -90 to 90; are latitude and longitude swapped?
          360,1        | column 'lat' has '360': a latitude must be from -90 to 90; are latitude and longitude swapped?
          361,1        | column 'lat' has '361': a latitude must be from -90 to 90; for projected coordinates give --x-col and --y-col
          95,-91       | column 'lat' has '95': a latitude must be from -90 to 90; for projected coordinates give --x-col and --y-col
          1,48N        | column 'lon' has '48N': it names a side of the other axis; are latitude and longitude swapped?
          1,east       | column 'lon' has 'east': it is not a number
          1,1e101      | column 'lon' has '1e101': it is above the limit of 1e100
          """)
  void degreesAreHeldToTheirRanges(String row, String expected) {
    assertThat(decoded("lat,lon", row, flags())).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          1e100,-1e100 | 1.0E100 -1.0E100
          $500,400     | 500.0 400.0
          1,-2e100     | column 'y' has '-2e100': it is above the limit of 1e100
          48N,1        | column 'x' has '48N': it is not a number
          """)
  void planarCoordinatesAreAnyNumbersUpToTheLimit(String row, String expected) {
    assertThat(decoded("x,y", row, flags())).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          at      | true  | 48 2         | 48.0 2.0
          at      | true  | POINT (2 48) | 48.0 2.0
          lon_lat | true  | 2 48         | 48.0 2.0
          at      | false | POINT (2 48) | 2.0 48.0
          at      | false | 1.125 2      | 1.125 2.0
          at      | false | 1e100 -1e100 | 1.0E100 -1.0E100
          at      | false | 2e100 1      | column 'at' has '2e100 1': it is not a point
          at      | false | 1 east       | column 'at' has '1 east': it is not a point
          at      | false | 7            | column 'at' has '7': it is not a point
          at      | true  | ``           | column 'at': the value is missing
          """)
  void oneCellMayHoldBothCoordinates(String name, boolean degrees, String cell, String expected) {
    var flags = degrees ? flags().latCol(name).lonCol(name) : flags().xCol(name).yCol(name);
    assertThat(decoded("id," + name, "a," + cell, flags)).isEqualTo(expected);
  }

  @Test
  void aPairTakesTheDecimalMarkOfTheFlag() {
    assertThat(decoded("id;at", "a;1,125 2", flags().xCol("at").yCol("at").decimal(",")))
        .isEqualTo("1.125 2.0");
  }

  @Test
  void aWeightOfMinusZeroIsZero() {
    assertThat(weights(csv("x,y,weight\n1,2,-0.0\n"))).containsExactly(0.0);
  }
}
