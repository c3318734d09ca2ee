package org.varignon.io.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.io.input.columns.Axes;
import org.varignon.io.input.format.Head;
import org.varignon.io.input.gis.ReferenceSystem;

/** The layout that the first file sets, the notes on it, and how later files must match it. */
class BinderTest extends InputSuite {
  private static final String UNWEIGHTED =
      "No weight column was found, so every customer weighs 1; --weight-col names one.";
  private static final String ROW_NUMBERS = "Ids are row numbers.";

  private List<String> notes(String text) {
    return csv(text).layout().notes();
  }

  private String twoFiles(String first, String second) {
    file("in/1", first);
    file("in/2", second);
    return folder + "/in";
  }

  @Test
  void theLayoutNamesTheChosenColumns() {
    assertThat(csv("Demand,Longitude,ID,Latitude\n5,2,a,48\n").layout())
        .isEqualTo(
            new Layout(
                true,
                List.of("lat", "lon"),
                "Demand",
                "ID",
                false,
                List.of(
                    "Latitude and longitude are from 'Latitude', 'Longitude'.",
                    "Weights are from 'Demand'.",
                    "Ids are from 'ID'."),
                List.of(),
                new Axes(List.of(3, 1), true, false),
                List.of("Latitude", "Longitude"),
                ReferenceSystem.DEGREES));
    List<String> notes =
        List.of("Coordinates are from 'easting', 'northing'.", UNWEIGHTED, ROW_NUMBERS);
    assertThat(csv("easting,northing\n1,2\n").layout())
        .isEqualTo(
            new Layout(
                false,
                List.of("x", "y"),
                null,
                null,
                true,
                notes,
                List.of(),
                new Axes(List.of(0, 1), false, false),
                List.of("easting", "northing"),
                ReferenceSystem.UNKNOWN));
  }

  @Test
  void notesSayWhatAFlagOrAHeaderCouldChange() {
    assertThat(notes("location\n\"48.5, 2.5\"\n"))
        .containsExactly(
            "Latitude and longitude are from 'location' (latitude first; --axis-order lon-lat changes that).",
            UNWEIGHTED,
            ROW_NUMBERS);
    assertThat(notes("1 2\n3 4\n"))
        .endsWith(
            "There is no header. If these are degrees, give --lat-col and --lon-col their column numbers.");
    assertThat(csv("1 2\n3 4\n", flags().xCol("1").yCol("2").weightCol("none")).layout().notes())
        .endsWith("Every customer weighs 1.", ROW_NUMBERS);
  }

  @Test
  void aColumnZIsCalledUnusedOnlyIfItIs() {
    String text = "x,y,Z\n1,2,3\n";
    assertThat(notes(text))
        .endsWith("The column 'z' is not used; give --coord-cols x,y,z for three dimensions.");
    assertThat(notes("lat,lon,z\n1,2,3\n")).endsWith(ROW_NUMBERS);
    assertThat(csv(text, flags().weightCol("z")).layout().notes()).endsWith(ROW_NUMBERS);
    assertThat(csv(text, flags().idCol("z")).layout().notes()).endsWith("Ids are from 'Z'.");
  }

  @Test
  void aNumberThatOtherColumnsSettleIsShownAsRead() {
    String ending = ", going by the other columns; --decimal overrules that.";
    assertThat(notes("x;y;weight\n1,5;2;1.200\n"))
        .endsWith("'1.200' in 'weight' is read as 1200" + ending);
    assertThat(notes("x;y;weight\n1,250;2;1,5\n"))
        .endsWith("'1,250' in 'x' is read as 1.25" + ending);
  }

  @Test
  void coordinatesAreWrittenUnderNamesThatNoOtherColumnHas() {
    Input listed = csv("a,Cost,b,b\n1,2,3,4\n", flags().coordCols(List.of("a", "Cost", "4")));
    assertThat(listed.layout().coordinateNames()).containsExactly("a", "Cost_coord", "x4");
    String solid = file("in.jsonl", "{\"geometry\":{\"x\":1,\"y\":2,\"z\":3}}\n");
    assertThat(open(solid).layout().coordinateNames()).containsExactly("x", "y", "z");
  }

