package org.varignon.io.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.varignon.setting.ReadingSettings.AXIS_ORDER;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.io.input.format.Head;
import org.varignon.io.input.format.TypedSample;

/** Columns are chosen by their names, units and values. In the tables, ~ ends a row. */
class ColumnValuesTest extends InputSuite {
  private Input table(String rows) {
    return table(rows, flags());
  }

  private Input table(String rows, ReadFlags flags) {
    return csv(rows.replace('~', '\n') + "\n", flags.delimiter("semicolon"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Название;Широта;Долгота;Численность населения",
        "Код клиента;широта (град);долгота (град);Объем, т",
        "客户编号;纬度;经度;年需求量（吨）",
        "名稱;客戶緯度;客戶經度;權重",
        "顧客ＩＤ;緯度;経度;ｳｪｲﾄ",
        "店舗名;店舗の緯度;店舗の経度;需要量",
        "고객명;고객위도;고객경도;총인구수",
        "İL;ENLEM;BOYLAM;NÜFUS",
        "Müşteri No;Enlem;Boylam;Ağırlık (kg)",
        "id;Latittude;Longitdue;Wieght",
        "id;GPSLatitude;GPSLongitude;Demnad"
      })
  void namesInOtherScriptsAndNearMissesAreKnownHoweverUnicodeSpellsThem(String names) {
    for (Normalizer.Form form : List.of(Normalizer.Form.NFC, Normalizer.Form.NFD)) {
      assertThat(customers(table(Normalizer.normalize(names, form) + "~a;39,9;116,4;7")))
          .containsExactly(new Customer("a", 39.9, 116.4, 7));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"altitude;longitude", "latitude;longevity", "attitude;longitudinal"})
  void otherWordsAreNoNearMisses(String names) {
    assertRefused(() -> table(names + "~10,5;20,5"), "No coordinate columns");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Population (per km2)",
        "Population per sq mi",
        "pop/km²",
        "Sales Tax Rate",
        "sales_tax",
        "Demand (%)",
        "% of sales",
        "demand_share",
        "Sales price",
        "Rank by sales",
        "Weight per unit",
        "Sales per capita",
        "Demand (min)",
        "orders lead time",
        "Einwohner je km²",
        "Umsatz Anteil",
        "Плотность населения",
        "人口密度",
        "人口（人/平方公里）",
        "需求满足率",
        "매출비중",
        "Nüfus Yoğunluğu"
      })
  void aRateIsNeverTheWeight(String rate) {
    assertThat(weights(table("x;y;" + rate + ";Total demand~1;2;3;4"))).containsExactly(4.0);
    assertRefused(
        () -> table("x;y;" + rate + ";Visits~1;2;3;4"), rate, "'Visits'", "--weight-col none");
    assertThat(weights(table("x;y;" + rate + "~1;2;3", flags().weightCol(rate))))
        .containsExactly(3.0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Demand per year", "Orders per day", "Demand (t/year)", "Gewicht/kg", "Sales before tax",
        "Orders last 30 days", "Sales (m)", "Volume (m3)", "avg weekly demand", "Sales per store"
      })
  void anAmountPerPeriodIsAWeight(String name) {
    assertThat(weights(table("x;y;" + name + "~1;2;3"))).containsExactly(3.0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x;y;sales a;sales b~1;2;21%;4",
        "x;y;last orders;all orders~1;2;2024-01-31;4",
        "x;y;L;W;H;annual demand~1;2;3;3;3;4",
        "x;y;W (cm);annual demand~1;2;3;4"
      })
  void percentagesDatesAndWidthsAreNoWeights(String rows) {
    assertThat(weights(table(rows))).containsExactly(4.0);
  }

