package org.varignon.run;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.varignon.model.InvalidInputException;
import org.varignon.model.StopReason;

/** Numbers the steps of a run, and saves and restores each with its part of the {@link PlanLog}. */
public final class ResumableSteps {
  private final Checkpoint checkpoint;
  private final PlanLog log;
  private int count;

  private record Saved(StopReason stopReason, double[] costs, StepState state)
      implements Serializable {}

  ResumableSteps(Checkpoint checkpoint, PlanLog log) {
    this.checkpoint = checkpoint;
    this.log = log;
  }

  /**
   * Begins a step. Steps do not nest. The name includes the sites that the step starts from, since
   * a time limit can make the resumed run take other steps.
   */
  public <T extends StepState> Step<T> begin(String name, double[] start, Class<T> type) {
    return new Step<>(
        count++ + "-" + name + "-" + Integer.toHexString(Arrays.hashCode(start)), type);
  }

  /** The sets of sites that another build's run had reached. */
  public List<double[]> inheritedSites() {
    return checkpoint.inheritedSites();
  }

  /** One step's place in the checkpoint. */
  public final class Step<T extends StepState> {
    private final String name;
    private final Class<T> type;
    private final int firstIteration = log.iterations();

    private Step(String name, Class<T> type) {
      this.name = name;
      this.type = type;
    }

    /** The state that an earlier run saved. Its iterations and stop reason go back in the log. */
    public Optional<T> resume() {
      Optional<Saved> found = checkpoint.load(name).map(step -> deserialise(step.state()));
      found.ifPresent(saved -> log.append(new PlanLog.Attempt(saved.costs, saved.stopReason)));
      return found.map(saved -> type.cast(saved.state));
    }

    /** Saves the state, and returns it. */
    public T save(T state) {
      if (!checkpoint.equals(Checkpoint.NONE)) {
        Saved saved = new Saved(log.stopReason(), log.costsFrom(firstIteration), state);
        List<double[]> sites =
            state.sites().length == 0 ? List.of() : List.of(state.sites().clone());
        checkpoint.save(name, new Checkpoint.SavedStep(serialise(saved), sites));
      }
      return state;
    }
  }

  private static byte[] serialise(Saved saved) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(saved);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static Saved deserialise(byte[] bytes) {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      in.setObjectInputFilter(
          info ->
              info.arrayLength() <= bytes.length && isPlainData(info.serialClass())
                  ? ObjectInputFilter.Status.ALLOWED
                  : ObjectInputFilter.Status.REJECTED);
      return (Saved) in.readObject();
    } catch (IOException | ClassNotFoundException | ClassCastException e) {
      throw new InvalidInputException(
          "The checkpoint holds a step that Varignon did not write. Empty the --checkpoint folder.",
          e);
    }
  }

  /** A file must not be able to make the JVM run the code of any other class. */
  private static boolean isPlainData(@Nullable Class<?> type) {
    if (type != null && type.isArray()) {
      return isPlainData(type.componentType());
    }
    return type == null
        || type.isPrimitive()
        || type == Enum.class
        || (type.getName().startsWith("org.varignon.") && (type.isRecord() || type.isEnum()));
  }
}
