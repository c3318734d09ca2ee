package org.varignon.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.varignon.fixture.Heard;
import org.varignon.fixture.Instances;
import org.varignon.fixture.MemoryCheckpoint;
import org.varignon.fixture.OnPlane;
import org.varignon.fixture.PointInstance;
import org.varignon.model.Constraints;
import org.varignon.model.Costs;
import org.varignon.model.Distance;
import org.varignon.model.Effort;
import org.varignon.model.Method;
import org.varignon.model.Place;
import org.varignon.model.Plan;
import org.varignon.model.ServiceLevel;
import org.varignon.model.Settings;
import org.varignon.model.Site;
import org.varignon.model.StopReason;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Instance;
import org.varignon.problem.StartingSites;
import org.varignon.result.Baseline;
import org.varignon.result.Bound;
import org.varignon.result.Outcome;
import org.varignon.result.Service;
import org.varignon.result.SiteResult;
import org.varignon.result.Sweep;
import org.varignon.run.Budget;
import org.varignon.run.Checkpoint;
import org.varignon.run.Clock;

/** The steps of each command around its solver. */
class RunsTest {
  private static final Settings QUICK = Settings.defaults().withEffort(Effort.QUICK);

  /** One site costs 14, two cost 4, and three nothing. */
  private static final PointInstance LINE =
      PointInstance.plane(0, 0, 4, 0, 10, 0).weighted(3, 1, 1);

  private final Heard heard = new Heard();

  @Test
  void aRunWithNoTimeLeftStillEndsAtTheBestInheritedSites() {
    PointInstance customers = PointInstance.towns(2, 400, 12);
    Settings settings = QUICK.withK(20).withBound(false);
    Outcome whole = customers.solve(settings);
    Settings rushed = settings.withTimeLimit(Duration.ofMillis(1));
    MemoryCheckpoint older =
        new MemoryCheckpoint(0, new double[40], whole.assignment().sites(), new double[4]);
    assertThat(late(customers, rushed, Checkpoint.NONE).solve().cost())
        .isGreaterThan(1.001 * whole.cost());
    assertThat(late(customers, rushed, older).solve().cost())
        .isLessThanOrEqualTo(whole.cost() * (1 + 1e-12));
    assertThat(late(customers, rushed, older).sweep(20, 20).recommended().cost())
        .isLessThanOrEqualTo(whole.cost() * (1 + 1e-12));
  }

  @Test
  void aRunWithNoTimeLeftStillOpensEnoughCandidatesForAServiceLevel() {
    PointInstance customers = PointInstance.plane(0, 0, 100, 0, 0, 100, 100, 100);
    List<Place> corners =
        List.of(
            Place.of("A", 0, 1),
            Place.of("B", 100, 1),
            Place.of("C", 0, 99),
            Place.of("D", 100, 99));
    Settings rushed =
        QUICK
            .withTimeLimit(Duration.ofMillis(1))
            .withConstraints(
                Constraints.none()
                    .withCandidates(corners)
                    .withSiteCost(1e6)
                    .withServiceLevels(List.of(new ServiceLevel(0.9, 2))));
    Outcome plan = late(customers, rushed, Checkpoint.NONE).solve();
    assertThat(plan.siteResults()).hasSize(4);
    assertThat(plan.cost()).isEqualTo(4);
  }

  /** A planner whose time limit is already past. */
  private Planner late(PointInstance customers, Settings settings, Checkpoint checkpoint) {
    Planner planner = customers.planner(settings, 1, heard, checkpoint);
    Budget budget = Budget.of(settings, Clock.SYSTEM);
    while (!budget.isLate()) {
      Thread.onSpinWait();
    }
    return planner;
  }

  @Test
  void theStartIsKeptUpToExactlyTheLeastSaving() {
    Settings start = QUICK.withK(1).withStart(List.of(Place.of("Old", 2, 0)));
    assertThat(LINE.solve(start.withMinSaving(0.125)).baseline())
        .extracting(Baseline::cost, Baseline::bestCost, Baseline::kept)
        .containsExactly(16.0, 14.0, true);
    assertThat(LINE.solve(start.withMinSaving(0.124)).baseline())
        .extracting(Baseline::cost, Baseline::bestCost, Baseline::kept)
        .containsExactly(16.0, 14.0, false);
    assertThat(LINE.solve(start).history().notes()).isEmpty();
  }

  @Test
  void aStartThatMissesTheLimitsIsNotKeptAndIsPricedAtTheNearestSites() {
    Outcome plan =
        LINE.solve(
            QUICK
                .withK(1)
                .withBound(false)
                .withStart(List.of(Place.of("Old", 2, 0)))
                .withMinSaving(1)
                .withConstraints(Constraints.none().withMaxDistance(6)));
    assertThat(plan.baseline())
        .extracting(Baseline::cost, Baseline::kept)
        .containsExactly(16.0, false);
    assertThat(plan.history().notes())
        .containsExactlyInAnyOrder(
            "The starting sites could not be kept: they do not meet the constraints.",
            "The starting sites miss the limits, so their cost is that of sending each customer to the cheapest.");
  }

