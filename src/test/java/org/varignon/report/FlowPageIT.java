package org.varignon.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.varignon.answer.Answer;
import org.varignon.answer.SampleAnswer;
import org.varignon.fixture.PointInstance;
import org.varignon.model.Costs;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.result.Outcome;

/** The page of a plan with flows. */
class FlowPageIT extends BrowserSuite {
  @Test
  void itShowsEachSuppliersUseAndTheUnservedDemand() throws IOException {
    // The plant can supply only the nearer of the two customers that are worth serving.
    Costs costs =
        Costs.defaults()
            .withUnservedCost(20)
            .withInboundRate(1)
            .withSuppliers(
                List.of(Place.of(MARKUP, 0, 4).withCapacity(3).withUnitCost(2).withFixedCost(5)));
    Outcome plan =
        PointInstance.plane(5, 0, 10, 0, 40, 10)
            .weighted(3, 2, 1)
            .planner(Settings.defaults().withCosts(costs))
            .evaluate(List.of(Place.of("A", 0, 0)));
    open(new Report(Answer.of(new SampleAnswer().answer().run(), plan)));

    assertThat(one("h1").getText()).startsWith("1 site serves 50% of the demand");
    assertThat(rows("#supplier-table tbody"))
        .singleElement()
        .asString()
        .startsWith(MARKUP + " 3 100.0% 3");
    assertThat(rows("#money-table tfoot"))
        .containsExactly(
            "All sites 15 12 6 33",
            "Supplier fixed – – – 5",
            "Unserved – – – 60",
            "The plan – – – 98");
    assertThat(colourAt("base", 40, 10)).isEqualTo("#c1121f");
    assertThat(one("#legend").getText()).contains("Unserved demand", "Inbound flow");
  }
}
