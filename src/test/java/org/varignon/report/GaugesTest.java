package org.varignon.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.varignon.cost.CostModel;
import org.varignon.cost.LinearTariff;
import org.varignon.cost.Mahalanobis;
import org.varignon.geometry.Frame;
import org.varignon.homerange.LocalProjection;
import org.varignon.kernel.Assignment;
import org.varignon.model.Unit;
import org.varignon.result.Outcome;

class GaugesTest {
  private static final Frame FRAME = new Frame(0, 0, 30, 20, false);
  private static final List<double[]> SITES = List.of(new double[] {3, 4}, new double[] {20, 9});
  private static final CostModel SHAPES =
      new CostModel(
          new Mahalanobis(2, 1, new double[] {4, 0, 0, 0.25, 2, -1, -1, 1}), LinearTariff.INSTANCE);

  private static Assignment nearest(CostModel model) {
    return Assignment.nearest(model, model.embed(SITES));
  }

  private static void check(Map<String, Object> description, double[]... expected) {
    List<?> gauges = (List<?>) description.get("gauges");
    assertThat(gauges).hasSameSizeAs(expected);
    for (int site = 0; site < expected.length; site++) {
      assertThat((double[]) gauges.get(site)).containsExactly(expected[site], within(1e-9));
    }
  }

  @Test
  void theSphereNeedsOnlyItsRadius() {
    assertThat(Gauges.of(nearest(Plans.SPHERE), FRAME, null))
        .isEqualTo(Map.of("radius", 6371.0088));
  }

  @Test
  void aNormThatAllSitesShareIsGivenOnce() {
    check(Gauges.of(nearest(Plans.elliptic()), FRAME, null), new double[] {5, 2, 1, 2});
    check(Gauges.of(nearest(Plans.lp(1.5)), FRAME, null), new double[] {1, 0, 1, 1.5});
  }

  @Test
  void sitesWithShapesOfTheirOwnHaveAGaugeEach() {
    check(
        Gauges.of(nearest(SHAPES), FRAME, null),
        new double[] {4, 0, 0.25, 2},
        new double[] {2, -1, 1, 2});
  }

  @Test
  void projectedSitesKeepTheirGaugesOfThePlane() {
    LocalProjection projection = LocalProjection.around(new double[] {0, 1, 1}, Unit.KM);
    Outcome restored = projection.restore(Plans.nearest(SHAPES, SITES, SITES));
    Map<String, Object> description = Gauges.of(restored.assignment(), FRAME, projection);
    check(description, new double[] {4, 0, 0.25, 2}, new double[] {2, -1, 1, 2});
    assertThat(description).containsEntry("radius", 6371.0088);
    assertThat((double[]) description.get("centre"))
        .containsExactly(new double[] {45, 90}, within(1e-9));
  }
}
