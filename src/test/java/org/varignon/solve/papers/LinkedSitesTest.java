package org.varignon.solve.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.varignon.fixture.Numerics.assertNear;
import static org.varignon.fixture.Numerics.vector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.cost.CostModel;
import org.varignon.cost.WeiszfeldSums;
import org.varignon.engine.Planner;
import org.varignon.fixture.BruteForce;
import org.varignon.fixture.Observed;
import org.varignon.fixture.PointInstance;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.LocalBlocks;
import org.varignon.kernel.Retention;
import org.varignon.model.Costs;
import org.varignon.model.Distance;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Settings;
import org.varignon.model.Site;
import org.varignon.model.StopReason;
import org.varignon.problem.Problem;
import org.varignon.result.Link;
import org.varignon.result.Outcome;
import org.varignon.run.Stopping;

class LinkedSitesTest {
  private static Outcome link(
      PointInstance instance, int[] servedBy, List<String> names, List<Link> links, Costs costs) {
    CostModel model = instance.model(costs);
    Blocks blocks = LocalBlocks.pack(List.of(instance.batch(servedBy)).iterator(), model.metric());
    return new Planner(
            blocks, model, Settings.defaults().withCosts(costs), PointInstance.silentRun())
        .link(names, links);
  }

  @Property(tries = 40, seed = "1")
  void matchesAGeneralMinimiserEvenWhenSitesMerge(
      @ForAll long seed, @ForAll @IntRange(max = 3) int choice, @ForAll boolean strong) {
    double p = new double[] {2, 1, 1.5, 3}[choice];
    double power = choice == 2 ? 1.3 : 1;
    PointInstance instance = PointInstance.random(seed, 9, 2);
    int[] servedBy = {0, 0, 0, 1, 1, 1, 2, 2, 2};
    Random random = new Random(seed);
    List<Link> links =
        Stream.of(new int[] {0, 1}, new int[] {1, 3}, new int[] {2, 3}, new int[] {0, 3})
            .map(
                ends -> new Link(ends[0], ends[1], (strong ? 20 : 3) * (0.1 + random.nextDouble())))
            .toList();
    // The vector holds the four sites and then the customers, which never move.
    List<Link> terms = new ArrayList<>(links);
    IntStream.range(0, 9)
        .forEach(i -> terms.add(new Link(servedBy[i], 4 + i, instance.weights()[i])));
    BiFunction<double[], Link, double[]> offset =
        (x, term) -> {
          double[] other =
              term.to() < 4
                  ? Arrays.copyOfRange(x, 2 * term.to(), 2 * term.to() + 2)
                  : instance.points()[term.to() - 4];
          return new double[] {x[2 * term.from()] - other[0], x[2 * term.from() + 1] - other[1]};
        };
    ToDoubleFunction<double[]> sum = d -> Math.pow(Math.abs(d[0]), p) + Math.pow(Math.abs(d[1]), p);
    UnaryOperator<double[]> subgradient =
        x -> {
          double[] g = new double[26];
          for (Link term : terms) {
            double[] d = offset.apply(x, term);
            for (int axis = 0; axis < 2 && sum.applyAsDouble(d) > 0; axis++) {
              double slope =
                  term.weight()
                      * power
                      * Math.pow(sum.applyAsDouble(d), power / p - 1)
                      * Math.pow(Math.abs(d[axis]), p - 1)
                      * Math.signum(d[axis]);
              g[2 * term.from() + axis] += slope;
              g[2 * term.to() + axis] -= slope;
            }
          }
          return g;
        };
    double least =
        BruteForce.minimum(
            x ->
                terms.stream()
                    .mapToDouble(
                        term ->
                            term.weight()
                                * Math.pow(sum.applyAsDouble(offset.apply(x, term)), power / p))
                    .sum(),
            subgradient,
            new double[] {5, 5, 5, 5, 5, 5, 5, 5},
            20);
    Outcome outcome =
        link(
            instance,
            servedBy,
            List.of("a", "b", "c", "hub"),
            links,
            Costs.defaults().withDistance(Distance.LP).withP(p).withPower(power));
    assertThat(outcome.cost()).isCloseTo(least, withinPercentage(1e-4));
    assertThat(outcome.lowerBound().orElseThrow()).isBetween(0.99 * least, least);
    assertThat(outcome.sites()).extracting(Site::customers).containsExactly(3L, 3L, 3L, 0L);
  }