  @Test
  void aStartOffTheCandidatesIsNotKeptAndItsHeirTakesTheCandidatesName() {
    Outcome plan =
        LINE.solve(
            QUICK
                .withK(1)
                .withStart(List.of(Place.of("Old", 0, 0)))
                .withMinSaving(1)
                .withConstraints(
                    Constraints.none().withCandidates(List.of(Place.of("New", 1, 0)))));
    assertThat(plan.siteResults())
        .singleElement()
        .extracting(SiteResult::name, SiteResult::move, SiteResult::cost)
        .containsExactly("New", 1.0, 15.0);
  }

  @Test
  void aRunThatChoosesKSaysHow() {
    Outcome priced =
        LINE.planner(
                QUICK.withConstraints(Constraints.none().withSiteCost(5)),
                1,
                heard,
                Checkpoint.NONE)
            .solve();
    assertThat(priced.history().notes()).containsExactly("K = 2 has the least total cost found.");
    assertThat(heard.phases()).startsWith("summarise", "choose K").endsWith("measure");
    assertThat(heard.details)
        .anyMatch(line -> line.startsWith("choose K: 2 sites cost 4.0"))
        .contains("summarise: 3 customers in 3 cells");
    assertThat(
            LINE.solve(QUICK.withConstraints(Constraints.none().withMaxDistance(2.5)))
                .history()
                .notes())
        .contains("K = 2 is the fewest possible: no plan of fewer sites meets the limits.");
  }

  @Test
  void newSitesAreNumberedByTheirCoordinatesAroundTheNamesThatAreTaken() {
    PointInstance four = PointInstance.plane(30, 0, 20, 0, 10, 0, 0, 0);
    Settings settings =
        QUICK
            .withK(4)
            .withConstraints(Constraints.none().withExisting(List.of(Place.of("2", 20, 0))));
    assertThat(four.solve(settings).sites())
        .map(site -> site.name() + "@" + site.coordinates()[0])
        .containsExactly("2@20.0", "1@0.0", "3@10.0", "4@30.0");
    Constraints twins =
        Constraints.none()
            .withExisting(List.of(Place.of("A", 0, 0)))
            .withCandidates(List.of(Place.of("A", 10, 0), Place.of("A", 20, 0)));
    assertThat(four.solve(QUICK.withK(3).withConstraints(twins)).sites())
        .map(Site::name)
        .containsExactly("A", "A (2)", "A (3)");
  }

  @Test
  void aStartingSiteIsAnExistingOneByNameOrPlaceAndANumberOnlyWithinReach() {
    List<Place> existing =
        List.of(
            Place.of("Depot", 0, 0),
            Place.of("Yard", 5, 5),
            Place.of("1", 10, 0).withMaxMove(2),
            Place.of("2", 20, 0).withMaxMove(2));
    List<Place> start =
        List.of(
            Place.of("Depot", 1, 1),
            Place.of("Other", 5, 5),
            Place.of("1", 12, 0),
            Place.of("2", 22.1, 0));
    StartingSites sites =
        new StartingSites(
            Instances.of(
                LINE,
                QUICK.withStart(start).withConstraints(Constraints.none().withExisting(existing)),
                heard));
    assertThat(sites.newSites()).containsExactly(start.get(3));
    assertThat(sites.sites().points()).containsExactly(1, 1, 5, 5, 12, 0, 20, 0, 22.1, 0);
  }

  @Test
  void aSweepListsTheNumbersThatHaveNoPlan() {
    Planner planner = LINE.planner(QUICK.withConstraints(Constraints.none().withMaxDistance(1)));
    Sweep sweep = planner.sweep(1, 3);
    assertThat(sweep.outcomes()).singleElement().returns(0.0, Outcome::cost);
    assertThat(sweep.reason()).endsWith(" No plan that meets the limits was found for K = 1, 2.");
    assertThatThrownBy(() -> planner.sweep(1, 2)).hasMessageStartingWith("Impossible");
    assertThatThrownBy(() -> planner.sweep(3, 2))
        .hasMessage("-k runs from 3 down to 2. Give the smaller number first.");
    assertThatThrownBy(() -> planner.sweep(1, 4)).hasMessageContaining("only 3 distinct");
    assertThatThrownBy(() -> LINE.planner(QUICK.withMethod(Method.COOPER)).sweep(1, 2))
        .hasMessageStartingWith("sweep does not combine");
  }

