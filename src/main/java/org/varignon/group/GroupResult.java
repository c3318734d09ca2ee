package org.varignon.group;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varignon.kernel.Assignment;
import org.varignon.result.Outcome;

/**
 * What came of one group.
 *
 * @param plan null if it has none. Its exceptions have the row keys of the group's {@linkplain
 *     GroupedBatch pieces}
 * @param failure why it has none, in whole sentences; empty if it has one
 * @param warnings whole sentences on what may be wrong with it
 */
public record GroupResult(
    GroupSize size, Status status, @Nullable Outcome plan, String failure, List<String> warnings)
    implements Serializable {
  /** Whether a group has a plan, and why not. */
  public enum Status {
    OK,
    /** No plan can meet its limits. */
    IMPOSSIBLE,
    /** None was found that meets them. */
    NOT_FOUND,
    /** A job of its own would be refused, as when all its weights are 0. */
    REFUSED;

    /** Its name in the output, which does not tell why no plan was found. */
    public String label() {
      return (this == REFUSED ? NOT_FOUND : this).name().toLowerCase(Locale.ROOT);
    }
  }

  /** The group's name. */
  public String name() {
    return size.name();
  }

  /** The sum of its customers' weights. */
  public double demand() {
    return plan == null ? size.demand() : plan.totalDemand();
  }

  /** Its plan, if it has one. */
  public Optional<Outcome> outcome() {
    return Optional.ofNullable(plan);
  }

  /** The same result, with its plan changed so, if it has one. */
  public GroupResult with(UnaryOperator<Outcome> change) {
    return new GroupResult(
        size, status, plan == null ? null : change.apply(plan), failure, warnings);
  }

  /** The assignment of each group that has a plan, by the group's name. */
  public static Map<String, Assignment> assignments(List<GroupResult> groups) {
    Map<String, Assignment> all = new HashMap<>();
    groups.forEach(
        group -> group.outcome().ifPresent(plan -> all.put(group.name(), plan.assignment())));
    return all;
  }

  /** All that there is to say of it, in whole sentences. */
  public List<String> sentences() {
    Stream<String> own =
        plan == null
            ? Stream.of(failure)
            : Stream.concat(plan.findings().stream(), plan.notes().stream());
    return Stream.concat(own, warnings.stream()).toList();
  }
}
