package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.varignon.cli.Cli.number;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The losses of {@code evaluate --lose-each}. */
class LoseEachTest extends CaseSuite {
  private static final String LOSE = "evaluate ~in.csv --sites ~sites.csv --no-bound --lose-each ";
  private static final List<String> SITES =
      List.of("A,20,20,50,0", "B,80,25,70,6", "C,30,75,0,30", "D,70,80,10,1");

  LoseEachTest() {
    super("");
  }

  private void writeSites(String name, List<String> rows) throws IOException {
    file(name, "site,x,y,fixed_cost,unit_cost\n" + String.join("\n", rows) + "\n");
  }

  private void writeANetwork(int customers) throws IOException {
    Random random = new Random(1);
    StringBuilder rows = new StringBuilder("id,x,y,demand,peak\n");
    StringBuilder matrix = new StringBuilder("id,A,B,C,D\n");
    for (int i = 0; i < customers; i++) {
      rows.append(
          "c%d,%s,%s,%d,%d\n"
              .formatted(i, random.nextDouble(100), random.nextDouble(100), 1 + i % 5, 1 + i % 7));
      matrix.append(
          random
              .ints(4, 1, 99)
              .mapToObj(Integer::toString)
              .collect(Collectors.joining(",", "c" + i + ",", "\n")));
    }
    file("in.csv", rows.toString());
    file("matrix.csv", matrix.toString());
    file("port.csv", "name,x,y\nPort,0,40\n");
    file("tariff.csv", "up_to,base,rate\n30,20,0\n,5,1\n");
    writeSites("sites.csv", SITES);
  }

  /** Customers of weights 4, 3, 2 and 1, and sites at 0, 10 and 30 that hold 4, 5 and 3. */
  private void writeALine() throws IOException {
    file(
        "in.csv",
        "id,x,y,weight,now\na,0,0,4,West\nb,9,0,3,Middle\nc,12,0,2,East\nd,28,0,1,Middle\n");
    file("sites.csv", "site,x,y\nWest,0,0\nMiddle,10,0\nEast,30,0\n");
    file("small.csv", "site,x,y,capacity\nWest,0,0,4\nMiddle,10,0,5\nEast,30,0,3\n");
  }

  private List<Map<String, String>> losses() throws IOException {
    return Cli.rows(folder.resolve("plan/losses.csv"));
  }

