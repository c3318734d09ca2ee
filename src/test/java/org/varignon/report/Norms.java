package org.varignon.report;

import java.util.Random;
import org.varignon.cost.CostModel;
import org.varignon.cost.Forces;
import org.varignon.cost.Metric;
import org.varignon.cost.Tariff;

/** The l<sub>p</sub> norm of an offset, after a linear map that each site has of its own. */
record Norms(double p, double[][] maps) implements Metric {
  static CostModel lp(double p) {
    return new CostModel(new Norms(p, new double[][] {{1, 0, 0, 1}}), Tariff.LINEAR);
  }

  /** Ellipses of equal area that point anywhere, up to 16 times as long as wide. */
  static CostModel shapes(Random random, int sites) {
    double[][] maps = new double[sites][];
    for (int j = 0; j < sites; j++) {
      double angle = random.nextDouble(Math.PI);
      double s = random.nextDouble(1, 4);
      maps[j] =
          new double[] {
            s * Math.cos(angle), s * Math.sin(angle), -Math.sin(angle) / s, Math.cos(angle) / s
          };
    }
    return new CostModel(new Norms(2, maps), Tariff.LINEAR);
  }

  @Override
  public int dimension() {
    return 2;
  }

  @Override
  public double key(double[] points, int i, double[] sites, int j) {
    double[] map = maps[j % maps.length];
    double x = points[2 * i] - sites[2 * j];
    double y = points[2 * i + 1] - sites[2 * j + 1];
    double u = Math.abs(map[0] * x + map[1] * y);
    double v = Math.abs(map[2] * x + map[3] * y);
    return Math.pow(Math.pow(u, p) + Math.pow(v, p), 1 / p);
  }

  @Override
  public double distance(double key) {
    return key;
  }

  @Override
  public double keyOf(double distance) {
    return distance;
  }

  @Override
  public double halfway(double key) {
    return 0;
  }

  @Override
  public boolean growsAlongAxes() {
    return false;
  }

  @Override
  public void pull(
      double[] points,
      int i,
      double[] sites,
      int j,
      double key,
      double distance,
      double strength,
      Forces forces) {
    throw new UnsupportedOperationException("These sites never move");
  }
}
