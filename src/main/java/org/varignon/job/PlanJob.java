package org.varignon.job;

import java.io.IOException;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.varignon.answer.Answer;
import org.varignon.engine.SettingsValidator;
import org.varignon.homerange.LocalProjection;
import org.varignon.io.input.Input;
import org.varignon.io.input.ReadOptions;
import org.varignon.io.input.Remarks;
import org.varignon.io.output.CheckpointStore;
import org.varignon.io.output.Contents;
import org.varignon.io.output.OutputFolder;
import org.varignon.io.output.Storage;
import org.varignon.io.output.SummaryJson;
import org.varignon.kernel.Blocks;
import org.varignon.model.InvalidInputException;
import org.varignon.run.Checkpoint;
import org.varignon.run.RunListener;
import org.varignon.setting.CommandSettings;
import org.varignon.setting.Options;
import org.varignon.setting.OutputSettings;

/** Takes a request from its input to its output folder. */
public final class PlanJob {
  private final PlanRequest request;
  private final Platform platform;
  private final Options options;
  private final JobListener listener;
  private final Stopwatch clock;
  private final Set<String> told = new HashSet<>();

  private @Nullable CheckpointStore checkpoint;

  /** Prepares a job, which can be run once. */
  public PlanJob(PlanRequest request, Platform platform, RunListener listener) {
    this.request = request;
    this.platform = platform;
    options = request.options();
    this.listener = new JobListener(listener);
    clock = new Stopwatch(listener);
  }

  /** Makes and writes the plan. Whatever fails, the folder is left as it was. */
  public Answer run() throws IOException {
    Storage target = platform.storage(options.get(CommandSettings.FOLDER));
    try (var folder =
        new ExitGuard<>(
            OutputFolder.open(target, options.get(OutputSettings.OVERWRITE), Contents.PLAN))) {
      platform.register();
      startSparkIfSurelyNeeded();
      Input input = platform.open(request.input(), ReadOptions.of(options));
      try {
        return plan(prepare(input, target), folder.get());
      } finally {
        input.release();
      }
    }
  }

  private Answer plan(PreparedRequest prepared, OutputFolder folder) throws IOException {
    Input input = prepared.input();
    platform
        .applicationId()
        .ifPresent(id -> listener.note("Spark's application id is " + id + "."));
    listener.setInput(input);
    InputStamp stamp = InputStamp.of(input);
    Answer answer = answer(prepared).withTowns();

    clock.announce("write");
    TaskShare share = taskShare(input, "write");
    try (share) {
      new PlanFiles(prepared.options(), input, folder)
          .write(answer.withWarnings(listener.warnings()));
    }
    stamp.checkUnchanged();
    clock.finish("write");
    Answer timed = answer.withWarnings(listener.warnings()).withSeconds(clock.seconds());
    SummaryJson.write(timed, folder);
    folder.commit();
    if (checkpoint != null) {
      checkpoint.discard();
    }
    return timed;
  }

  /** Lets Spark start while the input is opened, once the flags are known to be sound. */
  private void startSparkIfSurelyNeeded() throws IOException {
    if (options.sideFiles().isEmpty()) {
      SettingsValidator.check(request.forSolver().settings(), options);
      if (platform.sparkChosen()
          || request.partitions().isPresent()
          || platform.isLarge(request.input())) {
        platform.startSpark();
      }
    }
  }

  /** Makes every check that needs no more than the head of the input. */
  private PreparedRequest prepare(Input input, Storage target) throws IOException {
    platform.checkIsOutside(input, target);
    Optional<String> saved = options.find(OutputSettings.CHECKPOINT);
    if (saved.isPresent()) {
      Storage folder = platform.storage(saved.get());
      if (target.holds(folder)) {
        throw new InvalidInputException(
            "--checkpoint is inside the output folder, which is replaced whole. Put it elsewhere.");
      }
      CheckpointStore.prepare(folder);
    }
    PreparedRequest prepared = new PreparedRequest(request, input, listener);
    input.checkAxisOrderIsUsed();
    input.layout().notes().forEach(listener::note);
    input.layout().warnings().forEach(listener::warn);
    tellNew(input.remarks());
    return prepared;
  }

  private Blocks read(Loader loader, PreparedRequest prepared, @Nullable LocalProjection projection)
      throws IOException {
    TaskShare share = taskShare(prepared.input(), "read");
    try (share) {
      return loader.pack(prepared.model().metric(), projection);
    }
  }

  private TaskShare taskShare(Input input, String phase) {
    return new TaskShare(input.isSmall() ? null : platform.spark().sparkContext(), listener, phase);
  }

  private void tellNew(Remarks remarks) {
    remarks.notes().stream().filter(told::add).forEach(listener::note);
    remarks.warnings().stream().filter(told::add).forEach(listener::warn);
  }

  private Answer answer(PreparedRequest prepared) throws IOException {
    clock.announce("read");
    Loader loader = new Loader(prepared.input(), platform, request.partitions());
    LocalProjection projection = prepared.projection(loader);
    try (Blocks blocks = read(loader, prepared, projection)) {
      prepared.input().scan().warnings().forEach(listener::warn);
      tellNew(prepared.input().remarks());
      clock.finish("read");
      Answer answer;
      Optional<String> saved = options.find(OutputSettings.CHECKPOINT);
      if (saved.isEmpty()) {
        answer = prepared.answer(blocks, projection, listener, Checkpoint.NONE);
      } else {
        checkpoint =
            CheckpointStore.open(
                platform.storage(saved.get()), prepared.identity(blocks, loader), listener);
        try (var store = new ExitGuard<>(checkpoint)) {
          answer = prepared.answer(blocks, projection, listener, store.get());
        }
      }
      clock.finish(answer.engineSeconds(), answer.homeRange() == null ? "" : "contours");
      return answer;
    }
  }
}
