package org.varignon.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.varignon.compare.Comparison;
import org.varignon.io.input.ComparedFolders;
import org.varignon.io.output.ComparisonFiles;
import org.varignon.io.output.Contents;
import org.varignon.io.output.OutputFolder;
import org.varignon.io.output.Storage;
import org.varignon.model.InvalidInputException;
import org.varignon.report.ComparisonStory;
import org.varignon.run.RunListener;
import org.varignon.setting.CompareSettings;
import org.varignon.setting.Options;
import org.varignon.text.Quotes;

/** Reads the folders of some plans, and writes their comparison. It needs no Spark. */
public final class CompareJob {
  /** The page has a bridge for every two plans. */
  private static final int MOST_PLANS = 50;

  private final Options options;
  private final List<String> folders;
  private final List<String> names;

  /** Checks the flags. */
  public CompareJob(Options options) {
    this.options = options;
    folders = options.get(CompareSettings.PLANS);
    if (folders.size() < 2) {
      throw new InvalidInputException(
          "compare needs two or more plans, and got one. Name the baseline's folder, and then the others.");
    } else if (folders.size() > MOST_PLANS) {
      throw new InvalidInputException(
          "compare takes up to %d plans, and got %d. Compare them in several runs."
              .formatted(MOST_PLANS, folders.size()));
    } else if (folders.stream().anyMatch(String::isBlank)) {
      throw new InvalidInputException(
          "The name of a plan's folder is empty. Name it, or leave it out.");
    }
    names =
        options
            .find(CompareSettings.NAMES)
            .orElseGet(() -> folders.stream().map(this::nameOf).toList());
    if (options.find(CompareSettings.NAMES).isPresent()
        && (names.size() != folders.size()
            || names.contains("")
            || Set.copyOf(names).size() < names.size())) {
      throw new InvalidInputException(
          "--names is %s. Give each of the %d plans a name of its own, with commas between them."
              .formatted(Quotes.of(String.join(",", names)), folders.size()));
    }
  }

  /** Does the work. Whatever fails, the folder is left as it was. */
  public Comparison run(Platform platform, RunListener listener) throws IOException {
    Storage target = platform.storage(options.get(CompareSettings.FOLDER));
    List<Storage> places = new ArrayList<>();
    for (String folder : folders) {
      Storage place = platform.storage(folder);
      if (target.holds(place) || place.holds(target)) {
        throw new InvalidInputException(
            "-o %s the plan %s. Give -o a new folder beside the plans."
                .formatted(
                    !target.holds(place) ? "lies in" : place.holds(target) ? "is" : "holds",
                    folder));
      } else if (places.stream().anyMatch(earlier -> earlier.path().equals(place.path()))) {
        throw new InvalidInputException("The plan " + folder + " is given twice. Leave one out.");
      }
      places.add(place);
    }
    try (var output =
        new ExitGuard<>(
            () ->
                OutputFolder.open(
                    target, options.get(CompareSettings.OVERWRITE), Contents.COMPARISON))) {
      platform.register();
      listener.onProgress("read", Double.NaN, Double.NaN);
      Comparison comparison = new ComparedFolders(named(), platform.cluster().conf()).compare();
      new ComparisonStory(comparison).warnings().forEach(listener::warn);
      listener.onProgress("write", Double.NaN, Double.NaN);
      ComparisonFiles.write(comparison, output.get());
      output.get().commit();
      return comparison;
    }
  }

  /** Each folder by its name. */
  private Map<String, String> named() {
    Map<String, String> named = new LinkedHashMap<>();
    for (int at = 0; at < folders.size(); at++) {
      named.put(names.get(at), folders.get(at));
    }
    return named;
  }

  /** As few of the last parts of a folder's path as tell it from the others. */
  private String nameOf(String folder) {
    int parts = 1;
    while (parts <= folder.length() && isAmbiguous(folder, parts)) {
      parts++;
    }
    return parts > folder.length() ? folder : ending(folder, parts);
  }

  private boolean isAmbiguous(String folder, int parts) {
    return folders.stream()
            .filter(other -> ending(other, parts).equals(ending(folder, parts)))
            .count()
        > 1;
  }

  private static String ending(String folder, int parts) {
    List<String> all =
        Arrays.stream(folder.split("/", -1))
            .filter(part -> !part.isEmpty() && !part.equals("."))
            .toList();
    return all.isEmpty()
        ? folder
        : String.join("/", all.subList(Math.max(0, all.size() - parts), all.size()));
  }
}
