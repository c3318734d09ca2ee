package org.varignon.io.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.varignon.compare.Comparability;
import org.varignon.compare.ComparedPlan;
import org.varignon.compare.Comparison;
import org.varignon.compare.Reassignment;
import org.varignon.compare.SiteMatching;
import org.varignon.setting.FlowSettings;
import org.varignon.setting.ReadingSettings;

/** Reads the folders of a comparison: their summaries, and then their assignments. */
public final class ComparedFolders {
  private final List<Folder> folders = new ArrayList<>();

  private record Folder(StoredPlan stored, ComparedPlan plan, Optional<StoredAssignments> rows) {
    boolean sumsById() {
      return Boolean.TRUE.equals(stored.settings().get(ReadingSettings.SUM_BY_ID.field()));
    }
  }

  /** Reads each folder, by the name of its plan. The first is the baseline. */
  public ComparedFolders(Map<String, String> paths, Configuration conf) {
    // A folder that is no plan is refused before any assignments are read.
    Map<String, StoredPlan> opened = new HashMap<>();
    paths.forEach((name, path) -> opened.put(path, StoredPlan.openAny(path, conf)));
    paths.forEach(
        (name, path) ->
            folders.add(
                Failures.naming(
                    path, () -> read(name, path, Objects.requireNonNull(opened.get(path)), conf))));
  }

  private static Folder read(String name, String path, StoredPlan stored, Configuration conf) {
    Optional<StoredAssignments> rows =
        stored.assignments().map(file -> new StoredAssignments(file, stored, conf));
    return new Folder(
        stored, stored.figures().named(name, path, rows.map(StoredAssignments::survey)), rows);
  }

  /** Sets each plan against the baseline, in a quarter of the heap. */
  public Comparison compare() {
    return compare(
        Math.min(1 << 28, Runtime.getRuntime().maxMemory() / 4 / AssignmentJoin.BYTES_PER_ROW));
  }

  /** The same, holding about this many rows at once. */
  public Comparison compare(long mostRows) {
    Folder first = folders.get(0);
    ComparedPlan baseline = first.plan();
    List<SiteMatching> matchings =
        folders.stream().map(folder -> new SiteMatching(baseline, folder.plan())).toList();
    Map<Integer, AssignmentJoin.Joined> joined = new TreeMap<>();
    for (int at = 1; at < folders.size(); at++) {
      if (obstacle(first, folders.get(at)).isEmpty()) {
        joined.put(
            at, new AssignmentJoin.Joined(folders.get(at).rows().orElseThrow(), matchings.get(at)));
      }
    }
    Map<Boolean, List<AssignmentJoin.Joined>> byProduct =
        joined.keySet().stream()
            .collect(
                Collectors.groupingBy(
                    at ->
                        Stream.of(first, folders.get(at))
                            .allMatch(
                                folder -> folder.plan().basis().has(FlowSettings.PRODUCT_COL)),
                    Collectors.mapping(joined::get, Collectors.toList())));
    byProduct.forEach(
        (products, plans) ->
            new AssignmentJoin(baseline.survey().orElseThrow().rows(), mostRows, products)
                .run(first.rows().orElseThrow(), plans));
    List<Comparison.Entry> entries = new ArrayList<>();
    entries.add(
        new Comparison.Entry(
            baseline,
            baseline,
            List.of(),
            matchings.get(0),
            new Reassignment(List.of(), baseline.basis().demand(), 0, 0, "")));
    for (int at = 1; at < folders.size(); at++) {
      ComparedPlan plan = folders.get(at).plan();
      AssignmentJoin.Joined found = joined.get(at);
      entries.add(
          new Comparison.Entry(
              baseline,
              plan,
              new Comparability(baseline, plan).differences(),
              matchings.get(at),
              found == null
                  ? Reassignment.unknown(obstacle(first, folders.get(at)))
                  : found.result()));
    }
    return new Comparison(entries);
  }

  /** Why two plans' assignments cannot be joined; empty if they can. */
  private static String obstacle(Folder baseline, Folder other) {
    if (baseline.rows().isEmpty() || other.rows().isEmpty()) {
      return (other.rows().isEmpty() ? "its folder" : "the baseline's folder")
          + " has no assignments";
    } else if (!baseline.plan().basis().scenarios().equals(other.plan().basis().scenarios())) {
      return "its scenarios are not the baseline's";
    } else if (baseline.sumsById() != other.sumsById()
        && baseline.plan().basis().customers() != other.plan().basis().customers()) {
      return "only one of the two runs summed the rows of an id; give both --sum-by-id";
    } else if ((baseline.stored().idsAreRowNumbers() || other.stored().idsAreRowNumbers())
        && !new Comparability(baseline.plan(), other.plan()).haveTheSameIds()) {
      return "ids are row numbers, and the rows differ; give both runs a column of ids, with --id-col";
    }
    return "";
  }
}
