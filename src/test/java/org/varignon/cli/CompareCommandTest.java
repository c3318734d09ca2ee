package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which plans {@code compare} takes, which it calls comparable, and what it refuses. */
class CompareCommandTest {
  private static final String STORED = "src/test/resources/stored/";
  private static final String CUSTOMERS =
      "id,x,y,demand,peak,region\na,0,0,3,4,W\nb,4,0,1,2,W\nc,10,0,1,5,E\nd,11,0,2,2,E\n";

  @TempDir Path folder;

  @BeforeEach
  void writeInput() throws IOException {
    Files.writeString(folder.resolve("in.csv"), CUSTOMERS);
    Files.writeString(folder.resolve("moved.csv"), CUSTOMERS.replace("b,4", "b,5"));
    Files.writeString(folder.resolve("reversed.csv"), "x,y,demand\n11,0,2\n10,0,1\n4,0,1\n0,0,3\n");
    Files.writeString(folder.resolve("globe.csv"), CUSTOMERS.replace("x,y", "lat,lon"));
    Files.writeString(
        folder.resolve("sites.csv"),
        "name,x,y,fixed_cost\nWest,0,0,1\nMiddle,4,0,1\nEast,11,0,1\n");
    Files.writeString(
        folder.resolve("dear.csv"), "name,x,y,fixed_cost\nWest,0,0,2\nMiddle,4,0,2\nEast,11,0,2\n");
  }

  private Cli run(String line) {
    return Cli.run(line.replace("~", folder + "/"));
  }

  private void solve(String name, String flags) {
    run("solve " + flags + " --effort quick --no-report -o ~" + name).succeeds();
  }

