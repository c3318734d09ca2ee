package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.setting.Command;
import org.varignon.setting.Options;
import org.varignon.setting.ScenarioSettings;
import org.varignon.setting.SettingsInForce;

/** Scenarios together with the other flags of a job, and their plans as the input of later runs. */
class ScenarioInputTest extends CaseSuite {
  private static final String WIDE = "~wide.csv --scenarios calm,peak=2 ";
  private static final String LONG = "~long.csv --scenario-col month --scenarios peak=2 ";
  private static final String FULL = "--sites ~sites.csv --capacity 6 ";
  private static final String AGAIN = "-k 2 --candidates ~sites.csv --previous ~before ";

  ScenarioInputTest() {
    super("");
  }

  /** With a capacity of 6, b must go East at the peak. */
  @BeforeEach
  void writeFiles() throws IOException {
    file("wide.csv", "id,x,y,calm,peak,now\na,0,0,1,5,West\nb,3,0,2,3,East\nc,8,0,1,2,East\n");
    file(
        "long.csv",
        "id,x,y,weight,month\na,0,0,1,calm\na,0,0,5,peak\nb,3,0,2,calm\nb,3,0,3,peak\nc,8,0,1,calm\nc,8,0,2,peak\n");
    file("sites.csv", "site,x,y\nWest,1,0\nEast,7,0\n");
  }

  private void keepPlanOf(String line) throws IOException {
    run(line).succeeds();
    Files.move(folder.resolve("plan"), folder.resolve("before"));
  }

  private List<String> assigned(String name) throws IOException {
    return column("assignments.csv", name);
  }

  @ParameterizedTest
  @ValueSource(strings = {WIDE, LONG})
  void eachScenarioHasItsOwnRowsWeightsAndSites(String input) throws IOException {
    assertThat(run("evaluate " + input + FULL + "--keep-cols x").succeeds().err())
        .doesNotContain("Several rows");

    assertThat(Files.readAllLines(folder.resolve("plan/assignments.csv")))
        .containsExactly(
            "id,x,y,weight,site,distance,input_x,scenario",
            "a,0,0,1,West,1,0,calm",
            "a,0,0,5,West,1,0,peak",
            "b,3,0,2,West,2,3,calm",
            "b,3,0,3,East,4,3,peak",
            "c,8,0,1,East,1,8,calm",
            "c,8,0,2,East,1,8,peak");
    assertThat(figure("/cost")).isEqualTo(1 + 2 * 2 + 1 + 2 * (5 + 3 * 4 + 2));
    assertThat(figure("/customers")).isEqualTo(input.equals(WIDE) ? 3 : 6);
  }

  @Test
  void thePartsOfASplitCustomerKeepTheirScenario() throws IOException {
    run("evaluate " + WIDE + FULL + "--split").succeeds();
    assertThat(assigned("id")).containsExactly("a", "a", "b", "b", "b", "c", "c");
    assertThat(assigned("scenario"))
        .containsExactly("calm", "peak", "calm", "peak", "peak", "calm", "peak");
  }

  @Test
  void todaysSiteHoldsInEveryScenario() throws IOException {
    run("evaluate " + WIDE + "--sites ~sites.csv --current-col now").succeeds();
    assertThat(assigned("site")).containsExactly("West", "West", "East", "East", "East", "East");
  }

  @ParameterizedTest
  @ValueSource(strings = {WIDE, LONG})
  void anIdOfAMatrixOrOfRatesMayBeInSeveralScenarios(String input) throws IOException {
    file("costs.csv", "id,West,East\na,1,9\nb,9,2\nc,9,3\n");
    for (String flag : List.of("--cost-matrix", "--rates")) {
      run("evaluate " + input + "--sites ~sites.csv " + flag + " ~costs.csv").succeeds();
      assertThat(figure("/total_cost")).isEqualTo(1 + 2 * 2 + 3 + 2 * (5 + 3 * 2 + 2 * 3));
    }
  }

  @Test
  void anIdThatRepeatsWithinAScenarioIsNoticed() throws IOException {
    file("costs.csv", "id,West,East\na,1,9\n");
    file("long.csv", "id,x,y,month\na,0,0,calm\na,0,0,peak\na,0,0,peak\n");
    file("wide.csv", "id,x,y,calm,peak\na,0,0,1,1\na,0,0,1,1\n");
    for (String input : List.of(WIDE, LONG)) {
      assertThat(run("evaluate " + input + FULL).succeeds().err())
          .contains("Several rows have the id 'a'");
      run("evaluate " + input + FULL + "--cost-matrix ~costs.csv")
          .fails(2, "2 customers have the id 'a'");
    }
  }

  @Test
  void linesAreSummedByIdProductAndScenario() throws IOException {
    file("wide.csv", "id,x,y,calm,peak,sku\na,0,0,1,2,dry\na,0,0,4,8,cold\na,0,0,16,32,dry\n");
    file("makers.csv", "name,x,y,product\nMill,1,0,dry\nDairy,7,0,cold\n");
    run("evaluate "
            + WIDE
            + "--sites ~sites.csv --suppliers ~makers.csv --product-col sku --sum-by-id")
        .succeeds();
    assertThat(assigned("weight")).containsExactly("17", "34", "4", "8");
    assertThat(assigned("product")).containsExactly("dry", "dry", "cold", "cold");
  }

