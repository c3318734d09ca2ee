package org.varignon.answer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.varignon.answer.SiteField.Listing;
import org.varignon.result.Flow;
import org.varignon.result.Outcome;
import org.varignon.result.Service.Band;
import org.varignon.result.Sweep;

class AnswerTest {
  private final SampleAnswer sample = new SampleAnswer();

  @Test
  void warningsAndTimesAreAddedWithoutLosingTheRest() {
    Answer sweep = sample.sweep(3, 2, 0);
    assertThat(sweep.withWarnings(List.of("Mind.")).withSeconds(Map.of("total", 1.0)))
        .isEqualTo(
            new Answer(
                sweep.run(),
                sweep.sweep().outcomes().get(1),
                sweep.sweep(),
                null,
                List.of("Mind."),
                Map.of("total", 1.0)));
  }

  @Test
  void theFlowCostSumsTheLinks() {
    sample.flows = List.of(new Flow(0, 1, 2, 3, 6), new Flow(1, 0, 5, 3, 15));
    assertThat(sample.answer().flowCost()).isEqualTo(21);
  }

  @Test
  void bandsEndWithTheFirstThatHoldsAllDemand() {
    assertThat(sample.answer().bands()).extracting(Band::distance).containsExactly(5.0, 10.0, 20.0);
    sample.bands = List.of(new Band(5, 0.75));
    assertThat(sample.answer().bands()).isEqualTo(sample.bands);
  }

  @Test
  void theTimeOfASweepsPhaseIsTheLongestOfItsPlans() {
    sample.secondsByPhase = Map.of("search", 1.0, "bound", 4.0);
    Outcome first = sample.outcome();
    sample.secondsByPhase = Map.of("search", 3.0);
    Sweep sweep = new Sweep(List.of(first, sample.outcome()), first, true, "");
    assertThat(Answer.of(sample.run(), sweep).engineSeconds())
        .isEqualTo(Map.of("search", 3.0, "bound", 4.0));
    assertThat(sample.answer().engineSeconds()).isEqualTo(Map.of("search", 3.0));
  }

  @Test
  void aTableHasTheColumnsThatApplyToAnySite() {
    assertThat(SiteField.columns(Listing.CSV, sample.sites))
        .extracting(SiteField::label)
        .containsExactly(
            "site", "coordinates", "customers", "demand", "cost", "mean_distance", "max_distance");
    assertThat(SiteField.columns(Listing.CSV, sample.withLimitedFirstSite(400).sites))
        .extracting(SiteField::label)
        .endsWith("max_distance", "existing", "capacity", "price", "move");
  }

  @Test
  void anObjectHasTheFieldsThatApplyToItsOwnSite() {
    sample.withLimitedFirstSite(400);
    assertThat(SiteField.properties(Listing.LAYERS, sample.sites.get(1)))
        .hasToString(
            "{site=South, customers=800, demand=100.0, cost=400.0, mean_distance=4.0, max_distance=12.5, existing=false}");
    assertThat(SiteField.properties(Listing.SUMMARY, sample.sites.get(0)))
        .contains(
            entry("existing", true),
            entry("capacity", 400.0),
            entry("load", 0.75),
            entry("price", 1.5),
            entry("move", 5.0))
        .containsEntry("coordinates", new double[] {10, 20})
        .containsEntry("origin", new double[] {7, 16});
  }

  @Test
  void aSiteWithACapacityOfZeroHasNoLoad() {
    assertThat(SiteField.LOAD.of(sample.withLimitedFirstSite(0).sites.get(0))).isEqualTo(0.0);
  }
}
