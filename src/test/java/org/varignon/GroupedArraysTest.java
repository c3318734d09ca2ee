package org.varignon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.varignon.model.Constraints;
import org.varignon.model.FailedGroups;
import org.varignon.model.InfeasibleException;
import org.varignon.model.Place;
import org.varignon.model.Settings;

class GroupedArraysTest {
  private static final Settings ONE = Settings.defaults().withK(1);

  /** The pair of West is 10 apart, and that of East 2. */
  private final double[] xs = {0, 100, 10, 102};

  private final String[] groups = {"West", "East", " West ", "East"};
  private final Customers customers =
      Customers.cartesian(xs).withWeights(new double[] {3, 2, 1, 1});

  @Test
  void aPlaceServesItsGroupOrWithoutOneEveryGroup() {
    List<Place> places =
        List.of(
            Place.of("Own", 100).withGroup("West"),
            Place.of("Shared", 50),
            Place.of("Near", 1).withGroup("West"));
    Varignon solver = Varignon.with(ONE.withConstraints(Constraints.none().withCandidates(places)));
    GroupedSolution solution = solver.solveGroups(customers, groups, FailedGroups.FAIL);
    assertThat(solution.plans().values())
        .extracting(plan -> plan.sites().get(0).name())
        .containsExactly("Shared", "Near");
    assertThat(IntStream.range(0, 4).mapToObj(solution::distanceOf))
        .containsExactly(1.0, 50.0, 9.0, 52.0);
    assertThatThrownBy(() -> solver.solve(customers)).hasMessageContaining("Varignon.solveGroups");
  }

  @Test
  void aFailedGroupFailsTheRunOrIsListedAndWrittenWithoutSites(@TempDir Path folder)
      throws IOException {
    Varignon solver = Varignon.with(ONE.withConstraints(Constraints.none().withMaxDistance(2)));
    assertThatThrownBy(() -> solver.solveGroups(customers, groups, FailedGroups.FAIL))
        .isInstanceOf(InfeasibleException.class)
        .hasMessageContaining("'West'")
        .hasMessageContaining("FailedGroups.SKIP")
        .hasMessageNotContaining("--");

    GroupedSolution solution = solver.solveGroups(customers, groups, FailedGroups.SKIP);
    assertThat(solution.failures()).containsOnlyKeys("West");
    assertThat(IntStream.range(0, 4).mapToObj(solution::siteOf)).containsExactly(-1, 0, -1, 0);
    solution.write(PlanFolder.at(folder + "/plan").withReport(false));
    assertThat(folder.resolve("plan/assignments.csv"))
        .hasContent(
            "id,x,weight,site,distance,group\n1,0,3,,,West\n2,100,2,1,0,East\n3,10,1,,,West\n4,102,1,1,2,East");
    assertThatThrownBy(() -> SavedPlan.load(folder + "/plan"))
        .hasMessageContaining("a plan for each group");

    xs[3] = 101;
    assertThatThrownBy(() -> solution.write(PlanFolder.at(folder + "/later")))
        .hasMessageContaining("have changed");
  }

  @Test
  void everyCustomerNeedsAGroupAndNoneASiteOfToday() {
    Varignon solver = Varignon.with(ONE);
    assertThatThrownBy(
            () ->
                solver.solveGroups(
                    customers, new String[] {"a", "b", null, "a"}, FailedGroups.SKIP))
        .hasMessageContaining("null or empty");
    assertThatThrownBy(() -> solver.solveGroups(customers, new String[] {"a"}, FailedGroups.SKIP))
        .hasMessageContaining("4 customers");
    assertThatThrownBy(
            () -> solver.solveGroups(customers.withCurrentSites(groups), groups, FailedGroups.FAIL))
        .hasMessageContaining("takes no Customers.withCurrentSites");
  }
}
