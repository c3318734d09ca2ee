package org.varignon.job;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.varignon.homerange.HomeRange;
import org.varignon.result.Outcome;
import org.varignon.result.Sweep;

/** What the engine found: a plan, with the sweep or the home range that it belongs to. */
record Answer(Outcome outcome, @Nullable Sweep sweep, @Nullable HomeRange homeRange) {
  /** The engine's time in each phase. A sweep's plans each give the time until they were made. */
  Map<String, Double> secondsByPhase() {
    Map<String, Double> seconds = new LinkedHashMap<>();
    for (Outcome each : sweep == null ? List.of(outcome) : sweep.outcomes()) {
      each.history()
          .secondsByPhase()
          .forEach((phase, time) -> seconds.merge(phase, time, Math::max));
    }
    return seconds;
  }

  static Answer of(Outcome outcome) {
    return new Answer(outcome, null, null);
  }
}
