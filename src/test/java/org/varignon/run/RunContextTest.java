package org.varignon.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.varignon.fixture.Budgets;
import org.varignon.fixture.Heard;
import org.varignon.fixture.MemoryCheckpoint;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Settings;
import org.varignon.model.StopReason;
import org.varignon.problem.Placement;
import org.varignon.result.History;

class RunContextTest {
  private static final double[] START = {1, 2};

  private final Heard heard = new Heard();
  private final MemoryCheckpoint checkpoint = new MemoryCheckpoint(0, new double[2], new double[4]);
  private final RunContext run = RunContext.start(heard, checkpoint, Budgets.NORMAL);

  @Test
  void stepsShareTheTimeThatIsLeftAndAMeterEndsAtItsWorkOrTheDeadline() {
    double[] now = {1000};
    Budget budget =
        Budget.of(
            Settings.defaults().withTimeLimit(Duration.ofMillis(400)),
            work -> now[0] += work / 1e6);
    now[0] = 1100;
    assertThat(budget.firstOf(3).deadline()).isEqualTo(1200);
    Meter small = budget.meter(50);
    assertThat(List.of(small.allows(49), small.allows(50))).containsExactly(true, false);
    Meter large = budget.meter(1e12);
    assertThat(List.of(large.allows(299e6), large.allows(301e6))).containsExactly(true, false);
    assertThat(budget.meter(1e12).allows(0)).isFalse();
    assertThat(Budgets.NORMAL.firstOf(10).isLate()).isFalse();
  }

  @Test
  void onlyStoppingForTimeIsLoggedAndNoLaterReasonHidesIt() {
    RunContext hour = RunContext.start(heard, Checkpoint.NONE, Budgets.NORMAL);
    RunContext late = hour.with(Budgets.LATE);
    assertThat(late.isSpent()).isTrue();
    assertThat(hour.stopIfLate()).isFalse();
    assertThat(hour.log().stopReason()).isEqualTo(StopReason.CONVERGED);
    hour.stopUnfinished();
    assertThat(hour.log().stopReason()).isEqualTo(StopReason.MAX_ITERATIONS);
    assertThat(late.stopIfLate()).isTrue();
    hour.log().stop(StopReason.CONVERGED);
    assertThat(hour.takeHistory(false).stopReason()).isEqualTo(StopReason.TIME_LIMIT);
    RunContext aside = late.aside();
    aside.stopUnfinished();
    assertThat(aside.log().stopReason()).isEqualTo(StopReason.TIME_LIMIT);
  }

  @Test
  void locatorsAreStoppedInTimeToFinishWithinTheirPasses() {
    run.iteration(0, 9);
    RunContext part = run.withinPasses(5);
    part.iteration(0, 8);
    assertThat(part.isSpent()).isFalse();
    part.iteration(0, 7);
    assertThat(part.isSpent()).isTrue();
    assertThat(run.isSpent()).isFalse();
  }

  @Test
  void aHistoryHasItsPlansIterationsAndNotesAndNoSideWork() {
    run.progress().begin("refine");
    run.iteration(0.5, 9);
    run.iteration(3, 8);
    run.iterationAtSameCost();
    run.aside().iteration(0, 1);
    run.aside().progress().detail("%.1f", 0.5);
    run.log().note("Once.");
    run.log().note("Once.");
    run.stopUnfinished();

    History history = run.takeHistory(true);
    assertThat(history.costs()).containsExactly(9, 8, 8);
    assertThat(history)
        .extracting(History::iterations, History::stopReason, History::scalarKernel, History::notes)
        .containsExactly(3, StopReason.MAX_ITERATIONS, true, List.of("Once."));
    assertThat(history.secondsByPhase())
        .containsOnlyKeys("summarise", "refine")
        .allSatisfy((phase, time) -> assertThat(time).isBetween(0.0, 600.0));
    assertThat(heard.updates).map(Heard.Update::fraction).containsExactly(0.0, 0.5, 1.0, 1.0);
    assertThat(heard.phases()).containsExactly("refine");
    assertThat(heard.details).containsExactly("0.5");
    assertThat(run.takeHistory(false))
        .extracting(History::iterations, History::stopReason, History::notes)
        .containsExactly(0, StopReason.CONVERGED, List.of());
  }

  @Test
  void aListenerHearsProgressAndCancelsSideWorkToo() {
    RunContext library = RunContext.start(heard, Checkpoint.NONE, Budgets.NORMAL);
    library.iteration(0.5, 7);
    assertThat(heard.updates).containsExactly(new Heard.Update("summarise", 0.5, 7));
    heard.cancelled = true;
    assertThatThrownBy(() -> library.aside().iteration(0, 1))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void aFinishedStepIsReplayedWithItsOwnIterationsAndStopReason() {
    run.iteration(0, 9);
    run.remember(
        "step",
        START,
        Placement.class,
        () -> {
          run.iteration(0, 8);
          run.stopUnfinished();
          return new Placement(new double[] {3, 4}, 8);
        });
    assertThat(checkpoint.steps.values())
        .singleElement()
        .satisfies(step -> assertThat(step.sites()).containsExactly(new double[] {3, 4}));

    RunContext again = RunContext.start(heard, checkpoint, Budgets.NORMAL);
    assertThat(again.remember("step", START, Placement.class, () -> null).sites())
        .containsExactly(3, 4);
    assertThat(again.log().stopReason()).isEqualTo(StopReason.MAX_ITERATIONS);
    assertThat(again.takeHistory(false).costs()).containsExactly(8);
    assertThat(again.steps().begin("step", START, Placement.class).resume())
        .as("the next step")
        .isEmpty();
    RunContext other = RunContext.start(heard, checkpoint, Budgets.NORMAL);
    assertThat(other.steps().begin("step", new double[] {2, 1}, Placement.class).resume())
        .as("another start")
        .isEmpty();
  }

  @Test
  void inheritedSitesAreThoseOfTheCheckpoint() {
    assertThat(run.steps().inheritedSites()).containsExactly(new double[2], new double[4]);
  }

  private record Smuggler(ArrayList<String> payload) implements StepState {
    @Override
    public double[] sites() {
      return new double[0];
    }
  }

  @Test
  void aStateThatIsNotPlainDataIsNeverInstantiated() {
    run.steps().begin("step", START, Smuggler.class).save(new Smuggler(new ArrayList<>()));
    RunContext again = RunContext.start(heard, checkpoint, Budgets.NORMAL);
    assertThatThrownBy(() -> again.steps().begin("step", START, Smuggler.class).resume())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("did not write");
  }
}
