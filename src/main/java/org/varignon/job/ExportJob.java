package org.varignon.job;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.varignon.answer.Answer;
import org.varignon.answer.RunDescription;
import org.varignon.answer.Travel;
import org.varignon.engine.SettingsValidator;
import org.varignon.io.input.Input;
import org.varignon.io.input.MemoryTable;
import org.varignon.io.input.ReadOptions;
import org.varignon.io.input.columns.ColumnFlags;
import org.varignon.io.input.format.Dialect;
import org.varignon.io.output.Contents;
import org.varignon.io.output.OutputFolder;
import org.varignon.io.output.Storage;
import org.varignon.io.output.SummaryJson;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.Space;
import org.varignon.model.InvalidInputException;
import org.varignon.problem.AssignmentStats;
import org.varignon.result.SiteResult;
import org.varignon.setting.CommandSettings;
import org.varignon.setting.Options;
import org.varignon.setting.OutputSettings;

/**
 * Writes the folder of a plan that the library has made. Its customers come as a table with the
 * columns that {@link #columns} names, and each brings the number of its site.
 *
 * @param output the settings that say what to write, and where
 * @param weighted whether the user gave weights
 */
public record ExportJob(LibraryRun run, Options output, Space space, boolean weighted) {
  /** The name of the column of ids, which a DataFrame may have after the others. */
  public static final String ID = "id";

  private static final String WEIGHT = "weight";

  /** The names of the coordinates, of the weight and of the site's number. */
  public List<String> columns() {
    return Stream.concat(axes().stream(), Stream.of(WEIGHT, "site")).toList();
  }

  private List<String> axes() {
    if (space.geographic()) {
      return List.of("lat", "lon");
    }
    return space.dimension() <= 3
        ? Stream.of("x", "y", "z").limit(space.dimension()).toList()
        : IntStream.rangeClosed(1, space.dimension()).mapToObj(axis -> "x" + axis).toList();
  }

  /** Writes the plan of customers in memory. */
  public void write(MemoryTable customers) throws IOException {
    try (Platform platform = new Platform(Launch.EMBEDDED, null)) {
      write("arrays", Input.of("arrays", customers, reading(false), platform.cluster()), platform);
    }
  }

  /** Writes the plan of customers in a DataFrame. */
  public void write(Dataset<Row> customers) throws IOException {
    try (Platform platform = Platform.ofDataFrame(customers)) {
      write(
          "Dataset",
          platform.open("Dataset", reading(List.of(customers.columns()).contains(ID))),
          platform);
    }
  }

  private void write(String name, Input input, Platform platform) throws IOException {
    Options options =
        run.options()
            .orElse(output)
            .orElse(CommandSettings.INPUT, name)
            .orElse(OutputSettings.ASSIGNMENTS, PreparedRequest.usualForm(input));
    PlanRequest request = new PlanRequest(options, "");
    SettingsValidator.check(run.settings(), options);
    request.checkTiles(space.geographic());
    TripSource trips = run.trips();
    Storage target = platform.storage(options.get(CommandSettings.FOLDER));
    try (var guard =
        new ExitGuard<>(
            OutputFolder.open(target, options.get(OutputSettings.OVERWRITE), Contents.PLAN))) {
      OutputFolder folder = guard.get();
      platform.checkIsOutside(input, target);
      Input served =
          (trips == null ? input : input.atStops(trips.finder()))
              .servedBy(
                  IntStream.range(0, run.outcome().siteResults().size())
                      .mapToObj(Integer::toString)
                      .toList());
      checkUnchanged(served, platform);
      RunDescription description =
          new RunDescriber(
                  request, run.settings(), served, trips == null ? Travel.DIRECT : trips.travel())
              .describe(run.outcome());
      List<String> warnings =
          Stream.of(served.layout().warnings(), served.scan().warnings(), run.warnings())
              .flatMap(List::stream)
              .toList();
      Answer answer =
          new Answer(description, run.outcome(), run.sweep(), null, warnings, Map.of()).withTowns();
      long start = System.nanoTime();
      new PlanFiles(options, served, folder).write(answer);
      Map<String, Double> seconds = new LinkedHashMap<>(answer.engineSeconds());
      seconds.put("write", (System.nanoTime() - start) / 1e9);
      SummaryJson.write(
          answer.withSeconds(
              Stopwatch.withTotal(
                  seconds, seconds.values().stream().mapToDouble(Double::doubleValue).sum())),
          folder);
      folder.commit();
    } finally {
      input.release();
    }
  }

  /**
   * The assignments must be those of the plan: each site's customers and their travel are the same.
   */
  private void checkUnchanged(Input served, Platform platform) throws IOException {
    Assignment assignment = run.outcome().assignment();
    try (Blocks blocks =
        new Loader(served, platform, OptionalInt.empty()).pack(assignment.model().metric(), null)) {
      AssignmentStats stats = AssignmentStats.ofDistances(blocks, assignment);
      for (int site = 0; site < assignment.siteCount(); site++) {
        SiteResult planned = run.outcome().siteResults().get(site);
        if (stats.customers(site) != planned.customers()
            || !agree(stats.demands()[site], planned.demand())
            || !agree(stats.travel()[site], planned.demand() * planned.meanDistance())) {
          throw new InvalidInputException(
              "The customers have changed since the plan was made, so it was not written. Solve again, with arrays or a cached Dataset that stay as they are.");
        }
      }
    }
  }

  private static boolean agree(double sum, double inAnotherOrder) {
    return Math.abs(sum - inAnotherOrder) <= 1e-9 * sum;
  }

  private ReadOptions reading(boolean hasIds) {
    ColumnFlags.Kind kind = space.geographic() ? ColumnFlags.Kind.LAT_LON : ColumnFlags.Kind.LISTED;
    return new ReadOptions(
        new ColumnFlags(kind, axes(), weighted ? WEIGHT : "none", hasIds ? ID : "none"),
        Dialect.AUTOMATIC,
        false,
        null);
  }
}
