package org.varignon.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.CreatableRelationProvider;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.varignon.job.AssignJob;
import org.varignon.job.GroupsJob;
import org.varignon.job.PlanJob;
import org.varignon.job.PlanRequest;
import org.varignon.job.Platform;
import org.varignon.model.InvalidInputException;
import org.varignon.run.RunListener;
import org.varignon.setting.Command;
import scala.Tuple2;
import scala.collection.Iterator;

/**
 * The {@code varignon} data source: writing a DataFrame to it runs a command on the DataFrame's
 * rows. Its options are the keys of a config file, so it serves any language that Spark has.
 */
public final class VarignonSource implements CreatableRelationProvider, DataSourceRegister {
  private static final String INPUT = "DataFrame";

  /** The keys that Spark's own calls replace, with what to do instead. */
  private static final Map<String, String> REPLACED =
      Map.of(
          "input", "The DataFrame is the input",
          "output", "Give the folder to save()",
          "o", "Give the folder to save()",
          "overwrite", "Use the mode overwrite",
          "master", "The session says where it runs");

  /** Spark calls this. */
  public VarignonSource() {}

  @Override
  public String shortName() {
    return "varignon";
  }

  /** Spark 4 asks this of every column. One that is not used may have any type. */
  public boolean supportsDataType(DataType type) {
    return true;
  }

  @Override
  public BaseRelation createRelation(
      SQLContext context,
      SaveMode mode,
      scala.collection.immutable.Map<String, String> parameters,
      Dataset<Row> customers) {
    Map<String, String> options = new TreeMap<>();
    // Only its iterator is the same in Scala 2.12 and 2.13.
    for (Iterator<Tuple2<String, String>> each = parameters.iterator(); each.hasNext(); ) {
      Tuple2<String, String> option = each.next();
      if (option._2() != null) {
        options.put(option._1().toLowerCase(Locale.ROOT), option._2());
      }
    }
    String folder = options.remove("path");
    if (folder == null) {
      throw new InvalidInputException("The plan needs a folder. Give one to save().");
    }
    Job job = job(folder, mode, options);
    try (Platform platform = Platform.of(customers)) {
      if (mode != SaveMode.Ignore || !platform.isTaken(folder)) {
        job.run(platform, new ToLog());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
    return new Written(context);
  }

  /** Work whose options have been checked. */
  private interface Job {
    void run(Platform platform, RunListener listener) throws IOException;
  }

  private static Job job(String folder, SaveMode mode, Map<String, String> options) {
    if (mode == SaveMode.Append) {
      throw new InvalidInputException(
          "A plan cannot be appended to. Use the mode overwrite, errorifexists or ignore.");
    }
    String name = Objects.requireNonNullElse(options.remove("command"), "solve");
    Command command =
        Commands.named(name)
            .filter(Command::readsCustomers)
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "The option 'command' is '%s'. Give solve, evaluate, sweep, link, home-range or assign."
                            .formatted(name)));
    if (options.containsKey("__partition_columns") || options.containsKey("__clustering_columns")) {
      throw new InvalidInputException(
          "A plan is one folder, so it takes no partitionBy or clusterBy. Leave that out; for a plan for each group, give the option group-by.");
    }
    for (String key : options.keySet()) {
      if (REPLACED.containsKey(key)) {
        throw new InvalidInputException(
            "The option '%s' is not for the data source. %s.".formatted(key, REPLACED.get(key)));
      }
    }
    ConfigFile settings = new ConfigFile(command, Map.of());
    settings.add("input", INPUT);
    settings.add("output", folder);
    if (mode == SaveMode.Overwrite) {
      settings.add("overwrite", "true");
    }
    options.forEach(settings::add);
    String line = Invocation.commandLine(command, settings.arguments());
    if (command == Command.ASSIGN) {
      return new AssignJob(settings.options(), line)::run;
    }
    PlanRequest request = new PlanRequest(settings.options(), line);
    if (request.isGrouped()) {
      return (platform, listener) -> new GroupsJob(request, platform, listener).run();
    }
    return (platform, listener) -> new PlanJob(request, platform, listener).run();
  }

  /**
   * The client reads notes and warnings in summary.json; the driver's log has them as they come.
   */
  private static final class ToLog implements RunListener {
    private static final Logger LOG = LoggerFactory.getLogger(VarignonSource.class);

    @Override
    public void onProgress(String phase, double fraction, double cost) {}

    @Override
    public void note(String sentence) {
      LOG.info(sentence);
    }

    @Override
    public void warn(String sentence) {
      LOG.warn(sentence);
    }
  }

  /** Spark wants a relation back, and reads nothing from it. */
  private static final class Written extends BaseRelation {
    private final SQLContext context;

    Written(SQLContext context) {
      this.context = context;
    }

    @Override
    public SQLContext sqlContext() {
      return context;
    }

    @Override
    public StructType schema() {
      return new StructType();
    }
  }
}
