package org.varignon.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.varignon.fixture.PointInstance;
import org.varignon.model.Costs;
import org.varignon.model.Effort;
import org.varignon.model.Method;
import org.varignon.model.Settings;
import org.varignon.problem.Problem;
import org.varignon.result.Outcome;
import org.varignon.solve.local.WeiszfeldStep;

/** The short cuts that only very many customers take. */
class ManyCustomersTest {
  private static final PointInstance MANY = PointInstance.towns(7, 1_000_000, 5);
  private static final Settings THREE =
      Settings.defaults().withK(3).withBound(false).withEffort(Effort.QUICK);

  @Test
  void weiszfeldSettlesOnTheCellsAndEndsWhereItWouldHaveOnTheCustomers() {
    Settings weiszfeld = THREE.withMethod(Method.WEISZFELD);
    Outcome sooner = MANY.solve(weiszfeld);
    Outcome whole = MANY.solve(weiszfeld.withMaxIterations(1000));
    assertThat(sooner.cost()).isCloseTo(whole.cost(), withinPercentage(0.01));
    assertThat(sooner.history().iterations()).isLessThan(whole.history().iterations() / 2);
    assertThat(sooner.history().notes()).anyMatch(note -> note.contains("cells that stand for"));
    assertThat(whole.history().notes()).noneMatch(note -> note.contains("cells that stand for"));
  }

  @Test
  void refiningStopsEarlyOnlyWhereLittleIsLeftToSave() {
    Outcome plan = MANY.solve(THREE.withEffort(Effort.NORMAL));
    Problem problem = MANY.problem(Costs.defaults());
    double[] sites = plan.assignment().sites();
    for (int step = 0; step < 30; step++) {
      sites = WeiszfeldStep.takeAll(problem.model(), problem.nearest(sites), sites, 1.5);
    }
    assertThat(plan.cost()).isCloseTo(problem.nearest(sites).cost(), withinPercentage(1e-3));
    assertThat(plan.history().iterations()).isLessThan(6);
  }
}
