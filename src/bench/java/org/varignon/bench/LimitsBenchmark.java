package org.varignon.bench;

import static org.varignon.bench.ResultTable.figure;
import static org.varignon.bench.ResultTable.percent;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.varignon.Customers;
import org.varignon.Varignon;
import org.varignon.crosscheck.Highs;
import org.varignon.model.Constraints;
import org.varignon.model.Effort;
import org.varignon.model.InfeasibleException;
import org.varignon.model.Settings;
import org.varignon.numeric.FirstFit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Plans and bounds under limits, against proven optima and published values. */
@Command(name = "limits", description = "Plans and bounds under limits, against proven optima.")
final class LimitsBenchmark implements Callable<Integer> {
  private static final Path EXACT = BenchmarkFolder.HOME.resolve("src/test/resources/exact");

  @Mixin private BenchmarkFolder work;

  @Parameters(description = "A folder with data/discrete and data/geo.")
  private Path folder;

  @Option(
      names = "--parts",
      split = ",",
      defaultValue =
          "exact,centre,capacitated,fixed-charge,split,two-stage,cover,counties,packings")
  private List<String> parts;

  @Option(names = "--packings", description = "How many seeded packings.")
  private int packings = 200;

  @Option(names = "--packing-effort", description = "The effort of their plans.")
  private Effort effort = Effort.QUICK;

  @Option(
      names = "--instances",
      split = ",",
      description = "The instances of fixed-charge, split and two-stage to run; by default all.")
  private List<String> instances = List.of();

  @Option(
      names = "--highs",
      description =
          "The executable of HiGHS. It then gets the same seconds for each of their exported models.")
  private String highs;

  @Override
  public Integer call() throws IOException {
    if (parts.contains("exact")) {
      exact();
    }
    if (parts.contains("centre")) {
      centre();
    }
    if (parts.contains("capacitated")) {
      capacitated();
    }
    if (parts.contains("fixed-charge")) {
      fixedCharge("whole", "Fixed costs and capacities with K free");
    }
    if (parts.contains("split")) {
      fixedCharge("split", "The same with split customers");
    }
    if (parts.contains("two-stage")) {
      fixedCharge("two-stage", "The same with suppliers' capacities and fixed costs");
    }
    if (parts.contains("cover")) {
      cover();
    }
    if (parts.contains("counties")) {
      counties();
    }
    if (parts.contains("packings")) {
      packings();
    }
    return 0;
  }

  private void exact() throws IOException {
    ResultTable table =
        new ResultTable(
            "Optima from a mixed-integer solver.",
            "Case",
            "K",
            "Off the optimum",
            "Proven gap",
            "Seconds");
    for (String[] row : rows(EXACT.resolve("optima.csv"))) {
      Object[] flags =
          Arrays.stream(row[2].split(" "))
              .map(word -> word.endsWith(".csv") ? EXACT.resolve(word) : word)
              .toArray();
      Result run = work.varignon("solve", EXACT.resolve(row[1]), flags);
      table.row(
          row[0],
          (int) run.number("k"),
          percent(Math.abs(run.objective("value") / Double.parseDouble(row[4]) - 1)),
          gap(run),
          figure(run.seconds()));
    }
  }

  private void centre() throws IOException {
    ResultTable table =
        new ResultTable(
            "Sites on customers, against the least possible radius, which is published rounded.",
            "Instance",
            "K",
            "Radius",
            "Flags",
            "Longest trip",
            "Proven gap",
            "Seconds");
    Path files = folder.resolve("data/discrete/centre");
    for (String[] row : rows(files.resolve("values.csv"))) {
      Path file = files.resolve(row[0] + ".csv");
      for (String flag : List.of("--max-distance=" + row[2] + ".5", "--objective=longest-trip")) {
        Result run = work.varignon("solve", file, "--candidates", file, "-k", row[1], flag);
        table.row(
            row[0],
            row[1],
            row[2],
            flag,
            run.summary().at("/service/max_distance").asDouble(),
            gap(run),
            figure(run.seconds()));
      }
    }
  }

  private void capacitated() throws IOException {
    ResultTable table =
        new ResultTable(
            "Capacitated p-median problems, against their published plans.",
            "Instance",
            "Customers",
            "K",
            "Above the published plan",
            "Proven gap",
            "Seconds");
    Path files = folder.resolve("data/discrete/capacitated");
    for (String[] row : rows(files.resolve("values.csv"))) {
      Path file = files.resolve(row[0] + ".csv");
      Result run =
          work.varignon(
              "solve",
              file,
              "--candidates",
              file,
              "-k",
              row[2],
              "--capacity",
              row[3],
              "--weight-col=none",
              "--load-col=demand");
      table.row(
          row[0],
          row[1],
          row[2],
          percent(run.cost() / Double.parseDouble(row[4]) - 1),
          gap(run),
          figure(run.seconds()));
    }
  }

