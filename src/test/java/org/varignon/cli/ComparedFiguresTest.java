package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.varignon.cli.ComparisonFolder.shows;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.io.input.cell.Formulas;

/**
 * Holds every figure of a comparison's CSV file, workbook and page to the plans' own summaries and
 * assignments.
 */
class ComparedFiguresTest {
  private static final List<String> NAMES = List.of("today", "calm", "split", "=few");
  private static final Map<String, String> PARTS =
      Map.of("Outbound", "outbound", "Site cost", "fixed", "Change", "change", "CO2 cost", "co2");

  @TempDir static Path folder;
  private static ComparisonFolder compared;
  private static Cli run;

  @BeforeAll
  static void compare() throws IOException {
    for (String file : List.of("today.csv", "leases.csv", "orders.csv")) {
      Files.writeString(
          folder.resolve(file),
          Files.readString(Path.of("data-samples", file))
              .replace("Dallas TX", "=1+1")
              .replace("Reno NV", "</script><b>"));
    }
    List<String> flags =
        List.of(
            "evaluate ~orders.csv --sites ~today.csv --current-col depot",
            "solve ~orders.csv --start ~today.csv --current-col depot --candidates ~leases.csv --switch-cost 5 --max-changes 2",
            "solve ~orders.csv --start ~today.csv --candidates ~leases.csv -k 5 --split",
            "solve ~orders.csv --start ~today.csv --candidates ~leases.csv -k 6");
    for (int at = 0; at < NAMES.size(); at++) {
      Cli.run(
              flags.get(at).replace("~", folder + "/")
                  + " --sum-by-id --rate 0.12 --co2 0.1 --co2-price 0.05 --effort quick --no-report -o ?",
              folder.resolve(NAMES.get(at)))
          .succeeds();
    }
    compared = new ComparisonFolder(folder.resolve("compared"));
    run =
        Cli.run(
                "compare ? ? ? ? -o ?",
                Stream.concat(NAMES.stream(), Stream.of("compared")).map(folder::resolve).toArray())
            .succeeds();
  }

