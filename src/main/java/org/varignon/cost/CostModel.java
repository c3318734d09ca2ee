package org.varignon.cost;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** What serving a customer from a site costs: its weight times the tariff of their distance. */
public record CostModel(Metric metric, Tariff tariff) implements Serializable {
  /** The number of working coordinates of a point. */
  public int dimension() {
    return metric.dimension();
  }

  /** Whether coordinates are latitude and longitude. */
  public boolean geographic() {
    return metric instanceof GreatCircle;
  }

  /** Whether cost is plain Euclidean or great-circle distance, as the kernels and bounds need. */
  public boolean isPlain() {
    return metric.isChord() && isLinear();
  }

  /** Whether a trip costs just its distance. */
  public boolean isLinear() {
    return tariff instanceof LinearTariff;
  }

  /**
   * The nearest plain model in the same working coordinates. Its plans are good starts for this.
   */
  public CostModel plain() {
    return new CostModel(
        metric.isChord() ? metric : new Euclidean(dimension(), 1), LinearTariff.INSTANCE);
  }

  /**
   * The model by which a plan's {@code cost} is counted: this one, or under a price list plain
   * distance.
   */
  public CostModel counted() {
    return tariff.isPriceList() ? new CostModel(metric, LinearTariff.INSTANCE) : this;
  }

  /** This model, {@linkplain Metric#toSites ready} for passes with these sites. */
  public CostModel toSites(double[] sites, double[] surcharges, int depth) {
    return new CostModel(metric.toSites(sites, surcharges, depth), tariff);
  }

  /** The cost of one unit of demand at this reduced distance. */
  public double cost(double reduced) {
    return tariff.cost(metric.distance(reduced));
  }

  /** Adds customer {@code i}, which is {@code reduced} away, to the sums of site {@code j}. */
  public void add(
      double[] points,
      int i,
      double weight,
      double[] sites,
      int j,
      double reduced,
      WeiszfeldSums terms) {
    double distance = metric.distance(reduced);
    terms.cost += weight * tariff.cost(distance);
    terms.demand += weight;
    if (reduced > 0) {
      metric.addWeiszfeldTerms(
          points, i, sites, j, reduced, distance, weight * tariff.slope(distance), terms);
    } else {
      terms.coincidentWeight += weight;
    }
  }

  /** This model with every corner rounded over about this length, in working units. */
  public CostModel smoothed(double length) {
    return new CostModel(
        metric.smoothed(length * length), tariff.smoothed(distanceAlongAxis(length)));
  }

  /** The distance that a short step along the first working axis covers. */
  public double distanceAlongAxis(double length) {
    double[] step = new double[dimension()];
    step[0] = length;
    return metric.distance(step, 0, new double[dimension()], 0);
  }

  /** The number of sites in an array of their working coordinates. */
  public int count(double[] sites) {
    return sites.length / dimension();
  }

  /** Copies point {@code i} over site {@code j}. */
  public void copy(double[] points, int i, double[] sites, int j) {
    System.arraycopy(points, i * dimension(), sites, j * dimension(), dimension());
  }

  /** A copy of point {@code i}. */
  public double[] point(double[] points, int i) {
    return Arrays.copyOfRange(points, i * dimension(), (i + 1) * dimension());
  }

  /** The chosen points, one after another. */
  public double[] pick(double[] points, int[] chosen) {
    double[] picked = new double[chosen.length * dimension()];
    for (int i = 0; i < chosen.length; i++) {
      copy(points, chosen[i], picked, i);
    }
    return picked;
  }

  /** The sum of the distances between two positions of the same sites. */
  public double movement(double[] before, double[] after) {
    double sum = 0;
    for (int site = 0; site < count(before); site++) {
      sum += metric.distance(before, site, after, site);
    }
    return sum;
  }

  /** The working coordinates of users' points, one after another. */
  public double[] embed(List<double[]> inputs) {
    double[] points = new double[inputs.size() * dimension()];
    for (int i = 0; i < inputs.size(); i++) {
      metric.embed(inputs.get(i), points, i);
    }
    return points;
  }

  /** The working coordinates of one of the user's points. */
  public double[] embed(double[] input) {
    return embed(List.of(input));
  }
}