  @Test
  void sitesTiedTightlyOnTheSphereStandAtTheSingleSitesOptimum() {
    PointInstance instance =
        PointInstance.random(3, 8, 2).map(p -> new double[] {40 + p[0], 175 + p[1]}).onSphere();
    Outcome outcome =
        link(
            instance,
            new int[] {0, 1, 0, 1, 0, 1, 0, 1},
            List.of("a", "b"),
            List.of(new Link(0, 1, 1000)),
            Costs.defaults());
    assertThat(outcome.cost())
        .isCloseTo(instance.solve(Settings.defaults().withK(1)).cost(), withinPercentage(1e-4));
  }

  @Test
  void aSiteThatNothingTiesToACustomerIsRefusedByName() {
    assertThatThrownBy(
            () ->
                link(
                    PointInstance.plane(0, 0, 1, 1),
                    new int[] {0, 0},
                    List.of("shop", "mill", "port"),
                    List.of(new Link(1, 2, 5), new Link(0, 1, 0)),
                    Costs.defaults()))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("'mill', 'port'");
  }

  /** Site a serves (0, 0) and (0, 2), site b serves (8, 0), and they are linked. */
  private static Observed pair(Costs costs) {
    PointInstance instance = PointInstance.plane(0, 0, 0, 2, 8, 0).weighted(3, 1, 4);
    Observed run = Observed.of(instance, costs);
    Problem own = run.problem();
    Blocks blocks =
        LocalBlocks.pack(
            List.of(instance.batch(new int[] {0, 0, 1})).iterator(), own.model().metric());
    return new Observed(
        new Problem(blocks, own.model(), own.summary(), 3, own.run()).with(Retention.fixed(2)),
        run.heard(),
        run.saved());
  }

  private static final LinkedSites PAIR =
      new LinkedSites(List.of("a", "b"), List.of(new Link(0, 1, 2)));

  @Test
  void aLinkCountsHalfItsCostAndAllItsGradientAtEachEnd() {
    WeiszfeldSums end = PAIR.weiszfeldSums(pair(Costs.defaults()).problem(), vector(5, 4, 8, 0))[1];
    assertNear(vector(end.cost, end.demand), 5, 4 + 1);
    assertNear(end.negativeGradient, -1.2, 1.6);
  }

  @Test
  void oneStepSolvesSquaredDistancesForAllSitesAtOnce() {
    Observed run = pair(Costs.defaults().withPower(2));
    // Along x, 6a = 2b and 6b = 2a + 32. Along y, 6a = 2b + 2 and 6b = 2a.
    assertNear(PAIR.minimise(run.problem(), vector(1, 1, 5, 3), 2), 2, 0.375, 6, 0.125);
    assertNear(run.fractions(), 0, 0.5);
  }

  @Test
  void sitesStartAtTheirCentroidsOrWithTheSiteThatTheyAreLinkedTo() {
    Observed run = pair(Costs.defaults());
    LinkedSites chain =
        new LinkedSites(List.of("a", "b", "c", "d"), List.of(new Link(3, 2, 1), new Link(1, 2, 1)));
    assertNear(chain.run(run.problem(), new Stopping(0, 0)), 0, 0.5, 8, 0, 8, 0, 8, 0);
    assertThat(run.stopReason()).isEqualTo(StopReason.MAX_ITERATIONS);
  }

  @Test
  void smoothingFallsToTenDigitsOrToSixOnALargeProblemOrUntilSitesStopMoving() {
    // Site b ends off its customer by about the smoothing length, and the data's scale is 4.
    Observed run = pair(Costs.defaults());
    assertThat(8 - PAIR.run(run.problem(), new Stopping(0, 999))[2]).isBetween(1e-11, 1e-9);
    assertThat(8 - PAIR.run(run.large().problem(), new Stopping(0, 999))[2]).isBetween(1e-6, 1e-4);
    assertThat(8 - PAIR.run(run.problem().aside(), new Stopping(99, 999))[2]).isBetween(1e-4, 1e-3);
    Observed brief = pair(Costs.defaults());
    PAIR.run(brief.problem(), new Stopping(0, 5));
    assertThat(brief.iterations()).isEqualTo(5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {"1; ties site 's2' to", "10; 's10', 's11' to", "12; 's10', 's11' and 2 more to"})
  void atMostTenUntiedSitesAreNamed(int untied, String words) {
    List<String> names = IntStream.range(0, 2 + untied).mapToObj(site -> "s" + site).toList();
    assertThatThrownBy(
            () ->
                new LinkedSites(names, List.of())
                    .run(pair(Costs.defaults()).problem(), new Stopping(0, 9)))
        .hasMessageContaining(words);
  }
}
