package org.varignon.io.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.io.rows.RejectedRows;

class BadRowsTest extends InputSuite {
  private static final String GOOD = "name,lat,lon,weight\na,48.5,2.5,10\nb,49.5,3.5,20\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          c,,2,1          | column 'lat': the value is missing
          c,1,2           | column 'weight': the value is missing
          c,NaN,2,1       | column 'lat' has 'NaN': it is not a number
          c,1,2,Infinity  | column 'weight' has 'Infinity': it is not finite
          c,1,2,1e200     | above the limit
          c,1,2,12 kg     | column 'weight' has '12 kg'
          c,1,2,-5        | column 'weight' has '-5': it must not be negative
          c,1,2,(5)       | it must not be negative
          c,95,2,1        | are latitude and longitude swapped?
          c,2E,48N,1      | are latitude and longitude swapped?
          c,1,400,1       | a longitude must be from -180 to 360
          c,d,1,2,3       | 5 cells for 4 columns
          "c,1,2,3        | a quote is not closed
          Total,,,30      | totals row
          Summe,49,3,30   | totals row
          """)
  void aBadRowStopsTheRunWithItsPlaceAndCause(String row, String cause) {
    assertRefused(
        () -> csv(GOOD + row).scan(), "1 bad row:", "in.csv, line 4: ", cause, "--bad-rows skip");
  }

  @Test
  void aCustomerMayBeCalledTotal() {
    assertThat(weights(csv(GOOD + "Total,47,1,500\n"))).containsExactly(10.0, 20.0, 500.0);
  }

  @Test
  void allAreCountedAndTheFirstFewShown() {
    String text = GOOD + "c,x,1,1\n".repeat(1200);
    assertRefused(() -> csv(text).scan(), "1,200 bad rows", "line 8");
    Scan scan = csv(text, flags().skipBadRows(true)).scan();
    assertThat(scan.rejected()).isEqualTo(1200);
  }

  @Test
  void aStrayQuoteCostsOnlyItsOwnLine() {
    Input input = csv(GOOD + "\"c,1,1,1\nd,1,1,2\n\"e\",1,1,3\n", flags().skipBadRows(true));
    assertThat(weights(input)).containsExactly(10.0, 20.0, 2.0, 3.0);
  }

  @Test
  void skippedRowsAreWrittenOutAndKeepTheirRowNumbers() throws IOException {
    Input input = csv("x,y,note\n1,2,\"two\nlines\"\n\n=1+1,2,\n3,4,\n", flags().skipBadRows(true));
    RejectedRows.write(input, new Path(folder + "/rejected.csv"));
    assertThat(Files.readAllLines(folder.resolve("rejected.csv")))
        .containsExactly(
            "file,line,reason,text",
            folder + "/in.csv,5,column 'x' has '=1+1': it is not a number,\"'=1+1,2,\"");
    assertThat(customers(input)).extracting(Customer::id).containsExactly("1", "3");
  }

  @Test
  void skippingEveryRowIsRefused() {
    assertRefused(() -> csv("x,y\na,b\n", flags().skipBadRows(true)).scan(), "No row is good");
  }

  @Test
  void likelySwapsAndPilesAtTheOriginAreWarnedOf() {
    assertThat(csv("lat,lon\n-74,40.7\n-87.6,41.9\n").scan().warnings())
        .singleElement()
        .asString()
        .contains("swapped");
    assertThat(csv(GOOD + "c,0,0,1\nd,0,0,1\n").scan().warnings())
        .singleElement()
        .asString()
        .contains("2 customers at exactly (0, 0)");
    assertThat(csv("x,y\n0,0\n0,1\n1,0\n").scan().warnings()).isEmpty();
  }

  @Test
  void aFileThatChangesBetweenPassesIsRefused() {
    Input input = csv(GOOD);
    input.scan();
    file("in.csv", GOOD + "c,1,1,1\n");
    assertRefused(() -> customers(input), "changed during the run");
  }

  @Test
  void withoutWeightsATotalIsKnownByTheFirstCoordinate() {
    Input input = csv("name,x,y\na,1,5\nb,2,5\nTotal,3,0\n", flags().skipBadRows(true));
    assertThat(badRows(input)).map(BadRow::reason).containsExactly("it is a totals row");
  }

  @Test
  void rejectedRowsOfSeveralFilesNameTheirOwnFileAndLine() throws IOException {
    String first = file("in/a.csv", "x,y\n1,2\n?,3\n");
    file("in/b.csv", "x,y\n1,2\n");
    String third = file("in/c.csv", "x;y\n4;\n5;6\n");
    Input input = open(folder + "/in", flags().skipBadRows(true));
    RejectedRows.write(input, new Path(folder + "/rejected.csv"));
    assertThat(Files.readAllLines(folder.resolve("rejected.csv")))
        .containsExactly(
            "file,line,reason,text",
            first + ",3,column 'x' has '?': it is not a number,\"?,3\"",
            third + ",2,column 'y': the value is missing,\"4;\"");
    assertThat(customers(input)).map(Customer::id).containsExactly("1", "3", "5");
  }

  @Test
  void withoutBadRowsTheFileHasOnlyItsHeaderAndTheInputIsNotReadAgain() throws IOException {
    Input input = csv(GOOD);
    input.scan();
    Files.delete(folder.resolve("in.csv"));
    RejectedRows.write(input, new Path(folder + "/rejected.csv"));
    assertThat(folder.resolve("rejected.csv")).hasContent("file,line,reason,text");
  }
}
