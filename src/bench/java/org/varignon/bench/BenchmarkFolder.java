package org.varignon.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.apache.spark.sql.SparkSession;
import org.varignon.io.input.ReadOptions;
import org.varignon.io.input.columns.ColumnFlags;
import org.varignon.io.input.format.Dialect;
import picocli.CommandLine.Option;

/** The folder in which a benchmark keeps its data, and the processes that it times there. */
final class BenchmarkFolder {
  /** Reads customers with no flags. */
  static final ReadOptions AUTOMATIC =
      new ReadOptions(ColumnFlags.AUTOMATIC, Dialect.AUTOMATIC, false, null);

  static final Path HOME = Path.of(System.getProperty("varignon.home"));

  @Option(
      names = "--work",
      description = "Generated data is kept here, and used again.",
      defaultValue = "${sys:varignon.home}/target/bench-data")
  private Path folder;

  @Option(
      names = "--repeats",
      description = "Runs each timed process this often, and keeps the fastest.")
  private int repeats = 1;

  Path file(String name) throws IOException {
    return Files.createDirectories(folder).toAbsolutePath().resolve(name);
  }

  /** Generated customers with the columns id, x, y and weight, as "parquet" or "csv". */
  Path customers(Count count, String shape, String format) throws IOException {
    return made(
        shape + "-" + count + "." + format, "generate", "-n", count.value(), "--shape", shape);
  }

  /** The output of a command, which is run unless that is there. */
  Path made(String name, Object... command) throws IOException {
    Path path = file(name);
    if (!Files.exists(path)) {
      run(launcher(command, "-o", path));
    }
    return path;
  }

  Path towns(Count count) throws IOException {
    return customers(count, "towns", "parquet");
  }

  Path geographicTowns(Count count) throws IOException {
    return made(
        "geographic-" + count + ".parquet",
        "generate",
        "-n",
        count.value(),
        "--shape=towns",
        "--geographic");
  }

  /** Generated towns, stretched over a box of degrees. */
  Path townsOver(String name, Count count, double south, double west, double height, double width)
      throws IOException {
    Path path = file(name + "-" + count + ".parquet");
    if (!Files.exists(path)) {
      try (SparkSession spark = Peers.spark()) {
        spark
            .read()
            .parquet(towns(count).toString())
            .selectExpr(
                "id",
                "%sD + y * %sD AS lat".formatted(south, height / 1000),
                "%sD + x * %sD AS lon".formatted(west, width / 1000),
                "weight")
            .repartition(10)
            .write()
            .parquet(path.toString());
      }
    }
    return path;
  }

  /** Where the last run of the product wrote its plan. */
  Path plan() throws IOException {
    return file("plan");
  }

  Result varignon(Object... arguments) throws IOException {
    return varignon(launcher(arguments));
  }

  Result varignon(ProcessBuilder launcher) throws IOException {
    launcher.command().addAll(List.of("-o", plan().toString(), "--overwrite"));
    Result fastest = null;
    for (int i = 0; i < repeats; i++) {
      double seconds = run(launcher);
      if (fastest == null || seconds < fastest.seconds()) {
        fastest =
            new Result(
                seconds, new ObjectMapper().readTree(plan().resolve("summary.json").toFile()));
      }
    }
    return fastest;
  }

  /** The cost of sites that something else placed. */
  double costOf(Path sites, Object... input) throws IOException {
    ProcessBuilder evaluate =
        launcher("evaluate", input, "--sites", sites, "--assignments=none", "--no-bound");
    evaluate.command().add("--no-report");
    return varignon(evaluate).cost();
  }

  /** The seconds of a JVM of its own, with the launcher's options and heap, that runs a class. */
  double java(Class<?> main, Object... arguments) throws IOException {
    ProcessBuilder builder =
        command(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "@" + HOME.resolve("conf/jvm.options"),
            "-Xmx" + System.getenv("VARIGNON_MEMORY"),
            "-Dlog4j2.configurationFile=" + HOME.resolve("conf/log4j2.properties"),
            "-cp",
            System.getProperty("java.class.path"),
            main.getName(),
            arguments);
    double fastest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < repeats; i++) {
      fastest = Math.min(fastest, run(builder));
    }
    return fastest;
  }

  static ProcessBuilder launcher(Object... arguments) {
    return command(HOME.resolve("scripts/varignon"), arguments);
  }

  /** The seconds that some work takes in this JVM. */
  static double seconds(Callable<?> work) throws Exception {
    long start = System.nanoTime();
    work.call();
    return (System.nanoTime() - start) / 1e9;
  }

  /** A command whose words may come in nested arrays. */
  private static ProcessBuilder command(Object... words) {
    List<String> flat = new ArrayList<>();
    for (Object word : words) {
      flat.addAll(word instanceof Object[] more ? command(more).command() : List.of("" + word));
    }
    return new ProcessBuilder(flat);
  }

  private double run(ProcessBuilder builder) throws IOException {
    System.err.println(
        builder.command().stream()
            .map(word -> word.substring(word.lastIndexOf('/') + 1))
            .collect(Collectors.joining(" ", "Running ", "")));
    builder.redirectErrorStream(true).redirectOutput(file("last.log").toFile());
    long start = System.nanoTime();
    int status = builder.start().onExit().join().exitValue();
    double seconds = (System.nanoTime() - start) / 1e9;
    if (status != 0) {
      throw new IOException(
          "The process ended with status " + status + ":\n" + Files.readString(file("last.log")));
    }
    return seconds;
  }
}
