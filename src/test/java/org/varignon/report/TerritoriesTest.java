package org.varignon.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.varignon.report.Plans.PLANE;
import static org.varignon.report.Plans.SPHERE;
import static org.varignon.report.Plans.scatter;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.varignon.answer.Answer;
import org.varignon.answer.RunDescription;
import org.varignon.cost.CostModel;
import org.varignon.geometry.Frame;
import org.varignon.geometry.Tracer;
import org.varignon.kernel.Assignment;
import org.varignon.result.Outcome;
import org.varignon.setting.Command;

/** Territories are valid, tile their frame and, as a GIS reads them, hold their own customers. */
class TerritoriesTest {
  private static final int CASES = Integer.getInteger("cases", 12);
  private static final int CUSTOMERS = 2000;
  private static final double[] LOW = {0, 0};
  private static final double[] HIGH = {100, 60};

  private final Random random = new Random(8);

  @Test
  void customersLieInTheirTerritoriesOnThePlane() {
    for (int i = 0; i < CASES; i++) {
      check(PLANE, scatter(random, 1 + random.nextInt(60), LOW, HIGH), 0, LOW, HIGH);
    }
  }

  @Test
  void pricesMoveTheBorders() {
    for (int i = 0; i < CASES; i++) {
      check(PLANE, scatter(random, 2 + random.nextInt(30), LOW, HIGH), 25, LOW, HIGH);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1.5, 20})
  void bordersFollowAnLpDistance(double p) {
    for (int i = 0; i < CASES / 2; i++) {
      check(Plans.lp(p), scatter(random, 2 + random.nextInt(20), LOW, HIGH), 0, LOW, HIGH);
    }
  }

  @Test
  void bordersFollowAnEllipticDistance() {
    check(Plans.elliptic(), scatter(random, 30, LOW, HIGH), 0, LOW, HIGH);
  }

  @Test
  void sitesWithShapesOfTheirOwnHaveTerritoriesInPieces() {
    int pieces = 0;
    for (int i = 0; i < CASES; i++) {
      int k = 2 + random.nextInt(12);
      for (Geometry region :
          check(Plans.shapes(random, k), scatter(random, k, LOW, HIGH), 0, LOW, HIGH)) {
        pieces = Math.max(pieces, region.getNumGeometries());
      }
    }
    assertThat(pieces).isGreaterThan(1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 3000})
  void territoriesTileTheGlobeFromPoleToPole(double greatestPrice) {
    double[] low = {-90, -180};
    double[] high = {90, 180};
    for (int i = 0; i < CASES; i++) {
      List<double[]> sites = scatter(random, 1 + random.nextInt(i % 2 == 0 ? 3 : 30), low, high);
      sites.add(new double[] {i % 4 == 0 ? -90 : 0, 180});
      List<Geometry> regions = check(SPHERE, sites, greatestPrice, low, high);
      assertThat(regions.stream().mapToDouble(Geometry::getArea).sum())
          .isCloseTo(360 * 180, within(1e-3));
    }
  }

  @Test
  void aTerritoryAcrossTheAntimeridianIsCutInTwo() {
    List<double[]> sites =
        List.of(new double[] {-18, 179}, new double[] {-14, 188}, new double[] {-20, 168});
    Geometry middle =
        check(SPHERE, sites, 0, new double[] {-25, 165}, new double[] {-10, 192}).get(0);
    assertThat(middle.getNumGeometries()).isEqualTo(2);
    assertThat(middle.getEnvelopeInternal().getMinX()).isEqualTo(-180);
    assertThat(middle.getEnvelopeInternal().getMaxX()).isEqualTo(180);
  }

  @Test
  void aGridOfSitesHasRectangularTerritories() {
    List<double[]> sites = new ArrayList<>();
    for (int i = 0; i < 25; i++) {
      sites.add(new double[] {1e7 + i % 5, 1e7 + i / 5});
    }
    double[] low = {1e7, 1e7};
    double[] high = {1e7 + 4, 1e7 + 4};
    assertThat(check(PLANE, sites, 0, low, high).get(12).getArea()).isCloseTo(1, within(1e-3));
    check(Plans.lp(1), List.of(sites.get(0), sites.get(12), sites.get(8)), 0, low, high);
  }

