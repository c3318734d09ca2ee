package org.varignon.solve.constrained;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.DemandPart;
import org.varignon.problem.Instance;
import org.varignon.problem.Limits;
import org.varignon.problem.ServiceMultipliers;
import org.varignon.run.Budget.Goal;
import org.varignon.solve.assign.LimitTariff;

/**
 * The weights of the penalties on distance, which rise after each violation and fall after each
 * success. Every demand has its own for each service level.
 */
final class PenaltyWeights {
  private final Limits limits;
  private final List<DemandPart> demands;
  private final double meanLoad;
  private final PenaltyWeight reach;

  /** By demand, and then by band. */
  private final List<List<PenaltyWeight>> bands;

  /** The first weights for a plan of {@code k} sites. They are high if only the limits matter. */
  PenaltyWeights(Instance instance, int k) {
    boolean high = instance.budget().goal() == Goal.FEASIBLE;
    limits = instance.limits();
    demands = DemandPart.of(instance);
    meanLoad = Arrays.stream(instance.problem().summary().weights()).sum() / k;
    reach = high ? new PenaltyWeight(1e4, 2) : new PenaltyWeight(30, 10);
    double meanFactor = demands.stream().mapToDouble(DemandPart::factor).average().orElseThrow();
    // The limits hold in an unlikely scenario too, so its penalties make up for its factor.
    bands =
        demands.stream()
            .map(demand -> meanFactor / demand.factor())
            .map(
                boost ->
                    limits.bands().stream()
                        .map(
                            band ->
                                high
                                    ? new PenaltyWeight(20 * boost, 1.5)
                                    : new PenaltyWeight(boost, 4))
                        .toList())
            .toList();
  }

  /** The penalty of each demand at the present weights. */
  List<DistancePenalty> penalties() {
    return IntStream.range(0, demands.size())
        .mapToObj(
            at ->
                DistancePenalty.of(
                    limits,
                    meanLoad / (demands.size() * demands.get(at).factor()),
                    reach.value(),
                    bands.get(at).stream().mapToDouble(PenaltyWeight::value).toArray()))
        .toList();
  }

  /** Learns from the plan that was found at the present weights. */
  void update(CheckedPlan plan) {
    reach.update(plan.maxDistance() <= limits.maxDistance());
    List<CheckedPlan> parts =
        limits.bands().isEmpty()
            ? List.of()
            : demands.stream().map(demand -> demand.partOf(plan)).toList();
    for (int band = 0; band < limits.bands().size(); band++) {
      List<PenaltyWeight> missed = new ArrayList<>();
      for (int at = 0; at < demands.size(); at++) {
        if (!meets(at, parts.get(at), band)) {
          missed.add(bands.get(at).get(band));
        }
      }
      missed.forEach(weight -> weight.update(false));
      // One demand may meet a level thanks to another's weight, so they fall only together.
      for (int at = 0; at < demands.size() && missed.isEmpty(); at++) {
        bands.get(at).get(band).update(true);
      }
    }
  }

  /** An assignment may have met a service level only by a higher multiplier than the search's. */
  private boolean meets(int demand, CheckedPlan part, int band) {
    ServiceMultipliers used = LimitTariff.multipliersOf(demands.get(demand).ruleOf(part));
    double searched = bands.get(demand).get(band).value() * limits.bands().get(band).distance();
    return limits.deficit(band, part.shares()[band]) == 0
        && part.fitsLoads()
        && (band >= used.size() || used.amounts()[band] <= searched);
  }
}
