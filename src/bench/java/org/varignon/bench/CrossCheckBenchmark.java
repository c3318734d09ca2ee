package org.varignon.bench;

import static org.varignon.bench.ResultTable.percent;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.varignon.cli.InProcess;
import org.varignon.crosscheck.DrawnNetwork;
import org.varignon.crosscheck.DrawnNetwork.Purpose;
import org.varignon.crosscheck.Highs;
import org.varignon.crosscheck.NetworkEnumeration;
import org.varignon.crosscheck.NetworkFiles;
import org.varignon.crosscheck.WrittenPlan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Seeded instances of all planning options, against HiGHS on their exported models. */
@Command(
    name = "cross-check",
    description =
        "Seeded small instances, against HiGHS on their exported models and a brute force.")
final class CrossCheckBenchmark implements Callable<Integer> {
  private static final double HIGHS_SECONDS = 120;

  /** How far two optima may differ, since HiGHS meets its rows only within a tolerance. */
  private static final double TOLERANCE = 1e-6;

  @Mixin private BenchmarkFolder work;

  @Option(names = "--highs", description = "The executable of HiGHS.")
  private String highs = "highs";

  @Option(names = "--instances", description = "Every other one is too large for a brute force.")
  private int instances = 200;

  @Option(
      names = "--with-scenarios",
      description = "Further instances, with 2 to 4 scenarios each.")
  private int withScenarios = 100;

  @Option(names = "--seed", description = "That of the first instance.")
  private long firstSeed = 10_000;

  /** For each claim, whether it held on each instance that it applies to. */
  private final Map<String, List<Boolean>> claims = new LinkedHashMap<>();

  private final DoubleSummaryStatistics excesses = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics gaps = new DoubleSummaryStatistics();
  private long seed;

  @Override
  public Integer call() throws IOException {
    for (seed = firstSeed; seed < firstSeed + instances + withScenarios; seed++) {
      boolean tiny = seed % 2 == 0;
      DrawnNetwork network = new DrawnNetwork(seed, Purpose.SOLVE, tiny ? 7 : 30, tiny ? 5 : 10);
      check(seed >= firstSeed + instances ? network.inScenarios() : network, tiny);
    }
    ResultTable table =
        new ResultTable(
            "%d seeded instances, and %d with scenarios.".formatted(instances, withScenarios),
            "Claim",
            "Holds",
            "Of");
    claims.forEach((claim, all) -> table.row(claim, Collections.frequency(all, true), all.size()));
    ResultTable costs = new ResultTable("Their plans.", "Figure", "Mean", "Worst");
    costs.row("Above the optimum", percent(excesses.getAverage()), percent(excesses.getMax()));
    costs.row("Proven gap", percent(gaps.getAverage()), percent(gaps.getMax()));
    return claims.values().stream().anyMatch(all -> all.contains(false)) ? 1 : 0;
  }

  private void check(DrawnNetwork network, boolean tiny) throws IOException {
    Path folder = work.file("cross-check/" + seed);
    Path model = folder.resolve("model.mps");
    Path plan = folder.resolve("plan");
    List<String> words = NetworkFiles.write(network, folder);
    words.addAll(
        List.of("--export-model=" + model, "--output=" + plan, "--overwrite", "--no-report"));
    Files.deleteIfExists(model);
    InProcess run = InProcess.run(words);
    Files.writeString(folder.resolve("run.log"), String.join(" ", words) + "\n" + run.messages());
    if (run.status() != 0 && run.status() != 3) {
      throw new IOException("Seed " + seed + " failed:\n" + run.messages());
    } else if (!Files.exists(model)) {
      // Without a plan, a search for the fewest sites has no K. With a site cost, any K will do.
      words.add("--site-cost=1");
      InProcess.run(words);
    }
    Highs solved = Highs.solve(highs, model, HIGHS_SECONDS);
    double optimum = solved.value();
    claim("HiGHS proves its result", solved.proven());
    if (tiny) {
      double enumerated = NetworkEnumeration.optimum(network);
      claim(
          "HiGHS equals the brute force",
          atMost(optimum, enumerated) && atMost(enumerated, optimum));
    }
    if (Double.isFinite(optimum)) {
      claim("A plan is found where there is one", run.status() == 0);
    }
    if (run.messages().contains("Impossible")) {
      claim("HiGHS has no solution where it says Impossible", Double.isInfinite(optimum));
    } else if (run.status() == 0) {
      compare(new WrittenPlan(network, plan), optimum);
    }
  }

  private void compare(WrittenPlan plan, double optimum) {
    claim("HiGHS is not above the plan", atMost(optimum, plan.totalCost()));
    claim("Costs and limits hold in the written rows", plan.faults().isEmpty());
    plan.faults().forEach(System.err::println);
    double excess = (plan.totalCost() - optimum) / Math.max(1, optimum);
    excesses.accept(Math.max(0, excess));
    if (excess > TOLERANCE) {
      System.err.printf("Seed %d is %s above the optimum.%n", seed, percent(excess));
    }
    if (!Double.isNaN(plan.bound())) {
      claim("HiGHS is not below the bound", atMost(plan.bound(), optimum));
      gaps.accept((plan.totalCost() - plan.bound()) / Math.max(1, plan.totalCost()));
    }
  }

  private static boolean atMost(double value, double most) {
    return value <= most + TOLERANCE * (1 + most);
  }

  private void claim(String claim, boolean holds) {
    claims.computeIfAbsent(claim, any -> new ArrayList<>()).add(holds);
    if (!holds) {
      System.err.printf("Seed %d fails: %s.%n", seed, claim);
    }
  }
}
