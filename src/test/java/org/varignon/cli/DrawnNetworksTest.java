package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.varignon.crosscheck.DrawnNetwork;
import org.varignon.crosscheck.DrawnNetwork.Purpose;
import org.varignon.crosscheck.NetworkEnumeration;
import org.varignon.crosscheck.NetworkFiles;
import org.varignon.crosscheck.WrittenPlan;

/** Seeded instances that mix flows with the other planning options, against a brute force. */
class DrawnNetworksTest {
  /** How far a plan may be above the optimum, and how far rounding may take anything past it. */
  private static final double EXCESS = 1e-4;

  private static final double ROUNDING = 1e-8;

  @TempDir Path folder;
  private String line;

  /** The last few are hard to round: their limits are tight, or their suppliers' prices move. */
  static LongStream manySeeds() {
    return LongStream.concat(
        LongStream.range(0, 120), LongStream.of(392, 404, 775, 1058, 1119, 1235, 1264));
  }

  static LongStream evenSeeds() {
    return manySeeds().filter(seed -> seed % 2 == 0);
  }

  /**
   * Alternatives need listed places. The ground is drawn first, so the sizes here do not matter.
   */
  static LongStream listedSeeds() {
    return LongStream.range(0, 80)
        .filter(seed -> seed % 2 == 1 && new DrawnNetwork(seed, Purpose.SOLVE, 6, 6).listsPlaces());
  }

  static LongStream fewSeeds() {
    return manySeeds().filter(seed -> seed % 4 == 0);
  }

  @ParameterizedTest
  @MethodSource("manySeeds")
  void solveFindsTheOptimumOrRightlySaysThatThereIsNone(long seed) throws IOException {
    check(new DrawnNetwork(seed, Purpose.SOLVE, 7, 5));
  }

  @ParameterizedTest
  @MethodSource("evenSeeds")
  void solveFindsTheBestSitesForAllScenarios(long seed) throws IOException {
    check(new DrawnNetwork(seed, Purpose.SOLVE, 6, 5).inScenarios());
  }

  @ParameterizedTest
  @MethodSource("fewSeeds")
  void evaluateSharesTheCustomersOutAtLeastCost(long seed) throws IOException {
    check(new DrawnNetwork(seed, Purpose.EVALUATE, 7, 4));
  }

  @ParameterizedTest
  @MethodSource("fewSeeds")
  void evaluateSharesEachScenarioOutAtLeastCost(long seed) throws IOException {
    check(new DrawnNetwork(seed, Purpose.EVALUATE, 6, 4).inScenarios());
  }

  @ParameterizedTest
  @MethodSource("fewSeeds")
  void sweepHasTheOptimumOfEachFeasibleK(long seed) throws IOException {
    checkSweep(new DrawnNetwork(seed, Purpose.SWEEP, 7, 5));
  }

  @ParameterizedTest
  @MethodSource("fewSeeds")
  void sweepHasTheOptimumOfEachKThatServesAllScenarios(long seed) throws IOException {
    checkSweep(new DrawnNetwork(seed, Purpose.SWEEP, 6, 5).inScenarios());
  }

  @ParameterizedTest
  @MethodSource("listedSeeds")
  void alternativesAreTheNextBestSets(long seed) throws IOException {
    checkAlternatives(new DrawnNetwork(seed, Purpose.SOLVE, 6, 6), 1 + (int) seed % 7);
  }

  @ParameterizedTest
  @MethodSource("listedSeeds")
  void alternativesAreTheNextBestSetsForAllScenarios(long seed) throws IOException {
    checkAlternatives(
        new DrawnNetwork(seed, Purpose.SOLVE, 5, 5).inScenarios(), 1 + (int) seed % 7);
  }

