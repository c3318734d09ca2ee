package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.answer.Answer;
import org.varignon.answer.SampleAnswer;
import org.varignon.answer.SampleChange;
import org.varignon.answer.Travel;
import org.varignon.model.StopReason;
import org.varignon.result.Baseline;
import org.varignon.result.Bound;
import org.varignon.result.Changes;
import org.varignon.result.Flow;
import org.varignon.result.Service.Band;

class PlanSummaryTest {
  private final SampleAnswer sample = new SampleAnswer();

  private static List<String> lines(Answer answer) {
    Map<String, Double> seconds = new LinkedHashMap<>();
    seconds.put("read", 0.26);
    seconds.put("search", 1.0);
    seconds.put("total", 1.26);
    return new PlanSummary(answer.withSeconds(seconds), "plan").lines();
  }

  private List<String> lines() {
    return lines(sample.answer());
  }

  @Test
  void aPlanEndsWithWhatIsProven() {
    assertThat(String.join("\n", lines()))
        .isEqualTo(
            """
            2 sites for 2,000 customers with a total demand of 400

              site         x        y  customers  demand  mean distance  max distance
              North  10.0000  20.0000      1,200     300              2          5.00
              South  30.0000   4.0000        800     100              4         12.50

              Cost           1,000 (demand times distance)
              Distance       mean 2.5, longest 12.5
              Within         5      10     20
              Demand         75%    95.9%  100%

            Wrote plan in 1.3 s (read 0.3, search 1.0).
            No placement of 2 sites can be more than 1% cheaper.\
            """);
  }

  @Test
  void theHeadlineCountsBadRowsAndOmitsDemandWithoutWeights() {
    sample.weighted = false;
    sample.rejectedRows = 1;
    assertThat(lines()).startsWith("2 sites for 2,000 customers (1 bad row skipped)");
  }

  @Test
  void linksAndSiteCostsGetRowsOfTheirOwn() {
    sample.flows = List.of(new Flow(0, 1, 2, 3, 6));
    sample.siteCost = 50;
    assertThat(lines())
        .containsSequence(
            "  Cost           1,000 (demand times distance)",
            "  Of it, links   6",
            "  Site cost      50",
            "  Total cost     1,050");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "135.52223|135.5222",
        "12345.5|12,345.5",
        "1234567.8|1,234,568",
        "0.0012345678|0.001234568",
        "0.00012345678|0.0001235",
        "0|0"
      })
  void aCostHasSevenDigits(double cost, String text) {
    sample.cost = cost;
    sample.bound = Bound.of(0);
    assertThat(lines()).contains("  Cost           " + text + " (demand times distance)");
  }

  @Test
  void distancesCarryTheUnitAndWidenTheirColumns() {
    sample.onSphere().bands = List.of(new Band(1500, 0.5), new Band(2000, 1));
    assertThat(lines())
        .containsSequence(
            "  Distance       mean 2.5 km, longest 12.5 km",
            "  Within         1,500 km  2,000 km",
            "  Demand         50%       100%");
    sample.bands = List.of();
    assertThat(lines()).noneMatch(line -> line.contains("Within"));
  }

  @Test
  void aHomeRangeListsContoursInPlaceOfBands() {
    assertThat(lines(sample.homeRange()))
        .containsSequence(
            "  50% contour    holds 51.2%, with an area of 100",
            "  95% contour    holds 96%, with an area of 2,500", "");
    assertThat(lines(sample.onSphere().homeRange()))
        .contains("  50% contour    holds 51.2%, with an area of 100 sq km");
  }

  @Test
  void aSweepComesBeforeItsRecommendedPlan() {
    List<String> lines = lines(sample.sweep(3, 2, 0));
    assertThat(lines.get(0)).startsWith("  k ");
    assertThat(lines.subList(4, 8))
        .containsExactly(
            "", "The knee is clear.", "", "2 sites for 2,000 customers with a total demand of 400");
  }

  @Test
  void caveatsAndTheSavingComeBeforeTheProof() {
    sample.notes = List.of("A note.");
    sample.scalarKernel = true;
    sample.stopReason = StopReason.TIME_LIMIT;
    sample.baseline =
        new Baseline(1250, 1000, 1000, false, SampleAnswer.spending(1250, 0), Changes.NONE);
    sample.constrained = true;
    assertThat(lines())
        .endsWith(
            "A note.",
            "The slower scalar kernel ran. For the vector one, give every JVM --add-modules=jdk.incubator.vector.",
            "The time limit cut the run short: this is the best plan so far.",
            "The plan costs 20% less than leaving the starting sites where they were.",
            "No placement of 2 sites under these constraints can be more than 1% cheaper, counting any cost of change.");
  }

  @Test
  void withoutABoundOnlyTheLocationGapIsClaimed() {
    sample.stopReason = StopReason.MAX_ITERATIONS;
    sample.bound = Bound.absent("it was not asked for");
    assertThat(lines())
        .endsWith(
            "The sites were still moving when the iterations ran out. See --max-iterations.",
            "While every customer keeps its site, moving the sites can save at most 0.2%. Another assignment may save more.",
            "No lower bound is proven: it was not asked for.");
    sample.locationGap = Bound.absent("it is not convex");
    assertThat(lines()).noneMatch(line -> line.startsWith("While"));
  }

  @Test
  void aChangeIsToldBySitesCustomersAndMoney() {
    assertThat(String.join("\n", lines(SampleChange.of(true).answer())))
        .contains(
            "  Site cost      100\n  Change         100\n  Total cost     1,200\n",
            """
              Closes         Old
              Opens          South
              Moves          North (by 15)
              Stays          East

              from site  to site  customers  demand
              Old          South        100      30
              North         East         20      10

                          today   plan  difference
              Outbound    1,350  1,000        -350
              Site cost     150    100         -50
              Switching       0     40         +40
              Opening         0     25         +25
              Closing         0     20         +20
              Moving          0     15         +15
              Total cost  1,500  1,200        -300
              Today's cost is that of the network as it is run.

            Wrote""",
            "1 site closes, 1 opens, 1 moves and 1 stays.\n120 customers change site");
    assertThat(String.join("\n", lines(SampleChange.of(false).answer())))
        .doesNotContain("change site", "changes site", "from site", "as it is run");
  }

  @Test
  void manyChangesAreCutToTheLargest() {
    assertThat(lines(SampleChange.ofMany(40, Changes.Kind.MOVES, false).answer()))
        .contains("  These are the 5 largest of 40 transfers.")
        .anyMatch(
            line ->
                line.matches("  Moves +site 40 \\(by 40\\), .* site 31 \\(by 31\\) and 30 more"));
    assertThat(lines(SampleChange.ofMany(40, Changes.Kind.MOVES, true).answer()))
        .contains("  Moves slightly 40 sites; the longest move is 40");
  }

  @Test
  void findingsHaveAParagraphAndOverloadedSitesAMark() {
    sample.withLimitedFirstSite(250).findings =
        IntStream.rangeClosed(1, 12).mapToObj(n -> "Finding " + n + ".").toList();
    assertThat(lines())
        .anyMatch(line -> line.startsWith("  North") && line.contains("OVER 120.0%"))
        .containsSequence("", "These sites miss their limits: 12 findings.", "  Finding 1.")
        .containsSequence("  Finding 10.", "  summary.json has 2 more.", "");
  }

  @Test
  void aMatrixHasNoDistances() {
    sample.travel = new Travel(Travel.Kind.MATRIX, List.of());
    assertThat(String.join("\n", lines()))
        .contains("mean trip cost", "mean 2.5, highest 12.5")
        .doesNotContain("distance", "longest", "Within");
  }
}
