package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.report.Figures;

/** What {@code --open} and {@code --close} cost, on a line where all plans can be told by hand. */
class InsistingTest extends CaseSuite {
  private static final String SOLVE = "solve ~in.csv --candidates ~sites.csv --effort quick ";

  InsistingTest() {
    super("");
  }

  /** Alone, West costs 15, Middle 18 and East 27. */
  @BeforeEach
  void writeALine() throws IOException {
    file("in.csv", "id,x,y,weight,peak,zone\na,0,0,3,3,z\nb,4,0,1,1,z\nc,10,0,1,1,z\n");
    file("sites.csv", "site,x,y\nWest,1,0\nMiddle,4,0\nEast,7,0\n");
    file("trips.csv", "id,West,Middle,East\na,1,4,7\nb,3,0,3\nc,9,6,3\n");
  }

  private void frees(String opens, String closes) throws IOException {
    assertThat(summary().at("/insisting/opens"))
        .map(JsonNode::asText)
        .containsExactly(Cli.words(opens));
    assertThat(summary().at("/insisting/closes"))
        .map(JsonNode::asText)
        .containsExactly(Cli.words(closes));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      -k 1 --open East                              | 27 | 15 | West | East
      -k 1 --close West                             | 18 | 15 | West | Middle
      -k 1 --close West --rates ~trips.csv          | 18 | 15 | West | Middle
      -k 1 --close West --cost-matrix ~trips.csv    | 18 | 15 | West | Middle
      -k 1 --close West --scenarios weight,peak     | 36 | 30 | West | Middle
      --site-cost 20 --open West,East               | 49 | 35 | ''   | East
      -k 1 --close East                             | 15 | 15 | ''   | ''
      """)
  void itIsTheDifferenceFromTheBestFreePlan(
      String flags, double total, double free, String opens, String closes) throws IOException {
    assertThat(run(SOLVE + flags).succeeds().out())
        .contains(
            total > free
                ? "costs " + Figures.brief(total - free) + ", or"
                : "costs nothing that was found",
            "proven to cost at most");
    assertThat(figure("/total_cost")).isCloseTo(total, within(1e-9));
    assertThat(figure("/insisting/total_cost")).isCloseTo(free, within(1e-9));
    assertThat(figure("/insisting/cost")).isCloseTo(total - free, within(1e-9));
    assertThat(figure("/insisting/most_cost")).isBetween(total - free - 1e-9, total - 0.98 * free);
    frees(opens, closes);
  }

  @Test
  void thePlanIsThatOfAFileWhichSaysTheSame() throws IOException {
    run(SOLVE + "-k 2 --open Middle --close West").succeeds();
    ObjectNode flagged = (ObjectNode) summary();
    file(
        "sites.csv",
        "site,x,y,status\nWest,1,0,excluded\nMiddle,4,0,required\nEast,7,0,candidate\n");
    run(SOLVE + "-k 2").succeeds();
    assertThat(summary().has("insisting")).isFalse();
    List<String> others =
        List.of("command_line", "input_notes", "settings", "seconds", "insisting");
    assertThat(flagged.remove(others)).isEqualTo(((ObjectNode) summary()).remove(others));
  }

  @Test
  void theSitesOfAMatrixNeedNoFile() throws IOException {
    run("solve ~in.csv --cost-matrix ~trips.csv -k 1 --close West --no-bound").succeeds();
    assertThat(figure("/insisting/cost")).isEqualTo(18 - 15);
    assertThat(summary().at("/insisting/most_cost").isNull()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"--rates", "--cost-matrix"})
  void aClosedCandidateNeedsNoTrips(String flag) throws IOException {
    file("trips.csv", "id,Middle,East\na,4,7\nb,0,3\nc,6,3\n");
    run(SOLVE + "-k 1 --close West,Middle " + flag + " ~trips.csv").succeeds();
    frees("Middle", "East");
  }

  @Test
  void aClosedCandidateMayBeFarFromAnyRoad() throws IOException {
    SettingFiles.write(folder);
    file("in.csv", "lat,lon,weight\n10,20,1\n10.002,20,2\n");
    file("sites.csv", "site,lat,lon\nA,10,20\nB,10.002,20\nFar,50,50\n");
    run(SOLVE + "-k 1 --roads ~street.roads --close B,Far").succeeds();
    frees("B", "A");
  }

  @Test
  void theFreeChoiceKeepsToTheFilesStatuses() throws IOException {
    file("sites.csv", "site,x,y,status\nWest,1,0,excluded\nMiddle,4,0,candidate\n");
    run(SOLVE + "-k 1 --open West").succeeds();
    assertThat(figure("/insisting/cost")).isZero();
    assertThat(run(SOLVE + "-k 2 --open West").succeeds().out())
        .contains("is not known: no plan was found");
    assertThat(summary().at("/insisting/cost").isNull()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      -k 1 --objective longest-trip --close Middle       | costs 1 on the longest trip
      -k 1 --objective coverage --within 3 --open East   | costs the coverage of 40% of the demand
      --max-distance 6 --close Middle                    | costs 1 more site
      """)
  void otherAimsAreToldInTheirOwnTerms(String flags, String words) {
    assertThat(run(SOLVE + flags).succeeds().out())
        .contains(words)
        .doesNotContain("proven to cost");
  }

  @Test
  void thePlanHasAllOfATimeLimit() {
    assertThat(run(SOLVE + "-k 1 --open East --time-limit 0.001s").succeeds().out())
        .contains("is not known: the time limit");
  }

  @Test
  void groupsAndSweepsSayNothingOfIt() throws IOException {
    for (String line :
        List.of(SOLVE + "-k 1 --group-by zone", SOLVE.replace("solve", "sweep") + "-k 1..2")) {
      assertThat(run(line + " --close West").succeeds().out()).doesNotContain("nsisting");
      assertThat(summary().findValue("insisting")).isNull();
    }
  }
}
