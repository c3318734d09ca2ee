package org.varignon.homerange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.varignon.cost.Lp;
import org.varignon.cost.Mahalanobis;
import org.varignon.cost.Metric;
import org.varignon.model.Unit;

class ProjectedMetricTest {
  private static final LocalProjection PROJECTION =
      LocalProjection.around(new double[] {1, 0, 0}, Unit.KM);
  private static final double[] POINT = {3, 4};
  private static final double[] SITES = new double[4];

  private static Metric projected(Metric plane) {
    return new ProjectedMetric(PROJECTION, plane);
  }

  @Test
  void inWorkingCoordinatesItIsThePlanesMetric() {
    Metric plane = new Lp(2, 3, 1.5, 0);
    Metric metric = projected(plane);
    assertThat(metric.scale()).isEqualTo(1.5);
    assertThat(metric.distance(POINT, 0, SITES, 0)).isCloseTo(1.5 * Math.cbrt(91), within(1e-12));
    assertThat(metric.toReduced(2)).isEqualTo(plane.toReduced(2));
    assertThat(metric.halfway(2)).isEqualTo(plane.halfway(2));
    assertThat(metric.dualNorm(0, POINT)).isEqualTo(plane.dualNorm(0, POINT));
    assertThat(metric.damping()).isEqualTo(plane.damping());
    assertThat(metric.smoothed(0.1)).isEqualTo(projected(plane.smoothed(0.1)));
    assertThat(metric.growsAlongAxes()).isTrue();
    assertThat(metric.variesBySite()).isFalse();
  }

  @Test
  void sitesKeepTheirOwnShapesWhenTheyAreRenumbered() {
    Metric metric = projected(new Mahalanobis(2, 1, new double[] {1, 0, 0, 1, 4, 0, 0, 4}));
    assertThat(metric.variesBySite()).isTrue();
    assertThat(metric.growsAlongAxes()).isFalse();
    assertThat(metric.forSites(new int[] {1, 0}).distance(POINT, 0, SITES, 0)).isEqualTo(10);
  }
}