  @Test
  void theSecondOfTwoSitesAtOnePlaceHasNoTerritory() {
    List<double[]> sites =
        List.of(new double[] {30, 30}, new double[] {30, 30}, new double[] {70, 20});
    assertThat(check(PLANE, sites, 0, LOW, HIGH))
        .extracting(Geometry::isEmpty)
        .containsExactly(false, true, false);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-14, 1e-13, 1e-12, 1e-11, 1e-10, 1e-8})
  void sitesThatOnlyRoundingTellsApartStillTileTheFrame(double gap) {
    double[] sites = {30, 30, 30 + gap, 30 - 2 * gap, 30 - gap, 30 + gap, 70, 20};
    Frame frame = new Frame(0, 0, 100, 60, false);
    for (double[] prices : new double[][] {{}, {5, 5, 5, 0}}) {
      checkTiling(
          Territories.of(Assignment.priced(PLANE, sites, prices, new double[0]), frame), frame);
    }
  }

  /**
   * Round numbers put sites on poles, antipodes and each other, and borders on the tracer's cuts.
   */
  @Test
  void sitesAndPricesInRoundNumbersStillTileTheFrame() {
    for (int i = 0; i < CASES; i++) {
      CostModel model = List.of(PLANE, SPHERE, Plans.lp(1)).get(i % 3);
      double[] prices = random.ints(2 + random.nextInt(6), 0, 3).mapToDouble(n -> 45 * n).toArray();
      List<double[]> sites = new ArrayList<>();
      while (sites.size() < prices.length) {
        sites.add(new double[] {45 * random.nextInt(-2, 3), 45 * random.nextInt(-4, 5)});
      }
      Assignment rule =
          Assignment.priced(
              model, model.embed(sites), i % 2 == 0 ? prices : new double[0], new double[0]);
      Frame frame = new Frame(-180, -90, 180, 90, model.geographic());
      checkTiling(Territories.of(rule, frame), frame);
    }
  }

  private static void checkTiling(List<Geometry> regions, Frame frame) {
    assertThat(regions).allMatch(Geometry::isValid);
    double area = regions.stream().mapToDouble(Geometry::getArea).sum();
    assertThat(area / (frame.width() * frame.height())).isCloseTo(1, within(1e-6));
  }

  @Test
  void sitesInADenseTownKeepTheirOwnTerritoriesBesideAFarOutlier() {
    List<double[]> sites = scatter(random, 40, new double[] {10, 10}, new double[] {10.01, 10.01});
    sites.add(HIGH);
    List<Geometry> regions = check(PLANE, sites, 0, LOW, HIGH);
    for (int j = 0; j < sites.size(); j++) {
      Coordinate site = new Coordinate(sites.get(j)[0], sites.get(j)[1]);
      assertThat(regions.get(j).contains(Layers.FACTORY.createPoint(site))).isTrue();
    }
  }

  private List<Geometry> check(
      CostModel model, List<double[]> sites, double greatestPrice, double[] low, double[] high) {
    double[] prices =
        greatestPrice == 0
            ? new double[0]
            : random.doubles(sites.size(), 0, greatestPrice).toArray();
    Assignment rule = Assignment.priced(model, model.embed(sites), prices, new double[0]);
    List<double[]> customers = scatter(random, CUSTOMERS, low, high);
    Outcome outcome = Plans.of(rule, customers, String::valueOf);
    RunDescription run =
        model.geographic()
            ? Plans.run(Command.SOLVE, "lat", "lon")
            : Plans.run(Command.SOLVE, "x", "y");
    List<Geometry> regions =
        Layers.regions(new Report(Answer.of(run, outcome)), Report.TERRITORIES);

    Frame frame = View.of(Answer.of(run, outcome)).frame();
    checkTiling(regions, frame);
    int[] siteOf = new int[CUSTOMERS];
    double[] distanceOf = new double[CUSTOMERS];
    rule.assign(Plans.batch(customers), siteOf, distanceOf);
    for (int i = 0; i < CUSTOMERS; i++) {
      double[] place = customers.get(i);
      double x = model.geographic() ? Math.IEEEremainder(place[1], 360) : place[0];
      Envelope near = new Envelope(new Coordinate(x, frame.y(place[0], place[1])));
      near.expandBy(Tracer.TOLERANCE * frame.width(), Tracer.TOLERANCE * frame.height());
      boolean inside = regions.get(siteOf[i]).intersects(Layers.FACTORY.toGeometry(near));
      assertThat(inside || isTied(rule, place, siteOf[i]))
          .as("customer %s of site %d", near.centre(), siteOf[i])
          .isTrue();
    }
    return regions;
  }

  /** Under l1 two sites can be equally near all over an area, and rounding then decides. */
  private static boolean isTied(Assignment rule, double[] place, int site) {
    double[] distances = new double[rule.siteCount()];
    rule.distances(place, distances);
    for (int other = 0; other < site; other++) {
      if (Math.abs(distances[other] - distances[site]) < 1e-14 * distances[site]) {
        return true;
      }
    }
    return false;
  }
}
