package org.varignon.io.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.text.Normalizer;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.setting.ReadingSettings;
import org.varignon.setting.ScenarioSettings;

/** How rows become customers in scenarios, however the input is split. */
class ScenarioReadingTest extends InputSuite {
  private static final List<String> NAMES = List.of("c", "a", "b");

  /** Its driver reads a file of many splits. */
  private static final Cluster ROOMY = new Cluster(DRIVER.conf(), DRIVER.spark(), 1 << 24);

  private static ReadFlags columns(String names) {
    return flags().with(ScenarioSettings.FACTORS, names);
  }

  private static ReadFlags byMonth() {
    return flags().with(ScenarioSettings.SCENARIO_COL, "month");
  }

  /** Each customer as its scenario, its first coordinate and its weight, by its row key. */
  private static SortedMap<Long, String> rows(Input input) {
    SortedMap<Long, String> rows = new TreeMap<>();
    input
        .batches()
        .forEachRemaining(
            batch -> {
              for (int i = 0; i < batch.size(); i++) {
                String row =
                    "%s %d %d"
                        .formatted(
                            batch.scenarios()[i],
                            (int) batch.coordinates()[0][i],
                            (int) batch.weights()[i]);
                assertThat(rows.put(batch.firstRow() + i, row)).isNull();
              }
            });
    return rows;
  }

  /**
   * Order lines of 40 ids, each at the x of its number. The columns a, b and c have the weights 1,
   * 2 and 3 plus the line's number.
   */
  private String lines(int count) {
    return file(
        "lines.csv",
        IntStream.range(0, count)
            .mapToObj(n -> "k%d,%d,7,%d,%d,%d\n".formatted(n % 40, n % 40, n + 1, n + 2, n + 3))
            .collect(Collectors.joining("", "id,x,y,a,b,c\n", "")));
  }

  @ParameterizedTest
  @ValueSource(longs = {20_000, 1 << 24})
  void eachRowBecomesOneForEachScenarioInTheirOrder(long splitBytes) throws IOException {
    // So many rows fill more than one batch.
    int count = 50_000;
    Input input = Input.open(lines(count), columns("c,a,b").build(), ROOMY, splitBytes);
    SortedMap<Long, String> rows = rows(input);

    assertThat(List.copyOf(rows.values()))
        .isEqualTo(
            IntStream.range(0, count)
                .boxed()
                .flatMap(
                    n ->
                        NAMES.stream()
                            .map(
                                name -> name + " " + n % 40 + " " + (n + 1 + name.charAt(0) - 'a')))
                .toList());
    assertThat(input.scan().customers()).isEqualTo(count);
    assertThat(RowIds.of(input, rows.lastKey())).contains("'k" + (count - 1) % 40 + "'");
  }

  @ParameterizedTest
  @ValueSource(longs = {500, 1 << 24})
  void eachColumnIsSummedById(long splitBytes) {
    ReadOptions options = columns("c,a,b").with(ReadingSettings.SUM_BY_ID, "true").build();
    Input input = Input.open(lines(200), options, ROOMY, splitBytes);

    assertThat(rows(input).values())
        .containsExactlyElementsOf(
            IntStream.range(0, 40)
                .boxed()
                .flatMap(
                    id ->
                        NAMES.stream()
                            .map(
                                name ->
                                    name
                                        + " "
                                        + id
                                        + " "
                                        + IntStream.range(0, 5)
                                            .map(n -> id + 40 * n + 1 + name.charAt(0) - 'a')
                                            .sum()))
                .toList());
    input.scan();
    assertThat(input.remarks().notes()).contains("--sum-by-id made 40 customers of 200 rows.");
  }

  @Test
  void linesAreSummedWithinTheirScenario() {
    Input input =
        csv(
            "id,x,y,weight,month\na,1,0,1,May\na,1,0,2,June\na,1,0,4, May\n",
            byMonth().with(ReadingSettings.SUM_BY_ID, "true"));
    assertThat(rows(input).values()).containsExactly("May 1 5", "June 1 2");
  }

  @Test
  void aBadCellInAnyScenarioRejectsItsWholeRowOnce() {
    Input input =
        csv("x,y,a,b\n1,1,1,2\n2,1,3,\n3,1,-1,x\n4,1,5,6\n", columns("a,b").skipBadRows(true));

    assertThat(rows(input).values()).containsExactly("a 1 1", "b 1 2", "a 4 5", "b 4 6");
    assertThat(customers(input)).extracting(Customer::id).containsExactly("1", "1", "4", "4");
    assertThat(input.scan().rejected()).isEqualTo(2);
    assertThat(badRows(input)).extracting(BadRow::line).containsExactly(3L, 4L);
    assertThat(badRows(input).get(0).reason()).isEqualTo("column 'b': the value is missing");
  }

