package org.varignon.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.varignon.fixture.PointInstance;
import org.varignon.model.Constraints;
import org.varignon.model.Effort;
import org.varignon.model.Settings;
import org.varignon.run.Checkpoint;

class ProgressOrderTest {
  private record Report(String phase, double share) {}

  private final List<Report> heard = new ArrayList<>();

  private Planner planner(Settings settings) {
    return PointInstance.towns(1, 300, 6)
        .planner(
            settings.withEffort(Effort.QUICK),
            1,
            (phase, share, cost) -> heard.add(new Report(phase, share)),
            Checkpoint.NONE);
  }

  @Test
  void aSweepReportsOneShareThatOnlyRises() {
    planner(Settings.defaults()).sweep(2, 5);
    List<Double> shares =
        heard.stream()
            .filter(report -> !report.phase.equals("summarise"))
            .map(Report::share)
            .toList();
    assertThat(shares).isSorted().startsWith(0.0);
    assertThat(shares.stream().distinct().count())
        .as("a step for each plan and each bound")
        .isGreaterThanOrEqualTo(8);
  }

  @Test
  void noPhaseOfASolveGoesBack() {
    planner(
            Settings.defaults()
                .withK(9)
                .withConstraints(
                    Constraints.none().withCapacity(PointInstance.towns(1, 300, 6).demand() / 8.5)))
        .solve();
    Map<String, List<Double>> byPhase =
        heard.stream()
            .collect(
                Collectors.groupingBy(
                    Report::phase, Collectors.mapping(Report::share, Collectors.toList())));
    assertThat(byPhase).containsKeys("search", "constrain", "bound");
    byPhase.values().forEach(shares -> assertThat(shares).isSorted());
  }
}
