package org.varignon.problem;

import java.util.List;
import org.varignon.run.StepState;

/**
 * Sites and nothing more, as the state of a step.
 *
 * @param sites working coordinates, one site after another
 */
public record SiteArray(double[] sites) implements StepState {
  /** No sites, as when there are none to start from. */
  public static double[] none() {
    return new double[0];
  }

  @Override
  public List<double[]> sitesReached() {
    return List.of(sites);
  }
}