  private ComparisonFolder compare(String plans) {
    run("compare " + plans + " -o ~out --overwrite").succeeds();
    return new ComparisonFolder(folder.resolve("out"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ~in.csv -k 1 | ~moved.csv -k 2 | other customers
      ~in.csv -k 1 | ~moved.csv -k 2 --assignments none | other input
      ~in.csv -k 1 | ~in.csv -k 2 --weight-col peak | other demand (13 against 7)
      ~in.csv -k 1 | ~globe.csv -k 2 | other coordinates
      ~globe.csv -k 1 | ~globe.csv -k 2 --unit mi | other units (mi against km)
      ~in.csv -k 1 | ~in.csv -k 2 --rate 0.5 | another --rate (0.5 against 1)
      ~in.csv -k 1 | ~in.csv -k 2 --circuity 1.2 | another --circuity
      ~in.csv -k 1 | ~in.csv -k 2 --site-cost 1 | another --site-cost
      ~in.csv -k 1 --co2 1 | ~in.csv -k 2 --co2 1 --co2-price 2 | another --co2-price
      ~in.csv -k 1 --co2 1 --co2-price 2 | ~in.csv -k 2 --co2 3 --co2-price 2 | another --co2 (3 against 1)
      ~in.csv -k 1 | ~in.csv -k 2 --candidates ~sites.csv | fixed costs of sites in only one
      ~in.csv -k 3 --candidates ~sites.csv | ~in.csv -k 2 --candidates ~dear.csv | another fixed_cost at
      ~in.csv -k 1 | ~in.csv -k 2 --suppliers ~sites.csv | inbound freight in only one
      ~in.csv -k 1 | ~in.csv -k 2 --objective longest-trip | another objective
      ~in.csv -k 2 --candidates ~sites.csv | ~in.csv -k 2 --candidates ~sites.csv --unserved-cost 0 | other unserved demand that costs nothing (
      ~in.csv -k 1 --scenarios demand=1,peak=1 | ~in.csv -k 2 --scenarios demand=1,peak=2 | other scenarios
      """)
  void plansOnOtherAssumptionsClaimNoSaving(String first, String second, String reason)
      throws IOException {
    solve("a", first);
    solve("b", second);
    Cli run = run("compare ~a ~b -o ~out").succeeds();
    ComparisonFolder compared = new ComparisonFolder(folder.resolve("out"));
    assertThat(run.err()).contains("Warning", reason);
    assertThat(compared.csv().get(1)).containsEntry("saving", "").containsEntry("saving_share", "");
    assertThat(compared.csv().get(1).get("not_comparable")).contains(reason);
    assertThat(compared.sheet("plans").get(1)).doesNotContainKey("saving");
    assertThat(compared.title()).isEqualTo("The costs of “a” and “b” are not comparable");
    assertThat(compared.between("<header>", "</main>"))
        .contains("So the difference is no saving")
        .doesNotContain("less than", "cheapest");
  }

  @Test
  void sitesThatAreOnlyEvaluatedSaveNoCostOfOpening() throws IOException {
    Files.writeString(folder.resolve("new.csv"), "name,x,y,opening_cost\nA,0,0,9\nB,11,0,9\n");
    solve("a", "~in.csv -k 2 --candidates ~new.csv");
    run("evaluate ~in.csv --sites ~a/sites.csv -o ~b").succeeds();
    assertThat(run("compare ~a ~b -o ~out").succeeds().err())
        .contains("a cost of change in only one");
    assertThat(run("compare ~b ~a -o ~back").succeeds().err())
        .contains("a cost of change in only one");
    solve("c", "~in.csv -k 1 --candidates ~new.csv");
    solve("d", "~in.csv -k 2 --candidates ~new.csv --start ~c/sites.csv");
    run("evaluate ~in.csv --sites ~c/sites.csv -o ~today").succeeds();
    assertThat(run("compare ~today ~d -o ~fair").succeeds().err()).doesNotContain("not comparable");
  }

  /**
   * One site at 4 costs 32. Two, at 0 and 11, cost 5, and the new one takes over the side that is
   * farther from 4.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ~in.csv -k 2 | 3 |
      ~in.csv -k 2 --capacity 9 --seed 3 --rate 1 --assignments parquet | 3 |
      ~in.csv -k 1 --group-by region | 3 |
      ~in.csv -k 2 --assignments none | | its folder has no assignments
      ~reversed.csv -k 2 | | ids are row numbers
      """)
  void otherLimitsFormatsAndOrdersAreComparable(String flags, String moved, String whyUnknown)
      throws IOException {
    solve("a", "~in.csv -k 1");
    solve("b", flags);
    ComparisonFolder compared = compare("~a ~b");
    assertThat(Cli.number(compared.csv().get(1), "saving")).isCloseTo(32 - 5, within(1e-4));
    assertThat(compared.csv().get(1))
        .containsEntry("reassigned_demand", Objects.toString(moved, ""));
    assertThat(compared.title()).startsWith("“b” is cheapest: 27");
    assertThat(compared.between("id=\"reassignments\"", "</section>"))
        .contains(moved == null ? "not known, because " + whyUnknown : "A demand of 3 (42.9%)");
    assertThat(compare("~b ~a").title()).startsWith("“b” is cheapest: 27");
  }

  @Test
  void theDemandThatChangesSiteCountsEachScenarioByItsFactor() throws IOException {
    String flags = "~in.csv --candidates ~sites.csv --scenarios demand=0.5,peak=2 -k ";
    solve("two", flags + "2 --close Middle");
    solve("three", flags + "3 --assignments parquet");
    assertThat(compare("~two ~three").sheet("changes"))
        .filteredOn(row -> row.get("change").equals("transfer"))
        .singleElement()
        .isEqualTo(
            Map.of(
                "plan",
                "three",
                "change",
                "transfer",
                "baseline_site",
                "West",
                "site",
                "Middle",
                "reassigned_demand",
                0.5 * 1 + 2 * 2));
  }

  @Test
  void aPlanIsComparedWithItsAlternatives() throws IOException {
    solve("best", "~in.csv --candidates ~sites.csv -k 2 --alternatives 1");
    // West and East cost 5 and their rent. The next best, Middle and East, costs 13.
    assertThat(compare("~best ~best/plans/alternative-1").csv().get(1))
        .containsEntry("plan", "alternative-1")
        .containsEntry("saving", "-8");
  }

  @Test
  void productsAreJoinedOneByOneInAnyOrderOfTheRows() throws IOException {
    Files.writeString(
        folder.resolve("goods.csv"), "id,x,y,demand,product\na,4,0,1,dry\na,4,0,2,cold\n");
    Files.writeString(
        folder.resolve("turned.csv"), "id,x,y,demand,product\na,4,0,2,cold\na,4,0,1,dry\n");
    // Each site holds one of the products, and the two plans have them the other way round.
    Files.writeString(folder.resolve("one.csv"), "name,x,y,capacity\nWest,0,0,1\nEast,11,0,2\n");
    Files.writeString(folder.resolve("other.csv"), "name,x,y,capacity\nWest,0,0,2\nEast,11,0,1\n");
    Files.writeString(
        folder.resolve("makers.csv"), "name,x,y,product\nMill,4,9,dry\nDairy,4,9,cold\n");
    String flags = " --product-col product --suppliers ~makers.csv -k 2 --candidates ";
    solve("a", "~goods.csv" + flags + "~one.csv");
    solve("b", "~turned.csv" + flags + "~other.csv");
    assertThat(compare("~a ~b").csv().get(1))
        .containsEntry("reassigned_demand", "3")
        .containsEntry("not_comparable", "");
  }

  @Test
  void aGroupWithoutAPlanIsNoSaving() throws IOException {
    solve("a", "~in.csv -k 1");
    solve("b", "~in.csv -k 1 --group-by region --capacity 3 --failed-groups skip");
    assertThat(compare("~a ~b").csv().get(1))
        .containsEntry("saving", "")
        .containsEntry("not_comparable", "groups without a plan (1 against 0)");
  }

  @Test
  void everyPlanOfTheEarlierReleasesKeepsItsCosts() throws IOException {
    List<String> plans =
        Stream.of(
                "1/solve",
                "1/evaluate",
                "1/weiszfeld",
                "1/sweep",
                "1/link",
                "1/home-range",
                "2/money",
                "2/aims")
            .map(name -> STORED + "plan-" + name)
            .toList();
    List<Map<String, String>> rows = compare(String.join(" ", plans)).csv();
    assertThat(rows).hasSameSizeAs(plans);
    for (Map<String, String> row : rows) {
      JsonNode summary = Cli.summary(Path.of(row.get("folder")));
      assertThat(Cli.number(row, "total_cost"))
          .isEqualTo(summary.get("total_cost").asDouble())
          .isCloseTo(
              Stream.of("outbound", "fixed", "inbound", "handling")
                  .mapToDouble(part -> Cli.number(row, part))
                  .sum(),
              withinPercentage(1e-9));
      assertThat(Cli.number(row, "fixed")).isEqualTo(summary.get("site_cost").asDouble());
      assertThat(row).containsEntry("co2_kg", "");
    }
  }

  @Test
  void aPartOfCostThatThisReleaseDoesNotKnowIsShownAsItComes() throws IOException {
    solve("a", "~in.csv -k 3 --candidates ~sites.csv");
    solve("b", "~in.csv -k 3 --candidates ~sites.csv --seed 2");
    edit("b/summary.json", "\"fixed\": 3", "\"fixed\": 1, \"import_duty\": 2");
    ComparisonFolder compared = compare("~a ~b");
    assertThat(compared.csv()).map(row -> row.get("import_duty")).containsExactly("0", "2");
    assertThat(compared.table("data-pair=\"0-1"))
        .contains(Map.of("Part", "Import duty", "a", "0", "b", "2", "Difference", "+2"));
    assertThat(compared.title()).isEqualTo("“a” and “b” cost the same");
  }

  @Test
  void foldersOfOneNameAreToldApartAlsoInAConfigFile() throws IOException {
    for (String name : List.of("may/plan", "june/plan", "a,b")) {
      solve(name, "~in.csv -k 1");
    }
    Files.writeString(
        folder.resolve("plans.conf"),
        "plans = %1$s/may/plan\nplans = file:%1$s/june/plan/\nplans = %1$s/a,b\n"
            .formatted(folder));
    for (String plans : List.of("~may/plan file:~june/plan/ ~a,b", "--config ~plans.conf")) {
      assertThat(compare(plans).csv())
          .map(row -> row.get("plan"))
          .containsExactly("may/plan", "june/plan", "a,b");
    }
  }

  private void edit(String file, String from, String to) throws IOException {
    assertThat(folder.resolve(file)).content().contains(from);
    Files.writeString(
        folder.resolve(file), Files.readString(folder.resolve(file)).replace(from, to));
  }

  private Map<Path, String> contents() throws IOException {
    Map<Path, String> contents = new HashMap<>();
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.toList()) {
        contents.put(
            path,
            Files.isDirectory(path) ? "" : Files.readString(path, StandardCharsets.ISO_8859_1));
      }
    }
    return contents;
  }

  @Test
  void badInputIsRefusedAndNothingIsLost() throws IOException {
    for (String name : List.of("all/a", "b", "other", "newer", "cut", "strange", "wrong")) {
      solve(name, "~in.csv -k 3 --candidates ~sites.csv");
    }
    edit("newer/summary.json", "\"format_version\": 1", "\"format_version\": 2");
    edit("cut/assignments.csv", "d,11,0,2,East,0\n", "");
    edit("strange/assignments.csv", "Middle", "Muddle");
    edit("wrong/summary.json", "\"fixed\": 3", "\"fixed\": 4");
    compare("~all/a ~b");
    Map<Path, String> before = contents();
    """
    ~b -o ~new | two or more plans
    ~b ~b/. -o ~new | given twice
    ~b ~none -o ~new | no such folder
    ~b ~all -o ~new | not a plan
    ~b ~out -o ~new | not a plan
    ~b ~in.csv -o ~new | It is a file
    ~b %splan-1/sweep/plans/k-2 -o ~new | Give its sites.csv to evaluate
    ~b ~newer -o ~out --overwrite | Use a newer Varignon
    ~b ~cut -o ~out --overwrite | hold a demand of 5
    ~b ~strange -o ~out --overwrite | names a site
    ~b ~wrong -o ~out --overwrite | do not add up
    ~all/a ~b -o ~b --overwrite | -o is the plan
    ~all/a ~b -o ~all --overwrite | -o holds the plan
    ~all/a ~b -o ~b/inner | -o lies in the plan
    ~all/a ~b -o ~other --overwrite | is not a comparison
    ~all/a ~b -o ~out | already exists
    ~all/a ~b -o ~new --no-report | does not apply to compare
    """
        .formatted(STORED)
        .lines()
        .map(line -> line.split(" \\| ", 2))
        .forEach(parts -> run("compare " + parts[0]).fails(2, parts[1]));
    run("solve ~in.csv -k 1 -o ~out --overwrite").fails(2, "is not a plan");
    assertThat(contents()).isEqualTo(before);
  }
}
