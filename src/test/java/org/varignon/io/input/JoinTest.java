package org.varignon.io.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.setting.ReadingSettings;

class JoinTest extends InputSuite {
  private static final String PLACES = "zip,lat,lon\n10001,40,-74\n02134,42,-71\n";

  private ReadFlags joining(String other, String on) {
    return flags().with(ReadingSettings.JOIN, file("b.csv", other)).with(ReadingSettings.ON, on);
  }

  private static String geoName(String country, String code, String place, double lat, double lon) {
    return "%s\t%s\t%s\tState\t01\t\t\t\t\t%s\t%s\t\n".formatted(country, code, place, lat, lon);
  }

  private static String notes(Input input) {
    input.scan();
    return String.join("\n", input.remarks().notes());
  }

  private static String warnings(Input input) {
    input.scan();
    return String.join("\n", input.remarks().warnings());
  }

  @Test
  void placesComeByPostcodeAndTheNotesSaySo() {
    Input input = csv("Orders\nid,ZIP,demand\na,02134,5\nb,02134,7\n", joining(PLACES, "zip"));
    assertThat(customers(input))
        .containsExactly(new Customer("a", 42, -71, 5), new Customer("b", 42, -71, 7));
    assertThat(notes(input))
        .contains(
            "b.csv: Its 'zip' is matched with INPUT's 'ZIP', and gives each row 'lat', 'lon'.",
            "1 of its 2 keys matched no row of INPUT, such as '10001'.");
    assertThat(warnings(input)).isEmpty();
    assertThat(input.files()).map(path -> path.getName()).containsExactly("in.csv", "b.csv");
  }

  @Test
  void demandThatIsLeftOutOrCountedTwiceIsWarnedOf() {
    String demand = "Kunde;Menge\na;1,5\nb;2\n";
    Input whole = csv("id,x,y\na,0,0\nb,1,1\n", joining(demand, "id=Kunde"));
    assertThat(weights(whole)).containsExactly(1.5, 2.0);
    assertThat(warnings(whole)).isEmpty();
    assertThat(warnings(csv("id,x,y\na,0,0\na,1,1\n", joining(demand, "id=Kunde"))))
        .contains("such as 'b'. That demand is not in the plan", "2 rows of INPUT share 1 key");
  }

  @ParameterizedTest
  @CsvSource({
    "2134, 02134, leading zeros",
    "02134, 2134, leading zeros",
    "2134.0, 02134, leading zeros",
    "10001.0, 10001, final .0",
    "10001, 10001.0, final .0",
    "1.2345678E7, 12345678, final .0",
    "sw1a1aa, SW1A 1AA, case",
    "02134-1234, 02134, first part",
    "021341234, 2134, first part",
    "SW1A 1AA, SW1A, first part",
    "K1A 0B1, K1A, first part",
    "1012 AB, 1012, first part"
  })
  void aKeyThatIsSpelledOtherwiseMatchesWithANote(String own, String theirs, String phrase) {
    Input input = csv("zip,w\n" + own + ",3\n", joining("zip,x,y\n" + theirs + ",1,2\n", "zip"));
    assertThat(weights(input)).containsExactly(3.0);
    assertThat(notes(input)).contains(phrase, "'" + own + "' with '" + theirs + "'");
  }

  @ParameterizedTest
  @CsvSource({"007, 07", "1.000, 1", "1.10, 1.1", "12345-0001, 12345", "0A, A", "1.2E+7, 12000000"})
  void differentKeysDoNotMatch(String own, String theirs) {
    Input input = csv("ref,w\n" + own + ",3\n", joining("ref,x,y\n" + theirs + ",1,2\n", "ref"));
    assertRefused(input::scan, "line 2: column 'ref' has '" + own + "'", "b.csv has no such key");
  }

  @Test
  void theExactKeyWinsAndTwoLikelyOnesMakeABadRow() {
    ReadFlags flags = joining("k,x,y\nab,1,0\nAB,2,0\n", "k").skipBadRows(true).idCol("none");
    Input input = csv("k,w\nAB,1\nAb,1\n,1\n", flags);
    assertThat(customers(input)).containsExactly(new Customer("1", 2, 0, 1));
    assertThat(badRows(input)).map(BadRow::text).containsExactly("Ab,1", ",1");
    assertThat(badRows(input).get(0).reason()).contains("could be", "'ab'", "'AB'");
    assertThat(badRows(input).get(1).reason()).isEqualTo("column 'k': the key is missing");
  }

