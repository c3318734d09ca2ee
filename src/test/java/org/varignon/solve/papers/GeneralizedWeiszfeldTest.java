package org.varignon.solve.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.varignon.fixture.Numerics.assertNear;
import static org.varignon.fixture.Numerics.vector;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.varignon.fixture.Observed;
import org.varignon.fixture.PointInstance;
import org.varignon.model.Costs;
import org.varignon.model.StopReason;
import org.varignon.problem.Problem;
import org.varignon.run.Stopping;

class GeneralizedWeiszfeldTest {
  private static final PointInstance LINE = PointInstance.plane(1, 0, 3, 0, 6, 0).weighted(2, 1, 3);
  private static final double[] START = {0, 0, 4, 0};

  private static GeneralizedWeiszfeld method(double tolerance, int iterations) {
    return new GeneralizedWeiszfeld(1, 0.5, false, new Stopping(tolerance, iterations));
  }

  /** The paper's step for two sites on the line, with probabilities to a power. */
  private static double[] step(double[] sites, double exponent, int power) {
    double[] next = new double[4];
    for (int at = 0; at < 4; at += 2) {
      double denominator = 0;
      for (int i = 0; i < LINE.size(); i++) {
        double x = LINE.points()[i][0];
        double distance = Math.abs(x - sites[at]);
        double probability = 1 / (1 + Math.pow(distance / Math.abs(x - sites[2 - at]), exponent));
        double coefficient = LINE.weights()[i] * Math.pow(probability, power) / distance;
        next[at] += coefficient * x;
        denominator += coefficient;
      }
      next[at] /= denominator;
    }
    return next;
  }

  @Test
  void eachIterationIsThePapersStepAtARisingExponent() {
    Observed observed = Observed.of(LINE);
    GeneralizedWeiszfeld.Run run = method(0, 2).run(observed.problem(), List.of(START)).get(0);
    assertNear(run.last(), step(step(START, 1.5, 1), 2, 1));
    assertNear(run.best(), run.last());
    assertNear(run.cost(), observed.problem().nearest(run.last()).cost());
    assertNear(observed.costs(), 9, observed.problem().nearest(step(START, 1.5, 1)).cost());
    assertNear(observed.fractions(), 0.5, 1);
    assertThat(run.iterations()).isEqualTo(2);
    assertThat(observed.stopReason()).isEqualTo(StopReason.MAX_ITERATIONS);
    Observed resumed = observed.resumed("weiszfeld", 0);
    assertNear(method(0, 2).run(resumed.problem(), List.of(START)).get(0).last(), run.last());
    assertThat(resumed.costs()).hasSize(1);
    assertThat(observed.states("weiszfeld").get(0).sites()).containsExactly(START);
  }

  @Test
  void theCheapestSitesSeenAreKeptExceptByTheMethodOf2010() {
    // From next to the optimum, soft assignments lead away from it.
    double[] start = {1.001, 0, 5.999, 0};
    Problem problem = PointInstance.plane(0, 0, 2, 0, 5, 0, 7, 0).problem(Costs.defaults());
    GeneralizedWeiszfeld.Run run =
        new GeneralizedWeiszfeld(0.1, 0, false, new Stopping(0, 9))
            .run(problem, List.of(start))
            .get(0);
    assertThat(problem.nearest(run.last()).cost()).isGreaterThan(4.001);
    assertNear(run.cost(), 4);
    assertNear(problem.nearest(run.best()).cost(), 4);
    GeneralizedWeiszfeld squared = GeneralizedWeiszfeld.squaredProbabilities(new Stopping(0, 2));
    assertNear(
        squared.run(LINE.problem(Costs.defaults()), List.of(START)).get(0).best(),
        step(step(START, 1, 2), 1, 2));
  }

  @Test
  void eachStartStopsOnItsOwnAndTheCheapestGivesTheReason() {
    Observed observed = Observed.of(LINE);
    List<GeneralizedWeiszfeld.Run> runs =
        method(0, 3).run(observed.problem(), List.of(START, vector(1, 0, 6, 0)));
    assertThat(runs).extracting(GeneralizedWeiszfeld.Run::iterations).containsExactly(3, 1);
    assertThat(runs).extracting(GeneralizedWeiszfeld.Run::converged).containsExactly(false, true);
    assertThat(GeneralizedWeiszfeld.cheapest(runs).cost()).isEqualTo(2);
    assertThat(observed.stopReason()).isEqualTo(StopReason.CONVERGED);
    assertThat(method(9, 3).run(observed.problem(), List.of(START)).get(0).iterations())
        .isEqualTo(1);
    assertThat(method(0, 3).run(observed.outOfTime().problem(), List.of(START)).get(0).cost())
        .isEqualTo(9);
  }

  @Test
  void aSiteOnTopOfAnotherIsReseededAtTheDearestCustomer() {
    assertThat(
            method(0, 1)
                .run(LINE.problem(Costs.defaults()), List.of(vector(0, 0, 0, 0)))
                .get(0)
                .last())
        .endsWith(6, 0);
  }
}
