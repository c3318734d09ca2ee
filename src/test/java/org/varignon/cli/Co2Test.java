package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.varignon.cli.Cli.number;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.crosscheck.MpsProgramme;
import org.varignon.report.Figures;

/** CO2, counted and priced, against a brute force over all pairs of sites. */
class Co2Test extends CaseSuite {
  private static final int CUSTOMERS = 14;
  private static final int SITES = 6;
  private static final double[] PORT = {0, 0};
  private static final double OUTBOUND_CO2 = 0.5;
  private static final double INBOUND_CO2 = 2;
  private static final double PRICE = 3;
  private static final String COUNTED =
      " --suppliers ~port.csv --inbound-rate 0.1 --co2 0.5 --inbound-co2 2";
  private static final String PRICED = COUNTED + " --co2-price 3";
  private static final String LISTED = "solve ~in.csv -k 2 --candidates ~sites.csv --effort quick ";

  private final double[][] customers = new double[CUSTOMERS][];
  private final double[][] sites = new double[SITES][];
  private final double[][] rates = new double[CUSTOMERS][];

  Co2Test() {
    super("");
  }

  /** A plan's kilograms, and its money without their price. */
  private record Tally(double outbound, double inbound, double others, double kilograms) {
    double total(double price) {
      return outbound + inbound + others + price * kilograms;
    }

    Tally plus(Tally other) {
      return new Tally(
          outbound + other.outbound,
          inbound + other.inbound,
          others + other.others,
          kilograms + other.kilograms);
    }
  }

  @BeforeEach
  void writeTheNetwork() throws IOException {
    Random random = new Random(3);
    StringBuilder rows = new StringBuilder("id,x,y,weight,half\n");
    StringBuilder table = new StringBuilder("id,S0,S1,S2,S3,S4,S5\n");
    for (int i = 0; i < CUSTOMERS; i++) {
      customers[i] = random.doubles(2, 0, 100).toArray();
      rates[i] = random.doubles(SITES, 20, 200).toArray();
      rows.append(
          "c%d,%s,%s,%d,h%d\n".formatted(i, customers[i][0], customers[i][1], i + 1, i % 2));
      table.append("c" + i + "," + Arrays.toString(rates[i]).replaceAll("[\\[\\] ]", "") + "\n");
    }
    StringBuilder places = new StringBuilder("site,x,y,fixed_cost,unit_cost\n");
    for (int site = 0; site < SITES; site++) {
      sites[site] = random.doubles(2, 0, 100).toArray();
      places.append(
          "S%d,%s,%s,%d,%d\n".formatted(site, sites[site][0], sites[site][1], 100 * site, site));
    }
    file("in.csv", rows.toString());
    file("rates.csv", table.toString());
    file("sites.csv", places.toString());
    file("port.csv", "name,x,y\nPort,0,0\n");
    file("tariff.csv", "up_to,base,rate\n30,90,0\n,10,4\n");
  }

  private static double distance(double[] from, double[] to) {
    return Math.hypot(from[0] - to[0], from[1] - to[1]);
  }

  private Tally trip(String fares, int customer, int site) {
    double far = distance(customers[customer], sites[site]);
    double supplied = distance(PORT, sites[site]);
    double fare =
        fares.contains("--rates")
            ? rates[customer][site]
            : !fares.contains("--tariff") ? 4 * far : far <= 30 ? 90 : 10 + 4 * far;
    double weight = customer + 1;
    return new Tally(
        weight * fare,
        weight * 0.1 * supplied,
        weight * site,
        weight * (OUTBOUND_CO2 * far + INBOUND_CO2 * supplied));
  }

  private Tally tally(String fares, double price, int... open) {
    Tally sum = new Tally(0, 0, 100 * Arrays.stream(open).sum(), 0);
    for (int i = 0; i < CUSTOMERS; i++) {
      int customer = i;
      sum =
          sum.plus(
              Arrays.stream(open)
                  .mapToObj(site -> trip(fares, customer, site))
                  .min(Comparator.comparingDouble(trip -> trip.total(price)))
                  .orElseThrow());
    }
    return sum;
  }

  private int[] best(String fares, double price) {
    return IntStream.range(0, SITES * SITES)
        .mapToObj(pair -> new int[] {pair / SITES, pair % SITES})
        .filter(pair -> pair[0] < pair[1])
        .min(Comparator.comparingDouble(pair -> tally(fares, price, pair).total(price)))
        .orElseThrow();
  }

  private static void same(double written, double expected) {
    assertThat(written).isCloseTo(expected, within(1e-9 * (1 + expected)));
  }

  private double sum(String file, String name) throws IOException {
    return column(file, name).stream().mapToDouble(Double::parseDouble).sum();
  }