  @Test
  void zerosThatOnlySomeKeysLackAreWarnedOf() {
    String places = "plz,x,y\n01067,1,1\n04109,2,2\n";
    assertThat(warnings(csv("plz\n1067\n4109\n", joining(places, "plz")))).isEmpty();
    assertThat(warnings(csv("plz\n1067\n04109\n", joining(places, "plz"))))
        .contains("'1067' with '01067'");
    assertThat(warnings(csv("k\n7\n007\n", joining("k,x,y\n7,1,1\n", "k")))).contains("'007'");
  }

  @Test
  void aKeyMayRepeatOnlyWithTheSameValuesInTheColumnsInUse() {
    String twice = "zip,town,lat,lon\n1,Ash,40,7\n1,Elm,40.0,7\n";
    assertThat(notes(csv("zip\n1\n", joining(twice, "zip")))).contains("Passed over 1 row with");
    assertRefused(
        () -> csv("zip\n1\n", joining(twice + "1,Oak,41,7\n", "zip")),
        "b.csv, line 4: the key '1' is also on line 2, where 'lat' has '40' and not '41'");
  }

  @Test
  void aGapInTheFileSpoilsOnlyTheRowsThatMatchIt() {
    ReadFlags flags = joining(PLACES + "99999,,\n", "zip");
    assertThat(csv("zip\n10001\n", flags).scan().customers()).isEqualTo(1);
    assertRefused(csv("zip\n99999\n", flags)::scan, "'99999': line 4 of", "no value in 'lat'");
  }

  @Test
  void aSecondTableBelowTheCustomersIsNotJoinedToo() {
    String stacked = "zip,demand\n10001,5\n\nZIP,rent\n02134,900\n";
    assertRefused(csv(stacked, joining(PLACES, "zip").skipBadRows(true))::scan, "second table");
  }

  @Test
  void eachFileKeepsItsOwnDecimalMark() {
    Input input = csv("k,demand\n1,1.234\n", joining("k;lat;lon\n1;48,85;2,350\n", "k"));
    assertThat(customers(input)).containsExactly(new Customer("1", 48.85, 2.35, 1.234));
    Input german = csv("k;demand\n1;1.234\n", joining("k,x,y\n1,0.5,2.5\n", "k").decimal("comma"));
    assertThat(customers(german)).containsExactly(new Customer("1", 0.5, 2.5, 1234));
  }

  @Test
  void whereBothFilesCouldGiveAColumnTheUserChooses() {
    String own = "k,demand\n1,5\n";
    String other = "k,x,y,Demand\n1,1,2,9\n";
    assertRefused(() -> csv(own, joining(other, "k")), "'demand'", "'join.Demand'", "--weight-col");
    assertThat(weights(csv(own, joining(other, "k").weightCol("demand")))).containsExactly(5.0);
    assertThat(weights(csv(own, joining(other, "k").weightCol("join.demand"))))
        .containsExactly(9.0);
    assertRefused(
        () -> csv("k,Annual Sales\n1,5\n", joining("k,x,y,population\n1,1,2,9\n", "k")),
        "'population'",
        "'Annual Sales'");
    assertRefused(() -> csv("k,x,y\n1,0,0\n", joining(other, "k")), "'join.x'", "--x-col");
  }

  @Test
  void theFilesIdsAreTakenOnlyOnRequest() {
    String other = "id,zip,name,x,y\n77,1,Ash,1,2\n";
    assertThat(customers(csv("zip\n1\n1\n", joining(other, "zip"))))
        .map(Customer::id)
        .containsExactly("1", "2");
    assertThat(customers(csv("zip\n1\n", joining(other, "zip").idCol("name"))))
        .map(Customer::id)
        .containsExactly("Ash");
  }

