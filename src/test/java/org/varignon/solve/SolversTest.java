package org.varignon.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.varignon.fixture.OnPlane.sitesAt;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.varignon.cost.CostModel;
import org.varignon.engine.Planner;
import org.varignon.fixture.Heard;
import org.varignon.fixture.Instances;
import org.varignon.fixture.PointInstance;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.LocalBlocks;
import org.varignon.model.Constraints;
import org.varignon.model.Costs;
import org.varignon.model.Distance;
import org.varignon.model.Effort;
import org.varignon.model.Method;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Instance;
import org.varignon.problem.SiteCount;
import org.varignon.problem.Sites;
import org.varignon.result.Bound;
import org.varignon.result.Link;
import org.varignon.result.Outcome;
import org.varignon.run.Budget;
import org.varignon.run.Budget.Goal;
import org.varignon.run.Checkpoint;
import org.varignon.run.Clock;
import org.varignon.run.RunContext;

class SolversTest {
  private static final Settings QUICK =
      Settings.defaults().withEffort(Effort.QUICK).withBound(false);
  private static final PointInstance EILON = PointInstance.paper("eilon50");

  /** The best known cost of problem 30 of Iyigun and Ben-Israel (2011), with five sites. */
  private static final double BEST_OF_FIVE = 72.237;

  private final Heard heard = new Heard();

  @Test
  void theSeedDecidesWhichOfManyEqualPlansTheSearchFinds() {
    PointInstance ring =
        PointInstance.of(
            IntStream.range(0, 60)
                .mapToObj(
                    i -> new double[] {Math.cos(i * Math.PI / 30), Math.sin(i * Math.PI / 30)})
                .toArray(double[][]::new));
    List<String> plans =
        IntStream.of(1, 1, 2, 3, 4)
            .mapToObj(
                seed ->
                    Arrays.toString(
                        solve(ring, QUICK.withK(7).withSeed(seed)).solution().sites().points()))
            .toList();
    assertThat(plans.get(1)).isEqualTo(plans.get(0));
    assertThat(Set.copyOf(plans)).hasSizeGreaterThan(2);
  }

  @Test
  void startsAreTheChainsOfAutoButNotOfAPublishedMethodsBound() {
    assertThat(Budget.of(QUICK.withStarts(9).withSeed(5), Clock.SYSTEM))
        .extracting(Budget::chains, Budget::seed)
        .containsExactly(9, 5L);
    assertThat(Budget.of(QUICK.withStarts(9).withMethod(Method.COOPER), Clock.SYSTEM).chains())
        .isEqualTo(Budget.CHAINS);
  }

  @Test
  void eachSolverAnnouncesItsPhases() {
    Settings three = QUICK.withK(3).withBound(true);
    assertThat(phases(three)).containsExactly("summarise", "search", "refine", "bound");
    assertThat(phases(three.withConstraints(Constraints.none().withMaxDistance(99))))
        .endsWith("refine", "bound");
    assertThat(phases(three.withConstraints(Constraints.none().withCapacity(17))))
        .endsWith("search", "refine", "constrain", "bound");
    assertThat(phases(three.withMethod(Method.COOPER)))
        .containsExactly("summarise", "iterate", "search", "bound");
    Settings shaped = three.withCosts(Costs.defaults().withDistance(Distance.MAHALANOBIS));
    assertThat(phases(shaped)).containsExactly("summarise", "search", "refine");
    assertThat(phases(shaped.withMethod(Method.WEISZFELD))).containsExactly("summarise", "iterate");
  }

  @Test
  void aBoundThatIsAbsentSaysWhy() {
    Settings proving = QUICK.withBound(true).withK(2);
    assertThat(solve(EILON, QUICK.withK(2)).bound()).isEqualTo(Bound.TURNED_OFF);
    assertThat(solve(PointInstance.random(1, 9, 3), proving).bound().reason())
        .endsWith("only in two dimensions");
    assertThat(solve(EILON, proving.withCosts(Costs.defaults().withPower(2))).bound().reason())
        .endsWith("great-circle distance");
    assertThat(
            solve(EILON, proving.withK(1).withCosts(Costs.defaults().withPower(0.5)))
                .bound()
                .reason())
        .contains("non-convex");
  }

  @Test
  void oneSiteIsProvenInAnyDimensionAndOnlyWhereItMayStand() {
    Settings one = QUICK.withBound(true).withK(1);
    assertThat(
            solve(PointInstance.of(new double[] {0, 0, 0}, new double[] {1, 2, 2}), one)
                .bound()
                .value())
        .isCloseTo(3, within(1e-9));
    Settings listed =
        one.withConstraints(Constraints.none().withCandidates(List.of(Place.of("A", 0, 3))));
    assertThat(solve(PointInstance.plane(-4, 0, 4, 0), listed).bound().value())
        .isCloseTo(10, within(1e-6));
  }

  @Test
  void theBoundOfPoorSitesIsThatOfGoodOnes() {
    Instance instance = Instances.of(EILON, QUICK.withBound(true), heard);
    assertThat(Solvers.boundFor(instance, sitesAt(new double[5])).value())
        .isBetween(0.99 * BEST_OF_FIVE, BEST_OF_FIVE);
    assertThat(Solvers.boundFor(instance, sitesAt(new double[50]))).isEqualTo(Bound.of(0));
  }

