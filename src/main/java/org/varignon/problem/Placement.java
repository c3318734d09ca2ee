package org.varignon.problem;

import java.util.List;
import org.varignon.run.StepState;

/**
 * Sites, and their cost with every customer at the nearest.
 *
 * @param sites working coordinates, one site after another
 */
public record Placement(double[] sites, double cost) implements StepState {
  @Override
  public List<double[]> sitesReached() {
    return List.of(sites);
  }
}
