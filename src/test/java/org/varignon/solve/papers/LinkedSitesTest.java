package org.varignon.solve.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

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
import org.varignon.cost.CostModel;
import org.varignon.engine.Planner;
import org.varignon.fixture.BruteForce;
import org.varignon.fixture.Instance;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.LocalBlocks;
import org.varignon.model.Costs;
import org.varignon.model.Distance;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Settings;
import org.varignon.model.Site;
import org.varignon.result.Link;
import org.varignon.result.Outcome;
import org.varignon.run.Checkpoint;

class LinkedSitesTest {
  private static Outcome link(
      Instance instance, int[] servedBy, List<String> names, List<Link> links, Costs costs) {
    CostModel model = instance.model(costs);
    Blocks blocks = LocalBlocks.pack(List.of(instance.batch(servedBy)).iterator(), model.metric());
    return new Planner(
            blocks,
            model,
            Settings.defaults().withCosts(costs),
            (phase, fraction, cost) -> {},
            Checkpoint.NONE)
        .link(names, links);
  }

  @Property(tries = 40, seed = "1")
  void matchesAGeneralMinimiserEvenWhenSitesMerge(
      @ForAll long seed, @ForAll @IntRange(max = 3) int choice, @ForAll boolean strong) {
    double p = new double[] {2, 1, 1.5, 3}[choice];
    double power = choice == 2 ? 1.3 : 1;
    Instance instance = Instance.random(seed, 9, 2);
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
    Instance instance =
        Instance.random(3, 8, 2).map(p -> new double[] {40 + p[0], 175 + p[1]}).onSphere();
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
                    Instance.plane(0, 0, 1, 1),
                    new int[] {0, 0},
                    List.of("shop", "mill", "port"),
                    List.of(new Link(1, 2, 5), new Link(0, 1, 0)),
                    Costs.defaults()))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("'mill', 'port'");
  }
}