  @Test
  void aBetterRivalIsTakenByAutoAndIgnoredByAPublishedMethod() {
    PointInstance line = PointInstance.plane(0, 0, 4, 0, 10, 0).weighted(3, 1, 1);
    Instance auto = Instances.of(line, QUICK, heard);
    CheckedPlan poor = Solvers.of(auto).assign(sitesAt(10));
    CheckedPlan fair = Solvers.of(auto).assign(sitesAt(1));
    assertThat(List.of(poor.cost(), fair.cost())).containsExactly(36.0, 15.0);
    assertThat(Solvers.better(auto, poor, fair)).isSameAs(fair);
    assertThat(Solvers.better(auto, fair, poor)).isSameAs(fair);

    Instance published = Instances.of(line, QUICK.withMethod(Method.COOPER), heard);
    assertThat(Solvers.of(published).assign(sitesAt(1)).cost()).isEqualTo(15);
    assertThat(Solvers.better(published, poor, fair)).isSameAs(poor);
    Settings shaped = QUICK.withCosts(Costs.defaults().withDistance(Distance.MAHALANOBIS));
    assertThat(Solvers.better(Instances.of(line, shaped, heard), poor, fair)).isSameAs(fair);
    assertThat(
            Solvers.better(
                Instances.of(line, shaped.withMethod(Method.WEISZFELD), heard), poor, fair))
        .isSameAs(poor);
  }

  @Test
  void aTrialOfFeasibilityKeepsItsStartAndLogsNothing() {
    Instance instance =
        Instances.of(EILON, QUICK.withConstraints(Constraints.none().withMaxDistance(99)), heard);
    Sites near = sitesAt(1, 2, 3, 4, 5);
    Function<Goal, CheckedPlan> trial =
        goal ->
            Solvers.ofCost(instance.aside(1, goal)).solve(near, SiteCount.exactly(5)).solution();
    assertThat(trial.apply(Goal.FEASIBLE).sites().points()).containsExactly(near.points());
    assertThat(trial.apply(Goal.BEST).cost()).isCloseTo(BEST_OF_FIVE, within(5e-4));
    assertThat(instance.run().log().iterations()).isZero();
  }

  @Test
  void aSweepUnderACapacityCostsLessWithMoreSites() {
    List<Outcome> plans =
        EILON
            .planner(QUICK.withConstraints(Constraints.none().withCapacity(30)))
            .sweep(2, 3)
            .outcomes();
    assertThat(plans.get(1).cost()).isLessThan(plans.get(0).cost());
    assertThat(plans.get(1).bound()).isEqualTo(Bound.TURNED_OFF);
  }

  @Test
  void aPublishedMethodsStartsAreTheGivenOneAndThenSeededOnes() {
    double[] given = {1, 1, 9, 9};
    List<double[]> starts =
        new PublishedMethodSolver(Instances.of(EILON, QUICK, heard)).starts(given, 2, 4);
    Predicate<double[]> onCustomer =
        sites ->
            Arrays.stream(EILON.points())
                .anyMatch(point -> point[0] == sites[0] && point[1] == sites[1]);
    assertThat(starts.get(0)).containsExactly(given);
    assertThat(starts.stream().skip(1).map(onCustomer::test)).containsExactly(false, true, false);
  }

  @Test
  void weiszfeldNotesWhatMovingCouldSaveOnlyWhereThatIsProven() {
    Settings weiszfeld = QUICK.withK(1).withMethod(Method.WEISZFELD).withBound(true);
    assertThat(notes(EILON, weiszfeld))
        .singleElement()
        .asString()
        .matches("With the last .* at most 0\\.0000\\d+% of their cost\\.");
    assertThat(notes(PointInstance.plane(1, 1), weiszfeld))
        .singleElement()
        .asString()
        .contains(" 0.000001");
    assertThat(notes(EILON, weiszfeld.withBound(false))).isEmpty();
    assertThat(notes(EILON.onSphere(), weiszfeld)).isEmpty();
  }

  @Test
  void underAnotherCostThePublishedMethodsEndAtItsOptimum() {
    Settings squared = QUICK.withK(1).withCosts(Costs.defaults().withPower(2)).withTolerance(1e9);
    for (Method method :
        List.of(Method.WEISZFELD, Method.WEISZFELD_SQUARED, Method.COOPER, Method.COOPER_NB)) {
      assertThat(
              solve(PointInstance.plane(0, 0, 1, 0, 8, 3), squared.withMethod(method))
                  .solution()
                  .sites()
                  .points())
          .containsExactly(new double[] {3, 1}, within(1e-4));
    }
  }

  @Test
  void linkedSitesAreBoundedUnlessThatIsTurnedOff() {
    PointInstance customers = PointInstance.plane(0, 0, 3, 4).weighted(9, 9);
    List<Link> links = List.of(new Link(0, 1, 2), new Link(1, 1, 5), new Link(1, 0, 0));
    for (boolean bound : new boolean[] {true, false}) {
      CostModel model = customers.model(Costs.defaults());
      Blocks blocks =
          LocalBlocks.pack(List.of(customers.batch(new int[] {0, 1})).iterator(), model.metric());
      Outcome plan =
          new Planner(
                  blocks,
                  model,
                  QUICK.withBound(bound),
                  RunContext.start(
                      heard, Checkpoint.NONE, Budget.of(QUICK.withBound(bound), Clock.SYSTEM)))
              .link(List.of("A", "B"), links);
      assertThat(plan.lowerBound().orElse(-1)).isCloseTo(bound ? 10 : -1, within(1e-4));
      assertThat(plan.locationGap().value() == null).isEqualTo(!bound);
    }
    assertThat(heard.phases()).containsExactly("summarise", "iterate", "bound", "measure");
  }

  private List<String> phases(Settings settings) {
    heard.updates.clear();
    solve(EILON, settings);
    return heard.phases();
  }

  private List<String> notes(PointInstance customers, Settings settings) {
    return customers.solve(settings).history().notes();
  }

  private Solver.Result solve(PointInstance customers, Settings settings) {
    return Solvers.of(Instances.of(customers, settings, heard))
        .solve(Sites.NONE, SiteCount.exactly(settings.k().getAsInt()));
  }
}
