package org.varignon.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.answer.SampleAnswer;
import org.varignon.cost.CostModels;
import org.varignon.kernel.Assignment;
import org.varignon.model.Costs;
import org.varignon.result.Bound;
import org.varignon.result.Diagnostics;
import org.varignon.result.Outcome;
import org.varignon.result.Sweep;
import org.varignon.result.WhatIf;

class SweepRecommendationTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1 | 30 10 9    | ''     | 2 | true  | site cost.
      1 | 30 20 10   | ''     | 3 | false | a larger one may be cheaper.
      1 | 30 29 28   | ''     | 1 | true  | site cost.
      2 | 30 29 28   | ''     | 2 | false | a smaller one may be cheaper.
      2 | 30 29 28   | ' Less'| 2 | true  | site cost. Less
      """)
  void withASiteCostTheLeastTotalWinsAndAnEdgeOfTheRangeIsDoubted(
      int fromK, String costs, String remark, int k, boolean clear, String ending) {
    Sweep sweep = SweepRecommendation.of(plans(fromK, costs, "1 1 1"), List.of(), true, remark);
    assertThat(sweep.recommended().siteResults()).hasSize(k);
    assertThat(sweep.clear()).isEqualTo(clear);
    assertThat(sweep.reason()).startsWith("K = " + k + " has the least").endsWith(ending);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1 0.9 0.5 0.41 0.4      | 3
      1 0.9 0.5 0.39 0.38     | 4
      1 0.9 0.5 0.5 0.31      | 3
      1 0.9 0.5 0.5 0.29      | 0
      1 0.59 0.59 0.59 0.59   | 2
      1 0.6 0.6 0.6 0.6       | 0
      0.56 0.5 0.5 0.5 0.5    | 2
      0.54 0.5 0.5 0.5 0.5    | 0
      0.125 0.1 0.1 0.1 0.1   | 2
      0.115 0.1 0.1 0.1 0.1   | 0
      1 1 1 1 0.1             | 0
      """)
  void aKneeIsALargeDropToALowUncertaintyAfterWhichLittleFollows(String uncertainties, int knee) {
    // Without a knee, the cost curve is farthest below its chord at K = 4.
    Sweep sweep =
        SweepRecommendation.of(
            plans(1, "100 78 55 30 20", uncertainties), List.of(), false, " More.");
    assertThat(sweep.clear()).isEqualTo(knee > 0);
    assertThat(sweep.recommended().siteResults()).hasSize(knee > 0 ? knee : 4);
    assertThat(sweep.reason())
        .contains(knee > 0 ? "up to K = " + knee : "K = 4 is only")
        .endsWith(". More.");
  }

  /** Plans whose sites cost 5 each. */
  private static List<Outcome> plans(int fromK, String costs, String uncertainties) {
    List<Outcome> plans = new ArrayList<>();
    for (String cost : costs.split(" ")) {
      int k = fromK + plans.size();
      Diagnostics diagnostics =
          new Diagnostics(0, 0, Double.parseDouble(uncertainties.split(" ")[plans.size()]), true);
      plans.add(
          new Outcome(
              Collections.nCopies(k, null),
              0,
              0,
              Double.parseDouble(cost),
              SampleAnswer.spending(Double.parseDouble(cost), 5 * k),
              SampleAnswer.score(Double.parseDouble(cost), 5 * k, Bound.TURNED_OFF),
              null,
              null,
              null,
              diagnostics,
              null,
              null,
              List.of(),
              null,
              Assignment.nearest(CostModels.of(Costs.defaults(), 1, false), new double[k]),
              null,
              null,
              WhatIf.NONE));
    }
    return plans;
  }
}
