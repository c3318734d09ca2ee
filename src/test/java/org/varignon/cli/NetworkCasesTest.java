package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.fixture.PointInstance;
import org.varignon.network.NetworkFormat;
import org.varignon.network.RoadNetworkBuilder;

/** A network that runs, from the command line. */
class NetworkCasesTest extends CaseSuite {
  private static final String NETWORK = "src/test/resources/network/";

  NetworkCasesTest() {
    super("plans/depots");
  }

  /** HiGHS proved these optima. Any after the first are those of the alternatives. */
  @ParameterizedTest(name = "{1}")
  @CsvFileSource(files = NETWORK + "optima.csv", numLinesToSkip = 1)
  void thePlanIsOptimalAndProvenSo(
      String kind, String name, String input, String flags, String values) throws IOException {
    run(("solve " + input + " " + flags).replaceAll("\\S+\\.csv", NETWORK + "$0")).succeeds();
    double[] optima = Arrays.stream(values.split(" ")).mapToDouble(Double::parseDouble).toArray();
    assertThat(summary().path("alternatives")).hasSize(optima.length - 1);
    for (int rank = 0; rank < optima.length; rank++) {
      String plan = rank == 0 ? "" : "/alternatives/" + (rank - 1);
      assertThat(figure(plan + "/total_cost") / optima[rank] - 1).isBetween(-1e-9, 1e-4);
    }
    double gap = Map.of("change", 1e-3, "flow", 5e-3, "future", 2e-2).get(kind);
    assertThat(figure("/objective/bound") / optima[0] - 1).isBetween(-gap, 1e-9);
  }

  @Test
  void todaysSitesCostWhatTheirFileSays() throws IOException {
    run("solve @c.csv -k 1 --candidates @cand_new.csv --start @start_old.csv --min-saving 1% --rate 0.01")
        .succeeds();
    assertThat(figure("/start/saving")).isCloseTo(10_000 - 1000, within(1.0));
  }

  @Test
  void aClosingCostCountsWithAStartAndIsNamedWithout() throws IOException {
    run("solve @c.csv --candidates @closing.csv").succeeds();
    assertThat(sites()).containsExactly("A");
    assertThat(summary().get("warnings").toString())
        .contains("closing_cost is not used", "--start");
    run("solve @c.csv --candidates @closing.csv --start @ab.csv").succeeds();
    assertThat(sites()).containsExactly("A", "B");
    run("solve @c.csv --candidates @closing.csv --start @ab.csv -k 1").succeeds();
    assertThat(figure("/costs/change")).isEqualTo(1e6);
    assertThat(column("changes.csv", "change")).containsExactly("closes", "stays");
  }

  @Test
  void aLimitBeyondEveryTripGetsAWarning() throws IOException {
    run("solve @c.csv --candidates @ab.csv --cost-matrix @rates.csv --service 100%@500").succeeds();
    assertThat(summary().get("warnings").toString())
        .contains("--service, 500, is beyond every trip", "dearest trip costs 0.55");
    run("solve @c.csv --candidates @ab.csv --cost-matrix @rates.csv --service 100%@0.5").succeeds();
    assertThat(summary().get("warnings")).isEmpty();
  }

  @Test
  void evaluateNamesTheSitesThatMissLimits() throws IOException {
    run("evaluate @c.csv --sites @ab15.csv --current-col current_dc --service 90%@100 --max-distance 500")
        .succeeds();
    assertThat(summary().get("findings"))
        .map(finding -> finding.asText())
        .containsExactly(
            "Site 'A' is overloaded: its load is 25, and its capacity 15.",
            "Site 'B' is overloaded: its load is 40, and its capacity 15.",
            "Site 'B' has a customer %,.2f away, and --max-distance is 500."
                .formatted(figure("/service/max_distance")),
            "Only 53.846% of the demand is within 100, and --service asks for 90%. The rest is served by 'B'.");
    run("evaluate @c.csv --sites @ab.csv --max-distance 10").succeeds();
    assertThat(summary().get("findings"))
        .singleElement()
        .asString()
        .contains("Site 'A' has a customer");
  }

