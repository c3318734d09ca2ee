package org.varignon.result;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What else was asked about a plan.
 *
 * @param scenarios how it does in each, if there are several demands
 * @param mean the plan for their mean, if there are scenarios and one was found
 * @param alternatives the next best sets of listed places, the cheapest first
 * @param insisting how it compares with the best plan found without {@code --open} and {@code
 *     --close}, if those were given
 * @param losses what losing each site would cost, in the order of the sites
 */
public record WhatIf(
    List<ScenarioResult> scenarios,
    @Nullable MeanPlan mean,
    List<Outcome> alternatives,
    @Nullable Insisting insisting,
    List<Loss> losses)
    implements Serializable {
  /** Nothing. */
  public static final WhatIf NONE = of(List.of());

  /** Only how it does in some scenarios. */
  public static WhatIf of(List<ScenarioResult> scenarios) {
    return new WhatIf(scenarios, null, List.of(), null, List.of());
  }

  /** The same, with the plan for the mean. */
  public WhatIf withMean(MeanPlan plan) {
    return new WhatIf(scenarios, plan, alternatives, insisting, losses);
  }

  /** The same, with these alternatives. */
  public WhatIf withAlternatives(List<Outcome> plans) {
    return new WhatIf(scenarios, mean, plans, insisting, losses);
  }

  /** The same, with what insisting on some sites costs. */
  public WhatIf withInsisting(Insisting comparison) {
    return new WhatIf(scenarios, mean, alternatives, comparison, losses);
  }

  /** The same, with these losses. */
  public WhatIf withLosses(List<Loss> each) {
    return new WhatIf(scenarios, mean, alternatives, insisting, each);
  }
}
