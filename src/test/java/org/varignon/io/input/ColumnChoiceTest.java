package org.varignon.io.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ColumnChoiceTest extends InputSuite {
  @Test
  void theRunSaysWhichColumnsItChose() {
    assertThat(csv("Name,Long,Lat,Lat_Long,POP2000\na,2,48,\"48,2\",7\n").layout().notes())
        .containsExactly(
            "Latitude and longitude are from 'Lat', 'Long'.",
            "Weights are from 'POP2000'.",
            "Ids are from 'Name'.");
  }

  @Test
  void withoutAWeightColumnEveryCustomerWeighsOne() {
    Input input = csv("x,y,age\n1,2,30\n");
    assertThat(weights(input)).containsExactly(1.0);
    assertThat(input.layout().notes()).anyMatch(note -> note.contains("every customer weighs 1"));
  }

  @Test
  void twoPlausibleWeightsStopTheRunUntilOneIsChosen() {
    String text = "x,y,demand,population\n1,2,3,4\n";
    assertRefused(() -> csv(text), "'demand', 'population'", "--weight-col");
    assertThat(weights(csv(text, flags().weightCol("Population")))).containsExactly(4.0);
    assertThat(weights(csv(text, flags().weightCol("none")))).containsExactly(1.0);
  }

  @Test
  void aHemisphereThatIsNotInTheCellIsRefusedNotIgnored() {
    assertRefused(() -> customers(csv("Lat (N),Lon (W)\n40.7,74\n")), "'Lon (W)'", "negative");
    assertRefused(() -> customers(csv("lat,ns,lon,ew\n33.9,S,151.2,E\n")), "'ns'", "negative");
    assertThat(customers(csv("Lat (N/S),Lon (W)\n40.7,-74\n")).get(0).second()).isEqualTo(-74);
    assertThat(customers(csv("lat,lon,w\n40.7,74,1\n")).get(0).second()).isEqualTo(74);
  }

  @Test
  void aColumnOfNamesIsNoWeight() {
    assertThat(weights(csv("Población;x;y;Habitantes\nAbla;1;2;30\n"))).containsExactly(30.0);
  }

  @Test
  void twoPlausiblePlacesStopTheRun() {
    assertRefused(
        () -> csv("from_lat,from_lon,to_lat,to_lon\n1,2,3,4\n"),
        "'from_lat', 'to_lat'",
        "--lat-col");
  }

  @Test
  void anUnknownColumnIsReportedWithThoseThatExist() {
    assertRefused(() -> csv("a,b\n1,2\n"), "in.csv", "'a', 'b'", "--x-col");
    assertRefused(
        () -> csv("x,y\n1,2\n", flags().weightCol("kg")), "'kg'", "--weight-col", "'x', 'y'");
    assertRefused(
        () -> csv("Title\nx,y\n1,2\n", flags().xCol("e").yCol("y")), "'e'", "--x-col", "'x', 'y'");
  }

  @Test
  void listedColumnsGiveAnyDimensionAndNeverClashWithOurOwn() {
    Input input =
        csv("age,height,weight\n1,2,3\n", flags().coordCols(List.of("age", "height", "weight")));
    assertThat(input.layout().coordinateNames()).containsExactly("age", "height", "weight_coord");
    assertThat(input.layout().weighted()).isFalse();
    assertThat(input.batches().next().coordinates()[2][0]).isEqualTo(3);
  }

  @Test
  void namesThatRepeatAreNotIds() {
    assertThat(customers(csv("name,x,y\nBrock,1,2\nBrock,3,4\n")))
        .extracting(Customer::id)
        .containsExactly("1", "2");
  }

  @Test
  void pointsOutsideTheRangeOfDegreesArePlanar() {
    Input input = csv("geom\nPOINT (500000 4649776)\n");
    assertThat(input.layout().geographic()).isFalse();
    assertThat(customers(input)).containsExactly(new Customer("1", 500000, 4649776, 1));
  }

  @Test
  void flagsThatDoNotFitAreRefused() {
    assertRefused(() -> flags().xCol("a").build(), "--x-col and --y-col");
    assertRefused(() -> flags().xCol("a").yCol("b").latCol("c").lonCol("d").build(), "only one");
    assertRefused(
        () -> flags().coordCols(IntStream.range(0, 1001).mapToObj(i -> "c" + i).toList()).build(),
        "1,000");
    assertRefused(() -> flags().delimiter("::").build(), "--delimiter");
    assertRefused(() -> flags().encoding("klingon").build(), "--encoding");
    assertRefused(() -> flags().format("dbf").build(), "--format");
    assertRefused(() -> csv("x,y\n1,2\n", flags().sheet("a")), "no use for --sheet");
  }

  @Test
  void theFilesOfAFolderAreMatchedByName() {
    file("in/a.csv", "id,lat,lon,demand\na,1,2,3\n");
    file("in/day=2/b.csv", "DEMAND;Longitude;Latitude;ID\n6,5;5;4;b\n");
    file("in/_SUCCESS", "done");
    file("in/empty.csv", "");
    assertThat(customers(open(folder + "/in")))
        .containsExactly(new Customer("a", 1, 2, 3), new Customer("b", 4, 5, 6.5));
    assertThat(customers(open(folder + "/in/*/*.csv"))).hasSize(1);
  }

  @Test
  void filesThatDisagreeOnTheirColumnsAreRefused() {
    file("in/a.csv", "x,y\n1,2\n");
    file("in/b.csv", "x,y,weight\n1,2,3\n");
    assertRefused(() -> open(folder + "/in").scan(), "b.csv", "first file has none");
    file("in/b.csv", "lat,lon\n1,2\n");
    assertRefused(() -> open(folder + "/in").scan(), "b.csv", "first file's kind");
  }

  @Test
  void oddFileNamesAreTakenAsTheyStand() {
    assertThat(customers(open(file("orders [1] 12:00 100%.csv", "x,y\n1,2\n")))).hasSize(1);
  }

  @Test
  void pathsWithoutCustomersAreRefused() {
    assertRefused(() -> open(folder + "/nothing.csv"), "nothing.csv", "No such file");
    assertRefused(() -> open(folder + "/*.csv"), "No file matches");
    assertRefused(() -> csv(""), "empty");
    assertRefused(() -> csv("x,y\n").scan(), "no rows");
    file("delta/_delta_log/0.json", "{}");
    assertRefused(() -> open(folder + "/delta"), "table:NAME");
  }
}
