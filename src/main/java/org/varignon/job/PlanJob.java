package org.varignon.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.varignon.answer.Answer;
import org.varignon.homerange.LocalProjection;
import org.varignon.io.input.Input;
import org.varignon.io.output.CheckpointStore;
import org.varignon.io.output.Contents;
import org.varignon.io.output.FormatOneCheckpoint;
import org.varignon.io.output.OutputFolder;
import org.varignon.io.output.RunIdentity;
import org.varignon.io.output.Storage;
import org.varignon.io.output.SummaryJson;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.Totals;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Settings;
import org.varignon.run.Checkpoint;
import org.varignon.run.RunListener;

/** Takes a request from its input to its output folder. */
public final class PlanJob {
  private final PlanRequest request;
  private final Platform platform;
  private final RunListener monitor;
  private final Stopwatch clock;
  private final List<String> warnings = new ArrayList<>();
  private @Nullable CheckpointStore checkpoint;

  /** Prepares a job, which can be run once. */
  public PlanJob(PlanRequest request, Platform platform, RunListener monitor) {
    this.request = request;
    this.platform = platform;
    this.monitor = monitor;
    clock = new Stopwatch(monitor);
  }

  /** Makes and writes the plan. Whatever fails, the folder is left as it was. */
  public Answer run() throws IOException {
    Storage target = platform.storage(request.output().folder());
    try (var folder =
        new ExitGuard<>(OutputFolder.open(target, request.output().overwrite(), Contents.PLAN))) {
      platform.register();
      startSparkIfSurelyNeeded();
      PreparedRequest problem = open(target);
      Input input = problem.input();
      InputStamp stamp = InputStamp.of(input);
      Answer answer = answer(problem);

      clock.announce("write");
      new PlanFiles(request.output(), input, folder.get()).write(withWarnings(answer));
      stamp.checkUnchanged();
      clock.finish("write");
      Answer timed = withWarnings(answer).withSeconds(clock.seconds());
      SummaryJson.write(timed, folder.get());
      folder.get().commit();
      if (checkpoint != null) {
        checkpoint.discard();
      }
      return timed;
    }
  }

  /** Lets Spark start while the input is opened, once the flags are known to be sound. */
  private void startSparkIfSurelyNeeded() throws IOException {
    if (request.siteFiles().equals(PlanRequest.SiteFiles.NONE)) {
      PreparedRequest.check(request.question(), request.settings());
      if (platform.sparkChosen()
          || request.partitions().isPresent()
          || platform.isLarge(request.input())) {
        platform.startSpark();
      }
    }
  }

  /** Makes every check that needs no more than the head of the input. */
  private PreparedRequest open(Storage target) throws IOException {
    Input input = Input.open(request.input(), request.reading(), platform.cluster());
    for (Path file : target.exists() ? input.files() : List.<Path>of()) {
      if (target.holds(platform.storage(file.toString()))) {
        throw new InvalidInputException(
            target + " holds the input, so --overwrite will not replace it. Give -o a new folder.");
      }
    }
    if (request.checkpoint() != null) {
      Storage folder = platform.storage(request.checkpoint());
      if (target.holds(folder)) {
        throw new InvalidInputException(
            "--checkpoint is inside the output folder, which is replaced whole. Put it elsewhere.");
      }
      CheckpointStore.prepare(folder);
    }
    PreparedRequest problem = new PreparedRequest(request, input);
    input.layout().notes().forEach(monitor::note);
    return problem;
  }

  private Answer answer(PreparedRequest problem) throws IOException {
    clock.announce("read");
    Loader loader = new Loader(problem.input(), platform, request.partitions());
    LocalProjection projection = problem.projection(loader);
    try (Blocks blocks = loader.pack(problem.model().metric(), projection)) {
      problem.input().scan().warnings().forEach(this::warn);
      clock.finish("read");
      Answer answer;
      if (request.checkpoint() == null) {
        answer = problem.answer(blocks, projection, monitor, Checkpoint.NONE);
      } else {
        try (var store = new ExitGuard<>(openCheckpoint(request.checkpoint(), problem, blocks))) {
          answer = problem.answer(blocks, projection, monitor, store.get());
        }
      }
      clock.finish(answer.engineSeconds(), answer.homeRange() == null ? "" : "contours");
      return answer;
    }
  }

  private CheckpointStore openCheckpoint(String folder, PreparedRequest problem, Blocks blocks)
      throws IOException {
    long customers = Totals.of(blocks, problem.model().dimension()).checksum();
    Settings settings = problem.settingsInForce();
    FormatOneCheckpoint formatOne =
        FormatOneCheckpoint.of(
            request.question().command(),
            SettingsInForce.of(request, settings, problem.input()),
            settings,
            problem.model().dimension());
    RunIdentity run =
        new RunIdentity(
            customers, problem.digest(request.partitions()), Release.build(), formatOne);
    RunListener heard =
        new RunListener() {
          @Override
          public void onProgress(String phase, double fraction, double cost) {}

          @Override
          public void note(String sentence) {
            monitor.note(sentence);
          }

          @Override
          public void warn(String sentence) {
            PlanJob.this.warn(sentence);
          }
        };
    checkpoint = CheckpointStore.open(platform.storage(folder), run, heard);
    return checkpoint;
  }

  private synchronized void warn(String sentence) {
    warnings.add(sentence);
    monitor.warn(sentence);
  }

  private synchronized Answer withWarnings(Answer answer) {
    return answer.withWarnings(warnings);
  }
}
