package org.varignon.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.answer.Answer;
import org.varignon.answer.Backdrop;
import org.varignon.answer.SampleAnswer;
import org.varignon.answer.SampleChange;
import org.varignon.answer.Travel;
import org.varignon.model.Costs;
import org.varignon.model.Place;
import org.varignon.model.StopReason;
import org.varignon.result.Baseline;
import org.varignon.result.Bound;
import org.varignon.result.Changes;
import org.varignon.result.Flow;
import org.varignon.setting.Command;

class HeadlineTest {
  private final SampleAnswer sample = new SampleAnswer();

  private static List<String> tiles(Answer answer) {
    return new KeyFigures(answer)
        .tiles().stream()
            .map(tile -> tile.get("label") + " | " + tile.get("value") + " | " + tile.get("detail"))
            .toList();
  }

  private List<String> tiles() {
    return tiles(sample.answer());
  }

  @ParameterizedTest
  @CsvSource({
    "SOLVE, Network plan",
    "EVALUATE, Network evaluation",
    "SWEEP, How many sites",
    "LINK, Linked sites",
    "HOME_RANGE, Home range"
  })
  void eachCommandHasItsKindOfReport(Command command, String kind) {
    sample.command = command;
    assertThat(new Headline(sample.answer()).kind()).isEqualTo(kind);
  }

  @Test
  void theTitleSaysHowManyServeHowManyAndHowFar() {
    assertThat(new Headline(sample.answer()).title())
        .isEqualTo("2 sites serve 2,000 customers at a mean distance of 2.5");
    sample.onSphere().withSites(1).command = Command.LINK;
    assertThat(new Headline(sample.answer()).title())
        .isEqualTo("1 linked site serves 2,000 customers at a mean distance of 2.5\u00a0km");
  }

  @Test
  void theSentencesGiveTheChoiceInPlainWordsTheProofAndTheSaving() {
    sample.baseline =
        new Baseline(800, 600, 600, false, SampleAnswer.spending(800, 0), Changes.NONE);
    assertThat(new Headline(sample.sweep(3, 2, 0)).sentences())
        .containsExactly(
            "Of the plans with 1 to 3 sites, this one best matches the natural groups of the customers.",
            "The plan costs 25% less than leaving the starting sites where they were.",
            "No placement of 2 sites can be more than 1% cheaper.");
    assertThat(new Details(sample.sweep(3, 2, 0)).quality())
        .map(row -> row.get("value"))
        .contains("The knee is clear.");
  }

  @Test
  void aPlanHasFourTiles() {
    assertThat(tiles())
        .containsExactly(
            "Sites | 2 | for a demand of 400",
            "Cost | 1,000 | demand × distance",
            "Mean distance | 2.5 | farthest 12.5",
            "Left to save | 1% | at most (proven)");
  }

  @Test
  void existingSitesAreCountedUnlessAllAre() {
    sample.withSites(3).withLimitedFirstSite(9);
    assertThat(tiles()).contains("Sites | 3 | 1 existing, 2 new");
    sample.withSites(1).withLimitedFirstSite(9);
    assertThat(tiles()).contains("Sites | 1 | for a demand of 400");
  }

  @Test
  void theCostSaysWhatItIsMadeOf() {
    sample.onSphere();
    assertThat(tiles()).contains("Cost | 1,000 | demand × km");
    sample.costs = Costs.defaults().withPower(2);
    assertThat(tiles()).contains("Cost | 1,000 | demand × trip cost");
    sample.flows = List.of(new Flow(0, 1, 2, 3, 6));
    assertThat(tiles()).contains("Cost | 1,000 | demand × trip cost, of which 6 between sites");
    sample.siteCost = 3000;
    assertThat(tiles()).contains("Total cost | 4,000 | 25% outbound, 75% site cost");
    assertThat(tiles(SampleChange.of(true).answer()))
        .contains("Total cost | 1,200 | 83.3% outbound, 8.33% site cost, 8.33% change");
  }

  @Test
  void aMatrixHasItsOwnWordsAndATotal() {
    sample.travel = new Travel(Travel.Kind.MATRIX, List.of());
    assertThat(tiles())
        .contains(
            "Total cost | 1,000 | demand × trip cost",
            "Mean trip cost | 2.5 | per unit of demand; highest 12.5");
    assertThat(new Details(sample.answer()).bands().get(0))
        .containsEntry("label", "at a trip cost of up to 5");
  }

  @Test
  void aRunThatTheTimeLimitCutSaysSoAtTheTop() {
    sample.stopReason = StopReason.TIME_LIMIT;
    Headline headline = new Headline(sample.answer());
    assertThat(headline.title()).endsWith("(cut short)");
    assertThat(headline.sentences().get(0)).startsWith("The time limit cut the run short");
  }

  @Test
  void aFewCandidatesThatStayClosedAreNamed() {
    IntFunction<Answer> among =
        count -> {
          sample.backdrop =
              Backdrop.NONE.withCandidates(
                  IntStream.rangeClosed(1, count).mapToObj(n -> Place.of("" + n, n, 0)).toList());
          return sample.withSites(2).answer();
        };
    assertThat(new Headline(among.apply(4)).sentences())
        .startsWith("The plan leaves 2 of the 4 candidates closed: site 3 and site 4.");
    assertThat(Claims.closedCandidates(among.apply(2))).isEmpty();
    assertThat(Claims.closedCandidates(among.apply(11))).isEmpty();
    assertThat(tiles()).contains("Sites | 2 | of 11 candidates");
  }

  @Test
  void theGapIsLeftOutWithoutABoundAndZeroWithoutACost() {
    sample.bound = Bound.absent("try --effort thorough");
    assertThat(tiles()).hasSize(3);
    assertThat(new Headline(sample.answer()).sentences())
        .containsExactly("How close this is to the best possible plan is not proven.");
    sample.bound = Bound.of(0);
    sample.cost = 0;
    assertThat(tiles()).contains("Left to save | 0% | at most (proven)");
    assertThat(Claims.proof(Answer.of(sample.run(), sample.outcome())))
        .isEqualTo("The cost is 0, so no placement can be cheaper.");
  }

  @Test
  void aHomeRangeSpeaksOfCentresPointsAndAreas() {
    sample.weighted = false;
    sample.totalDemand = 2000;
    Headline headline = new Headline(sample.homeRange());
    assertThat(headline.title()).isEqualTo("The 95% home range covers 2,500\u00a0units²");
    assertThat(headline.sentences())
        .containsExactly("The contours are drawn around 2 activity centres, from 2,000 points.");
    assertThat(tiles(sample.onSphere().homeRange()))
        .containsExactly(
            "Activity centres | 2 | for 2,000 points",
            "50% contour | 100\u00a0km² | holds 51.2% of the points",
            "95% contour | 2,500\u00a0km² | holds 96% of the points");
  }

  @Test
  void weightsThatAverageOneAreStillWeights() {
    sample.totalDemand = 2000;
    assertThat(tiles(sample.homeRange()).get(1)).endsWith("holds 51.2% of the points' weight");
  }
}
