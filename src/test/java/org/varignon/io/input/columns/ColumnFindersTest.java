package org.varignon.io.input.columns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.varignon.io.input.columns.Header.ABSENT;
import static org.varignon.io.input.columns.Headers.header;
import static org.varignon.io.input.columns.Headers.numbered;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.io.input.columns.ColumnFlags.Kind;
import org.varignon.io.input.format.Head;

/** Finds the coordinates, weight and id in hand-made headers. Rows are separated by slashes. */
class ColumnFindersTest {
  private static Header table(String names, String rows) {
    return names == null ? numbered(rows.split("/", -1)) : header(names, rows.split("/", -1));
  }

  private static Axes axes(Header header) {
    return new AxisFinder(header).find(ColumnFlags.AUTOMATIC);
  }

  private static ColumnFlags naming(Kind kind, String... axes) {
    return new ColumnFlags(kind, List.of(axes), null, null);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "lat;lon;geometry.lon;geometry.lat|1;2;3;4|3|2|true|false",
        "geometry.x;geometry.y|1;2|0|1|false|false",
        "Northing;Easting|500000;600000|1|0|false|false",
        "lon;lat;old lat|1;2;3|1|0|true|false",
        "shop lon;shop lat;lat source|1 E;2 N;gps|1|0|true|false",
        "the lat of the shop;shop lon;the lat of the old shop|1;2;3|0|1|true|false",
        "shop lat;shop lon;lat lon|1;2;3|0|1|true|false",
        "name;gps position of the shop|a;48.5, 2.5|1|1|true|false",
        "gps;gps position of the old shop|48.5, 2.5;1, 2|0|0|true|false",
        "gps;location;coords|48.5, 2.5;New York;|0|0|true|false",
        "lat and lon;size|48.5, 2.5;3, 4|0|0|true|false",
        "lng_lat|2.5, 48.5|0|0|true|true",
        "at.coordinates|[2.5, 48.5]|0|0|true|true",
        "xy|500, 600|0|0|false|false",
        "shape|POINT (360 -90)|0|0|true|false",
        "shape|POINT (361 0)|0|0|false|false",
        "shape|POINT (0 91)|0|0|false|false",
        "|a;;500;600|2|3|false|false",
        "|48 N;2 E|0|1|true|false",
        "|2 E;48 N|1|0|true|false",
        "|5;6;POINT (2 48)|2|2|true|false",
        "|4;500;600/5;700;800/6;100;200|1|2|false|false",
        "|4;500;600/5;700;800/7;100;200|0|1|false|false",
        "|4.5;500;600/5;700;800/6;100;200|0|1|false|false",
        "|4;500/5;700/6;100|0|1|false|false"
      })
  void coordinatesAreFoundByNameOrPosition(
      String names, String rows, int first, int second, boolean geographic, boolean reversed) {
    Axes axes = axes(table(names, rows));
    assertThat(axes).isEqualTo(new Axes(List.of(first, second), geographic, reversed));
    assertThat(axes.paired()).isEqualTo(first == second);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "lat;a|1;2|No coordinate columns were found. Its columns are 'lat', 'a'. Name the columns",
        "|a;2|No coordinate columns were found. It has no header",
        "|1;2;3;4|It has no header, and 4 columns of numbers.",
        "lat;Lat;lon|1;2;3|More than one column could be the latitude: 'lat', 'Lat'.",
        "lat;lng;lon|1;2;3|More than one column could be the longitude: 'lng', 'lon'.",
        "x;X;y|1;2;3|More than one column could be x: 'x', 'X'.",
        "x;Y;y|1;2;3|More than one column could be y: 'Y', 'y'.",
        "gps;coords|1 2;3 4|More than one column could be the place: 'gps', 'coords'."
      })
  void missingOrRivalCoordinatesAreRefused(String names, String rows, String message) {
    assertThatThrownBy(() -> axes(table(names, rows))).hasMessageStartingWith(message);
  }

  @ParameterizedTest
  @CsvSource({
    "LAT_LON,c,b,--lat-col",
    "LAT_LON,a,c,--lon-col",
    "X_Y,c,b,--x-col",
    "X_Y,a,c,--y-col",
    "LISTED,a,c,--coord-cols"
  })
  void aMissingColumnIsBlamedOnItsFlag(Kind kind, String first, String second, String flag) {
    assertThatThrownBy(() -> new AxisFinder(header("a;b")).find(naming(kind, first, second)))
        .hasMessageStartingWith("There is no column 'c' for " + flag + ".");
  }

  @ParameterizedTest
  @CsvSource({
    "LAT_LON,lonlat,true,true",
    "LAT_LON,latlon,true,false",
    "LAT_LON,flat,true,false",
    "X_Y,lonlat,false,false"
  })
  void aFlaggedColumnOfPairsTakesItsOrderFromItsName(
      Kind kind, String name, boolean geographic, boolean reversed) {
    assertThat(new AxisFinder(header(name)).find(naming(kind, name, name)))
        .isEqualTo(new Axes(List.of(0, 0), geographic, reversed));
  }

  @Test
  void aHeaderIsARowThatNamesTheCoordinates() {
    Predicate<String> usual =
        names -> AxisFinder.isHeader(header(names).head(), ColumnFlags.AUTOMATIC);
    assertThat(usual).accepts("x;y", "x;x;y").rejects("a;b", "x;b");
    Head head = header("a;b;1").head();
    assertThat(AxisFinder.isHeader(head, naming(Kind.X_Y, "a", "b"))).isTrue();
    assertThat(AxisFinder.isHeader(head, naming(Kind.X_Y, "a", "c"))).isFalse();
    assertThat(AxisFinder.isHeader(head, naming(Kind.X_Y, "a", "1"))).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "lat (S);lon|1;2|The name of the column says south, but the degrees in 'lat (S)' have no sign. Write those to the south",
        "lat;lon;side|1;2;W/1;2;east|'side' says west, but the degrees in 'lon' have no sign. Write those to the west"
      },
      quoteCharacter = '`')
  void aSideOutsideTheCellIsRefused(String names, String rows, String message) {
    Header header = table(names, rows);
    assertThatThrownBy(() -> Hemispheres.check(header, new Axes(List.of(0, 1), true, false)))
        .hasMessageStartingWith(message);
    Hemispheres.check(header, new Axes(List.of(0, 1), false, false));
    Hemispheres.check(header, new Axes(List.of(0, 0), true, false));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "lat N/S;lon|1;2",
        "lat S;lon|1;2/-1;2",
        "lat;lon;side|1;2;E",
        "lat;lon;grade|1;2;W/1;2;X"
      })
  void signedOrNorthEasternDegreesPass(String names, String rows) {
    Hemispheres.check(table(names, rows), new Axes(List.of(0, 1), true, false));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "amount;yearly demand|1;2|1", "age;amount|1;2|1", "age;demand|1;high|1",
            "age;sales|1;12 kg|1",
        "age;sales|1;$12|1", "age;sales|1;Smith|-1", "age;sales id|1;2|-1", "|a;7|1"
      })
  void theWeightIsFoundByItsNameAndValues(String names, String rows, int column) {
    assertThat(new RoleFinder(table(names, rows), List.of()).weight(null)).isEqualTo(column);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "customer id;ID|a;b|1|1", "name;Kundennr|a;b|1|0", "age;name;label|1;a;b/2;a;c|2|1",
            "store no;age|1;2|0|0",
        "age;store no|1;2|-1|-1", "age;label|1;|-1|-1", "|a;1/b;1|0|0", "|a;1/a;2|-1|-1",
        "id;name;depot;site|a;b;c;d|0|3", "id;name;depot|a;b;c|0|2", "age;label|1;a|1|1"
      })
  void idsAndSiteNamesAreFoundInOrderOfPreference(String names, String rows, int id, int site) {
    RoleFinder finder = new RoleFinder(table(names, rows), List.of());
    assertThat(finder.id(null)).isEqualTo(id);
    assertThat(finder.siteName()).isEqualTo(site);
  }

  @Test
  void aColumnOfStoredNumbersIsNoIdIfTheyRepeat() {
    Head head = header("age;code", "1;7", "2;7").head().withTypes(Set.of(1), Set.of(1));
    assertThat(new RoleFinder(new Header(head), List.of()).id(null)).isEqualTo(ABSENT);
  }

  @Test
  void onlyAFlagGivesAColumnASecondRole() {
    RoleFinder finder = new RoleFinder(header("x;id;weight", "1;2;3"), List.of(1, 2));
    assertThat(
            List.of(finder.id(null), finder.weight(null), finder.id("NONE"), finder.weight("None")))
        .containsOnly(ABSENT);
    assertThat(finder.id("id")).isEqualTo(1);
    assertThat(finder.weight("weight")).isEqualTo(2);
  }

  @Test
  void linksNeedAWeight() {
    assertThat(new RoleFinder(header("demand;weight", "1;2"), List.of()).linkWeight()).isEqualTo(1);
    assertThat(new RoleFinder(header("a;flow", "1;2"), List.of()).linkWeight()).isEqualTo(1);
    assertThatThrownBy(() -> new RoleFinder(header("a"), List.of()).linkWeight())
        .hasMessage("It has no column 'weight'. Its columns are 'a'.");
    assertThat(RoleFinder.suggestWeight(List.of("a", "yearly demand"))).isTrue();
    assertThat(RoleFinder.suggestWeight(List.of("a", "demand id"))).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Barcelona lat/lon|false",
        "installation_lon_lat|true",
        "Länge/Breite|true",
        "Breite/Länge|false",
        "gps (lon, lat)|true",
        "gps lon|false",
        "gps geolonlat|true",
        "latlng.coordinates|false",
        "lat.coordinates|true"
      })
  void theOrderInAPairFollowsWholeWordsInAnyLanguage(String name, boolean reversed) {
    assertThat(axes(header(name, "1, 2")).reversed()).isEqualTo(reversed);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"location|New York", "lat|48, 2", "POINT (1 2)|POINT (3 4)"})
  void otherColumnsHoldNoPlace(String name, String cell) {
    assertThatThrownBy(() -> axes(header(name, cell))).hasMessageStartingWith("No coordinate");
  }

  @Test
  void aFirstColumnMustCountThreeRowsToBePassedOver() {
    assertThat(axes(numbered("4;0;0", "5;0;0")).columns()).containsExactly(0, 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"Customer's lat;lon|1;2", "Customer’s lat;lon|1;2", "lat S;lon|–1;2"})
  void aPossessiveIsNotSouthAndADashIsASign(String names, String row) {
    Hemispheres.check(header(names, row), new Axes(List.of(0, 1), true, false));
  }

  @Test
  void degreesThatWereNotSampledAreNotSaidToLackASign() {
    Axes axes = new Axes(List.of(0, 1), true, false);
    assertThatThrownBy(() -> Hemispheres.check(header("lat;lon (W)"), axes))
        .hasMessage(
            "The name of the column says west, but the degrees in 'lon (W)' may have no sign. Write those to the west as negative numbers, and take the side out of the name.");
    assertThatThrownBy(() -> Hemispheres.check(header("lat;lon;ew", ";;W"), axes))
        .hasMessage(
            "'ew' says west, but the degrees in 'lon' may have no sign. Write those to the west as negative numbers, and leave out 'ew'.");
  }

  @ParameterizedTest
  @CsvSource({"annual demand, true", "amount, true", "tax amount, false", "sales id, false"})
  void aNameSuggestsAWeightIfItWouldBeTakenForOne(String name, boolean weight) {
    assertThat(RoleFinder.suggestWeight(List.of("a", name))).isEqualTo(weight);
    assertThat(new RoleFinder(header(name), List.of()).weight(null)).isEqualTo(weight ? 0 : ABSENT);
  }
}
