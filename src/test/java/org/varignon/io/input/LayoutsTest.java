package org.varignon.io.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.model.InvalidInputException;

/** Workbooks and text as people lay them out. In the tables, a slash stands for a line end. */
class LayoutsTest extends InputSuite {
  static final Path CASES = Path.of("src/test/resources/cases/input");
  private static final String TWO = "Name,Lat,Lon,Demand/a,50,5,10/b,51,6,25/";

  private static Input sample(String name, ReadFlags flags) {
    return open(CASES.resolve(name).toString(), flags);
  }

  private Input lines(String text) {
    return lines(text, flags());
  }

  private Input lines(String text, ReadFlags flags) {
    return csv(text.replace('/', '\n'), flags);
  }

  private static ReadFlags skipping() {
    return flags().skipBadRows(true);
  }

  private static double demand(Input input) {
    return weights(input).stream().mapToDouble(Double::doubleValue).sum();
  }

  private static String notes(Input input) {
    return String.join(" ", input.layout().notes());
  }

  private String workbook(Consumer<Workbook> fill) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "test", "1.0")) {
      fill.accept(book);
    }
    return file("a.xlsx", bytes.toByteArray());
  }

  private static Worksheet sheet(Workbook book, String name, String text) {
    Worksheet sheet = book.newWorksheet(name);
    String[] rows = text.split("/", -1);
    for (int row = 0; row < rows.length; row++) {
      String[] cells = rows[row].split(",", -1);
      for (int column = 0; column < cells.length; column++) {
        sheet.value(row, column, cells[column]);
      }
    }
    return sheet;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          two-row.xlsx     | 4 | 460 | The header has 2 rows.
          merged.xlsx      | 5 | 15  | merged downwards
          hidden.xlsx      | 4 | 460 | 1 row is hidden
          vrp.vrp          | 4 | 72  | The depot, node 1, counts as a customer
          count.txt        | 5 | 23  | Passed over the first line
          blanks.txt       | 4 | 45  | Solomon
          """)
  void theSamplesGiveTheirRowsAndDemand(String name, int rows, double demand, String note) {
    Input input = sample(name, flags());
    assertThat(input.scan()).isEqualTo(new Scan(rows, 0, List.of()));
    assertThat(demand(input)).isEqualTo(demand);
    assertThat(notes(input)).contains(note);
  }

  @Test
  void twoColumnsUnderDemandAreOffered() {
    assertRefused(
        () -> sample("two-row-seasons.xlsx", flags()), "Summer", "Winter", "--weight-col");
    assertThat(demand(sample("two-row-seasons.xlsx", flags().weightCol("Winter")))).isEqualTo(464);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Customer,Location,,Demand/,Lat,Lon,",
        "Customer,Location,,Demand/,Lat,Lon,/,deg,deg,kg",
        "Customer,Location,,Demand/,Centre,,Annual/,Lat,Lon,",
        "Report 2024/Customer,Location,,Demand/Name,Lat,Lon,kg",
        ",,,Demand/Name,Lat,Lon,2024",
        "Kunde,Standort,,Menge/,Breitengrad,Längengrad,t",
        "Name,Lat,Lon,Demand/,(deg),(deg),kg",
        "Name,Lat,Lon,Demand/,,,per week",
        "Customer,Location,,2024/Name,Lat,Lon,Amount",
        "Name,Latitude,Longitude,Demand/Name,Latitude,Longitude,Demand"
      })
  void aHeaderMayHaveTwoRows(String header) {
    assertThat(customers(lines(header + "/a,50,5,10/b,51,6,25")))
        .containsExactly(new Customer("a", 50, 5, 10), new Customer("b", 51, 6, 25));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Demand", "Stores, by demand", "Report:,,,Demand", "Demand,460", ",Demand"})
  void aTitleNamesNoWeight(String title) {
    assertThat(demand(lines(title + "/name,lat,lon,zip/a,50,5,7001/b,51,6,7002"))).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"c,,,", "c,none,none,none", ",,,7"})
  void aBadFirstRowIsNotPartOfTheHeader(String row) {
    assertRefused(() -> lines(TWO.replace("/a", "/" + row + "/a")).scan(), "line 2");
  }

  @Test
  void namesThatRepeatAreToldApartByTheUpperRow() {
    Input input =
        lines("From,,To,/Lat,Lon,Lat,Lon/1,2,3,4", flags().latCol("To Lat").lonCol("To Lon"));
    assertThat(customers(input)).containsExactly(new Customer("1", 3, 4, 1));
  }

  @Test
  void aMergedWeightCountsOnceAndOnlyAtOnePlace() throws IOException {
    String onePlace =
        workbook(
            book -> {
              Worksheet sheet = sheet(book, "A", "lat,lon,demand,note/50,5,10,a/,,,b/51,6,25,c");
              List.of(0, 1, 2).forEach(column -> sheet.range(1, column, 2, column).merge());
            });
    assertThat(weights(open(onePlace))).containsExactly(10.0, 0.0, 25.0);
    String twoPlaces =
        workbook(
            book -> sheet(book, "A", "lat,lon,demand/50,5,10/51,6,").range(1, 2, 2, 2).merge());
    assertRefused(() -> open(twoPlaces).scan(), "line 3", "merged over several places");
  }

  @Test
  void onlyHiddenRowsOfDataInTheChosenSheetAreCounted() throws IOException {
    String path =
        workbook(
            book -> {
              sheet(book, "Notes", "a/b/c").hideRow(1);
              Worksheet sheet = sheet(book, "Data", "Title/" + TWO);
              List.of(0, 2, 3, 7).forEach(sheet::hideRow);
            });
    assertThat(notes(open(path))).contains("2 rows are hidden");
  }

  @Test
  void anyMergedRangesGiveCustomersOrARefusal() throws IOException {
    Random random = new Random(1);
    for (int round = 0; round < 60; round++) {
      String path =
          workbook(
              book -> {
                Worksheet sheet = sheet(book, "A", "Title/" + TWO + "/c,52,7,1/,,,2");
                for (int column = 0; column < 6; column++) {
                  int top = random.nextInt(8);
                  sheet
                      .range(top, column, top + random.nextInt(1 << random.nextInt(10)), column)
                      .merge();
                }
              });
      try {
        assertThat(demand(open(path, skipping()))).isBetween(0.0, 38.0);
      } catch (InvalidInputException refusal) {
        assertThat(refusal).hasMessageContaining("No row is good");
      }
    }
  }

  @Test
  void whereNoSheetHasCoordinatesAllAreListed() throws IOException {
    for (String rates : List.of("Zone,Fixed/1,20", "Zone/North")) {
      String path =
          workbook(
              book -> {
                sheet(book, "Clients", "Customer,Up,Across/a,50,5");
                sheet(book, "Rates", rates);
              });
      assertRefused(
          () -> open(path), "No sheet has coordinates", "Clients, Rates", "--sheet", "FILE#NAME");
    }
  }

  @Test
  void aSecondTableStopsTheRunEvenIfBadRowsAreSkipped() {
    assertRefused(() -> sample("stacked.xlsx", skipping()).scan(), "line 9: a second table starts");
    for (String second :
        List.of(
            "Name,Lon,Lat,Demand", "/Zone,Fixed,Per km,Limit", "Rates/Zone,Fixed,Per km,Limit")) {
      String path = file("in.csv", (TWO + second + "/c,20,1,7").replace('/', '\n'));
      assertRefused(() -> open(path, skipping()).scan(), "a second table starts");
    }
  }

  @Test
  void aSecondTableIsFoundWhereverTheFileIsSplit() {
    String path = file("in.csv", (TWO + "Name,Lat,Lon,Capacity/c,20,1,7/").replace('/', '\n'));
    for (int bytes = 5; bytes < 60; bytes += 3) {
      Input input = inSplits(path, bytes);
      assertRefused(input::scan, "line 4: a second table");
    }
  }

  @Test
  void aRepeatedHeaderAndATableWithoutPlacesMayBeSkipped() {
    assertThat(demand(lines(TWO + "\ufeff" + TWO, skipping()))).isEqualTo(70);
    assertRefused(() -> lines(TWO + TWO).scan(), "line 4: it repeats the header");
    assertThat(demand(lines(TWO + "/Key,Value,Unit/rate,0.5,km", skipping()))).isEqualTo(35);
    assertThat(demand(lines(TWO + "c,see note,unknown,none/d,1,2,3", skipping()))).isEqualTo(38);
    assertThat(lines(TWO + "Depots/" + TWO, skipping()).scan().warnings())
        .anyMatch(warning -> warning.contains("line 5, repeats the header under a title"));
  }

  @Test
  void aFirstOrLastRowThatHoldsTheSumIsWarnedOf() {
    assertThat(sample("total.csv", flags()).scan().warnings())
        .singleElement()
        .asString()
        .contains("line 5, weighs as much");
    assertThat(lines("x,y,w/1,1,15/1,2,1/1,3,2/1,4,3/1,5,4/1,6,5").scan().warnings())
        .singleElement()
        .asString()
        .contains("line 2,");
    assertThat(lines("x,y,w/1,1,10/1,2,20/1,3,30").scan().warnings()).isEmpty();
    assertThat(lines("x,y,w/1,1,10/1,2,20/1,3,30/1,4,61").scan().warnings()).isEmpty();
  }

  @Test
  void eachSubtotalIsATotalsRow() {
    String text =
        TWO + "North Total,50,5,35/c,52,5,7/d,53,5,9/South Total,52,5,16/Grand Total,51,5,51";
    assertThat(badRows(lines(text, skipping()))).map(BadRow::line).containsExactly(4L, 7L, 8L);
  }

  @Test
  void aRowCalledTotalIsJudgedAlikeInParquetAndInText() {
    for (String id : List.of("id", "none")) {
      Input parquet = sample("brand-total.parquet", skipping().idCol(id));
      assertThat(badRows(parquet)).map(BadRow::reason).containsExactly("it is a totals row");
      assertThat(customers(parquet)).hasSize(3);
    }
  }

  /** Reads a file on the driver, in splits of so many bytes. */
  private static Input inSplits(String path, int bytes) {
    ReadOptions options = skipping().build();
    Source source = Sources.open(new SheetPath(path, null), options, DRIVER, bytes);
    source.small = true;
    return Input.of(source, options, DRIVER);
  }

  @Test
  void theVerdictOnARowDoesNotDependOnTheSplits() {
    String rows = "a,1,1,900/b,1,2,1/c,1,3,2/Total,1,4,3/Total,1,5,50/d,1,6,44/Total,1,7,1000/";
    String path = file("in.csv", ("id,x,y,w/" + rows).replace('/', '\n'));
    for (int bytes = 5; bytes < 100; bytes += 4) {
      Input input = inSplits(path, bytes);
      assertThat(badRows(input)).as("%d bytes", bytes).map(BadRow::line).containsExactly(8L);
      assertThat(demand(input)).isEqualTo(1000);
    }
  }

  @Test
  void namesMayHaveBlanksInTextThatBlanksDivide() {
    Input input = sample("blanks-names.txt", flags());
    assertThat(weights(input)).containsExactly(300.0, 200.0, 100.0, 50.0);
    assertThat(customers(sample("blanks-names.txt", flags().idCol("5"))).get(1).id())
        .isEqualTo("Box Hill");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Box Hill 1 2 30/Ash 4 5 60",
        "name x y demand/Box Hill 1 2 30/Ash 4 5 60",
        "Store name   X coord  Y coord  Annual demand/Box Hill           1        2             30/Ash                4        5             60",
        "name      town      x  y  demand/Box Hill  New York  1  2      30/Ash       Leeds     4  5      60",
        "Store name  x y demand/Box Hill    1 2     30/Ash         4 5     60"
      })
  void alignedColumnsKeepTheirNamesWhole(String text) {
    assertThat(customers(lines(text)))
        .containsExactly(new Customer("Box Hill", 1, 2, 30), new Customer("Ash", 4, 5, 60));
  }

  @Test
  void aNumberJoinsANameOnlyWhereTheGapsShowIt() {
    String top = "name  x  y  w/Ash  4  5  60/Box  7  8  90/";
    assertThat(customers(lines(top + "Route 66  1  2  30")).get(2).id()).isEqualTo("Route 66");
    assertRefused(() -> lines(top + "Cob 1 2 1 300").scan(), "line 4", "5 cells for 4 columns");
    assertRefused(() -> lines(top + "Cob  1  2  1 300").scan(), "line 4", "5 cells for 4 columns");
  }

  @Test
  void aShortLineOfCountsDoesNotSetTheWidth() {
    Input input = sample("count-width.dat", flags().xCol("1").yCol("2").weightCol("4"));
    assertThat(weights(input)).containsExactly(3.0, 7.0, 9.0, 1.0);
    assertRefused(() -> lines("9 2/10 20 3/30 40 7/50 10 9").scan(), "1 bad row", "line 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"3", "1 713/3 2", "3 1 120"})
  void linesOfCountsArePassedOver(String counts) {
    assertThat(weights(lines(counts + "/1.5 2 3/4.5 5 6/7.5 9 8"))).containsExactly(3.0, 6.0, 8.0);
  }

  @Test
  void rowsAreCountedBeyondTheSample() {
    assertThat(lines("1500/" + "1.5 2/".repeat(1500)).scan().customers()).isEqualTo(1500);
  }

  @Test
  void aFirstRowLikeTheOthersStaysACustomer() {
    Input input = lines("3 4/1 1/2 6/5 5");
    assertThat(input.scan().customers()).isEqualTo(4);
    assertThat(notes(input)).contains("remove it if it is a line of counts");
  }

  @Test
  void demandsAreMatchedToNodesByNumber() {
    String nodes = "NODE_COORD_SECTION/1 0 0/2 1 1/3 2 2/DEPOT_SECTION/1/-1/EOF";
    assertThat(weights(lines("DEMAND_SECTION/3 7/2 5/" + nodes))).containsExactly(0.0, 5.0, 7.0);
    assertRefused(() -> lines("DEMAND_SECTION/3 7/" + nodes).scan(), "line 5", "missing");
    assertRefused(() -> lines("DEMAND_SECTION/3 7/3 8/" + nodes), "Line 3, in its DEMAND_SECTION");
  }

  @Test
  void aHeaderThatIsNotUtf8IsNamedAsTheCause() {
    assertRefused(() -> sample("encoding.csv", flags()), "not UTF-8", "--encoding");
    String russian =
        file("in.csv", "Имя,Широта,Долгота\nа,55,37\n".getBytes(Charset.forName("windows-1251")));
    assertRefused(() -> open(russian), "not UTF-8", "--encoding");
  }
}
