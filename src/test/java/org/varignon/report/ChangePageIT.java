package org.varignon.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.varignon.answer.Answer;
import org.varignon.answer.Backdrop;
import org.varignon.answer.RunDescription;
import org.varignon.answer.SampleChange;
import org.varignon.engine.Planner;
import org.varignon.fixture.PointInstance;
import org.varignon.kernel.Batch;
import org.varignon.kernel.LocalBlocks;
import org.varignon.model.Aim;
import org.varignon.model.Constraints;
import org.varignon.model.Costs;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.result.Outcome;
import org.varignon.setting.Command;

/** What the page shows of closed sites, changes, findings and demand that is not covered. */
class ChangePageIT extends BrowserSuite {
  private static final String RED = "#c1121f";
  private static final String INK = "#16222e";
  private static final String BLUE = "#0072b2";
  private static final RunDescription PLANAR = Plans.run(Command.SOLVE, "x", "y");

  @Test
  void sitesThatCloseOpenMoveAndStayEachLookDifferent() throws IOException {
    open(new Report(SampleChange.of(true).answer()));
    assertThat(all("#map .marker"))
        .map(marker -> marker.getDomAttribute("fill"))
        .hasSize(3)
        .doesNotHaveDuplicates();
    assertThat(one("#legend").getText())
        .contains("Stays", "Moves", "Opens", "Closes", "Customers that change site");
    assertThat(written()).contains("Old");
    assertThat(colourAt("top", 20, 2)).as("the cross of Old").isEqualTo(RED);
    assertThat(colourAt("top", 22, 8)).as("the customers that go to South").isEqualTo(BLUE);
    assertThat(
            script(
                "return paintMoves(html('canvas').getContext('2d'), {x: (x) => 9 * x, y: (y) => 9 * y, width: 900, height: 900}).length > 0"))
        .as("a move takes room from the names of towns")
        .isEqualTo(true);

    assertThat(rows("#change-table"))
        .endsWith(
            "Old Closes 30 0 – 20; 2",
            "South Opens 0 30 – 30; 4",
            "North Moves 310 300 15 1; 8 → 10; 20");
    assertThat(rows("#transfer-table")).endsWith("Old South 100 30", "North East 20 10");
    assertThat(rows("#bridge"))
        .contains("Switching 0 40 +40")
        .endsWith("Total cost 1,500 1,200 −300");
    assertThat(rows("#money-table")).endsWith("Change – – 100.00", "The plan – – 1,200.00");
  }

  @Test
  void candidatesThatStayClosedAreMarkedAndTheSitesMoneyAddsUp() throws IOException {
    List<Place> depots =
        List.of(
            Place.of("West", 0, 0).withFixedCost(10).withUnitCost(1),
            Place.of(MARKUP, 50, 30).withFixedCost(900),
            Place.of("East", 100, 0).withFixedCost(20));
    Outcome plan =
        PointInstance.plane(0, 0, 0, 10, 100, 0, 100, 30)
            .weighted(3, 1, 3, 1)
            .solve(
                Settings.defaults()
                    .withCosts(Costs.defaults().withRate(0.5))
                    .withConstraints(Constraints.none().withCandidates(depots)));
    open(
        new Report(
            Answer.of(
                Plans.run(Command.SOLVE, Backdrop.NONE.withCandidates(depots), "x", "y"), plan)));

    assertThat(one("header").getText()).contains("1 of the 3 candidates closed: " + MARKUP);
    assertThat(rows("#candidate-table")).endsWith(MARKUP + " 50; 30 900");
    assertThat(written()).contains(MARKUP);
    assertThat(colourAt("top", 50, 30)).isEqualTo(INK);
    assertThat(all("b")).isEmpty();
    assertThat(rows("#money-table"))
        .containsExactly(
            "Site Outbound Handling Site cost Total cost",
            "West 5 4 10 19",
            "East 15 0 20 35",
            "All sites 20 4 30 54");
    assertThat(rows("#site-table").get(0))
        .contains("Total cost (money)")
        .doesNotContain("demand ×");
  }

  @Test
  void aNetworkAsItIsRunMarksItsOverloadsAndShowsNoTerritoriesUnasked() throws IOException {
    // West serves the customer next to East.
    Batch customers = PointInstance.plane(0, 5, 90, 0, 100, 5).batch(new int[] {0, 0, 1});
    Outcome plan =
        new Planner(
                LocalBlocks.pack(List.of(customers).iterator(), Plans.PLANE.metric()),
                Plans.PLANE,
                Settings.defaults(),
                PointInstance.silentRun())
            .evaluate(
                List.of(
                    Place.of("West", 0, 0).withCapacity(1),
                    Place.of("East", 100, 0).withCapacity(1)));
    open(new Report(Answer.of(Plans.run(Command.EVALUATE, "x", "y"), plan)));

    assertThat(one(".lead").getText()).contains("as it is run");
    assertThat(one("header .findings").getText()).contains("Site 'West' is overloaded");
    assertThat(rows("#site-table tbody"))
        .satisfiesExactly(
            west -> assertThat(west).startsWith("West Overloaded").contains("200.0%"),
            east -> assertThat(east).doesNotContain("Overloaded", "New"));
    assertThat(all("#map .marker[fill='" + RED + "'], #map .marker[stroke='" + RED + "']"))
        .hasSize(1);
    assertThat(one("#load-chart").getText()).contains("Over capacity");
    assertThat(one("figcaption").getText())
        .contains("their place does not tell their site")
        .doesNotContain("Territory");
    toggle("Territories");
    assertThat(one("#legend").getText()).contains("Where a new customer would go");
  }

  @Test
  void demandThatIsNotCoveredIsOnTheMapInTheTableAndInATile() throws IOException {
    Outcome plan =
        PointInstance.plane(0, 0, 3, 3, 20, 10)
            .weighted(5, 3, 2)
            .solve(
                Settings.defaults()
                    .withK(1)
                    .withObjective(Aim.COVERAGE)
                    .withWithin(5)
                    .withConstraints(
                        Constraints.none().withCandidates(List.of(Place.of("A", 0, 0)))));
    open(new Report(Answer.of(PLANAR, plan)));

    assertThat(one(".tiles").getText()).contains("Not covered\n20%\na demand of 2 is not within 5");
    assertThat(colourAt("base", 20, 10)).isEqualTo(RED);
    assertThat(colourAt("base", 3, 3)).isNotEqualTo(RED);
    one("#site-table td button").click();
    assertThat(popup()).contains("Demand not covered2");
  }
}