  private static JsonNode summary(String plan) {
    try {
      return Cli.summary(folder.resolve(plan));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static double at(String plan, String pointer) {
    return summary(plan).at(pointer).asDouble(Double.NaN);
  }

  /**
   * The demand that a plan sends from each of the baseline's sites to another, by "from>to". The
   * baseline splits no customer.
   */
  private static Map<String, Double> transfers(String plan) throws IOException {
    Map<String, String> today = new HashMap<>();
    Cli.rows(folder.resolve("today/assignments.csv"))
        .forEach(row -> today.put(row.get("id"), row.get("site")));
    Map<String, Double> moved = new HashMap<>();
    for (Map<String, String> row : Cli.rows(folder.resolve(plan).resolve("assignments.csv"))) {
      if (!row.get("site").equals(today.get(row.get("id")))) {
        moved.merge(
            Formulas.unescape(today.get(row.get("id"))) + ">" + Formulas.unescape(row.get("site")),
            Cli.number(row, "weight"),
            Double::sum);
      }
    }
    return moved;
  }

  /** What a column of the plans' table must hold. */
  private static double expected(String plan, String column) throws IOException {
    JsonNode own = summary(plan);
    if (column.startsWith("share_within_")) {
      double distance = Double.parseDouble(column.substring("share_within_".length()));
      return lookUp(own.at("/service/bands"), "distance", distance, "share")
          .orElse(distance >= at(plan, "/service/max_distance") ? 1 : Double.NaN);
    } else if (column.matches("p\\d+_distance")) {
      return lookUp(
              own.at("/service/percentiles"),
              "share",
              Integer.parseInt(column.substring(1, 3)) / 100.0,
              "distance")
          .orElseThrow();
    }
    return switch (column) {
      case "saving" -> at("today", "/total_cost") - at(plan, "/total_cost");
      case "saving_share" -> expected(plan, "saving") / at("today", "/total_cost");
      case "reassigned_demand" ->
          transfers(plan).values().stream().mapToDouble(demand -> demand).sum();
      case "reassigned_share" -> expected(plan, "reassigned_demand") / at(plan, "/total_demand");
      case "mean_distance", "max_distance" -> at(plan, "/service/" + column);
      case "gap" -> at(plan, "/objective/gap");
      default -> at(plan, (own.get("costs").has(column) ? "/costs/" : "/") + column);
    };
  }

  private static OptionalDouble lookUp(JsonNode bands, String key, double value, String field) {
    return StreamSupport.stream(bands.spliterator(), false)
        .filter(band -> band.get(key).asDouble() == value)
        .mapToDouble(band -> band.get(field).asDouble())
        .findFirst();
  }

  private static void isNear(Object found, double expected, String what) {
    assertThat((Double) found).as(what).isCloseTo(expected, within(1e-12 * Math.abs(expected)));
  }

  @Test
  void theCsvFileAndTheFirstSheetHaveEachPlansOwnFigures() throws IOException {
    assertThat(compared.csv())
        .map(row -> row.get("plan"))
        .containsExactly("today", "calm", "split", "'=few");
    assertThat(compared.csv().get(0).keySet())
        .startsWith("plan", "k", "total_cost")
        .contains("saving", "co2_kg", "share_within_500", "p95_distance")
        .containsAll(summary("today").get("costs")::fieldNames);
    for (int at = 0; at < NAMES.size(); at++) {
      String plan = NAMES.get(at);
      Map<String, String> line = compared.csv().get(at);
      Map<String, Object> row = compared.sheet("plans").get(at);
      assertThat(row)
          .containsEntry("plan", plan)
          .containsEntry("unit", "km")
          .doesNotContainKey("not_comparable");
      for (String column : line.keySet()) {
        if (!Set.of("plan", "unit", "not_comparable", "folder").contains(column)) {
          isNear(Cli.number(line, column), expected(plan, column), plan + " " + column);
          isNear(row.get(column), expected(plan, column), plan + " " + column);
        }
      }
    }
    assertThat(expected("calm", "reassigned_share"))
        .isCloseTo(at("calm", "/start/reassigned_share"), within(1e-9))
        .isPositive();
    assertThat(Cli.rows(folder.resolve("split/assignments.csv")))
        .as("split customers")
        .hasSizeGreaterThan((int) at("split", "/customers"));
  }

  @Test
  void theSheetOfSitesHasNumbersAsNumbersAndNamesAsText() throws IOException {
    Iterator<Map<String, Object>> rows = compared.sheet("sites").iterator();
    for (String plan : NAMES) {
      for (JsonNode site : summary(plan).get("sites")) {
        Map<String, Object> own =
            new HashMap<>(
                Map.of(
                    "plan",
                    plan,
                    "lat",
                    site.at("/coordinates/0").asDouble(),
                    "lon",
                    site.at("/coordinates/1").asDouble()));
        site.fields()
            .forEachRemaining(
                field -> {
                  JsonNode value = field.getValue();
                  if (value.isValueNode() && !value.isNull()) {
                    own.put(
                        field.getKey(),
                        value.isNumber()
                            ? (Object) value.asDouble()
                            : value.isBoolean() ? (Object) value.asBoolean() : value.asText());
                  }
                });
        assertThat(rows.next()).isEqualTo(own);
      }
    }
    assertThat(rows).isExhausted();
    assertThat(compared.sheet("sites")).map(row -> row.get("site")).contains("=1+1");
  }

  private static Map<String, Double> demands(String plan) {
    Map<String, Double> demands = new HashMap<>();
    summary(plan)
        .get("sites")
        .forEach(site -> demands.put(site.get("site").asText(), site.get("demand").asDouble()));
    return demands;
  }

  @Test
  void theSheetOfChangesHasEverySiteAndEveryTransfer() throws IOException {
    for (String plan : NAMES.subList(1, NAMES.size())) {
      Map<String, Double> transfers = transfers(plan);
      Map<String, Double> before = demands("today");
      Map<String, Double> after = demands(plan);
      for (Map<String, Object> row :
          compared.sheet("changes").stream()
              .filter(each -> each.get("plan").equals(plan))
              .toList()) {
        if (row.get("change").equals("transfer")) {
          isNear(
              row.get("reassigned_demand"),
              transfers.remove(row.get("baseline_site") + ">" + row.get("site")),
              row.toString());
        } else {
          Object site = row.getOrDefault("site", row.get("baseline_site"));
          assertThat(row)
              .containsEntry(
                  "change",
                  !before.containsKey(site)
                      ? "opens"
                      : after.containsKey(site) ? "stays" : "closes")
              .containsEntry("demand_before", Objects.requireNonNullElse(before.remove(site), 0.0))
              .containsEntry("demand_after", Objects.requireNonNullElse(after.remove(site), 0.0));
        }
      }
      assertThat(List.of(transfers, before, after)).allMatch(Map::isEmpty);
    }
  }

  @Test
  void theSheetOfAssumptionsHasEverySettingAndThoseThatDifferFirst() throws IOException {
    List<Map<String, Object>> rows = compared.sheet("assumptions");
    assertThat(rows).map(row -> !(Boolean) row.get("differs")).isSorted().contains(true, false);
    for (String plan : NAMES) {
      summary(plan)
          .get("settings")
          .fields()
          .forEachRemaining(
              setting -> {
                JsonNode value = setting.getValue();
                assertThat(rows)
                    .filteredOn(row -> row.get("setting").equals(setting.getKey()))
                    .singleElement()
                    .satisfies(
                        row ->
                            assertThat(row)
                                .containsEntry(
                                    plan,
                                    value.isNumber()
                                        ? (Object) value.asDouble()
                                        : value.isBoolean()
                                            ? (Object) value.asBoolean()
                                            : value.asText())
                                .containsEntry(
                                    "differs",
                                    NAMES.stream()
                                        .anyMatch(
                                            other ->
                                                !value.equals(
                                                    summary(other)
                                                        .at("/settings/" + setting.getKey())))));
              });
    }
  }

  /** What stands under a heading of the page. */
  private static double under(String heading, String plan) throws IOException {
    double moreCo2 = at(plan, "/co2_kg") - at("today", "/co2_kg");
    if (heading.startsWith("Change (")) {
      return heading.endsWith("(kg)") ? moreCo2 : moreCo2 / at("today", "/co2_kg");
    }
    return expected(
        plan,
        switch (heading.replace(" (km)", "")) {
          case "Sites" -> "k";
          case "Total cost" -> "total_cost";
          case "Saving" -> "saving";
          case "Saving (%)" -> "saving_share";
          case "Mean trip" -> "mean_distance";
          case "Median" -> "p50_distance";
          case "95% within" -> "p95_distance";
          case "Longest", "Longest trip" -> "max_distance";
          case "Changes site" -> "reassigned_share";
          case "Proven gap" -> "gap";
          case "CO2 (kg)" -> "co2_kg";
          default ->
              heading.startsWith("Within")
                  ? "share_within_" + heading.replaceAll("\\D", "")
                  : PARTS.get(heading);
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"plans", "costs", "service", "co2"})
  void everyCellOfATableOnThePageIsThePlansOwn(String id) throws IOException {
    List<Map<String, String>> rows = compared.table("<section id=\"" + id + "\"");
    assertThat(rows).map(row -> row.get("Plan")).isEqualTo(NAMES);
    for (Map<String, String> row : rows) {
      String plan = row.remove("Plan");
      for (Map.Entry<String, String> cell : row.entrySet()) {
        boolean none = plan.equals("today") && Set.of("–", "baseline").contains(cell.getValue());
        shows(none ? "0.000000" : cell.getValue(), under(cell.getKey(), plan));
      }
    }
  }

  @Test
  void everyBridgeLeadsFromOnePlansCostsToAnothersAndAddsUp() throws IOException {
    for (String from : NAMES) {
      for (String to : NAMES.stream().filter(other -> !other.equals(from)).toList()) {
        long sum = 0;
        for (Map<String, String> row :
            compared.table("data-pair=\"" + NAMES.indexOf(from) + "-" + NAMES.indexOf(to))) {
          ToLongFunction<String> cell =
              column -> Long.parseLong(row.get(column).replace('−', '-').replace(",", ""));
          shows(row.get(from), under(row.get("Part"), from));
          shows(row.get(to), under(row.get("Part"), to));
          assertThat(cell.applyAsLong("Difference"))
              .isEqualTo(cell.applyAsLong(to) - cell.applyAsLong(from));
          sum += (row.get("Part").equals("Total cost") ? -1 : 1) * cell.applyAsLong("Difference");
        }
        assertThat(sum).isZero();
      }
    }
  }

  @Test
  void theHeadlineAndTheTilesAreOfTheCheapestPlan() throws IOException {
    String cheapest =
        Collections.min(NAMES, Comparator.comparingDouble(plan -> at(plan, "/total_cost")));
    Matcher title =
        Pattern.compile("“(.+)” is cheapest: (\\S+) \\((\\S+)\\) less than “today”")
            .matcher(compared.title());
    assertThat(title.matches()).as(compared.title()).isTrue();
    assertThat(title.group(1)).isEqualTo(cheapest);
    shows(title.group(2), expected(cheapest, "saving"));
    shows(title.group(3), expected(cheapest, "saving_share"));
    assertThat(run.out()).startsWith(compared.title());
    List<MatchResult> tiles =
        Pattern.compile(
                "<dt>([^<]+)</dt><dd class=\"value\">([^<]+)</dd><dd class=\"detail\">([^<]+)<")
            .matcher(compared.between("class=\"tiles\"", "</dl>"))
            .results()
            .toList();
    assertThat(tiles).hasSize(5);
    for (MatchResult tile : tiles) {
      shows(tile.group(2).replace(" million", "e6"), under(tile.group(1), cheapest));
      shows(
          tile.group(3).replaceFirst("^\\D+", "").replace(" million", "e6"),
          tile.group(3).startsWith("baseline")
              ? under(tile.group(1), "today")
              : expected(cheapest, "reassigned_demand"));
    }
  }

  @Test
  void thePageListsEachPlansLargestTransfers() throws IOException {
    for (String plan : NAMES.subList(1, NAMES.size())) {
      String mark = "<h3>" + plan.replace("=", "&#x3D;") + "</h3>";
      shows(
          StringUtils.substringBetween(compared.between(mark, "</p>"), "A demand of ", " ("),
          expected(plan, "reassigned_demand"));
      Map<String, Double> transfers = transfers(plan);
      assertThat(compared.table(mark)).hasSize(5);
      for (Map<String, String> row : compared.table(mark)) {
        shows(row.get("Demand"), Collections.max(transfers.values()));
        shows(row.get("Demand"), transfers.remove(row.get("From site") + ">" + row.get("To site")));
      }
    }
  }

  @Test
  void theChartsAndTheMapAreGivenThePlansOwnFiguresAndNoMarkup() throws IOException {
    assertThat(compared.page()).doesNotContain("</script><b>");
    JsonNode data =
        new ObjectMapper()
            .readTree(
                compared.between("<script id=\"data\" type=\"application/json\">", "</script>"));
    for (int at = 0; at < NAMES.size(); at++) {
      JsonNode own = summary(NAMES.get(at));
      assertThat(data.at("/plans/" + at + "/total")).isEqualTo(own.get("total_cost"));
      assertThat(data.at("/plans/" + at + "/mean")).isEqualTo(own.at("/service/mean_distance"));
      assertThat(data.at("/plans/" + at + "/curve"))
          .map(point -> List.of(point.get(0), point.get(1)))
          .containsExactlyInAnyOrderElementsOf(
              own.get("service").findParents("share").stream()
                  .map(band -> List.of(band.get("distance"), band.get("share")))
                  .toList());
      for (String field :
          List.of(
              "site",
              "customers",
              "demand",
              "load",
              "total_cost",
              "mean_distance",
              "max_distance")) {
        assertThat(data.at("/drawn/" + at + "/sites").findValues(field))
            .isEqualTo(own.get("sites").findValues(field));
      }
    }
  }
}