  @Test
  void aJoinThatCannotWorkIsRefusedAtOnce() {
    assertRefused(() -> csv("plz,w\n1,2\n", joining(PLACES, "plz")), "b.csv", "--on plz=COLUMN");
    assertRefused(() -> csv("plz,w\n1,2\n", joining(PLACES, "zip")), "in.csv", "no column 'zip'");
    assertRefused(() -> joining(PLACES, "zip=").build(), "zip=postcode");
    assertRefused(() -> joining(PLACES, null).build(), "--join and --on go together");
    assertRefused(
        () -> csv("k,x,y\n1,2,3\n", joining("k,colour\n1,red\n", "k")),
        "No column of the joined file would be used");
    assertRefused(
        () -> csv("k\n1\n", joining("k,x,y\n" + "a".repeat(40_000) + ",1,2\n", "k")), "32 KB");
  }

  @Test
  void geoNamesPostcodesStandAtTheMeanOfTheirPlaces() throws IOException {
    String download =
        geoName("DE", "01945", "\"Old Mill", 51, 13)
            + geoName("DE", "01945", "Elm, Upper", 52, 14)
            + geoName("DE", "01945", "Oak", 53, 18).replace("\t\n", "\t4\n")
            + geoName("DE", "10115", "Ash", 52, 13)
            + geoName("US", "10115", "Fir", 40, -74)
            + geoName("US", "99546", "Isle", 52, 179)
            + geoName("US", "99546", "Rock", 52, -177);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(download.getBytes(StandardCharsets.UTF_8));
    }
    ReadFlags flags =
        joining("", "PLZ").with(ReadingSettings.JOIN, file("all.txt.gz", packed.toByteArray()));
    Input input = csv("PLZ,Menge\n01945,2\n99546,3\n10115,4\n", flags.skipBadRows(true));
    List<Customer> customers = customers(input);
    assertThat(customers.get(0).first()).isCloseTo(52, within(1e-9));
    assertThat(customers.get(0).second()).isCloseTo(15, within(1e-9));
    assertThat(customers.get(1).second()).isCloseTo(-179, within(1e-9));
    assertThat(badRows(input).get(0).reason()).contains("'10115'", "several countries");
    assertThat(notes(input)).contains("GeoNames", "it has 2 such postcodes");
  }

  @Test
  void geoNamesZipIsJoinedAsItIsDownloaded() throws IOException {
    String codes = geoName("US", "02134", "Ash", 42, -71) + geoName("US", "10001", "Elm", 40, -74);
    String zip = file("US.zip", GisFiles.zip("readme.txt", "Readme\n", "US.txt", codes));
    for (String on : List.of("zip", "zip=2", "zip=postal_code")) {
      assertThat(
              customers(
                  csv("id,zip,w\na,2134,5\n", joining("", on).with(ReadingSettings.JOIN, zip))))
          .containsExactly(new Customer("a", 42, -71, 5));
    }
  }

  @Test
  void filesWithoutHeadersAreJoinedByNumber() {
    ReadFlags flags = joining("7,1,2\n8,3,4\n", "1=1").xCol("join.2").yCol("join.3");
    assertThat(warnings(csv("8,50\n7,60\n", flags))).contains("no header", "--weight-col");
    assertThat(customers(csv("8,50\n7,60\n", flags.weightCol("2").idCol("1"))))
        .containsExactly(new Customer("8", 3, 4, 50), new Customer("7", 1, 2, 60));
  }

  @Test
  void foldersMayHaveTheirColumnsInAnyOrder() {
    file("in/1.csv", "k,demand\na,1\n");
    file("in/2.csv", "note,demand,k\nhi,2,b\n");
    file("places/1.csv", "k,x,y\na,1,2\n");
    file("places/2.jsonl", "{\"y\":4,\"x\":3,\"k\":\"b\"}\n");
    ReadFlags flags = joining("", "k").with(ReadingSettings.JOIN, folder + "/places").idCol("k");
    assertThat(customers(open(folder + "/in", flags)))
        .containsExactly(new Customer("a", 1, 2, 1), new Customer("b", 3, 4, 2));
  }

  @Test
  void everyKeyIsFoundInAnIndexOfManyPages() {
    int count = 20_000;
    String other =
        IntStream.range(0, count)
            .mapToObj(i -> "c" + i + "," + i + "\n")
            .collect(Collectors.joining());
    String own =
        IntStream.range(0, count)
            .mapToObj(i -> "c" + i + "," + i + ",0\n")
            .collect(Collectors.joining());
    assertThat(customers(csv("id,x,y\n" + own, joining("id,demand\n" + other, "id"))))
        .hasSize(count)
        .allMatch(customer -> customer.weight() == customer.first());
  }
}
