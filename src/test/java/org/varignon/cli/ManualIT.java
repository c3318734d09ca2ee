package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.varignon.testing.Run;

/**
 * Runs the {@code scripts/varignon} and {@code scripts/nightly} lines in the manual's code blocks,
 * each page in a folder of its own. A line that is to fail ends in a comment such as "# exit 3".
 * The figures and messages that a page quotes must be those that its commands give.
 */
@Tag("ci")
class ManualIT {
  private static final Pattern STATUS = Pattern.compile("# exit (\\d)");

  static List<Path> pages() throws IOException {
    List<Path> pages = new ArrayList<>();
    for (String folder : List.of(".", "docs")) {
      try (DirectoryStream<Path> files = Files.newDirectoryStream(Path.of(folder), "*.md")) {
        for (Path page : files) {
          if (!commands(page).isEmpty()) {
            pages.add(page);
          }
        }
      }
    }
    return pages;
  }

  @ParameterizedTest
  @MethodSource("pages")
  void theCommandsOfAPageWork(Path page, @TempDir Path folder) throws Exception {
    for (String copied : List.of("data-samples", "conf")) {
      FileUtils.copyDirectory(
          Run.PROJECT.resolve(copied).toFile(), folder.resolve(copied).toFile());
    }
    String text = Files.readString(page);
    for (String command : commands(page)) {
      Matcher status = STATUS.matcher(command);
      String small = command.replaceAll(" -n (\\d{6,}|\\S+e\\d+)", " -n 20000");
      try (Run run = Run.in(folder, "bash", "-c", "\"$0\"/" + small, Run.PROJECT.toString())) {
        assertThat(run.status())
            .as(() -> command + "\n" + run.stderr())
            .isEqualTo(status.find() ? Integer.parseInt(status.group(1)) : 0);
        assertThat(text)
            .as("A failure is quoted as it is printed")
            .contains(
                run.stderr()
                    .lines()
                    .filter(line -> line.startsWith("Error: "))
                    .findFirst()
                    .orElse(""));
      }
    }
    if (page.endsWith("roads.md")) {
      JsonNode reach = Cli.summary(folder.resolve("four-minutes"));
      assertThat(reach.get("k").asInt()).isEqualTo(3);
      assertThat(text)
          .contains(
              says(
                  "a mean of %.2f minutes",
                  Cli.summary(folder.resolve("by-road")).at("/service/mean_distance").asDouble()),
              says("at a mean of %.2f.", reach.at("/service/mean_distance").asDouble()),
              "opens "
                  + String.join(
                      " and ", Cli.summary(folder.resolve("by-rate")).findValuesAsText("site")));
    }
    if (page.endsWith("network.md")) {
      assertThat(text.replaceAll("\\s+", " ")).contains(networkFigures(folder));
    }
    if (page.endsWith("flows.md")) {
      assertThat(text.replaceAll("\\s+", " ")).contains(flowFigures(folder));
    }
    if (page.endsWith("futures.md")) {
      JsonNode plan = Cli.summary(folder.resolve("futures"));
      assertThat(text.replaceAll("\\s+", " "))
          .contains(
              says(
                  "Counted once %,.0f The plan %,.0f",
                  plan.get("shared_cost").asDouble(), plan.get("total_cost").asDouble()),
              says("which is %,.0f here", plan.at("/mean_plan/saving").asDouble()));
    }
    if (page.endsWith("study.md")) {
      assertThat(text).contains(studyFigures(folder));
    }
    if (page.endsWith("planning.md")) {
      assertThat(text.replaceAll("\\s+", " ")).contains(planningFigures(folder));
    }
  }

