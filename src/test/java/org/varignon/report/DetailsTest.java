package org.varignon.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.answer.Answer;
import org.varignon.answer.SampleAnswer;
import org.varignon.answer.SampleChange;
import org.varignon.fixture.PointInstance;
import org.varignon.model.Costs;
import org.varignon.model.Settings;
import org.varignon.model.StopReason;
import org.varignon.result.Bound;
import org.varignon.result.Outcome;

class DetailsTest {
  private final SampleAnswer sample = new SampleAnswer();

  private List<String> rows(Function<Details, List<Map<String, String>>> list) {
    return list.apply(new Details(sample.answer())).stream()
        .map(row -> row.get("label") + ": " + row.get("value"))
        .toList();
  }

  @Test
  void sharesServedAreRoundedDown() {
    assertThat(rows(Details::bands))
        .containsExactly("within 5: 75%", "within 10: 95.9%", "within 20: 100%");
  }

  @Test
  void warningsComeBeforeNotesAndNothingIsSaidTwice() {
    sample.notes = List.of("Both.", "Note.");
    Answer answer = sample.answer().withWarnings(List.of("Warning.", "Both."));
    assertThat(new Details(answer).notes()).containsExactly("Warning.", "Both.", "Note.");
  }

  @Test
  void theBoundIsRoundedDownAndTheLocationGapUp() {
    sample.bound = Bound.of(989.99);
    sample.locationGap = Bound.of(0.00201);
    assertThat(rows(Details::quality))
        .containsExactly(
            "Total demand: 400",
            "Cost of the trips: 1,000 (demand × distance)",
            "Lower bound: 989.9",
            "Location gap: Moving the sites saves at most 0.21% while every customer keeps its site",
            "Joint distance: 700",
            "Classification uncertainty: 0.25",
            "Iterations: 3",
            "Stopped because: The sites stopped moving");
  }

  @Test
  void whatIsNotProvenOrExactIsMarked() {
    sample.bound = Bound.absent("time ran out");
    sample.locationGap = Bound.absent("it is not convex");
    sample.exact = false;
    assertThat(rows(Details::quality))
        .containsSequence(
            "Lower bound: None: time ran out",
            "Joint distance: 700 (estimate)",
            "Classification uncertainty: 0.25 (estimate)");
  }

  @ParameterizedTest
  @CsvSource({
    "GAP_CLOSED, The lower bound met the cost",
    "MAX_ITERATIONS, The iterations ran out",
    "TIME_LIMIT, The time ran out; this is the best plan found by then",
    "EVALUATED, 'The sites were given, and none moved'"
  })
  void eachReasonToStopIsPutInWords(StopReason reason, String words) {
    sample.stopReason = reason;
    assertThat(rows(Details::quality)).endsWith("Stopped because: " + words);
  }

  @Test
  void settingsReadAsPlainWordsAndNumbers() {
    sample.settings.put("site_cost", 8e7);
    sample.settings.put("bound", true);
    sample.settings.put("membership", false);
    sample.settings.put("k", 2);
    assertThat(rows(Details::settings))
        .containsExactly(
            "Input: data/customers.csv",
            "version: 1.2.3",
            "columns: Read x. Read y.",
            "site cost: 80000000",
            "bound: yes",
            "membership: no",
            "k: 2");
  }

  @ParameterizedTest
  @CsvSource({"21, short", "22, long"})
  void aRowOfOver26CharactersTakesAWholeLine(int length, String size) {
    sample.input = "a".repeat(length);
    assertThat(new Details(sample.answer()).settings().get(0)).containsEntry("size", size);
  }

  @Test
  void theBoundIsTheOneThatTheHeadlineQuotes() {
    // At a rate of 0.2, the trips cost five times the total.
    Outcome plan =
        PointInstance.plane(0, 0, 100, 0)
            .solve(Settings.defaults().withK(1).withCosts(Costs.defaults().withRate(0.2)));
    List<Map<String, String>> rows = new Details(Answer.of(sample.run(), plan)).quality();
    assertThat(rows)
        .filteredOn(
            row -> row.get("label").contains("ound") && !row.get("label").equals("Outbound"))
        .singleElement()
        .satisfies(
            row -> {
              assertThat(row.get("label")).isEqualTo("Lower bound on the total cost");
              assertThat(Double.parseDouble(row.get("value"))).isBetween(19.9, 20.0);
            });
  }

  @Test
  void aLocationGapIsLeftOutBesideATighterProofOrATotalWithMoreThanTrips() {
    sample.locationGap = Bound.of(0.5);
    assertThat(rows(Details::quality)).noneMatch(row -> row.startsWith("Location gap"));
    assertThat(new Details(SampleChange.of(true).answer()).quality())
        .map(row -> row.get("label"))
        .contains("Change")
        .doesNotContain("Location gap");
  }
}