  private void checkAlternatives(DrawnNetwork network, int count) throws IOException {
    Map<BitSet, Double> costs = NetworkEnumeration.costs(network);
    WrittenPlan plan = run(network, !costs.isEmpty(), "--alternatives=" + count);
    if (plan == null) {
      return;
    }
    checkMeanPlan(plan.field("mean_plan"), costs);
    if (network.seeksFewestSites()) {
      costs.keySet().removeIf(sites -> sites.cardinality() > plan.k());
    }
    List<Double> ranked = costs.values().stream().sorted().limit(count + 1).toList();
    compare(plan.totalCost(), plan.bound(), ranked.get(0));
    assertThat(plan.field("alternatives")).as("%s%n%s", line, ranked).hasSize(ranked.size() - 1);
    costs.remove(plan.sitesIn("sites.csv"));
    double before = plan.totalCost();
    for (int rank = 1; rank < ranked.size(); rank++) {
      BitSet sites = plan.sitesIn("plans/alternative-" + rank + "/sites.csv");
      double cost = plan.field("alternatives").get(rank - 1).get("total_cost").asDouble();
      assertThat(costs)
          .as("the sets that are left, at rank %d of %s", rank, line)
          .containsKey(sites);
      compare(cost, Double.NaN, costs.remove(sites));
      compare(cost, Double.NaN, ranked.get(rank));
      assertThat(cost).as(line).isGreaterThanOrEqualTo(before - ROUNDING * (1 + before));
      before = cost;
    }
  }

  /** Any plan for the mean has the cost of its sites over the scenarios, or rightly none. */
  private void checkMeanPlan(JsonNode mean, Map<BitSet, Double> costs) {
    if (mean.isObject()) {
      BitSet sites = new BitSet();
      mean.get("sites").forEach(name -> sites.set(Integer.parseInt(name.asText().substring(1))));
      assertThat(mean.get("miss").isNull())
          .as("%s of %s", mean, line)
          .isEqualTo(costs.containsKey(sites));
      if (costs.containsKey(sites)) {
        compare(mean.get("total_cost").asDouble(), Double.NaN, costs.get(sites));
      }
    }
  }

  private void checkSweep(DrawnNetwork network) throws IOException {
    SortedMap<Integer, Double> optima = NetworkEnumeration.optima(network);
    WrittenPlan plan = run(network, !optima.isEmpty());
    if (plan != null) {
      List<Map<String, String>> rows = plan.rows("sweep.csv");
      assertThat(rows)
          .as(line)
          .map(row -> Integer.valueOf(row.get("k")))
          .containsExactlyElementsOf(optima.keySet());
      for (Map<String, String> row : rows) {
        String bound = row.getOrDefault("objective_bound", "");
        compare(
            Cli.number(row, "total_cost"),
            bound.isEmpty() ? Double.NaN : Double.parseDouble(bound),
            optima.get(Integer.valueOf(row.get("k"))));
      }
      compare(plan.totalCost(), plan.bound(), optima.get(plan.k()));
    }
  }

  private void check(DrawnNetwork network) throws IOException {
    double optimum = NetworkEnumeration.optimum(network);
    WrittenPlan plan = run(network, Double.isFinite(optimum));
    if (plan != null) {
      compare(plan.totalCost(), plan.bound(), optimum);
    }
  }

  private void compare(double cost, double bound, double optimum) {
    double rounding = ROUNDING * (1 + optimum);
    assertThat(bound > optimum + rounding)
        .as("bound %s, optimum %s of %s", bound, optimum, line)
        .isFalse();
    assertThat(cost).as(line).isBetween(optimum - rounding, optimum * (1 + EXCESS) + rounding);
  }

  /** The plan, whose rows must bear out its figures; null if there rightly is none. */
  private WrittenPlan run(DrawnNetwork network, boolean feasible, String... flags)
      throws IOException {
    List<String> words = NetworkFiles.write(network, folder);
    words.addAll(List.of(flags));
    line = String.join(" ", words).replace(folder + "/", "");
    Path plan = folder.resolve("plan");
    words.addAll(List.of("--no-report", "-q", "-o", plan.toString()));
    Cli run = Cli.run("? ".repeat(words.size()), words.toArray());
    assertThat(run.status()).as("%s%n%s", line, run.err()).isEqualTo(feasible ? 0 : 3);
    if (!feasible) {
      return null;
    }
    WrittenPlan written = new WrittenPlan(network, plan);
    assertThat(written.faults()).as(line).isEmpty();
    return written;
  }
}
