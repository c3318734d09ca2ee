package org.varignon.group;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.varignon.model.FailedGroups;
import org.varignon.model.InfeasibleException;
import org.varignon.model.InvalidInputException;
import org.varignon.problem.Amounts;
import org.varignon.result.Outcome;
import org.varignon.run.RunListener;

/** Puts what thousands of groups may have to say into a few messages. */
public record GroupMessages(List<GroupResult> results) {
  private static final int MOST_SENTENCES = 5;

  /** Passes on the groups' warnings, and throws if the run has failed. */
  void tell(FailedGroups rule, RunListener listener) {
    digest(GroupResult::warnings, "groups.csv has more warnings").forEach(listener::warn);
    List<GroupResult> failed = results.stream().filter(result -> result.plan() == null).toList();
    if (failed.isEmpty()) {
      return;
    }
    boolean all = failed.size() == results.size();
    if (rule == FailedGroups.FAIL || all) {
      throw failure(failed, all);
    }
    listener.warn(
        String.format(
            Locale.ROOT,
            "There is no plan for the %s. That leaves %s without a site, and out of the costs.",
            GroupNames.listed(failed.stream().map(GroupResult::name).toList()),
            Amounts.count(
                failed.stream().mapToLong(result -> result.size().customers()).sum(), "customer")));
  }

  /** The notes on the plans. */
  public List<String> notes() {
    return digest(
        result -> result.outcome().map(Outcome::notes).orElse(List.of()),
        "groups.csv has more notes");
  }

  /** The limits that evaluated sites miss. */
  public List<String> findings() {
    return digest(
        result -> result.outcome().map(Outcome::findings).orElse(List.of()),
        "groups.csv has more findings");
  }

  /** The first few distinct sentences, each after the groups that it holds for. */
  private List<String> digest(Function<GroupResult, List<String>> sentencesOf, String more) {
    Map<String, List<String>> groups = new LinkedHashMap<>();
    for (GroupResult result : results) {
      sentencesOf
          .apply(result)
          .forEach(
              sentence ->
                  groups.computeIfAbsent(sentence, first -> new ArrayList<>()).add(result.name()));
    }
    List<String> lines = new ArrayList<>();
    groups.entrySet().stream()
        .limit(MOST_SENTENCES)
        .forEach(
            each ->
                lines.add("In the " + GroupNames.listed(each.getValue()) + ": " + each.getKey()));
    if (groups.size() > MOST_SENTENCES) {
      List<String> rest =
          groups.values().stream().skip(MOST_SENTENCES).flatMap(List::stream).distinct().toList();
      lines.add(more + ", for the " + GroupNames.listed(rest) + ".");
    }
    return lines;
  }

  /**
   * Bad input in any group outranks the limits that others miss, and one impossible group makes the
   * whole impossible.
   */
  private RuntimeException failure(List<GroupResult> failed, boolean all) {
    List<GroupResult> refused =
        failed.stream().filter(result -> result.status() == GroupResult.Status.REFUSED).toList();
    List<GroupResult> named = refused.isEmpty() ? failed : refused;
    String reasons =
        String.join(
            "\n  ",
            new GroupMessages(named)
                .digest(result -> List.of(result.failure()), "There are other reasons"));
    String count =
        String.format(
            Locale.ROOT, "%,d of %s", named.size(), Amounts.count(results.size(), "group"));
    String remedy =
        all ? "" : "\nTo plan the other groups all the same, give --failed-groups skip.";
    if (!refused.isEmpty()) {
      return new InvalidInputException(
          count + " cannot be planned as given.\n  " + reasons + remedy);
    }
    return new InfeasibleException(
        failed.stream().anyMatch(result -> result.status() == GroupResult.Status.IMPOSSIBLE),
        count + (named.size() == 1 ? " has" : " have") + " no plan.\n  " + reasons + remedy);
  }
}