  @Test
  void withoutAWeightTheNoteNamesTheUnusedNumbers() {
    assertThat(table("id;x;y;town;Visits;height~1;1;2;a;3;4").layout().notes())
        .contains(
            "No weight column was found, so every customer weighs 1; --weight-col names one. There are numbers in 'Visits', 'height'.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Breite;Länge;c_lat;c_lon~30;40;52,5;13,4                      | c_lat
          Breite_cm;Länge_cm;c_lat;c_lon~30,5;40,5;52,5;13,4            | c_lat
          Breite;Länge;Höhe;c_lat;c_lon~30,5;40,5;9;52,5;13,4           | c_lat
          Breite;Länge;Breitengrad;Längengrad~30;40;52,5;13,4           | Breitengrad
          Breedte (m);Lengte (m);x;y~0,3;0,4;5;6                        | x
          Breite;Länge;Höhe;d_lat;d_lon~52,517;13,405;34;50,1;8,7       | Breite
          Breite;Länge~52,5;13,4                                        | Breite
          geogr. Breite;geogr. Länge~52;13                              | geogr. Breite
          Lat;Länge~52,5;13,4                                           | Lat
          x;y;c_lat;c_lon~1;0;52,1;5,1~0;1;52,4;4,8                     | c_lat
          x;y;depot_lat;depot_lon~1;0;52,1;5,1~0;1;52,1;5,1             | x
          x;y;lat_e7;lon_e7~1;0;521000000;51000000                      | x
          x;y;lat_error;lon_error~1;0;0,1;0,2                           | x
          x;y;c_lat;c_lon~1;0;;                                         | x
          lat_e7;lon_e7;lat_deg;lon_deg~521000000;51000000;52,1;5,1     | lat_deg
          """)
  void unitsValuesAndRivalsDecideThePlace(String rows, String first) {
    assertThat(table(rows).layout().axisNames()).startsWith(first);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Breite;Länge;PLZ~30;40;10115                 | a width and a length, or a latitude and a longitude. If they are degrees, give --lat-col Breite --lon-col Länge.
          Breite;Länge;c_lat;c_lon~30,5;40,5;52,5;13,4 | could be in 'Breite' and 'Länge', or in 'c_lat' and 'c_lon'.
          Breite (cm);Länge (cm);PLZ~30;40;10115       | postcodes only, in 'PLZ'
          name;Post Code;demand~a;AB1 2CD;3            | --join FILE --on 'Post Code'.
          name;address;demand~a;High Street;3          | addresses or place names only, in 'address'
          customer_id;demand~a;3                       | ids only, in 'customer_id'
          """)
  void withTwoReadingsOrNoneTheStopSaysWhatToDo(String rows, String message) {
    assertRefused(() -> table(rows), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          X;Y~-87,6;41,9~-122,4;37,8~-74;40,7     | --lat-col Y --lon-col X
          X;Y~3,35;6,52~3,41;6,45                 | --lat-col Y --lon-col X
          X;Y~-122,4;37,8~151,2;-33,9             | --lat-col Y --lon-col X
          X;Y~39,9;116,4~31,2;121,5               | --lat-col X --lon-col Y
          lat;lon~0,9093;-2,089~0,9146;0,0838     | radians
          location~0.9093, 0.089~0.9146, 0.0838   | radians
          x;y~50;60~51;62                         |
          x;y~1,5;2,5~3,5;4,5                     |
          x;y~3,5;80,1~70,2;9,4                   |
          x (km);y (km)~10,7;59,9~13,7;59,9       |
          x;y~100,5;200,5~101,5;201,5             |
          lat;lon~0;0~0;1                         |
          lat;lon~0,34;6,73~0,25;6,61             |
          """)
  void degreesOnAPlaneAndRadiansGetAWarning(String rows, String phrase) {
    List<String> warnings = table(rows).layout().warnings();
    assertThat(warnings).hasSize(phrase == null ? 0 : 1).allMatch(text -> text.contains(phrase));
  }

  @Test
  void planesThatAreFlaggedOrPublishedGetNoWarning() throws IOException {
    assertThat(table("X;Y~10,7;59,9", flags().xCol("X").yCol("Y")).layout().warnings()).isEmpty();
    try (Stream<Path> files = Files.list(Path.of("data-samples/papers"))) {
      assertThat(files.filter(file -> !file.endsWith("problems.csv")))
          .allMatch(file -> open(file.toString()).layout().warnings().isEmpty());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          coordinates~[3, 40]                        |         | 40 | longitude
          coordinates~(3, 40)                        |         | 3  | latitude
          location~[3, 40]                           |         | 3  | latitude
          coordinates~[3, 40]                        | lat-lon | 3  | latitude
          location~3, 40                             | lon-lat | 40 | longitude
          location~-80, 40~-120, 35~-100, 30         |         | 40 | longitude
          coordinates~[40, -80]~[35, -120]~[30, 100] |         | 40 | latitude
          location~3 E, 40 N                         |         | 40 | longitude
          经纬度~80, 40                               |         | 40 | longitude
          緯度経度~40, 80                             |         | 40 | latitude
          shape~POINT (3 40)                         |         | 40 | longitude
          shape~POINT (40 -120)                      | lat-lon | 40 | latitude
          """)
  void aPairIsOrderedByTheFlagElseItsValuesElseItsName(
      String rows, String flag, double latitude, String first) {
    Input input = table(rows, flags().with(AXIS_ORDER, flag));
    assertThat(customers(input).get(0).first()).isEqualTo(latitude);
    assertThat(input.layout().notes().get(0)).contains(first + " first; --axis-order");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          POLYGON ((0 40, 4 40, 4 42, 0 42, 0 40))                                    | 41   | 2
          polygon z((0 40 1,4 40 1,4 44 1,0 44 1),(0 40 1,2 40 1,2 44 1,0 44 1))      | 42   | 3
          MULTIPOLYGON (((0 40, 2 40, 2 42, 0 42)), EMPTY, ((6 40, 8 40, 8 42, 6 42))) | 41  | 4
          MULTIPOINT (1 40, 3 44)                                                     | 42   | 2
          MULTIPOINT ((179 40), (-177 44))                                            | 42   | -179
          GEOMETRYCOLLECTION (POINT (9 9), LINESTRING (0 40, 4 40))                   | 40   | 2
          MULTIPOINT (500000 4e6, 500002 4e6)                                         | 500001 | 4e6
          """)
  void wellKnownTextGoesToItsCentroid(String cell, double first, double second) {
    Input input = csv("id,WKT,demand\na,\"" + cell + "\",7\n");
    assertThat(customers(input)).containsExactly(new Customer("a", first, second, 7));
    assertThat(input.layout().notes()).anyMatch(note -> note.contains("centroids"));
  }

  @Test
  void pointsBeatOutlinesAndAnOutlineThatIsCutShortIsABadRow() {
    assertThat(table("outline;centre~MULTIPOINT (1 2);POINT (3 4)").layout().axisNames())
        .containsOnly("centre");
    assertRefused(
        () -> table("id;geom~a;MULTIPOINT (1 2)~b;POLYGON ((0 0, 4 0, 4").scan(), "cut short");
    assertRefused(() -> table("geom~" + "GEOMETRYCOLLECTION(".repeat(20_000)).scan(), "geom");
  }

  @Test
  void oneSlipIsABadRowAndDoesNotTurnThePairsRound() {
    assertRefused(() -> table("location~48, 2~49, 3~148, 2").scan(), "1 bad row", "--axis-order");
  }

  @Test
  void whatTheFirstFilesValuesDecideHoldsForLaterFilesAndForSites() {
    file("in/1.csv", "id,location\na,-120 35\nb,-100 30\n");
    file("in/2.csv", "id,location\nc,-80 40\n");
    Input input = open(folder + "/in");
    assertThat(customers(input)).endsWith(new Customer("c", 40, -80, 1));
    String sites = file("sites.csv", "site,gps\nA,-75 41\n");
    assertThat(sites(sites, input).get(0).coordinates()).containsExactly(41, -75);

    file("in/1.csv", "x,y,c_lat,c_lon\n1,0,52,5\n0,1,53,6\n");
    file("in/2.csv", "x,y,c_lat,c_lon\n1,0,51,4\n0,1,51,4\n");
    assertThat(customers(open(folder + "/in"))).endsWith(new Customer("4", 51, 4, 1));
  }

  @Test
  void aTaskSamplesNoColumnThatIsTypedAsNumbers() {
    List<String> names = List.of("code", "c_lat", "c_lon", "annual demand");
    Set<Integer> all = Set.of(0, 1, 2, 3);
    TypedSample read = new TypedSample(column -> Map.of(column, List.of("5.5", "6.5")));
    TypedSample unread =
        new TypedSample(
            column -> {
              throw new AssertionError("Sampled column " + column);
            });
    Binder binder = Binder.of(Head.of(names, read).withTypes(all, Set.of()), flags().build());
    assertThat(binder.bind(Head.of(names, unread).withTypes(all, Set.of())).columns(true))
        .isEqualTo(all);
  }

  @Test
  void aRenamedCoordinateDoesNotTakeAnothersName() {
    assertThat(CoordinateNames.of(List.of("price_coord", "Price", "move", "size"), List.of()))
        .containsExactly("price_coord", "Price_coord_coord", "move_coord", "size");
  }
}
