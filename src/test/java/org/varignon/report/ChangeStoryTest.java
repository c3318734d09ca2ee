package org.varignon.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.answer.SampleAnswer;
import org.varignon.answer.SampleChange;
import org.varignon.result.Baseline;
import org.varignon.result.Changes;

class ChangeStoryTest {
  private static List<String> sentences(SampleAnswer sample) {
    return new ChangeStory(sample.outcome()).sentences(5);
  }

  private static SampleAnswer against(
      double today, double best, double plan, boolean kept, Changes changes) {
    SampleAnswer sample = new SampleAnswer();
    sample.cost = plan;
    sample.baseline =
        new Baseline(today, best, plan, kept, SampleAnswer.spending(today, 0), changes);
    return sample;
  }

  private static String tile(SampleAnswer sample) {
    return new ChangeStory(sample.outcome())
        .tile()
        .map(tile -> tile.get("label") + " | " + tile.get("value") + " | " + tile.get("detail"))
        .orElse("");
  }

  @Test
  void itNamesTheSitesAndCountsTheCustomersAndTheSaving() {
    assertThat(sentences(SampleChange.of(true)))
        .containsExactly(
            "1 site closes (Old), 1 opens (South), 1 moves (North) and 1 stays.",
            "120 customers change site, with 10% of the demand.",
            "With its cost of change, the plan costs 20% less than today's network as it is run.");
    assertThat(tile(SampleChange.of(true))).isEqualTo("Saving | 20% | on today's cost of 1,500");
  }

  @Test
  void withoutTodaysAssignmentNobodyIsSaidToChangeSite() {
    String page = Plans.text(new Report(SampleChange.of(false).answer()), Report.PAGE);
    assertThat(page.substring(page.indexOf("<body>"), page.indexOf("<script id=\"data\"")))
        .contains(
            "1 site closes",
            "leaving the starting sites where they were",
            "assignment is not known")
        .doesNotContain("change site", "changes site", "as it is run");
  }

  @Test
  void manySitesAreCountedAndSlightMovesAreCalledSo() {
    assertThat(sentences(SampleChange.ofMany(2, Changes.Kind.MOVES, false)))
        .startsWith("2 sites move (site 2, site 1).");
    assertThat(sentences(SampleChange.ofMany(6, Changes.Kind.MOVES, false)))
        .startsWith("6 sites move.");
    assertThat(sentences(SampleChange.ofMany(2, Changes.Kind.MOVES, true)))
        .startsWith("2 sites move slightly.");
    assertThat(sentences(SampleChange.ofMany(2, Changes.Kind.STAYS, false)))
        .startsWith("No site opens, closes or moves.");
  }

  @ParameterizedTest
  @CsvSource({
    "3000, Saving | 66.6%, 66.6% less than",
    "600, Extra cost | 66.7%, 66.7% more than",
    "1000.0001, Saving | 0%, the same as",
    "999.9999, Saving | 0%, the same as"
  })
  void aSavingIsNeverRoundedUp(double today, String tile, String words) {
    SampleAnswer sample = against(today, 1000, 1000, false, Changes.NONE);
    assertThat(tile(sample)).isEqualTo(tile + " | on a starting cost of " + Figures.number(today));
    assertThat(sentences(sample))
        .containsExactly(
            "The plan costs " + words + " leaving the starting sites where they were.");
  }

  @Test
  void nothingIsSavedOnStartingSitesThatCostNothing() {
    SampleAnswer free = against(0, 1000, 1000, false, Changes.NONE);
    assertThat(tile(free)).isEmpty();
    assertThat(sentences(free))
        .containsExactly("The starting sites cost nothing, and the plan costs more.");
    assertThat(sentences(against(0, 0, 0, false, Changes.NONE)).get(0)).contains("the same as");
  }

  @Test
  void keptSitesAreComparedWithTheBestPlanAfterTheirOwnReassignment() {
    assertThat(sentences(against(100, 99.7, 100, true, Changes.NONE)))
        .containsExactly("The starting sites are kept: the best plan found saves only 0.3%.");
    Changes one =
        new Changes(
            List.of(),
            1e-8,
            true,
            List.of(new Changes.Transfer("North", "South", 1, 1, new double[0])));
    assertThat(sentences(against(125, 99.7, 100, true, one)))
        .containsExactly(
            "The starting sites are kept: the best plan found saves only 0.3% on this one.",
            "1 customer changes site, with under 0.0001% of the demand.",
            "The plan costs 20% less than today's network as it is run.");
  }

  @Test
  void aSavingThatLeavesOutTheSiteCostsSaysSo() {
    SampleAnswer sample = new SampleAnswer();
    sample.siteCost = 500;
    sample.baseline =
        new Baseline(1250, 1000, 1000, false, SampleAnswer.spending(1250, 500), Changes.NONE);
    assertThat(sentences(sample).get(0)).startsWith("Before site costs, the plan costs 20% less");
    assertThat(tile(sample)).endsWith("of 1,250 for trips");
  }

  @Test
  void todaysCostSaysWhenItHasNewCustomersInIt() {
    SampleAnswer sample = SampleChange.of(true);
    assertThat(new ChangeStory(sample.outcome()).basis()).endsWith("as it is run.");
    sample.totalDemand = 410;
    assertThat(new ChangeStory(sample.outcome()).basis())
        .contains("each new customer at its cheapest site.");
  }

  @Test
  void theProofOfAPlanFromTodayCountsChangeEvenIfThePlanPaysForNone() {
    SampleAnswer sample = against(1000, 1000, 1000, false, Changes.NONE);
    assertThat(Claims.proof(sample.answer())).endsWith("1% cheaper.");
    sample.constrained = true;
    assertThat(Claims.proof(sample.answer())).endsWith("1% cheaper, counting any cost of change.");
    assertThat(Claims.proof(SampleChange.of(true).answer()))
        .endsWith("cheaper in total, counting any cost of change.");
  }
}
