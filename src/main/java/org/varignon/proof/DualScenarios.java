package org.varignon.proof;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Which cells belong to which scenario. Each scenario's cells form one run, and their weights are
 * multiplied by its factor, so a site's limits on their load are too. One demand is one scenario.
 *
 * @param starts the first cell of each
 */
record DualScenarios(double[] factors, int[] starts) implements Serializable {
  /** All cells in one scenario. */
  static DualScenarios one(double factor) {
    return new DualScenarios(new double[] {factor}, new int[1]);
  }

  int count() {
    return factors.length;
  }

  double totalFactor() {
    double sum = 0;
    for (double factor : factors) {
      sum += factor;
    }
    return sum;
  }

  /** A scenario's part of all factors. */
  double share(int scenario) {
    return factors[scenario] / totalFactor();
  }

  /** The cell after a scenario's last, where there are this many in all. */
  int end(int scenario, int cells) {
    return scenario + 1 < count() ? starts[scenario + 1] : cells;
  }

  /** Those of some cells, in rising order, that belong to a scenario. */
  int[] among(int[] cells, int scenario) {
    return count() == 1
        ? cells
        : Arrays.copyOfRange(
            cells,
            position(cells, starts[scenario]),
            position(cells, end(scenario, Integer.MAX_VALUE)));
  }

  private static int position(int[] cells, int cell) {
    int found = Arrays.binarySearch(cells, cell);
    return found < 0 ? -found - 1 : found;
  }
}