  private void has(String name, double... expected) throws IOException {
    assertThat(losses().stream().mapToDouble(row -> number(row, name)).toArray())
        .containsExactly(expected, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      3000 | --rate 2 --suppliers ~port.csv --inbound-rate 0.3 --co2 0.5 --co2-price 2
      12   | --scenarios demand=0.7,peak=0.4
      12   | --capacity 13
      12   | --capacity 13 --partitions 2
      40   | --scenarios demand=0.7,peak=0.4 --capacity 55 --split
      40   | --capacity 35 --split --unserved-cost 60
      12   | --tariff ~tariff.csv
      12   | --power 2
      12   | --objective coverage --within 30
      12   | --rates ~matrix.csv --capacity 13
      12   | --cost-matrix ~matrix.csv --capacity 13
      12   | --objective longest-trip --max-distance 10
      """)
  void eachRowIsWhatTheOtherSitesCost(int customers, String flags) throws IOException {
    writeANetwork(customers);
    run(LOSE + flags).succeeds();
    double today = figure("/total_cost");
    List<Map<String, String>> losses = losses();
    assertThat(column("losses.csv", "site")).containsExactly("A", "B", "C", "D");
    assertThat(figure("/losses/1/total_cost")).isEqualTo(number(losses.get(1), "total_cost"));

    for (Map<String, String> loss : losses) {
      writeSites(
          "rest.csv", SITES.stream().filter(row -> !row.startsWith(loss.get("site"))).toList());
      run("evaluate ~in.csv --sites ~rest.csv --no-bound " + flags.replace("--partitions 2", ""))
          .succeeds();
      double total = figure("/total_cost");
      assertThat(number(loss, "total_cost")).isCloseTo(total, within(1e-7 * total));
      assertThat(number(loss, "extra_cost")).isCloseTo(total - today, within(1e-7 * total));
      assertThat(number(loss, "unserved_demand"))
          .isCloseTo(figure("/unserved_demand"), within(1e-6));
    }
    assertThat(folder.resolve("plan/losses.csv")).doesNotExist();
  }

  @Test
  void whereTheRestAreTooSmallTheyServeWhatFitsAndSaySo() throws IOException {
    writeALine();
    String line = LOSE.replace("~sites", "~small");
    assertThat(run(line + "--split").succeeds().out())
        .contains(
            "costs nothing here",
            "The worst site to lose is Middle: that leaves a demand of 3 unserved.");
    has("unserved_demand", 2, 3, 1);
    has("total_cost", 2 * 10 + 3 * 1 + 2 * 18 + 2, 2 * 18 + 2, 3 * 1 + 2 * 2);

    run(line).succeeds();
    has("unserved_demand", 2, 3, 1);
    // Whole customers fill the two that are left in few ways.
    has("total_cost", 4 * 10 + 18 + 3 * 21, 2 * 18 + 2, 3 * 1 + 2 * 2);
  }

  @Test
  void manyCustomersFillTheRestToTheBrim() throws IOException {
    writeANetwork(1500);
    run(LOSE + "--capacity 1200.5").succeeds();
    double left = figure("/total_demand") - 3 * 1200.5;
    has("unserved_demand", left, left, left, left);
  }

  @Test
  void wholeCustomersThatOverfillTheRestAreLeftOut() throws IOException {
    Files.write(
        folder.resolve("five.csv"),
        Files.readAllLines(Path.of("data-samples/today.csv")).subList(0, 6));
    run("evaluate data-samples/orders.csv --sum-by-id --sites ~five.csv --lose-each").succeeds();
    double[] capacities = {70_000, 80_000, 70_000, 60_000, 90_000};
    List<Map<String, String>> rows = Cli.rows(folder.resolve("plan/losses.csv"));
    for (int site = 0; site < capacities.length; site++) {
      double least = Math.max(0, figure("/total_demand") - 370_000 + capacities[site]);
      assertThat(Cli.number(rows.get(site), "unserved_demand"))
          .isBetween(least, least + 0.005 * figure("/total_demand"));
    }
  }

  @Test
  void aCustomerThatOnlyOneSiteReachesIsLostWithIt() throws IOException {
    writeALine();
    file("matrix.csv", "id,West,Middle,East\na,1,,\nb,5,1,7\nc,5,2,9\nd,,8,3\n");
    run(LOSE + "--cost-matrix ~matrix.csv").succeeds();
    has("unserved_demand", 4, 0, 0);
    has("total_cost", 3 + 4 + 3, 4 + 15 + 10 + 3, 4 + 3 + 4 + 8);
  }

  @Test
  void onAStreetOf240MetresEachEndServesTheOther() throws IOException {
    SettingFiles.write(folder);
    file("in.csv", "lat,lon,weight\n10,20,1\n10.002,20,2\n");
    file("sites.csv", "site,lat,lon\nA,10,20\nB,10.002,20\n");
    run(LOSE + "--roads ~street.roads --by distance --co2 2 --co2-price 2").succeeds();
    has("total_cost", (1 + 2 * 2) * 0.24, (1 + 2 * 2) * 2 * 0.24);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--unserved-cost 99", "--capacity 10"})
  void asSitesAreRunOnlyTheLostOnesCustomersMove(String flags) throws IOException {
    writeALine();
    run(LOSE + "--current-col now --max-distance 5 " + flags).succeeds();
    double today = 3 * 1 + 2 * 18 + 18;
    has("total_cost", today + 4 * 10, today + 3 * 8 - 16, today - 2 * 16);
  }

  @Test
  void asSitesAreRunTheyTakeOnlyWhatTheyHaveRoomFor() throws IOException {
    writeALine();
    // West and Middle hold 4 today, which is more than they should.
    run(LOSE + "--current-col now --capacity 3 --split").succeeds();
    has("unserved_demand", 3, 3, 2);
    has("total_cost", 3 + 36 + 18 + 30, 36 + 2, 3 + 18);
  }

  @Test
  void aNetworkOfOneSiteLosesAll() throws IOException {
    writeALine();
    file("sites.csv", "site,x,y\nOnly,0,0\n");
    run(LOSE + "--unserved-cost 7 --site-cost 5").succeeds();
    has("unserved_demand", 10);
    has("total_cost", 70);
  }

  @Test
  void aLossThatTheTimeLimitCutsHasNoFigures() throws IOException {
    // No machine summarises so many in a millisecond.
    writeANetwork(40_000);
    assertThat(run(LOSE + "--capacity 1e9 --time-limit 0.001s").succeeds().out())
        .contains("for the loss of 4 sites")
        .doesNotContain("worst site");
    assertThat(column("losses.csv", "total_cost")).containsExactly("", "", "", "");
  }

  @Test
  void groupsAreRefused() throws IOException {
    writeALine();
    run(LOSE + "--group-by now").fails(2, "--group-by does not combine with --lose-each");
  }
}
