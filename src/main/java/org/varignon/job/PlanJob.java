package org.varignon.job;

import java.io.IOException;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.varignon.answer.Answer;
import org.varignon.homerange.LocalProjection;
import org.varignon.io.input.Input;
import org.varignon.io.output.CheckpointStore;
import org.varignon.io.output.OutputFolder;
import org.varignon.io.output.RunIdentity;
import org.varignon.io.output.Storage;
import org.varignon.io.output.SummaryJson;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.Destinations;
import org.varignon.model.InvalidInputException;
import org.varignon.run.Checkpoint;
import org.varignon.run.RunListener;
import org.varignon.setting.Command;
import org.varignon.setting.FlowSettings;
import org.varignon.setting.Options;
import org.varignon.setting.OutputSettings;

/** Takes a request to its output folder. Whatever fails, the folder is left as it was. */
public final class PlanJob {
  private final PlanRequest request;
  private final Options options;
  private final Platform platform;
  private final JobListener listener;
  private final JobSteps steps;
  private @Nullable CheckpointStore checkpoint;

  /** Prepares a job, which can be run once. */
  public PlanJob(PlanRequest request, Platform platform, RunListener listener) {
    this.request = request;
    this.platform = platform;
    steps = new JobSteps(request, platform, listener);
    this.listener = steps.listener;
    options = request.options();
  }

  /** Reads the customers, makes the plan and writes it. */
  public Answer run() throws IOException {
    try (ModelFile model = modelFile()) {
      return steps.run((opened, folder) -> write(opened, input -> plan(input, model), folder));
    }
  }

  /**
   * Writes a plan that was made earlier.
   *
   * @param customers those of the plan, each with its {@linkplain Destinations destination} in the
   *     column {@code site}
   */
  public Answer write(PlanRun.Result made, List<String> warnings, Input customers)
      throws IOException {
    return steps.resume(
        customers,
        warnings,
        (opened, folder) -> write(opened, input -> recall(made, input), folder));
  }

  /** A plan, its customers as the writers read them, and the rule that gives those their sites. */
  private record Planned(PlanRun.Result result, Input input, Assignment assignment) {}

  private interface PlanStep {
    Planned planFor(Input opened) throws IOException;
  }

  private Answer write(Input opened, PlanStep step, OutputFolder folder) throws IOException {
    Options output = request.outputFor(opened);
    Planned planned = step.planFor(opened);
    RunDescriber describer = new RunDescriber(planned.result.run(), output, planned.input);
    Answer found = describer.answer(planned.result, listener.warnings());
    String later = found.outcome().whatIf().insisting() == null ? "" : "insisting";
    steps.clock.finish(found.engineSeconds(), found.homeRange() == null ? later : "contours");
    Answer answer = found.withTowns();
    steps.write(
        opened,
        () -> new PlanFiles(output, planned.input, folder).write(answer, planned.assignment));
    Answer timed = answer.withWarnings(listener.warnings()).withSeconds(steps.clock.seconds());
    SummaryJson.write(timed, folder);
    folder.commit();
    if (checkpoint != null) {
      checkpoint.discard();
    }
    return timed;
  }

  /** Makes every check that needs only the head of the input, then reads it all and plans. */
  private Planned plan(Input opened, @Nullable ModelFile model) throws IOException {
    Storage saved = checkpointFolder();
    JobSteps.Prepared prepared = steps.prepare(opened);
    PlanRun run = prepared.run();
    PlanRequest read = run.request();
    Input input = prepared.input();
    boolean projected = read.isProjected(opened.layout());
    Loader loader = new Loader(input, platform, request.partitions());
    TaskShare share = TaskShare.announce("read", input, listener);
    LocalProjection projection;
    Blocks packed;
    try (share) {
      projection = projected ? LocalProjection.around(loader.directionSum(), read.unit()) : null;
      packed = loader.pack(run.model().metric(), projection);
    }
    try (packed) {
      steps.finishReading(input);
      try (var store =
          saved == null
              ? null
              : openCheckpoint(
                  saved, new RunDescriber(run, options, input).identity(packed, loader))) {
        Checkpoint saving = store == null ? Checkpoint.NONE : store.get();
        PlanRun.Result result =
            run.plan(packed, listener, saving, prepared.links(), projection, model);
        boolean asRun = options.command() == Command.EVALUATE && read.knowsAssignment();
        if (result.outcome().limitsLoads() && !asRun) {
          input.warnOfRepeatedIds();
          listener.tellOf(input);
        }
        return new Planned(result, input, result.outcome().assignment());
      }
    }
  }

  private ExitGuard<CheckpointStore> openCheckpoint(Storage folder, RunIdentity identity)
      throws IOException {
    var store = new ExitGuard<>(() -> CheckpointStore.open(folder, identity, listener));
    checkpoint = store.get();
    return store;
  }

  private @Nullable ModelFile modelFile() throws IOException {
    if (options.find(FlowSettings.EXPORT_MODEL).isEmpty()) {
      return null;
    }
    return new ModelFile(
        platform.storage(options.get(FlowSettings.EXPORT_MODEL)),
        steps.target(),
        options.get(OutputSettings.OVERWRITE),
        listener);
  }

  private @Nullable Storage checkpointFolder() throws IOException {
    if (options.find(OutputSettings.CHECKPOINT).isEmpty()) {
      return null;
    }
    Storage folder = platform.storage(options.get(OutputSettings.CHECKPOINT));
    if (steps.target().holds(folder)) {
      throw new InvalidInputException(
          "--checkpoint is inside the output folder, which is replaced whole. Put it elsewhere.");
    }
    CheckpointStore.prepare(folder);
    return folder;
  }

  /** Reads the customers of an earlier plan again, and makes sure that they are the same. */
  private Planned recall(PlanRun.Result made, Input opened) throws IOException {
    Assignment planned = made.outcome().assignment();
    Destinations destinations = Destinations.of(planned);
    Input input = made.run().located(opened).servedBy(Destinations.names(destinations.count()));
    Assignment asRead;
    Loader loader = new Loader(input, platform, OptionalInt.empty());
    try (Blocks blocks = loader.pack(planned.model().metric(), null)) {
      asRead = RecalledSplits.rule(planned, blocks);
      InputStamp.checkAreThoseOf(made.outcome(), asRead, blocks);
    }
    listener.tellOf(input);
    input.scan().warnings().forEach(listener::warn);
    return new Planned(made, input, asRead);
  }
}
