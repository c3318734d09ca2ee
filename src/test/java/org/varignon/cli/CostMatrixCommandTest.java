package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CostMatrixCommandTest {
  private static final String CUSTOMERS = "id,demand\n01,3\nb,1\nc,2\n";

  /** One site costs 15 at North, and South cannot reach c. Two sites cost 9. */
  private static final String WIDE = "customer,North,South\n01,1,2\nb,8,2\nc,2,\n";

  private static final String LONG =
      "site,customer,cost\nNorth,01,1\nNorth,b,8\nNorth,c,2\nSouth,01,2\nSouth,b,2\n";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Cli run(String command, String customers, String matrix, String flags)
      throws IOException {
    return Cli.run(
        command + " ? --cost-matrix ? -o ? --overwrite " + flags,
        file("in.csv", customers),
        file("matrix.csv", matrix),
        folder.resolve("plan"));
  }

  private JsonNode summary() throws IOException {
    return Cli.summary(folder.resolve("plan"));
  }

  static List<String> spellings() {
    return List.of(
        WIDE,
        LONG,
        ",North,South,demand\n01,1,2,3\nb,8,2,1\nc,2,inf,2\n",
        "Rates for May\nid;North;South\n01;1,0;2\nb;8;2\nc;2;N/A\n",
        "Travel time (min),to_id,from_id,note\n1,01,North,x\n8,b,North,x\n2,c,North,x\n2,01,South,x\n2,b,South,x\nNaN,c,South,x\n",
        "customer,North,Centre\n01,1,2\nb,8,2\nc,2,\n",
        "id,Lat,population,North,South\n01,0,0,1,2\nb,0,0,8,2\nc,0,0,2,\n",
        "site,customer,cost\nSouth,c,\n" + LONG.substring(LONG.indexOf('\n') + 1),
        LONG.replace("site,customer", "depot,store"),
        "customer_id,origin,km,cost\n01,North,0,1\nb,North,0,8\nc,North,0,2\n01,South,0,2\nb,South,0,2\n");
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void aMatrixIsReadLongOrWideAndAMissingPairIsForbidden(String matrix) throws IOException {
    assertThat(run("solve", CUSTOMERS, matrix, "-k 1 --no-report").succeeds().err())
        .contains("2 sites and 3 customers, and forbids 1 pair");
    assertThat(summary().get("cost").asDouble()).isEqualTo(15);
    assertThat(summary().at("/sites/0/site").asText()).isEqualTo("North");
  }

  @Test
  void withoutCoordinatesThereAreNoneInTheFilesAndNoMap() throws IOException {
    run("solve", CUSTOMERS, WIDE, "-k 2").succeeds();
    assertThat(Files.readAllLines(folder.resolve("plan/assignments.csv")))
        .containsExactly("id,weight,site,distance", "01,3,North,1", "b,1,South,2", "c,2,North,2");
    assertThat(Files.readAllLines(folder.resolve("plan/sites.csv")).get(0))
        .isEqualTo("site,customers,demand,cost,mean_distance,max_distance,total_cost");
    assertThat(summary().get("unit").isNull()).isTrue();
    assertThat(folder.resolve("plan/sites.geojson")).doesNotExist();
    assertThat(Files.readString(folder.resolve("plan/report.html")))
        .contains("mean trip cost")
        .doesNotContain("id=\"map\"");

    Path earlier = Files.copy(folder.resolve("plan/sites.csv"), folder.resolve("earlier.csv"));
    run("evaluate", CUSTOMERS, LONG, "--sites " + earlier).succeeds();
    assertThat(summary().get("cost").asDouble()).isEqualTo(9);
    run("solve", CUSTOMERS, LONG, "-k 2 --min-saving 1% --start " + earlier).succeeds();
    assertThat(summary().at("/start/kept").asBoolean()).isTrue();
    run("sweep", CUSTOMERS, LONG, "-k 1..2 --site-cost 7").succeeds();
    assertThat(summary().get("total_cost").asDouble()).isEqualTo(22);
  }

  @Test
  void coordinatesOfCustomersAndSitesGiveAMapAndNoCost() throws IOException {
    String customers = "id,x,y,demand\n01,0,0,3\nb,5,5,1\nc,9,0,2\n";
    assertThat(run("solve", customers, WIDE, "-k 2").succeeds().err())
        .contains("The sites have no coordinates");
    assertThat(summary().get("coordinates")).isEmpty();
    run(
            "solve",
            customers,
            WIDE,
            "-k 2 --candidates "
                + file("sites.csv", "name,x,y\nNorth,1,7\nSouth,1,-7\n")
                + " --existing "
                + file("old.csv", "site\nSouth\n"))
        .succeeds();
    assertThat(summary().get("cost").asDouble()).isEqualTo(9);
    assertThat(summary().get("sites").findValues("coordinates").toString())
        .isEqualTo("[[1,-7], [1,7]]");
    assertThat(Files.readString(folder.resolve("plan/report.html")))
        .contains("id=\"map\"", "\"dotSites\":[1,")
        .doesNotContain("OpenStreetMap contributors");
  }

  @Test
  void sitesAndCustomersMayBeNumbersAndRowsNeedNoIds() throws IOException {
    run("solve", "demand\n3\n1\n", "id,1,2\n1,5,4\n2,0,1\n", "-k 1 --no-report").succeeds();
    assertThat(summary().at("/sites/0/site").asText()).isEqualTo("2");
    run(
            "solve",
            "node\n1\n2\n",
            "1,1,5\n1,2,0\n2,1,4\n2,2,2\n",
            "-k 1 --no-report --matrix-cols 1,2,3")
        .succeeds();
    assertThat(summary().get("cost").asDouble()).isEqualTo(5);
  }

  @Test
  void aFirstRowWithoutCostsIsNoHeader() throws IOException {
    run("solve", CUSTOMERS, WIDE.replace("South\n", "South\nz,N/A,-\n"), "-k 1 --no-report")
        .succeeds();
    assertThat(summary().at("/sites/0/site").asText()).isEqualTo("North");
  }

  @Test
  void startingSitesThatMissACustomerHaveNoCost() throws IOException {
    assertThat(
            run(
                    "solve",
                    CUSTOMERS,
                    WIDE,
                    "-k 1 --no-report --start " + file("south.csv", "site\nSouth\n"))
                .succeeds()
                .out())
        .contains("no trip from any starting site")
        .doesNotContain("less than");
    assertThat(summary().get("start").isNull()).isTrue();
  }

  @Test
  void fullSitesSendCustomersAsFarDownTheirListsAsTheyMust() throws IOException {
    String names =
        IntStream.range(0, 30).mapToObj(site -> ",s" + site).collect(Collectors.joining());
    String costs =
        IntStream.range(0, 30).mapToObj(site -> "," + site).collect(Collectors.joining());
    String matrix =
        IntStream.rangeClosed(1, 60)
            .mapToObj(id -> id + costs + "\n")
            .collect(Collectors.joining("", "id" + names + "\n", ""));
    run("solve", "demand\n" + "1\n".repeat(60), matrix, "-k 30 --capacity 2 --no-report")
        .succeeds();
    assertThat(summary().get("cost").asDouble()).isEqualTo(2 * (29 * 30 / 2));
  }

  @Test
  void demandMayComeFromAJoin() throws IOException {
    run(
            "solve",
            "id\n01\nb\nc\n",
            WIDE,
            "-k 1 --no-report --on id --join " + file("demand.csv", CUSTOMERS))
        .succeeds();
    assertThat(summary().get("cost").asDouble()).isEqualTo(15);
  }

  @Test
  void eachFaultOfTheIdsOrTheCostsIsNamed() throws IOException {
    run("solve", CUSTOMERS + "d,1\n", WIDE, "-k 1")
        .fails(2, "line 5: the cost matrix has no customer 'd'");
    run("solve", "id,demand\nNorth,1\n", WIDE, "-k 1").fails(2, "swapped");
    run("solve", CUSTOMERS + "b,1\n", WIDE, "-k 1").fails(2, "2 customers have the id 'b'");
    run("solve", CUSTOMERS, WIDE + "b,1,1\n", "-k 1")
        .fails(2, "line 5: an earlier row also starts with 'b'");
    run("solve", CUSTOMERS, WIDE.replace("South", "North"), "-k 1")
        .fails(2, "repeats the site 'North'");
    run("solve", CUSTOMERS, LONG + "North,b,7\n", "-k 1")
        .fails(2, "from site 'North' to customer 'b' more than once");
    run("solve", CUSTOMERS, LONG + "South,c,-1\n", "-k 1")
        .fails(2, "line 7", "must not be negative");
    run("solve", CUSTOMERS, LONG + "South,c,far\n", "-k 1").fails(2, "line 7", "not a number");
    run("solve", CUSTOMERS, WIDE.replace("c,2,", "c,,"), "-k 1")
        .fails(2, "no site can reach customer 'c'");
    run("solve", CUSTOMERS, "a,b,c\nNorth,b,1\n", "-k 1")
        .fails(2, "'b' holds no costs", "--matrix-cols");
    run("solve", CUSTOMERS, "site,customer,km,minutes\nNorth,b,1,2\n", "-k 1")
        .fails(2, "More than one column could be the cost");
    run("solve", CUSTOMERS, WIDE, "-k 3").fails(2, "only 2 distinct candidates");
    run("solve", CUSTOMERS, WIDE, "-k 1 --candidates " + file("west.csv", "site\nWest\n"))
        .fails(2, "Site 'West' of --candidates", "no site of that name");
    run(
            "solve",
            CUSTOMERS,
            WIDE,
            "-k 1 --existing " + file("moves.csv", "site,max_move\nNorth,1\n"))
        .fails(2, "max_move");
    run("evaluate", CUSTOMERS, WIDE, "--sites " + file("south.csv", "site\nSouth\n"))
        .fails(3, "Impossible", "Out of reach: customer 'c'.");
    run("solve", CUSTOMERS, WIDE.replace("b,8", "b,"), "-k 1")
        .fails(3, "Impossible", "no trip from its site");
    assertThat(run("solve", CUSTOMERS, WIDE + "e,1,1\n", "-k 1").succeeds().err())
        .contains("Warning: The cost matrix has 1 customer that the input lacks, such as 'e'");
  }
}
