package org.varignon.solve.aims;

import java.util.List;
import org.varignon.kernel.Assignment;
import org.varignon.model.Aim;
import org.varignon.problem.Instance;
import org.varignon.problem.Limits;
import org.varignon.run.StepState;

/**
 * The search for an aim other than cost. It knows no limits, and no costs of sites. A <em>miss</em>
 * is the share of demand that is not covered, or the longest trip.
 */
public interface AimSearch {
  /**
   * What was found.
   *
   * @param bound no plan misses by less; NaN if nothing was proven
   */
  record Found(double[] sites, double bound) implements StepState {
    @Override
    public List<double[]> sitesReached() {
      return List.of(sites);
    }
  }

  /** The search for an instance's aim. */
  static AimSearch of(Instance instance) {
    Instance plain = instance.outboundOnly(instance.settings().effort());
    return instance.objective().aim() == Aim.COVERAGE
        ? new CoverageSearch(plain)
        : new LongestTripSearch(plain);
  }

  /** The best {@code k} sites found from some, which in straight lines must be as many. */
  Found search(double[] start, int k);

  /** By how much an assignment misses. */
  double miss(Assignment assignment);

  /** Some limits, and one more that allows no greater miss than this. */
  Limits holding(Limits limits, double miss);
}
