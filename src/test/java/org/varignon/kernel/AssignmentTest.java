package org.varignon.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.varignon.cost.CostModel;
import org.varignon.cost.Euclidean;
import org.varignon.cost.LinearTariff;
import org.varignon.cost.Mahalanobis;
import org.varignon.cost.Tariff;
import org.varignon.fixture.PointInstance;
import org.varignon.model.Costs;
import org.varignon.model.Distance;
import org.varignon.numeric.DoubleArrays;

/** Holds an assignment to a brute force, both over a batch and one place at a time. */
class AssignmentTest {
  private static final PointInstance GRID =
      PointInstance.random(1, 900, 2)
          .map(p -> new double[] {Math.rint(2 * p[0]), Math.rint(2 * p[1])});

  /** Customers, the first of whom are also the sites. On the grid, many are tied. */
  private record Case(PointInstance customers, CostModel model, int k) {
    Case(PointInstance customers, Costs costs, int k) {
      this(customers, customers.model(costs), k);
    }
  }

  static Stream<Named<Case>> cases() {
    Costs plain = Costs.defaults();
    double[] forms = new double[4 * 30];
    Arrays.setAll(forms, i -> i % 4 == 0 || i % 4 == 3 ? 1 : i % 8 < 4 ? 0.9 : -0.9);
    return Stream.of(
        Named.of("one site", new Case(GRID, plain, 1)),
        Named.of("grid", new Case(GRID, plain, 90)),
        Named.of("city blocks", new Case(GRID, Packed.CITY_BLOCK, 90)),
        Named.of("fare", new Case(GRID, plain.withFareDistance(3), 60)),
        Named.of("power", new Case(GRID, plain.withPower(2).withCircuity(1.5), 60)),
        Named.of(
            "elliptic",
            new Case(GRID, plain.withDistance(Distance.ELLIPTIC).withMatrix(2, 1, 1, 3), 60)),
        Named.of(
            "a shape for each site",
            new Case(GRID, new CostModel(new Mahalanobis(2, 1, forms), LinearTariff.INSTANCE), 30)),
        Named.of("line", new Case(PointInstance.random(2, 500, 1), plain, 60)),
        Named.of("five dimensions", new Case(PointInstance.random(3, 500, 5), plain, 60)),
        Named.of("globe", new Case(PointInstance.globe(4, 900), plain, 90)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void eachCustomerGetsTheFirstInPrecedenceOfItsCheapestSites(Case given) {
    CostModel model = given.model;
    double[][] places = given.customers.points();
    double[] sites = model.embed(List.of(places).subList(0, given.k));
    Random random = new Random(5);
    List<Integer> order = new ArrayList<>(IntStream.range(0, given.k).boxed().toList());
    Collections.shuffle(order, random);
    int[] precedence = order.stream().mapToInt(site -> site).toArray();
    double unit = model.geographic() ? 500 : 1;
    double[] prices = random.ints(given.k, 0, 4).mapToDouble(price -> unit * price).toArray();
    for (double[] inForce : List.of(new double[0], prices)) {
      Assignment rule =
          new Assignment(
              model,
              sites,
              precedence,
              inForce,
              new double[inForce.length],
              Bulk.NONE,
              Retention.NONE,
              Exceptions.NONE);
      int[] expected = Arrays.stream(places).mapToInt(place -> bruteForce(rule, place)).toArray();
      int[] siteOf = new int[places.length];
      double[] distanceOf = new double[places.length];
      rule.assign(given.customers.batch(), siteOf, distanceOf);
      SiteTree tree = new SiteTree(rule);

      assertThat(siteOf).isEqualTo(expected);
      assertThat(Arrays.stream(places).mapToInt(tree::siteOf).toArray()).isEqualTo(expected);
      double[] byPlace = new double[places.length];
      Arrays.setAll(byPlace, i -> tree.distance(places[i], expected[i]));
      assertThat(distanceOf).isEqualTo(byPlace);
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aBulkyCustomerPaysMoreOfEachMultiplierButNotOfASurcharge(Case given) {
    CostModel model = given.model;
    double[][] places = given.customers.points();
    double[] sites = model.embed(List.of(places).subList(0, given.k));
    Random random = new Random(6);
    double unit = model.geographic() ? 500 : 1;
    double[] multipliers = random.ints(given.k, -1, 4).mapToDouble(price -> unit * price).toArray();
    double[] surcharges = random.doubles(given.k, 0, unit).toArray();
    double[] weights = random.ints(places.length, 0, 4).asDoubleStream().toArray();
    double[] loads = random.doubles(places.length, -1, 9).map(load -> Math.max(0, load)).toArray();
    Bulk bulk = new Bulk(0.5);
    Assignment rule = Assignment.priced(model, sites, multipliers, surcharges).with(bulk);
    int[] siteOf = new int[places.length];
    rule.assign(
        new Batch(0, places.length, given.customers.batch().coordinates(), weights, null, loads),
        siteOf,
        new double[places.length]);
    SiteTree tree = new SiteTree(rule);
    for (int i = 0; i < places.length; i++) {
      double[] point = model.embed(List.of(places[i]));
      double ratio = weights[i] + loads[i] == 0 ? 1 : Math.min(20, 0.5 * loads[i] / weights[i]);
      double[] charges =
          DoubleArrays.tabulate(
              given.k,
              site ->
                  model.cost(model.metric().reducedDistance(point, 0, sites, site))
                      + surcharges[site]
                      + ratio * multipliers[site]);
      double least = Arrays.stream(charges).min().orElseThrow();
      assertThat(charges[siteOf[i]]).isCloseTo(least, within(1e-9 * unit));
      assertThat(tree.siteOf(places[i], Retention.NEW, bulk.of(weights[i], loads[i])))
          .isEqualTo(siteOf[i]);
    }
  }

  private static int bruteForce(Assignment rule, double[] place) {
    CostModel model = rule.model();
    double[] point = model.embed(List.of(place));
    double[] scores = new double[rule.siteCount()];
    for (int site = 0; site < scores.length; site++) {
      double reduced = model.metric().reducedDistance(point, 0, rule.sites(), site);
      scores[site] =
          rule.prices().length == 0 ? reduced : model.cost(reduced) + rule.prices()[site];
    }
    return Arrays.stream(rule.precedence())
        .reduce((a, b) -> scores[b] < scores[a] ? b : a)
        .orElseThrow();
  }

  @Test
  void aPlaceAmongThousandsOfSitesMeasuresOnlyAFew() {
    AtomicInteger measured = new AtomicInteger();
    CostModel counting =
        new CostModel(
            new Euclidean(2, 1),
            (Tariff)
                Proxy.newProxyInstance(
                    getClass().getClassLoader(),
                    new Class<?>[] {Tariff.class},
                    (proxy, method, distance) -> {
                      measured.incrementAndGet();
                      return distance[0];
                    }));
    double[] sites = counting.embed(List.of(PointInstance.random(6, 5000, 2).points()));
    SiteTree tree =
        new SiteTree(Assignment.priced(counting, sites, new double[5000], new double[0]));
    Arrays.stream(PointInstance.random(7, 100, 2).points()).forEach(tree::siteOf);
    // Two boxes on each of about 10 levels, and a few leaves of at most 8 sites.
    assertThat(measured.get()).isBetween(100, 100 * 50);
  }

  @Test
  void aPlaceTooFarToMeasureGoesToTheFirstSiteInPrecedence() {
    Assignment rule =
        new Assignment(
            Packed.LINE,
            new double[] {0, 1},
            new int[] {1, 0},
            new double[0],
            new double[0],
            Bulk.NONE,
            Retention.NONE,
            Exceptions.NONE);
    int[] siteOf = new int[1];
    rule.assign(Packed.line(0, 1e200), siteOf, new double[1]);
    assertThat(new SiteTree(rule).siteOf(new double[] {1e200})).isEqualTo(siteOf[0]).isEqualTo(1);
  }

  @Test
  void exceptionsApplyToTheirOwnRowsOnly() {
    Assignment nearest = Assignment.nearest(Packed.LINE, new double[] {0, 100, 200});
    Assignment rule =
        nearest.except(Exceptions.whole(new long[] {9, 10, 12, 13}, new int[] {1, 2, 1, 2}));
    int[] siteOf = new int[3];
    double[] distanceOf = new double[3];
    rule.assign(Packed.line(10, 1, 2, 3), siteOf, distanceOf);
    assertThat(siteOf).containsExactly(2, 0, 1);
    assertThat(distanceOf).containsExactly(199, 2, 97);
    rule.assign(Packed.line(11, 1, 2, 3), siteOf, distanceOf);
    assertThat(siteOf).containsExactly(0, 1, 2);
    assertThat(rule.hasExceptions()).isTrue();
    assertThat(nearest.hasExceptions()).isFalse();
  }

  @Test
  void aLeafListsTheSitesOfItsCustomersOnceEach() {
    Batch linked =
        new Batch(7, 3, new double[][] {{1, 2, 3}}, new double[] {4, 5, 6}, new int[] {2, 0, 2});
    List<String> seen = new ArrayList<>();
    Assignment.nearest(Packed.LINE, new double[] {0, 50, 10})
        .with(Retention.fixed(3))
        .forEachLeaf(
            Packed.block(linked, Packed.LINE),
            leaf -> {
              seen.add(candidates(leaf).toString());
              for (int i = 0; i < leaf.size(); i++) {
                seen.add(
                    List.of(
                            leaf.rowKey(i),
                            leaf.point(i)[0],
                            leaf.weight(i),
                            leaf.site(i),
                            leaf.reducedDistance(i))
                        .toString());
              }
            });
    assertThat(seen)
        .containsExactly(
            "[0, 2]", "[7, 1.0, 4.0, 2, 81.0]", "[8, 2.0, 5.0, 0, 4.0]", "[9, 3.0, 6.0, 2, 49.0]");
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "2.9, 1", "3, 2"})
  void slackKeepsSitesThatChargeThatMuchMore(double slack, int count) {
    List<Integer> kept = new ArrayList<>();
    Assignment.nearest(Packed.LINE, new double[] {1, 4})
        .forEachLeaf(
            Packed.block(Packed.line(0, 0), Packed.LINE),
            slack,
            leaf -> kept.addAll(candidates(leaf)));
    assertThat(kept).hasSize(count);
  }

  private static List<Integer> candidates(Leaf leaf) {
    return IntStream.range(0, leaf.candidateCount()).mapToObj(leaf::candidate).toList();
  }

  @Test
  void aChargeIsTheCostPlusAnyPrice() {
    double[] sites = {0, 0, 3, 4};
    Assignment priced = Assignment.priced(Packed.PLANE, sites, new double[] {1, 2}, new double[0]);
    assertThat(priced.charge(1, 25, 1)).isEqualTo(7);
    assertThat(Assignment.nearest(Packed.PLANE, sites).charge(1, 25, 1)).isEqualTo(5);
    assertThat(priced.under(Packed.CITY_BLOCK).charge(1, 25, 1)).isEqualTo(27);
  }

  @Test
  void distancesGoToEverySite() {
    double[] distances = new double[2];
    Assignment.nearest(Packed.PLANE, new double[] {0, 0, 3, 5})
        .distances(new double[] {3, 4}, distances);
    assertThat(distances).containsExactly(5, 1);
  }
}
