package org.varignon.answer;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.varignon.homerange.HomeRange;
import org.varignon.result.Flow;
import org.varignon.result.Outcome;
import org.varignon.result.Service;
import org.varignon.result.Sweep;
import org.varignon.result.WhatIf;

/**
 * All that the output folder and the terminal say of a run.
 *
 * @param outcome the plan; of a sweep, the recommended one
 * @param warnings whole sentences on what may be wrong with the input or the checkpoint
 * @param seconds the time of each phase in order, and last the "total"
 */
public record Answer(
    RunDescription run,
    Outcome outcome,
    @Nullable Sweep sweep,
    @Nullable HomeRange homeRange,
    List<String> warnings,
    Map<String, Double> seconds) {
  /** One plan. */
  public static Answer of(RunDescription run, Outcome outcome) {
    return new Answer(run, outcome, null, null, List.of(), Map.of());
  }

  /** A sweep and its recommended plan. */
  public static Answer of(RunDescription run, Sweep sweep) {
    return new Answer(run, sweep.recommended(), sweep, null, List.of(), Map.of());
  }

  /** Activity centres and their home range. */
  public static Answer of(RunDescription run, Outcome centres, HomeRange homeRange) {
    return new Answer(run, centres, null, homeRange, List.of(), Map.of());
  }

  /** This answer with the town that each site is near, if it has latitudes and longitudes. */
  public Answer withTowns() {
    if (!run.geographic()) {
      return this;
    }
    Landmarks landmarks = new Landmarks(run.backdrop().unit());
    UnaryOperator<Outcome> named =
        plan -> plan.with(site -> site.near(landmarks.of(site.coordinates())));
    WhatIf asked = outcome.whatIf();
    Outcome plan =
        named
            .apply(outcome)
            .with(asked.withAlternatives(asked.alternatives().stream().map(named).toList()));
    Sweep plans =
        sweep == null
            ? null
            : new Sweep(
                sweep.outcomes().stream().map(named).toList(),
                plan,
                sweep.clear(),
                sweep.reason(),
                sweep.cutShort());
    return new Answer(run, plan, plans, homeRange, warnings, seconds);
  }

  /** This answer with these warnings in place of its own. */
  public Answer withWarnings(List<String> sentences) {
    return new Answer(run, outcome, sweep, homeRange, List.copyOf(sentences), seconds);
  }

  /** This answer with these times in place of its own. */
  public Answer withSeconds(Map<String, Double> times) {
    return new Answer(run, outcome, sweep, homeRange, warnings, times);
  }

  /** The part of the plan's cost that is trade between linked sites. */
  public double flowCost() {
    return outcome.flows().stream().mapToDouble(Flow::cost).sum();
  }

  /**
   * The share of demand within each round distance, up to the first that holds all that is served.
   */
  public List<Service.Band> bands() {
    List<Service.Band> bands = outcome.service().bands();
    long partial =
        bands.stream()
            .takeWhile(
                band ->
                    band.share() < 1
                        && (outcome.servesAll()
                            || band.distance() < outcome.service().maxDistance()))
            .count();
    return bands.stream().limit(partial + 1).toList();
  }

  /** The engine's time in each phase. A sweep's plans each give the time until they were made. */
  public Map<String, Double> engineSeconds() {
    Map<String, Double> longest = new LinkedHashMap<>();
    for (Outcome each : sweep == null ? List.of(outcome) : sweep.outcomes()) {
      each.history()
          .secondsByPhase()
          .forEach((phase, time) -> longest.merge(phase, time, Math::max));
    }
    return longest;
  }
}