  private static String[] studyFigures(Path folder) throws IOException {
    JsonNode today = Cli.summary(folder.resolve("today"));
    JsonNode best = Cli.summary(folder.resolve("redesign"));
    double before = today.get("total_cost").asDouble();
    double after = best.get("total_cost").asDouble();
    assertThat(best.at("/objective/gap").asDouble()).isLessThan(1e-4);
    return new String[] {
      says(
          "cost %.1f million, and leave %.1f%%",
          before / 1e6,
          100 * today.get("unserved_demand").asDouble() / today.get("total_demand").asDouble()),
      says(
          "at %.1f million more",
          Cli.rows(folder.resolve("today/losses.csv")).stream()
                  .mapToDouble(row -> Cli.number(row, "extra_cost"))
                  .max()
                  .orElseThrow()
              / 1e6),
      says("everyone for %.1f million", after / 1e6),
      says(
          "only %.2f%% more", 100 * (best.at("/alternatives/0/total_cost").asDouble() / after - 1)),
      says(
          "gives %.0f%% of the saving",
          100
              * (before - Cli.summary(folder.resolve("one-change")).get("total_cost").asDouble())
              / (before - after)),
      says(
          "Seattle costs %.1f million",
          Cli.summary(folder.resolve("with-seattle")).at("/insisting/cost").asDouble() / 1e6)
    };
  }

  /** The page's statements, with the figures that its commands have just given. */
  private static List<String> planningFigures(Path folder) throws IOException {
    Map<String, JsonNode> plans = new HashMap<>();
    for (String name :
        "free how-many expand cities reach service capped buildable visits balanced close cover longest"
            .split(" ")) {
      plans.put(name, Cli.summary(folder.resolve(name)));
    }
    ToDoubleBiFunction<String, String> at = (plan, field) -> plans.get(plan).at(field).asDouble();
    ToDoubleFunction<String> millions = plan -> at.applyAsDouble(plan, "/cost") / 1e6;
    ToDoubleFunction<String> percentMore =
        plan -> 100 * (millions.applyAsDouble(plan) / millions.applyAsDouble("free") - 1);
    JsonNode reno =
        plans.get("expand").get("sites").findParents("site").stream()
            .filter(site -> site.get("site").asText().equals("Reno"))
            .findFirst()
            .orElseThrow();
    double fullest =
        plans.get("capped").get("sites").findValues("demand").stream()
            .mapToDouble(JsonNode::asDouble)
            .max()
            .orElseThrow();
    return List.of(
        says("8 free sites cost %.1f million", millions.applyAsDouble("free")),
        says(
            "recommends K=%.0f, at %.1f million for transport and %.0f million for sites",
            at.applyAsDouble("how-many", "/k"),
            millions.applyAsDouble("how-many"),
            at.applyAsDouble("how-many", "/site_cost") / 1e6),
        says(
            "are added, for %.1f million. Reno has a `max_move` of %.0f km and uses all",
            millions.applyAsDouble("expand"), reno.get("move").asDouble()),
        says("cities, for %.1f million", millions.applyAsDouble("cities")),
        says(
            "from %,.0f km down to %.0f, for about %.1f%% more",
            at.applyAsDouble("free", "/service/max_distance"),
            at.applyAsDouble("reach", "/service/max_distance"),
            percentMore.applyAsDouble("reach")),
        says(": %.0f put 95%% of the demand", at.applyAsDouble("service", "/k")),
        says(
            "more than %,.0f, for about %.0f%% more",
            Math.ceil(fullest / 100) * 100, percentMore.applyAsDouble("capped")),
        says("out of them costs about %.1f%% more", percentMore.applyAsDouble("buildable")),
        says("visit is %.0f km away", at.applyAsDouble("visits", "/service/mean_distance")),
        says("47,000, for about %.0f%% more than the free", percentMore.applyAsDouble("balanced")),
        says(
            "%.0f of the 12 stay open, for %.1f million",
            at.applyAsDouble("close", "/k"), at.applyAsDouble("close", "/total_cost") / 1e6),
        says(
            "puts %.1f%% of the demand",
            Math.floor(1000 * at.applyAsDouble("cover", "/objective/value")) / 10),
        says("trip down to %.0f km", at.applyAsDouble("longest", "/objective/value")),
        says("leaves %.0f%% open", 100 * at.applyAsDouble("longest", "/objective/gap")));
  }