  @Test
  void aRowWithoutAScenarioIsBad() {
    assertRefused(
        () -> csv("x,y,month\n1,1,May\n2,2, \n", byMonth()).scan(),
        "line 3",
        "column 'month': the scenario is missing");
  }

  @Test
  void scenariosAreNotTakenForCoordinatesWeightsOrIds() {
    assertThat(
            rows(csv("x,y,easting,northing,weight\n1,2,3,4,9\n", columns("easting,northing")))
                .values())
        .containsExactly("easting 1 3", "northing 1 4");
    assertThat(rows(csv("1,2,3,4\n5,6,7,8\n", columns("1,2"))).values())
        .containsExactly("1 3 1", "2 3 2", "1 7 5", "2 7 6");
    Layout layout =
        csv("x,y,volume\n1,2,2030\n", flags().with(ScenarioSettings.SCENARIO_COL, "volume"))
            .layout();
    assertThat(layout.weighted()).isFalse();
    assertThat(csv("x,y,a,id\n1,2,3,4\n", columns("a,id")).layout().idName()).isNull();
  }

  @Test
  void columnsAreFoundInEachFileByTheirNames() {
    file("parts/1.csv", "x,y,Base (kg),Peak (kg)\n1,0,2,3\n");
    file("parts/2.csv", "PEAK;x;y;base\n6,5;4;0;5\n");
    assertThat(weights(open(folder + "/parts", columns("base,peak"))))
        .containsExactly(2.0, 3.0, 5.0, 6.5);
  }

  @Test
  void oneColumnSettlesTheDecimalMarkOfAnother() {
    assertThat(weights(csv("x;y;a;b\n1;1;1,234;2,5\n", columns("a,b"))))
        .containsExactly(1.234, 2.5);
  }

  @Test
  void aJoinedFileMayHoldTheScenarios() {
    ReadFlags joined =
        columns("a,b")
            .with(ReadingSettings.JOIN, file("demand.csv", "id;a;b\nq;1;2,5\np;3;4\n"))
            .with(ReadingSettings.ON, "id");
    assertThat(weights(csv("id,x,y,weight\np,1,1,9\nq,2,2,9\n", joined)))
        .containsExactly(3.0, 4.0, 1.0, 2.5);
  }

  @Test
  void foldersMayNameTheScenarios() {
    file("lake/month=1/part.csv", "x,y,weight\n1,1,2\n");
    file("lake/month=2/part.csv", "x,y,weight\n1,1,3\n");
    assertThat(rows(open(folder + "/lake", byMonth())).values()).containsExactly("1 1 2", "2 1 3");
  }

  @Test
  void columnsThatAreMissingOrNamedTwiceAreRefused() {
    String text = "x,y,base,peak\n1,1,1,1\n";
    assertRefused(
        () -> csv(text, columns("base,paek")),
        "no column 'paek' for --scenarios",
        "'x', 'y', 'base', 'peak'");
    assertRefused(() -> csv(text, columns("base,3")), "--scenarios names 'base' twice");
    assertRefused(() -> csv(text, byMonth()), "no column 'month' for --scenario-col");
  }

  @Test
  void valuesThatAreInDoubtAreRefused() {
    assertRefused(
        () -> csv("x,y,month\n1,1,May\n1,1,may\n", byMonth()).scan(), "both 'May' and 'may'");
    assertRefused(
        () -> csv("x,y,month\n1,1,05\n1,1,5.0\n", byMonth()).scan(), "both '05' and '5.0'");
    assertRefused(
        () ->
            csv("x,y,month\n1,1,10\n1,1,9\n", byMonth().with(ScenarioSettings.FACTORS, "09=2"))
                .scan(),
        "names '09'",
        "'9' and '10'");
    String many =
        IntStream.rangeClosed(0, 400)
            .mapToObj(n -> "1,1," + n + "\n")
            .collect(Collectors.joining("", "x,y,month\n", ""));
    assertRefused(() -> csv(many, byMonth()).scan(), "over 400 scenarios");
  }

  @Test
  void accentsMatchHoweverTheyAreStoredAndValuesWithoutAFactorAreNamed() {
    String apart = Normalizer.normalize("März", Normalizer.Form.NFD);
    Input input =
        csv(
            "x,y,month\n1,1,März\n2,1," + apart + "\n3,1,Mrz\n",
            byMonth().with(ScenarioSettings.FACTORS, apart + "=2"));
    assertThat(rows(input).values()).containsExactly("März 1 1", "März 2 1", "Mrz 3 1");
    input.scan();
    assertThat(input.remarks().notes())
        .singleElement()
        .asString()
        .endsWith("have the factor 1: 'Mrz'.");
  }
}
