package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a run says of the starting sites, and of the street map. */
class ChangesTest {
  private static final String LINE = "x,y,weight\n0,0,5\n4,0,1\n10,0,2\n30,0,2\n";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Cli solve(String customers, String flags) throws IOException {
    return Cli.run(
        "solve ? " + flags + " --overwrite -o ?",
        file("in.csv", customers),
        folder.resolve("plan"));
  }

  private String page() throws IOException {
    return Files.readString(folder.resolve("plan/report.html"));
  }

  @Test
  void sitesThatMoveOrOpenAreCountedAndNobodyIsSaidToChangeSite() throws IOException {
    // B goes from 7 to 10, and loses the customer at 4 to A and that at 30 to a new site.
    Cli cli = solve(LINE, "-k 3 --start " + file("s.csv", "site,x,y\nA,0,0\nB,7,0\n")).succeeds();

    assertThat(cli.out())
        .contains("1 site opens, 1 moves and 1 stays.")
        .doesNotContain("change site", "changes site");
    assertThat(Cli.summary(folder.resolve("plan")).at("/start/reassigned_share").asDouble())
        .isEqualTo(0.3);
    assertThat(page())
        .contains(
            "What changes",
            "{\"site\":\"B\",\"kind\":\"moves\",\"from\":\"7; 0\",\"to\":\"10; 0\",\"distance\":3,");
  }

  @Test
  void aCandidateElsewhereIsAnotherSiteAndOneAtTheSamePlaceIsNot() throws IOException {
    Path candidates = file("c.csv", "site,x,y\nWest,0,0\nMid,20,0\nEast,30,0\n");

    Cli cli =
        solve(
                LINE,
                "-k 2 --candidates "
                    + candidates
                    + " --start "
                    + file("s.csv", "site,x,y\nHome,0,0\nMid,21,0\n"))
            .succeeds();

    assertThat(cli.out()).contains("1 site closes, 1 opens and 1 stays.");
  }

  @Test
  void closingADepotSavesItsFixedCostEvenIfAllCostTheSame() throws IOException {
    Path depots = file("d.csv", "site,x,y,fixed_cost\nA,0,0,50\nB,10,0,50\nC,30,0,50\n");

    solve(LINE, "--candidates " + depots + " --start " + depots).succeeds();

    JsonNode start = Cli.summary(folder.resolve("plan")).get("start");
    assertThat(start.get("cost").asDouble()).isEqualTo(3 * 50 + 4);
    assertThat(start.get("best_cost").asDouble()).isEqualTo(2 * 50 + 4 + 20);
  }

  @Test
  void aRequiredCandidateThatTheStartLacksOpensAndIsNoPartOfItsCost() throws IOException {
    String flags =
        "-k 2 --min-saving 99% --candidates "
            + file("d.csv", "site,x,y,fixed_cost,required\nA,0,0,5,yes\nB,10,0,6,\nC,30,0,7,yes\n");

    Cli cli = solve(LINE, flags + " --start " + file("s.csv", "site,x,y\nA,0,0\n")).succeeds();

    JsonNode summary = Cli.summary(folder.resolve("plan"));
    assertThat(summary.at("/start/cost").asDouble()).isEqualTo(5 + 4 + 20 + 60);
    assertThat(summary.findValues("move")).map(JsonNode::asDouble).containsExactly(0.0);
    assertThat(cli.out()).contains("could not be kept", "1 site opens and 1 stays.");
  }

  @Test
  void aStartingSiteThatCannotOpenKeepsItsOwnCostAndBorrowsNone() throws IOException {
    String flags =
        "-k 2 --site-cost 900 --candidates "
            + file("d.csv", "site,x,y,fixed_cost\nA,0,0,5\nB,10,0,60\nC,11,0,700\n")
            + " --forbidden "
            + file("z.csv", "wkt\n\"POLYGON ((9 -1, 10.5 -1, 10.5 1, 9 1, 9 -1))\"\n");

    solve(LINE, flags + " --start " + file("s.csv", "site,x,y\nA,0,0\nB,10,0\nOld,30,0\n"))
        .succeeds();

    assertThat(Cli.summary(folder.resolve("plan")).at("/start/cost").asDouble())
        .isEqualTo(5 + 60 + 900 + 4);
  }

  @Test
  void theRowNumbersOfTwoFilesDoNotMakeOneSiteOfTwo() throws IOException {
    String flags = "-k 2 --candidates " + file("c.csv", "x,y\n0,0\n30,0\n20,0\n");

    Cli cli = solve(LINE, flags + " --start " + file("s.csv", "x,y\n21,0\n0,0\n")).succeeds();

    assertThat(cli.out()).contains("1 site closes, 1 opens and 1 stays.");
  }

  @Test
  void theDepotsThatThePlanLeavesClosedAreNamed() throws IOException {
    Path depots = file("d.csv", "site,x,y,fixed_cost\nA,0,0,50\nB,10,0,50\nC,30,0,50\n");
    String sentence = "The plan leaves 1 of the 3 candidates closed: B.";
    assertThat(solve(LINE, "--candidates " + depots).succeeds().out()).contains(sentence);
    assertThat(page()).contains(sentence, "{\"site\":\"B\",\"near\":\"10; 0\"");
  }

  @Test
  void aPlanThatIsItsStartChangesNothing() throws IOException {
    Cli cli = solve(LINE, "-k 2 --start " + file("s.csv", "site,x,y\nA,0,0\nB,30,0\n")).succeeds();

    assertThat(cli.out()).contains("No site opens, closes or moves.").doesNotContain("difference");
    assertThat(page()).doesNotContain("What changes");
  }

  @Test
  void theTileAddressStaysTextAndOpensThePolicyToItsOwnHostAlone() throws IOException {
    solve(
            "lat,lon\n48,11\n",
            "-k 1 --tiles https://{s}.tiles.invalid/{z}/{x}/{y}{r}.png#\"></script><b>")
        .succeeds();

    assertThat(page())
        .contains(
            "img-src data: https://a.tiles.invalid\">",
            "a.tiles.invalid/{z}/{x}/{y}.png#\\\">\\u003c/script>")
        .doesNotContain("<b>");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "javascript:{z}{x}{y}",
        "https://tiles.invalid/map.png",
        "https://a;script-src/{z}/{x}/{y}",
        "https://*/{z}/{x}/{y}",
        "https://tiles.invalid/{z}/{x}/{y}/{key}"
      })
  void anAddressThatIsNoTemplateOfTilesIsRefused(String address) throws IOException {
    solve("lat,lon\n48,11\n", "-k 1 --tiles " + address).fails(2, "--tiles is", "{z}, {x} and {y}");
  }

  @Test
  void tilesNeedAReportAndTheEarthAndACreditNeedsTiles() throws IOException {
    solve(LINE, "-k 1 --tiles-credit Mappers").fails(2, "Add --tiles");
    String flags = "-k 1 --tiles https://tiles.invalid/{z}/{x}/{y}";

    solve(LINE, flags).fails(2, "--tiles needs latitudes and longitudes");
    solve("lat,lon\n48,11\n", flags + " --no-report").fails(2, "--no-report writes none");
  }
}