  /** Dallas pays 0.5 at today's site, and 0.1 at the other. */
  @ParameterizedTest
  @CsvSource({
    "--switch-cost 0.39, 11.7, 7",
    "--switch-cost 0.41, 0, 19",
    "--max-reassigned 46%, 0, 19",
    "--max-reassigned 47%, 0, 7"
  })
  void switchingCountsInAMatrix(String flags, double change, double trips) throws IOException {
    run("solve @c.csv --cost-matrix @rates.csv --start @ab.csv --current-col current_dc " + flags)
        .succeeds();
    assertThat(figure("/costs/change")).isCloseTo(change, within(1e-9));
    assertThat(figure("/cost")).isCloseTo(trips, within(1e-9));
    assertThat(figure("/objective/gap")).isLessThan(1e-4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      2 | -k 2 --max-changes 1                                | --max-changes counts changes from today's sites
      2 | --start @ab.csv --switch-cost 1                     | --switch-cost needs the site that serves each customer today
      2 | --start @ab.csv --candidates @ab.csv --move-cost 1  | opening_cost and a closing_cost
      3 | --start @ab.csv -k 1 --max-changes 0                | Impossible: going from today's 2 sites to 1 takes at least 1 change
      3 | --start @start_old.csv --candidates @cand_new.csv --max-changes 1 | 'Old' is not among the candidates
      3 | --start @ab.csv --current-col current_dc -k 1 --max-changes 1 --max-reassigned 9% | --max-reassigned 38.462%
      """)
  void whatCannotBeDoneNamesItsCause(int status, String flags, String message) {
    Cli run = run("solve @c.csv " + flags);
    assertThat(run.status()).isEqualTo(status);
    assertThat(run.err()).contains(message);
  }

  /** A straight street of 40 junctions a minute apart, with a site at every other one. */
  private void street(int customers) throws IOException {
    RoadNetworkBuilder street = new RoadNetworkBuilder();
    int[] junctions =
        IntStream.range(0, 40).map(at -> street.addJunction(10 + at / 100.0, 20)).toArray();
    IntStream.range(1, 40)
        .forEach(
            at ->
                street.add(
                    new RoadNetworkBuilder.Road(
                        junctions[at - 1],
                        junctions[at],
                        new double[4],
                        1100,
                        60_000,
                        60_000,
                        true)));
    try (OutputStream out = Files.newOutputStream(folder.resolve("street.roads"))) {
      NetworkFormat.write(street.build("car"), out);
    }
    file(
        "sites.csv",
        IntStream.range(0, 20)
            .mapToObj(site -> "S%d,%s,20\n".formatted(site, 10 + site / 50.0))
            .collect(Collectors.joining("", "name,lat,lon\n", "")));
    // Those at the last junction are served from the first, and all others from the nearest.
    file(
        "in.csv",
        IntStream.range(0, customers)
            .map(i -> i % 40)
            .mapToObj(at -> (10 + at / 100.0) + ",20,S" + (at == 39 ? 0 : at / 2) + "\n")
            .collect(Collectors.joining("", "lat,lon,depot\n", "")));
  }

  /** So many customers at first know only the trips from their nearest few sites. */
  @Test
  void onRoadsACustomerKeepsASiteThatIsFartherThanAllOthers() throws IOException {
    street(80_000);
    String network = "~in.csv --roads ~street.roads --current-col depot ";
    run("evaluate " + network + "--sites ~sites.csv --no-bound").succeeds();
    assertThat(figure("/cost")).isCloseTo(2000 * (19 + 39), within(1.0));
    run("solve " + network + "--start ~sites.csv --max-changes 0 --switch-cost 38.5").succeeds();
    assertThat(figure("/start/reassigned_share")).isZero();
    assertThat(figure("/objective/gap")).isLessThan(1e-4);
    run("solve " + network + "--start ~sites.csv --max-changes 0 --max-reassigned 1%").succeeds();
    assertThat(figure("/cost")).isCloseTo(2000 * (19 + 39) - 800 * 38, within(39.0));
  }

  /** With two of its three customers at the last junction, the first site is best moved there. */
  @Test
  void onRoadsASiteMovesToItsCustomersAndKeepsThem() throws IOException {
    street(40);
    file("in.csv", "lat,lon,depot\n10.1,20,S0\n10.15,20,S0\n10.15,20,S0\n10.38,20,S1\n");
    file("two.csv", "name,lat,lon\nS0,10,20\nS1,10.39,20\n");
    run("solve ~in.csv --roads ~street.roads --current-col depot --start ~two.csv --max-reassigned 0% --move-cost 2")
        .succeeds();
    assertThat(figure("/total_cost")).isCloseTo(5 + 1 + 2, within(1e-6));
    assertThat(column("changes.csv", "change")).containsExactly("moves", "stays");
  }

  @Test
  void sparkGivesTheSameNight() throws IOException {
    PointInstance customers = PointInstance.towns(2, 9000, 9);
    file("sites.csv", "name,x,y\nW,20,50\nM,50,50\nE,80,50\n");
    file(
        "in.csv",
        Arrays.stream(customers.points())
            .map(
                at ->
                    at[0] + "," + at[1] + "," + (at[0] < 40 ? "W" : at[0] < 60 ? "M" : "E") + "\n")
            .collect(Collectors.joining("", "x,y,depot\n", "")));
    String night =
        "solve ~in.csv --start ~sites.csv --current-col depot --max-reassigned 3% --no-bound --effort quick";
    run(night).succeeds();
    List<String> local = column("assignments.csv", "site");
    run(night + " --partitions 3").succeeds();
    assertThat(column("assignments.csv", "site")).isEqualTo(local);
    assertThat(figure("/start/reassigned_share")).isPositive().isLessThanOrEqualTo(0.03);
  }

  @Test
  void termsThatFreeSitesLoseAreNamed() throws IOException {
    run("solve @c.csv -k 1 --start @start_old.csv").succeeds();
    assertThat(summary().get("warnings").toString())
        .contains("own fixed_cost count neither", "--candidates");
    file("roomy.csv", "site,lat,lon,capacity\nA,32.78,-96.80,60\nB,42.36,-71.06,15\n");
    run("evaluate @c.csv --sites ~roomy.csv").succeeds();
    run("solve @c.csv --previous ~plan").succeeds();
    assertThat(summary().get("warnings").toString()).contains("own capacity count neither");
  }

  @Test
  void aSmallSavingKeepsTheSitesWhateverNumberIsBest() throws IOException {
    String line =
        "solve @c.csv --candidates @ab.csv --start @ab.csv --site-cost 26000 --min-saving ";
    run(line + "1%").succeeds();
    assertThat(sites()).containsExactly("A");
    run(line + "5%").succeeds();
    assertThat(sites()).containsExactly("A", "B");
    assertThat(figure("/objective/bound")).isCloseTo(figure("/start/best_cost"), within(10.0));
  }

  @Test
  void aNameWithTwoPlacesIsOneSiteAndGetsAWarning() throws IOException {
    file("in.csv", "x,y,depot\n0,0,1\n9,0,2\n");
    file("old.csv", "name,x,y\n1,30,0\n2,9,0\n");
    file("new.csv", "name,x,y\n1,1,0\n2,9,0\n");
    run("solve ~in.csv --start ~old.csv --candidates ~new.csv --current-col depot --max-changes 0")
        .succeeds();
    assertThat(summary().get("warnings").toString()).contains("site '1' has other coordinates");
    assertThat(figure("/start/cost")).isEqualTo(1);
    assertThat(column("changes.csv", "change")).containsOnly("stays");
  }

  /**
   * One customer in ten is bulky, so a tenth of the demand is enough to move over half of the load.
   */
  @Test
  void bulkyCustomersLeaveWhereLittleDemandMay() throws IOException {
    file("two.csv", "name,x,y\nA,0,0\nB,10,0\n");
    file(
        "in.csv",
        IntStream.range(0, 4000)
            .mapToObj(i -> "%s,0,%d,A\n".formatted(i / 1000.0, i % 10 == 0 ? 11 : 1))
            .collect(Collectors.joining("", "x,y,cubes,depot\n", "")));
    run("solve ~in.csv --start ~two.csv --current-col depot --weight-col none --load-col cubes -k 2 --capacity 4200 --max-changes 0 --max-reassigned 10% --no-bound")
        .succeeds();
    assertThat(figure("/start/reassigned_share")).isBetween(3800 / 11 / 4000.0, 0.1);
  }
}
