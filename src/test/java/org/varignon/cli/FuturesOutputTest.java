package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What the terminal and the folder say of scenarios and alternatives. Ten customers at x = 0 order
 * a unit each in one scenario, and ten at x = 10 in the other. Two sites hold 6 each.
 */
class FuturesOutputTest {
  private static final String TERMS =
      " --scenario-col when --scenarios west=0.7,<b>east=0.3 --site-cost 50 --overwrite -o ?";

  @TempDir Path folder;
  private Path input;
  private Path depots;
  private Path plan;

  @BeforeEach
  void writeTheInput() throws IOException {
    input = file("in.csv", "x,y,when\n" + "0,0,west\n".repeat(10) + "10,0,<b>east\n".repeat(10));
    depots = file("depots.csv", "site,x,y\nA,0,0\nB,1,0\n</script>C,10,0\n");
    plan = folder.resolve("plan");
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private String solve(String flags) {
    Cli run = Cli.run("solve ? -k 2 --candidates ? " + flags + TERMS, input, depots, plan);
    run.succeeds();
    return run.out().replaceAll(" +", " ");
  }

  @Test
  void theTerminalAddsTheScenariosUpAndComparesThePlanWithOthers() throws IOException {
    // A and B cost 4 in the west and 94 in the east. A and C suit the mean, and cost 40 in each.
    assertThat(solve("--capacity 6 --alternatives 5"))
        .contains(
            "peak use",
            "peak load",
            "The prices are those of 'west'.",
            " west 0.7 10 4.0 2.8 0.400 100.0% A\n",
            " <b>east 0.3 10 94.0 28.2 9.400 100.0% B\n",
            " Counted once 100.0\n",
            " The plan 131.0\n",
            "Planning for all of them saves 9 (6.42%) against planning for their mean.",
            " Alternative 1 2 140 9 6.87% opens </script>C, and closes B\n",
            " Alternative 2 2 143 12 9.16% opens </script>C, and closes A\n",
            "The next best set of sites that was found opens </script>C, and closes B. It costs 9 (6.87%) more.");
    WrittenFields summary = new WrittenFields("", Cli.summary(plan));
    summary
        .at("mean_plan")
        .text("same_sites", "false")
        .number("total_cost", 140)
        .number("saving", 9)
        .number("saving_share", 9 / 140.0);
  }

  @Test
  void oneMoreUnitOfCapacitySavesOnlyInTheScenariosThatFillTheSite() {
    // In each scenario one customer could then take the site that is nearer by 1.
    assertThat(solve("--capacity 6 --split")).contains("would save about 0.7 at A and 0.3 at B.");
  }

  @Test
  void sitesThatHoldOnlyTheMeanAreSaidToMissTheLimits() throws IOException {
    file("in.csv", "x,y,when\n" + "0,0,west\n".repeat(4) + "0,0,<b>east\n".repeat(10));
    file("depots.csv", "site,x,y,capacity\nA,0,0,3\nB,1,0,3\nC,10,0,9\n");
    assertThat(solve(""))
        .contains(
            "Planning for their mean finds other sites, which miss the limits: that plan can hold 6");
    JsonNode mean = Cli.summary(plan).get("mean_plan");
    assertThat(mean.get("sites").toString()).isEqualTo("[\"A\",\"B\"]");
    assertThat(mean.get("miss").asText()).startsWith("The plan can hold 6");
    assertThat(List.of("total_cost", "saving", "saving_share"))
        .allMatch(field -> mean.get(field).isNull());
  }

  @Test
  void aSupplierIsShownInItsFullestScenarioAndItsFixedCostCountsOnce() throws IOException {
    file("in.csv", "x,y,when\n" + "0,0,west\n".repeat(4) + "0,0,<b>east\n".repeat(10));
    Path plants = file("plants.csv", "name,x,y,capacity,fixed_cost,unit_cost\nMill,0,0,20,30,2\n");
    assertThat(solve("--suppliers " + plants))
        .contains(" supplier demand capacity peak use\n Mill 5.800 20 50.0%\n");
    JsonNode summary = Cli.summary(plan);
    assertThat(summary.get("shared_cost").asDouble()).isEqualTo(130);
    assertThat(Cli.rows(plan.resolve("scenarios.csv")))
        .map(row -> Cli.number(row, "variable_cost"))
        .containsExactly(8.0, 20.0);
    assertThat(summary.get("total_cost").asDouble())
        .isCloseTo(130 + 0.7 * 8 + 0.3 * 20, within(1e-9));
  }

  @Test
  void namesStayTextOnThePageAndOverwriteKnowsTheFiles() throws IOException {
    solve("--capacity 6 --alternatives 2");
    assertThat(Files.readString(plan.resolve("report.html")))
        .contains("&lt;/script&gt;C", "\\u003cb>east")
        .doesNotContain("</script>C", "<b>east");

    solve("--capacity 6 --alternatives 1");
    assertThat(plan.resolve("plans/alternative-1").toFile().list())
        .containsExactlyInAnyOrder("sites.csv", "summary.json", "_SUCCESS");
    assertThat(plan.resolve("plans/alternative-2")).doesNotExist();

    Files.writeString(plan.resolve("plans/alternative-1/notes.txt"), "mine");
    Cli.run("solve ? -k 2" + TERMS, input, plan).fails(2, "plans/alternative-1/notes.txt");
  }

  @Test
  void monthsAndNumberedNamesComeInTheOrderOfTime() throws IOException {
    List<String> names = List.of("2", "10", "Jan", "february", "APRIL", "Dec", "week 2", "week 10");
    file(
        "in.csv",
        "x,y,when\n"
            + names.stream()
                .sorted()
                .map(name -> "0,0," + name + "\n")
                .collect(Collectors.joining()));
    Cli.run("solve ? -k 1 --scenario-col when --no-report -o ?", input, plan).succeeds();
    assertThat(Cli.rows(plan.resolve("scenarios.csv")))
        .map(row -> row.get("scenario"))
        .isEqualTo(names);
  }
}