  private void isTheBestPlan(String fares, double price) throws IOException {
    int[] open = best(fares, price);
    Tally best = tally(fares, price, open);
    assertThat(sites()).containsExactlyInAnyOrder("S" + open[0], "S" + open[1]);
    same(figure("/co2_kg"), best.kilograms);
    same(figure("/costs/co2"), price * best.kilograms);
    same(figure("/costs/outbound"), best.outbound);
    same(figure("/costs/inbound"), best.inbound);
    same(figure("/total_cost"), best.total(price));
    same(sum("sites.csv", "total_cost"), best.total(price));
    same(sum("sites.csv", "co2_kg"), best.kilograms);
    same(sum("inbound.csv", "cost"), best.inbound);
    assertThat(figure("/objective/bound") / best.total(price)).isBetween(0.98, 1 + 1e-12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--rate 4", "--tariff ~tariff.csv", "--rates ~rates.csv"})
  void onlyAPriceChangesTheSites(String fares) throws IOException {
    assertThat(best(fares, PRICE)).isNotEqualTo(best(fares, 0));
    assertThat(run(LISTED + fares + COUNTED).succeeds().out())
        .contains(Figures.number(figure("/co2_kg")) + " kg")
        .doesNotContain("CO2 cost");
    isTheBestPlan(fares, 0);

    assertThat(run(LISTED + fares + PRICED + " --export-model ~m.mps").succeeds().out())
        .contains("CO2 cost");
    isTheBestPlan(fares, PRICE);
    assertThat(MpsProgramme.optimum(folder.resolve("m.mps")))
        .isCloseTo(figure("/total_cost"), within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--rate 4", "--tariff ~tariff.csv", "--rates ~rates.csv"})
  void assignFollowsThePricedRule(String fares) throws IOException {
    run(LISTED.replace("-k 2", "-k 6") + fares + PRICED).succeeds();
    Path sent = folder.resolve("sent");
    Cli.run("assign ? --plan ? -o ?", folder.resolve("in.csv"), folder.resolve("plan"), sent)
        .succeeds();
    same(
        Cli.summary(sent).get("total_cost").asDouble() + figure("/site_cost"),
        tally(fares, PRICE, 0, 1, 2, 3, 4, 5).total(PRICE));
  }

  @Test
  void freeSitesStandWhereTheSameMoneyAsARateWouldPutThem() throws IOException {
    String free = "solve ~in.csv -k 2 --effort quick";
    run(free + " --suppliers ~port.csv --rate 5.5 --inbound-rate 1.75").succeeds();
    List<String> east = column("sites.csv", "x");
    double total = figure("/total_cost");
    run(free + " --suppliers ~port.csv --rate 4 --inbound-rate 0.25 --co2 0.5 --co2-price 3")
        .succeeds();
    assertThat(column("sites.csv", "x")).isEqualTo(east);
    same(figure("/total_cost"), total);
    same(figure("/co2_kg"), 0.5 * (figure("/cost") + figure("/costs/inbound") / 0.25));
  }

  @Test
  void kilogramsFollowDistanceWhateverATripCosts() throws IOException {
    run("solve ~in.csv -k 2 --effort quick --power 2 --co2 0.5").succeeds();
    same(figure("/co2_kg"), 0.5 * figure("/service/mean_distance") * figure("/total_demand"));
  }

  @Test
  void todayASweepAndGroupsHaveTheirOwnKilograms() throws IOException {
    String fares = "--rate 4";
    file("today.csv", "site,x,y\nS5,%s,%s\n".formatted(sites[5][0], sites[5][1]));
    assertThat(run(LISTED + fares + PRICED + " --start ~today.csv").succeeds().out())
        .contains("kg today");
    same(figure("/start/co2_kg"), tally(fares, PRICE, 5).kilograms);
    same(figure("/start/cost"), tally(fares, PRICE, 5).total(PRICE));

    run(LISTED.replace("solve", "sweep").replace("-k 2", "-k 2..3") + fares + PRICED).succeeds();
    same(
        number(Cli.rows(folder.resolve("plan/sweep.csv")).get(0), "co2_kg"),
        tally(fares, PRICE, best(fares, PRICE)).kilograms);

    assertThat(
            run("evaluate ~in.csv --sites ~sites.csv --group-by half " + fares + PRICED)
                .succeeds()
                .out())
        .contains("kg for all trips");
    double kilograms = tally(fares, PRICE, 0, 1, 2, 3, 4, 5).kilograms;
    same(figure("/co2_kg"), kilograms);
    same(figure("/costs/co2"), PRICE * kilograms);
    same(sum("groups.csv", "co2_kg"), kilograms);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --co2-price 2                           | Give --co2 too
      --inbound-co2 2                         | Give --suppliers too
      --co2 1 --co2-price 2 --power 2         | does not combine with --power
      --co2 1 --co2-price 2 --fare-distance 2 | or --fare-distance
      --co2 -1                                | --co2
      """)
  void whatCannotBeCountedOrPricedIsRefused(String flags, String message) {
    run(LISTED + flags).fails(2, message);
  }
}