  private static List<String> flowFigures(Path folder) throws IOException {
    Map<String, JsonNode> plans = new HashMap<>();
    for (String name :
        "whole split unserved sizes inbound plants products rates tariff".split(" ")) {
      plans.put(name, Cli.summary(folder.resolve(name)));
    }
    ToDoubleBiFunction<String, String> millions =
        (plan, field) -> plans.get(plan).at(field).asDouble() / 1e6;
    List<String> sizes = plans.get("sizes").get("sites").findValuesAsText("site");
    long large = sizes.stream().filter(name -> name.endsWith("large")).count();
    JsonNode plants = plans.get("plants").get("suppliers");
    return List.of(
        says("six depots, for %.1f million", millions.applyAsDouble("whole", "/total_cost")),
        says(
            "%d stores are shared, and the total falls to %.1f million",
            Cli.rows(folder.resolve("split/assignments.csv")).stream()
                .filter(row -> Cli.number(row, "share") < 1)
                .map(row -> row.get("id"))
                .distinct()
                .count(),
            millions.applyAsDouble("split", "/total_cost")),
        says(
            "gives up %.1f%% of",
            100
                * millions.applyAsDouble("unserved", "/unserved_demand")
                / millions.applyAsDouble("unserved", "/total_demand")),
        says("%d small and %d large", sizes.size() - large, large),
        says(
            "now cost %.1f million and inbound ones %.1f million",
            millions.applyAsDouble("inbound", "/costs/outbound"),
            millions.applyAsDouble("inbound", "/costs/inbound")),
        says(
            "uses %d of the 4 plants, for %.1f million",
            plants.findValues("demand").stream().filter(sent -> sent.asDouble() > 0).count(),
            millions.applyAsDouble("plants", "/total_cost")),
        says("would save about %.0f.", plants.at("/0/price").asDouble()),
        says(
            "inbound freight is %.1f million",
            millions.applyAsDouble("products", "/costs/inbound")),
        says("here %.1f million", millions.applyAsDouble("rates", "/costs/outbound")),
        says("the trips cost %.1f million", millions.applyAsDouble("tariff", "/costs/outbound")));
  }

  /** The same for the page on a network that runs. */
  private static List<String> networkFigures(Path folder) throws IOException {
    JsonNode asRun = Cli.summary(folder.resolve("as-run"));
    assertThat(asRun.get("findings").toString()).contains("--service");
    assertThat(Cli.summary(folder.resolve("worth")).at("/start/kept").asBoolean()).isTrue();
    assertThat(Cli.summary(folder.resolve("night")).at("/start/reassigned_share").asDouble())
        .isBetween(0.009, 0.01);
    return List.of(
        says("makes %d customers", asRun.get("customers").asInt()),
        says("costs %.1f million as it is run", asRun.get("total_cost").asDouble() / 1e6),
        says(
            "opens %s, and saves %.1f%%",
            Cli.rows(folder.resolve("two-changes/changes.csv")).stream()
                .filter(row -> !row.get("change").equals("stays"))
                .map(row -> row.get("site"))
                .collect(Collectors.joining(" and ")),
            100 * Cli.summary(folder.resolve("two-changes")).at("/start/saving_share").asDouble()),
        says(
            "Here %d customers change site",
            Cli.rows(folder.resolve("night/assignments.csv")).stream()
                .filter(row -> !List.of("", row.get("site")).contains(row.get("previous_site")))
                .count()));
  }

  private static String says(String format, Object... figures) {
    return String.format(Locale.ROOT, format, figures);
  }

  private static List<String> commands(Path page) throws IOException {
    List<String> commands = new ArrayList<>();
    boolean inCode = false;
    for (String line : Files.readString(page).replace("\\\n", " ").lines().toList()) {
      String text = line.strip().replaceFirst("^\\$ ", "");
      if (text.startsWith("```")) {
        inCode = !inCode;
      } else if (inCode && text.matches("scripts/(varignon|nightly) .*")) {
        commands.add(text);
      }
    }
    return commands;
  }
}
