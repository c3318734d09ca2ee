package org.varignon.job;

import java.io.IOException;
import java.util.List;
import org.apache.commons.io.function.IORunnable;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.Input;
import org.varignon.io.input.Layout;
import org.varignon.io.input.LinkFile;
import org.varignon.io.input.ReadOptions;
import org.varignon.io.input.SideInputs;
import org.varignon.io.output.Contents;
import org.varignon.io.output.OutputFolder;
import org.varignon.io.output.Storage;
import org.varignon.network.CostMatrix;
import org.varignon.run.RunListener;
import org.varignon.setting.CommandSettings;
import org.varignon.setting.Options;
import org.varignon.setting.OutputSettings;

/**
 * The steps that every job which plans has in common, from claiming its folder to writing its
 * files. It serves one job.
 */
final class JobSteps {
  final PlanRequest request;
  final Platform platform;
  final JobListener listener;
  final Stopwatch clock = new Stopwatch();

  private final Options options;
  private @Nullable InputStamp stamp;

  /** What a job does while it holds its input and its folder. */
  interface Work<T> {
    T with(Input opened, OutputFolder folder) throws IOException;
  }

  /**
   * A run whose files are read, and whose customers are next.
   *
   * @param input the customers as the solver sees them
   * @param links the trade between the sites, if the command is to link them
   */
  record Prepared(PlanRun run, Input input, @Nullable LinkFile links) {}

  JobSteps(PlanRequest request, Platform platform, RunListener listener) {
    this.request = request;
    this.platform = platform;
    this.listener = new JobListener(listener);
    this.listener.tellPhasesTo(platform::describeJobs);
    platform.describeJobs("read");
    options = request.options();
  }

  /** Works on the input that the request names. Whatever fails, the folder is left as it was. */
  <T> T run(Work<T> work) throws IOException {
    try (var folder = claimFolder()) {
      platform.register();
      startSparkIfSurelyNeeded();
      return run(
          platform.open(options.get(CommandSettings.INPUT), ReadOptions.of(options)),
          folder.get(),
          work);
    }
  }

  /** The same, for the customers of an earlier run that gave these warnings. */
  <T> T resume(Input customers, List<String> warnings, Work<T> work) throws IOException {
    warnings.forEach(listener::warn);
    try (var folder = claimFolder()) {
      return run(customers, folder.get(), work);
    }
  }

  private <T> T run(Input opened, OutputFolder folder, Work<T> work) throws IOException {
    try {
      platform.checkIsOutside(opened, target());
      return work.with(opened, folder);
    } finally {
      opened.release();
    }
  }

  Storage target() throws IOException {
    return platform.storage(options.get(CommandSettings.FOLDER));
  }

  private ExitGuard<OutputFolder> claimFolder() throws IOException {
    return new ExitGuard<>(
        () -> OutputFolder.open(target(), options.get(OutputSettings.OVERWRITE), Contents.PLAN));
  }

  /** Lets Spark start while the input is opened, once the flags are known to be sound. */
  private void startSparkIfSurelyNeeded() {
    if (options.sideFiles().isEmpty() && !request.knowsAssignment()) {
      request.checked();
      if (platform.sparkChosen()
          || request.partitions().isPresent()
          || platform.isLarge(options.get(CommandSettings.INPUT))) {
        platform.startSpark();
      }
    }
  }

  /** Reads the other files, and makes every check that needs only the head of the input. */
  Prepared prepare(Input opened) throws IOException {
    SideInputs files = new SideInputs(options, opened);
    PlanRequest read = request.withFilesRead(files);
    LinkFile links =
        options.find(CommandSettings.LINKS).map(file -> LinkFile.read(file, opened)).orElse(null);
    Layout layout = opened.layout();
    boolean projected = read.isProjected(layout);
    TripSource trips = TripSource.open(read.settings(), opened, files);
    CostMatrix rates =
        read.settings().costs().rates().isEmpty()
            ? null
            : RateSource.read(read, trips, opened, opened.cluster(), listener);
    PlanRun run =
        PlanRun.of(
            read, layout.dimension(), layout.geographic() && !projected, trips, rates, listener);
    Input served =
        read.knowsAssignment()
            ? opened.servedToday(read.todaysSites(), files.previous().orElse(null))
            : opened;
    Input input = links == null ? run.located(served) : opened.servedBy(links.siteNames());
    input.checkAxisOrderIsUsed();
    listener.tellOf(input);
    platform
        .applicationId()
        .ifPresent(id -> listener.note("Spark's application id is " + id + "."));
    stamp = InputStamp.of(input);
    return new Prepared(run, input, links);
  }

  /** Refuses an input that cannot be used, once it has been read, and says what was found. */
  void finishReading(Input input) {
    input.scan().warnings().forEach(listener::warn);
    listener.tellOf(input);
    clock.finish("read");
  }

  /** Runs the writers, which read the input again, and makes sure that it has not changed. */
  void write(Input opened, IORunnable writers) throws IOException {
    TaskShare share = TaskShare.announce("write", opened, listener);
    try (share) {
      writers.run();
    }
    if (stamp != null) {
      stamp.checkUnchanged();
    }
    clock.finish("write");
  }
}
