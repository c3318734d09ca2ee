package org.varignon.engine;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.varignon.cost.Metric;
import org.varignon.problem.CustomerSample;
import org.varignon.problem.Instance;
import org.varignon.result.Outcome;
import org.varignon.result.SiteResult;

/** Finds sites that serve only a stray customer or two, as a slip in a coordinate causes. */
final class StraySites {
  /** A site is stray if it is this many times as far from the middle as any other customer. */
  private static final double FAR = 3;

  private static final int MOST_STRAYS = 3;
  private static final int LEAST_OTHERS = 4;

  private StraySites() {}

  static void warnOf(Instance instance, Outcome plan) {
    for (int site : instance.ground().hasStops() ? new int[0] : in(plan)) {
      CustomerSample served =
          CustomerSample.of(
              instance.problem(),
              plan.assignment(),
              (leaf, i) -> leaf.site(i) == site ? leaf.weight(i) + Double.MIN_NORMAL : 0);
      String sentence =
          "Site '%s' serves only %s, far from all others. Check for a slip such as a lost sign or decimal mark.";
      String name = plan.siteResults().get(site).name();
      instance.progress().warn(sentence.formatted(name, served.describe(instance.problem())));
    }
  }

  /** The new sites that have next to no customers, and stand far outside the area of the rest. */
  static int[] in(Outcome plan) {
    List<SiteResult> sites = plan.siteResults();
    long few = Math.max(1, Math.min(MOST_STRAYS, plan.customers() / 10));
    int[] busy =
        IntStream.range(0, sites.size())
            .filter(site -> sites.get(site).customers() > few)
            .toArray();
    long others = Arrays.stream(busy).mapToLong(site -> sites.get(site).customers()).sum();
    if (others < Math.max(LEAST_OTHERS, 0.75 * plan.customers())) {
      return new int[0];
    }
    Metric metric = plan.assignment().model().metric();
    double[] places = plan.assignment().sites();
    double[] middle = new double[metric.dimension()];
    for (int site : busy) {
      Arrays.setAll(
          middle, axis -> middle[axis] + places[site * middle.length + axis] / busy.length);
    }
    metric.retract(middle, 0);
    IntToDoubleFunction fromMiddle = site -> metric.distance(middle, 0, places, site);
    double radius =
        Arrays.stream(busy)
            .mapToDouble(site -> fromMiddle.applyAsDouble(site) + sites.get(site).maxDistance())
            .max()
            .orElseThrow();
    return IntStream.range(0, radius > 0 ? sites.size() : 0)
        .filter(site -> !sites.get(site).existing() && sites.get(site).customers() > 0)
        .filter(site -> sites.get(site).customers() <= few)
        .filter(site -> fromMiddle.applyAsDouble(site) > FAR * radius)
        .limit(MOST_STRAYS)
        .toArray();
  }
}