  @Test
  void aColumnWithARepeatedOrEmptyNameIsFoundAgainByItsNumber() {
    Input input = csv("x,y,w,w,\n1,2,3,4,a\n", flags().weightCol("4").idCol("5"));
    assertThat(customers(input)).containsExactly(new Customer("a", 1, 2, 4));
  }

  @Test
  void theColumnGivenForIdsIsNotTakenForTheWeight() {
    Input bare = csv("1001 5 6\n2045 7 8\n", flags().idCol("1").xCol("2").yCol("3"));
    assertThat(customers(bare))
        .containsExactly(new Customer("1001", 5, 6, 1), new Customer("2045", 7, 8, 1));
    Input named = csv("x,y,sales order\n5,6,1001\n", flags().idCol("sales order"));
    assertThat(customers(named)).containsExactly(new Customer("1001", 5, 6, 1));
  }

  @Test
  void theColumnGivenForTheWeightIsNotTakenForIds() {
    assertThat(csv("id,x,y\n3,1,2\n", flags().weightCol("id")).layout().idName()).isNull();
  }

  @Test
  void laterFilesMayOrderAndSpellTheirColumnsOtherwise() {
    String path = twoFiles("id,x,y,weight\na,1,2,3\n", "WEIGHT;Y;X;Id\n6,5;5;4;b\n");
    assertThat(customers(open(path)))
        .containsExactly(new Customer("a", 1, 2, 3), new Customer("b", 4, 5, 6.5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          x,y,other  | lat,lon,other | Its coordinates are not of the first file's kind.
          x,y,other  | geometry.x,geometry.y,geometry.z | Its coordinates are not of the first file's kind.
          x,y,other  | x,y,demand    | It has weights in 'demand', but the first file has none.
          x,y,demand | x,y,other     | There is no column 'demand' for --weight-col, as the first file has.
          x,y,id     | x,y,other     | There is no column 'id' for --id-col, as the first file has.
          lat,lon,a  | lat,Lon (W),a | The name of the column says west
          """)
  void aLaterFileOfAnotherKindIsRefused(String first, String second, String cause) {
    String path = twoFiles(first + "\n1,2,3\n", second + "\n1,2,3\n");
    assertRefused(() -> open(path).scan(), path + "/2: " + cause);
  }

  @Test
  void weightsInALaterFileAreIgnoredOnRequest() {
    String path = twoFiles("x,y\n1,2\n", "x,y,demand\n1,2,3\n");
    assertThat(weights(open(path, flags().weightCol("none")))).containsExactly(1.0, 1.0);
  }

  @Test
  void textIdsMayNotFollowWholeNumbers() {
    Head text = Head.of(List.of("x", "y", "id"), column -> List.of());
    Binder binder = Binder.of(text.withTypes(Set.of(2), Set.of(2)), new ReadFlags().build());
    assertThat(binder.layout().integerIds()).isTrue();
    assertRefused(() -> binder.bind(text), "Its ids are not whole numbers");
  }

  @Test
  void aWeightThatOnlyLateRowsHaveIsRefusedUnlessWeightsAreSettled() {
    String late = "{\"x\":1,\"y\":2}\n".repeat(1000) + "{\"x\":1,\"y\":2,\"demand\":3}\n";
    String path = file("in.jsonl", late);
    assertRefused(() -> open(path).scan(), "Later rows have a weight that the first rows lack.");
    assertThat(open(path, flags().weightCol("none")).scan().customers()).isEqualTo(1001);
  }

  @Test
  void idsAreReadOnlyOnRequest() {
    Head head = Head.of(List.of("id", "note", "x", "y", "weight"), column -> List.of());
    Binding binding = Binder.of(head, new ReadFlags().build()).bind(head);
    assertThat(binding.columns(false)).containsOnly(2, 3, 4);
    assertThat(binding.columns(true)).containsOnly(0, 2, 3, 4);
  }
}