  @ParameterizedTest
  @ValueSource(strings = {WIDE, LONG, WIDE + "--sum-by-id ", LONG + "--sum-by-id "})
  void anEarlierPlanIsMatchedByIdAndScenario(String input) throws IOException {
    keepPlanOf("evaluate " + WIDE + FULL);
    assertThat(run("solve " + input + AGAIN).succeeds().err())
        .contains("counted in each scenario, 6 matched by id, 0 new and 0 gone")
        .doesNotContain("repeat", "leading");
    assertThat(assigned("previous_site"))
        .containsExactly("West", "West", "West", "East", "East", "East");
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "parquet"})
  void theLeadingScenarioStandsForThoseThatAnEarlierPlanLacks(String format) throws IOException {
    keepPlanOf("evaluate " + LONG + FULL + "--assignments " + format);

    assertThat(run("solve ~wide.csv --weight-col calm " + AGAIN).succeeds().err())
        .contains("Its leading scenario, 'peak',", "3 matched by id, 0 new and 0 gone")
        .doesNotContain("repeat");
    assertThat(assigned("previous_site")).containsExactly("West", "East", "East");

    file("later.csv", "id,x,y,calm,boom\nb,3,0,1,1\nd,9,0,1,1\n");
    assertThat(run("solve ~later.csv --scenarios boom,calm " + AGAIN).succeeds().err())
        .contains("in those that it lacks: 'boom'", "2 matched by id, 2 new and 4 gone");
    assertThat(assigned("previous_site")).containsExactly("East", "West", "", "");
  }

  @ParameterizedTest
  @ValueSource(strings = {WIDE, LONG})
  void anEarlierPlanForOneDemandHoldsInEveryScenario(String input) throws IOException {
    keepPlanOf("evaluate ~wide.csv --weight-col peak " + FULL);
    assertThat(run("solve " + input + AGAIN).succeeds().err()).doesNotContain("repeat");
    assertThat(assigned("previous_site"))
        .containsExactly("West", "West", "East", "East", "East", "East");
  }

  @Test
  void assignCountsRoomFromTheFullestScenario() throws IOException {
    file("makers.csv", "name,x,y,capacity\nMill,4,0,11\n");
    keepPlanOf("evaluate " + WIDE + "--sites ~sites.csv --capacity 9 --suppliers ~makers.csv");
    file("new.csv", "x,y,weight\n0,0,4\n");
    Cli cli =
        Cli.run(
                "assign ? --plan ? -o ?",
                folder.resolve("new.csv"),
                folder.resolve("before"),
                folder.resolve("plan"))
            .succeeds();

    // West has 8 at the peak, and the mill sends (4 + 2 * 10) / 3 on average.
    assertThat(cli.err())
        .contains("pay the prices of 'peak'", "'West' by 3", "'Mill' by 1")
        .doesNotContain("--load-col");
    assertThat(
            Cli.run(
                    "assign ? --plan ? -o ? --overwrite",
                    folder.resolve("wide.csv"),
                    folder.resolve("before"),
                    folder.resolve("plan"))
                .succeeds()
                .err())
        .contains("these customers weigh 1 each");
  }

  @Test
  void namesAndFactorsCountInTheDigestOfACheckpoint() {
    assertThat(Stream.of("a,b", "a,b=2", "b,a", "a,c").map(ScenarioInputTest::digest))
        .doesNotHaveDuplicates();
    assertThat(digest("a=1, b=1.0")).isEqualTo(digest("a,b"));
  }

  private static String digest(String scenarios) {
    Options options =
        Options.of(Command.SOLVE)
            .orElse(
                ScenarioSettings.FACTORS,
                ScenarioSettings.FACTORS.syntax().parser().apply(scenarios));
    return new SettingsInForce(options, options.settings()).digest();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      --scenarios calm,Calm                                     | 'Calm' is named twice
      --scenarios calm --scenarios calm=2                       | 'calm' is named twice
      --scenarios calm,,peak                                    | a scenario without a name
      --scenarios calm=0                                        | give a tiny one
      --scenarios calm=-1                                       | a factor out of range
      --scenarios calm=50%                                      | '50%' is not a number
      --scenarios calm --weight-col peak                        | takes no --weight-col
      --scenarios calm --load-col peak                          | with --scenario-col
      --scenarios calm --group-by now                           | --scenarios does not combine with --group-by
      --scenario-col now --objective longest-trip               | --scenario-col compares costs
      --scenarios calm --method cooper                          | Use --method auto
      --scenarios calm --distance mahalanobis                   | Choose another distance
      --alternatives 1                                          | needs listed places
      --alternatives 0 --candidates ~sites.csv                  | from 1 to 100
      --alternatives 101 --candidates ~sites.csv                | from 1 to 100
      --alternatives 1 --candidates ~sites.csv --group-by now   | --alternatives does not combine with --group-by
      --alternatives 1 --cost-matrix ~m --objective longest-trip | --alternatives compares costs
      --alternatives 1 --candidates ~sites.csv --existing ~old.csv | has a max_move
      """)
  void whatDoesNotFitIsRefusedBeforeAnyWork(String flags, String message) throws IOException {
    file("old.csv", "site,x,y,max_move\nOld,5,5,2\n");
    Cli cli = run("solve ~wide.csv -k 2 " + flags);
    cli.fails(2, message);
    assertThat(cli.err()).doesNotContain("] read");
  }
}
