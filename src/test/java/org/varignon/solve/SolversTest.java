package org.varignon.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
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
import org.varignon.result.Bound;
import org.varignon.result.Link;
import org.varignon.result.Outcome;
import org.varignon.run.Checkpoint;
import org.varignon.solve.search.RelocationSearch;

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
                    Arrays.toString(solve(ring, QUICK.withK(7).withSeed(seed)).solution().sites()))
            .toList();
    assertThat(plans.get(1)).isEqualTo(plans.get(0));
    assertThat(Set.copyOf(plans)).hasSizeGreaterThan(2);
  }

  @Test
  void startsAreTheChainsOfAutoButNotOfAPublishedMethodsBound() {
    assertThat(auto(QUICK.withStarts(9).withSeed(5)).search())
        .extracting(RelocationSearch::chains, RelocationSearch::seed, RelocationSearch::effort)
        .containsExactly(9, 5L, 0.2);
    assertThat(auto(QUICK.withStarts(9).withMethod(Method.COOPER)).search().chains())
        .isEqualTo(RelocationSearch.CHAINS);
  }

  @Test
  void eachSolverAnnouncesItsPhases() {
    Settings three = QUICK.withK(3).withBound(true);
    assertThat(phases(three)).containsExactly("summarise", "search", "bound", "refine");
    assertThat(phases(three.withConstraints(Constraints.none().withMaxDistance(99))))
        .endsWith("bound", "constrain");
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
    Solver solver = Solvers.of(Instances.of(EILON, QUICK.withBound(true), heard));
    assertThat(solver.bound(new double[10]).value()).isBetween(0.99 * BEST_OF_FIVE, BEST_OF_FIVE);
    assertThat(solver.bound(new double[100])).isEqualTo(Bound.of(0));
  }

  @Test
  void aBetterRivalIsPolishedByAutoAndIgnoredByAPublishedMethod() {
    PointInstance line = PointInstance.plane(0, 0, 4, 0, 10, 0).weighted(3, 1, 1);
    Solver auto = Solvers.of(Instances.of(line, QUICK, heard));
    CheckedPlan poor = auto.assign(new double[] {10, 0});
    CheckedPlan fair = auto.assign(new double[] {1, 0});
    assertThat(List.of(poor.cost(), fair.cost())).containsExactly(36.0, 15.0);
    assertThat(auto.weigh(poor, fair).cost()).isCloseTo(14, within(1e-9));
    assertThat(auto.weigh(fair, poor)).isSameAs(fair);

    Solver published = Solvers.of(Instances.of(line, QUICK.withMethod(Method.COOPER), heard));
    assertThat(published.assign(new double[] {1, 0}).cost()).isEqualTo(15);
    assertThat(published.weigh(poor, fair)).isSameAs(poor);
    Settings shaped = QUICK.withCosts(Costs.defaults().withDistance(Distance.MAHALANOBIS));
    assertThat(Solvers.of(Instances.of(line, shaped, heard)).weigh(poor, fair)).isSameAs(fair);
    assertThat(
            Solvers.of(Instances.of(line, shaped.withMethod(Method.WEISZFELD), heard))
                .weigh(poor, fair))
        .isSameAs(poor);
  }

  @Test
  void aTrialOfFeasibilityKeepsItsStartAndLogsNothing() {
    Instance instance =
        Instances.of(EILON, QUICK.withConstraints(Constraints.none().withMaxDistance(99)), heard);
    double[] near = {1, 1, 2, 2, 3, 3, 4, 4, 5, 5};
    assertThat(Solvers.ofCost(instance).trial(5, near, true).sites()).containsExactly(near);
    assertThat(Solvers.ofCost(instance).trial(5, near, false).cost())
        .isCloseTo(BEST_OF_FIVE, within(5e-4));
    assertThat(instance.run().log().iterations()).isZero();
  }

  @Test
  void aSeriesNeverCostsMoreWithMoreSites() {
    Instance instance =
        Instances.of(EILON, QUICK.withConstraints(Constraints.none().withCapacity(30)), heard);
    SeriesSolver.Series series = Solvers.ofCost(instance).series(2, 3);
    CheckedPlan two = series.solve(2, null);
    assertThat(series.solve(3, two).cost()).isLessThan(two.cost());
    assertThat(series.bound(3)).isEqualTo(Bound.TURNED_OFF);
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
                  .sites())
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
          new Planner(blocks, model, QUICK.withBound(bound), heard, Checkpoint.NONE)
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

  private AutoSolver auto(Settings settings) {
    return new AutoSolver(Instances.of(EILON, settings, heard));
  }

  private Solver.Result solve(PointInstance customers, Settings settings) {
    return Solvers.of(Instances.of(customers, settings, heard))
        .solve(new double[0], settings.k().getAsInt());
  }
}