  private void fixedCharge(String kind, String title) throws IOException {
    ResultTable table =
        new ResultTable(
            title + ", against published values.",
            "Instance",
            "Flags",
            "K",
            "Total cost",
            "Above the published value",
            "Bound above it",
            "Proven gap",
            "Seconds",
            "HiGHS in that time",
            "HiGHS above the published value");
    Path files = folder.resolve("data/discrete/fixed-charge");
    for (String[] row : rows(files.resolve("values.csv"))) {
      if (row[0].equals(kind) && (instances.isEmpty() || instances.contains(row[1]))) {
        Path own = files.resolve(row[1]);
        Object[] flags =
            Arrays.stream(row[2].split(" "))
                .filter(word -> !word.isEmpty())
                .map(word -> word.endsWith(".csv") ? own.resolve(word) : word)
                .toArray();
        Object[] job = {
          "solve",
          own.resolve("customers.csv"),
          "--candidates",
          own.resolve("sites.csv"),
          "--cost-matrix",
          own.resolve("costs.csv.gz"),
          flags
        };
        Result run = work.varignon(job);
        double rival = highs == null ? Double.NaN : highsValue(job, run.seconds());
        double published = Double.parseDouble(row[3]);
        table.row(
            row[1],
            row[2],
            (int) run.number("k"),
            ResultTable.cost(run.objective("value")),
            percent(run.objective("value") / published - 1),
            percent(run.objective("bound") / published - 1),
            gap(run),
            figure(run.seconds()),
            ResultTable.cost(rival),
            percent(rival / published - 1));
      }
    }
  }

  /** A brief run of its own exports the model, so that writing it is no part of the job's time. */
  private double highsValue(Object[] job, double seconds) throws IOException {
    Path model = work.file("model.mps");
    work.varignon(job, "--export-model", model, "--effort=quick", "--no-bound", "--no-report");
    return Highs.solve(highs, model, seconds).value();
  }

  private void cover() throws IOException {
    ResultTable table =
        new ResultTable(
            "Maximal covering of census blocks, against published coverage.",
            "Instance",
            "K",
            "Below the published coverage",
            "Proven gap",
            "Seconds");
    Path files = folder.resolve("data/discrete/cover");
    for (String[] row : rows(files.resolve("values.csv"))) {
      Path file = files.resolve(row[0] + ".csv");
      Result run =
          work.varignon(
              "solve",
              file,
              "--candidates",
              file,
              "-k",
              row[1],
              "--objective=coverage",
              "--within",
              row[2]);
      double published = Double.parseDouble(row[3]) / Double.parseDouble(row[4]);
      table.row(
          row[0],
          row[1],
          percent(1 - run.objective("value") / published),
          gap(run),
          figure(run.seconds()));
    }
  }

  private void counties() throws IOException {
    ResultTable table =
        new ResultTable(
            "The US counties, with free sites.",
            "Flags",
            "K",
            "Least K",
            "Cost",
            "Proven gap",
            "Seconds");
    for (String flags :
        List.of(
            "-k 15",
            "-k 15 --max-distance 800",
            "-k 10 --capacity 36e6",
            "-k 16 --service 95%@400",
            "--service 95%@400")) {
      Result run =
          work.varignon("solve", folder.resolve("data/geo/us-counties-2020.csv"), flags.split(" "));
      table.row(
          flags,
          (int) run.number("k"),
          run.summary().get("k_lower_bound").asText(""),
          ResultTable.cost(run.cost()),
          gap(run),
          figure(run.seconds()));
    }
  }

  private void packings() {
    ResultTable table =
        new ResultTable(
            "Lumpy customers that first fit decreasing packs at least 95% full.",
            "Instances", "Plans", "Seconds");
    long start = System.nanoTime();
    long plans =
        LongStream.range(0, packings).filter(seed -> hasPlan(new SplittableRandom(seed))).count();
    table.row(packings, plans, figure((System.nanoTime() - start) / 1e9));
  }

  /** Draws 50 to 500 customers of log-normal demand, 2 to 12 for each site, until they pack. */
  private boolean hasPlan(SplittableRandom random) {
    int size = random.nextInt(50, 501);
    double spread = random.nextDouble(0.5, 1.3);
    double[] drawn =
        DoubleStream.generate(() -> Math.ceil(100 * Math.exp(spread * random.nextGaussian())))
            .limit(size)
            .toArray();
    double capacity =
        Math.ceil(Arrays.stream(drawn).average().orElseThrow() * random.nextDouble(2, 12));
    double[] weights = Arrays.stream(drawn).map(weight -> Math.min(weight, capacity)).toArray();
    double filled = Arrays.stream(weights).sum() / capacity;
    int k = (int) Math.ceil(filled);
    if (filled < 0.95 * k
        || FirstFit.decreasing(weights, DoubleStream.generate(() -> capacity).limit(k).toArray())
            .isEmpty()) {
      return hasPlan(random);
    }
    Customers customers =
        Customers.cartesian(random.doubles(size).toArray(), random.doubles(size).toArray())
            .withWeights(weights);
    Settings settings =
        Settings.defaults()
            .withK(k)
            .withEffort(effort)
            .withBound(false)
            .withConstraints(Constraints.none().withCapacity(capacity));
    try {
      return Varignon.with(settings).solve(customers).plan().sites().stream()
          .allMatch(site -> site.demand() <= capacity);
    } catch (InfeasibleException e) {
      System.err.println(e.getMessage());
      return false;
    }
  }

  private static String gap(Result run) {
    return percent(run.objective("gap"));
  }

  private static List<String[]> rows(Path file) throws IOException {
    return Files.readAllLines(file).stream().skip(1).map(line -> line.split(",")).toList();
  }
}