  @Test
  void evaluateRefusesWhatItCannotHonour() {
    List<Place> small = List.of(Place.of("A", 0, 0).withCapacity(4));
    assertThatThrownBy(() -> LINE.planner(QUICK).evaluate(List.of()))
        .hasMessageStartingWith("There are no sites to evaluate");
    assertThatThrownBy(() -> LINE.planner(QUICK).evaluate(small))
        .hasMessageStartingWith("Impossible");
    assertThatThrownBy(
            () ->
                LINE.planner(QUICK.withCosts(Costs.defaults().withDistance(Distance.LP).withP(1)))
                    .evaluate(small))
        .hasMessageStartingWith("A site's capacity, min_load or unit_cost works with");
    assertThatThrownBy(() -> LINE.planner(QUICK.withMethod(Method.COOPER)).evaluate(small))
        .hasMessageStartingWith("evaluate moves no site");
    assertThatThrownBy(() -> LINE.planner(QUICK.withStarts(2)).link(List.of("A"), List.of()))
        .hasMessageStartingWith("link has one method");
  }

  @Test
  void evaluatedSitesHaveTheirGapsAndAnUnusedOneNoMeanDistance() {
    Outcome plan =
        LINE.planner(QUICK).evaluate(List.of(Place.of("A", 2, 0), Place.of("Far", 99, 0)));
    assertThat(plan.siteResults()).map(SiteResult::meanDistance).containsExactly(16.0 / 5, 0.0);
    assertThat(plan.gap().getAsDouble()).isCloseTo(1 - 4.0 / 16, within(1e-4));
    assertThat(plan.locationGap().value()).isBetween(1 - 14.0 / 16 - 1e-9, 1.0);
    assertThat(LINE.planner(QUICK).evaluate(List.of(Place.of("A", 2, 0))).locationGap().value())
        .isCloseTo(1 - 14.0 / 16, within(1e-9));
    assertThat(plan.demand().coordinates()[0]).containsExactlyInAnyOrder(0, 4, 10);
  }

  @Test
  void aPlanAtTheFareOfEveryTripIsProvenAndItsGapClosed() {
    Outcome plan = LINE.solve(QUICK.withK(2).withCosts(Costs.defaults().withFareDistance(3)));
    assertThat(plan)
        .extracting(Outcome::cost, Outcome::bound, Outcome::locationGap, Outcome::stopReason)
        .containsExactly(15.0, Bound.of(15), Bound.of(0), StopReason.GAP_CLOSED);
    assertThat(LINE.solve(QUICK.withK(2).withCosts(Costs.defaults().withPower(2))).stopReason())
        .isEqualTo(StopReason.CONVERGED);
  }

  @Test
  void aBoundAboveTheCostIsAFailureAndNotAClosedGap() {
    Instance instance = Instances.of(LINE, QUICK, heard);
    CheckedPlan best = instance.atCheapest(OnPlane.sitesAt(0, 10));
    Labels labels = Labels.of(instance, best.sites());
    assertThat(new PlanEvaluator(instance).of(best, labels, Bound.of(4 + 1e-12)).bound())
        .isEqualTo(Bound.of(4));
    assertThat(heard.warnings).isEmpty();
    Outcome failed = new PlanEvaluator(instance).of(best, labels, Bound.of(4.0001));
    assertThat(failed.gap()).isEmpty();
    assertThat(failed.stopReason()).isEqualTo(StopReason.CONVERGED);
    assertThat(heard.warnings).singleElement().asString().startsWith("The proof failed");
  }

  @Test
  void aPlanAndItsSitesPrintUsefully() {
    Plan plan = LINE.solve(QUICK.withK(1).withBound(false));
    assertThat(plan).hasToString("Plan[1 sites, customers=3, cost=14.0, lowerBound=none]");
    assertThat(plan.sites().get(0))
        .hasToString("Site[1 at [0.0, 0.0], customers=3, demand=5.0, cost=14.0]");
  }

  @Test
  void bandsAreRoundNumbersFromAQuarterOfTheTypicalDistanceAndTheLimits() {
    Constraints none = Constraints.none();
    assertThat(ServiceLevels.bands(400, Settings.defaults().withConstraints(none)))
        .containsExactly(100, 200, 500, 1000, 2000);
    assertThat(ServiceLevels.bands(0.2, Settings.defaults().withConstraints(none)))
        .containsExactly(0.05, 0.1, 0.2, 0.5, 1);
    assertThat(
            ServiceLevels.bands(
                0,
                Settings.defaults().withConstraints(none.withMaxDistance(7).withService(0.5, 2))))
        .containsExactly(1, 2, 5, 7, 10, 20);
  }

  @Test
  void theCurveEndsAtHalfAgainTheDistanceOfAlmostAllDemand() {
    Service service = LINE.weighted(300, 100, 1).solve(QUICK.withK(1)).service();
    assertThat(service.curve()).hasSize(40);
    assertThat(service.curve().get(19).distance()).isCloseTo(3, withinPercentage(0.2));
    assertThat(service.curve().get(19).share()).isEqualTo(300.0 / 401);
    assertThat(service.curve().get(39).share()).isEqualTo(400.0 / 401);
    assertThat(service.bands()).map(Service.Band::distance).startsWith(0.2);
  }
}
