package org.varignon.solve.assign;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varignon.cost.CostModel;
import org.varignon.cost.WeiszfeldSums;
import org.varignon.numeric.DoubleArrays;
import org.varignon.numeric.KdTree;
import org.varignon.numeric.Lbfgs;
import org.varignon.problem.SiteTerms;
import org.varignon.run.Budget;
import org.varignon.solve.search.Penalty;
import org.varignon.summary.Summary;

/**
 * The dual of the transport problem from cells to sites, with entropic regularisation (Cuturi 2013)
 * so that it is smooth. Its variables are the sites' prices: the multipliers of their capacities,
 * or if negative of their minimum loads. They are for the load of an average unit of demand. A cell
 * splits among its cheapest sites by a softmin whose temperature grows with the cell's spread,
 * about as its customers would.
 */
public final class EntropicTransportDual {
  /**
   * How many sites a cell considers.
   *
   * @param options how many of its cheapest sites a cell splits among
   * @param nearby with more sites, a cell looks only at its nearest, a quarter of this number
   */
  private record Tuning(int options, int nearby) {}

  private static final Tuning TUNING = new Tuning(8, 200);

  private final CostModel model;
  private final Summary cells;
  private final double[] places;
  private final @Nullable Penalty penalty;

  /** Each cell's weight in the dual, and the factor by which a site's price applies to it. */
  private final double[] masses;

  private final double[] ratios;

  /** The demand that goes with a unit of load, on average. */
  private final double perLoad;

  private final double[] surcharges;
  private final double[] temperatures;
  private final double scale;
  private final double unit;
  private final double[] spreads;
  private final int width;
  private final int[] options;
  private final double[] costs;
  private final double[] shares;
  private final double[] loads;
  private boolean listed;
  private long work;

  /**
   * Creates the dual for {@code k} sites.
   *
   * @param scale the typical distance to a site
   * @param regularisation the least temperature, relative to that
   */
  public EntropicTransportDual(
      CostModel model,
      Summary cells,
      @Nullable Penalty penalty,
      int k,
      double scale,
      double regularisation) {
    this.model = model;
    this.cells = cells;
    this.penalty = penalty;
    this.scale = scale;
    perLoad = Arrays.stream(cells.weights()).sum() / Arrays.stream(cells.loads()).sum();
    masses = new double[cells.size()];
    ratios = new double[cells.size()];
    for (int cell = 0; cell < cells.size(); cell++) {
      double load = cells.loads()[cell] * perLoad;
      masses[cell] = Math.max(cells.weights()[cell], load / 20);
      ratios[cell] = masses[cell] == 0 ? 1 : load / masses[cell];
    }
    surcharges = new double[k];
    places = cells.places(model.metric());
    unit = model.metric().scale();
    spreads = DoubleArrays.tabulate(cells.size(), cell -> cells.variance(cell) / 2);
    temperatures =
        DoubleArrays.tabulate(
            cells.size(), cell -> regularisation * scale + 0.7 * unit * Math.sqrt(spreads[cell]));
    width = Math.min(k, TUNING.options);
    options = new int[cells.size() * width];
    costs = new double[options.length];
    shares = new double[options.length];
    loads = new double[k];
  }

  /** The dual for an assignment's prices, which every customer pays alike whatever its load. */
  static EntropicTransportDual byLoad(
      CostModel model, Summary cells, int k, double scale, double regularisation) {
    EntropicTransportDual dual =
        new EntropicTransportDual(model, cells, null, k, scale, regularisation);
    Arrays.setAll(dual.masses, cell -> cells.loads()[cell] * dual.perLoad);
    Arrays.fill(dual.ratios, 1);
    return dual;
  }

  /** Each site's load at the last prices. */
  public double[] loads() {
    return loads;
  }

  /** Cell-site pairs visited so far. */
  public long work() {
    return work;
  }

  /**
   * Improves the prices in place by L-BFGS, and returns the dual's value, which rises towards the
   * least cost of serving the cells on these terms. One call moves a price by at most a few typical
   * distances.
   */
  public double maximise(
      double[] sites, SiteTerms[] terms, double[] prices, int evaluations, Budget budget) {
    Arrays.setAll(surcharges, site -> terms[site].surcharge());
    listOptions(sites, prices);
    double demand = Arrays.stream(masses).sum();
    Room[] rooms =
        IntStream.range(0, prices.length)
            .mapToObj(site -> room(terms[site], prices[site], demand))
            .toArray(Room[]::new);
    double[] start = prices.clone();
    Arrays.setAll(start, site -> start[site] + (start[site] < 0 ? rooms[site].knee() : 0));
    Lbfgs minimiser = new Lbfgs(start, 10);
    for (int i = 0;
        i < evaluations
            && !budget.isLateAfter(2.0 * options.length)
            && !minimiser.isDone(1e-9 * demand * scale);
        i++) {
      Evaluation at = evaluate(minimiser.trial(), rooms);
      minimiser.report(at.value, at.gradient, at.inverseCurvature);
    }
    Arrays.setAll(
        prices,
        site ->
            Math.max(0, minimiser.point()[site])
                + Math.min(0, minimiser.point()[site] - rooms[site].knee()));
    double value = split(prices, new double[prices.length]);
    for (int site = 0; site < prices.length; site++) {
      value +=
          terms[site].fixedCost()
              - prices[site] * (prices[site] < 0 ? rooms[site].least : rooms[site].most);
    }
    return value;
  }

  /**
   * The demand that a site may have, and the prices between which the listed options are still the
   * cheapest.
   *
   * @param stiffness that of the quadratic penalty beyond those, and of the bend from the most to
   *     the least
   */
  record Room(double most, double least, double ceiling, double floor, double stiffness) {
    /** The price at which the bend ends, just below 0. Without a minimum it never does. */
    double knee() {
      return least > 0 ? Math.min(0, least - most) / stiffness : Double.NEGATIVE_INFINITY;
    }
  }

  /** The room of a site that has this price now. */
  Room room(SiteTerms terms, double price, double demand) {
    double most = Math.min(terms.capacity() * perLoad, 2 * demand);
    return new Room(
        most,
        terms.minLoad() * perLoad,
        1.5 * Math.max(0, price) + 2 * scale,
        1.5 * Math.min(0, price) - 2 * scale,
        300 * Math.max(most, demand / loads.length) / scale);
  }

  /** The function that is minimised, its gradient, and a diagonal preconditioner. */
  record Evaluation(double value, double[] gradient, double[] inverseCurvature) {}

  /** The negated dual at trial prices. */
  Evaluation evaluate(double[] trial, Room[] rooms) {
    double[] curvature = new double[trial.length];
    double[] gradient = new double[trial.length];
    double value = -split(trial, curvature);
    for (int site = 0; site < trial.length; site++) {
      Room room = rooms[site];
      double price = trial[site];
      double bend = Math.max(room.knee(), Math.min(0, price));
      double outside =
          Math.max(0, price - room.ceiling)
              + (room.least > 0 ? Math.min(0, price - room.floor) : 0);
      value +=
          price * room.most
              + room.stiffness * (bend * (Math.min(0, price) - bend / 2) + outside * outside / 2);
      gradient[site] = room.most - loads[site] * perLoad + room.stiffness * (bend + outside);
      boolean atBound =
          outside != 0 || (price < 0 && price > room.knee()) || (price == 0 && gradient[site] > 0);
      double least = price < 0 ? 0.3 * room.least / scale : room.stiffness / 1000;
      curvature[site] = 1 / (curvature[site] + (atBound ? room.stiffness : least));
    }
    return new Evaluation(value, gradient, curvature);
  }

  /** Lists each cell's cheapest sites at these prices, in rising order of cost plus price. */
  private void listOptions(double[] sites, double[] prices) {
    int[] all = IntStream.range(0, loads.length).toArray();
    boolean many = all.length > TUNING.nearby && model.metric().isChord();
    KdTree tree = new KdTree(many ? sites : new double[0], model.dimension());
    IntStream each = IntStream.range(0, cells.size());
    (cells.size() > 5000 ? each.parallel() : each)
        .forEach(
            cell ->
                listOptions(
                    cell,
                    many ? tree.nearest(places, cell, TUNING.nearby / 4) : all,
                    sites,
                    prices));
    listed = true;
    work += (long) cells.size() * Math.min(all.length, TUNING.nearby);
  }

  private void listOptions(int cell, int[] offered, double[] sites, double[] prices) {
    int first = cell * width;
    int count = 0;
    double worst =
        listed && offered.length == loads.length && model.metric().isChord()
            ? worstOption(cell, sites, prices)
            : Double.POSITIVE_INFINITY;
    for (int site : offered) {
      // No trip costs less than its chord, so most sites need no more than this.
      double price = ratios[cell] * prices[site];
      double room = (worst - price - surcharges[site]) / unit;
      if (room < 0 || reducedDistance(cell, sites, site) > room * room) {
        continue;
      }
      double cost = cost(cell, sites, site);
      int at = first + count;
      for (;
          at > first && cost + price < costs[at - 1] + ratios[cell] * prices[options[at - 1]];
          at--) {
        if (at < first + width) {
          costs[at] = costs[at - 1];
          options[at] = options[at - 1];
        }
      }
      if (at < first + width) {
        costs[at] = cost;
        options[at] = site;
      }
      count = Math.min(width, count + 1);
    }
  }

  /** Just above the current cost of a cell's worst option. No costlier site can be listed. */
  private double worstOption(int cell, double[] sites, double[] prices) {
    double worst = Double.NEGATIVE_INFINITY;
    for (int at = cell * width; at < (cell + 1) * width; at++) {
      worst = Math.max(worst, cost(cell, sites, options[at]) + ratios[cell] * prices[options[at]]);
    }
    return worst + 1e-9 * (Math.abs(worst) + scale);
  }

  /** What a unit of a cell's demand costs at a site. */
  private double cost(int cell, double[] sites, int site) {
    double distance = model.metric().distance(reducedDistance(cell, sites, site));
    double weight = cells.weights()[cell];
    double charge =
        penalty == null || weight == 0 ? 0 : penalty.cost(weight, radius(cell), distance) / weight;
    return model.tariff().cost(distance) + charge + surcharges[site];
  }

  private double reducedDistance(int cell, double[] sites, int site) {
    return model.metric().reducedDistance(places, cell, sites, site) + spreads[cell];
  }

  private double radius(int cell) {
    return unit * cells.radii()[cell];
  }

  /** Splits every cell at these prices, and returns the weighted sum of their softmins. */
  private double split(double[] prices, double[] curvature) {
    Arrays.fill(loads, 0);
    double sum = 0;
    for (int cell = 0; cell < cells.size(); cell++) {
      int first = cell * width;
      double least = Double.POSITIVE_INFINITY;
      for (int at = first; at < first + width; at++) {
        shares[at] = costs[at] + ratios[cell] * prices[options[at]];
        least = shares[at] < least ? shares[at] : least;
      }
      double temperature = temperatures[cell];
      double total = 0;
      for (int at = first; at < first + width; at++) {
        double above = shares[at] - least;
        shares[at] = above == 0 ? 1 : above > 18 * temperature ? 0 : Math.exp(-above / temperature);
        total += shares[at];
      }
      double weight = masses[cell];
      sum += weight * (total == 1 ? least : least - temperature * Math.log(total));
      for (int at = first; at < first + width; at++) {
        if (shares[at] > 0) {
          shares[at] /= total;
          loads[options[at]] += cells.loads()[cell] * shares[at];
          curvature[options[at]] +=
              weight * ratios[cell] * ratios[cell] * shares[at] * (1 - shares[at]) / temperature;
        }
      }
    }
    work += 2L * options.length;
    return sum;
  }

  /** The Weiszfeld sums of each site, from its shares of the cells at the last prices. */
  public WeiszfeldSums[] weiszfeldSums(double[] sites) {
    WeiszfeldSums[] sums = new WeiszfeldSums[loads.length];
    Arrays.setAll(sums, site -> new WeiszfeldSums(model.dimension()));
    for (int at = 0; at < options.length; at++) {
      if (shares[at] > 1e-4) {
        int cell = at / width;
        int site = options[at];
        double reduced = reducedDistance(cell, sites, site);
        double weight = cells.weights()[cell];
        double share = shares[at];
        double radius = radius(cell);
        WeiszfeldSums own = sums[site];
        model.add(places, cell, weight * share, sites, site, reduced, own);
        if (penalty != null) {
          penalty.add(model, places, cell, weight, radius, share, sites, site, reduced, own);
        }
      }
    }
    work += 2L * options.length;
    return sums;
  }

  /** A cell that a site serves, drawn by its cost there; any cell if the site serves none. */
  public int drawCell(int site, SplittableRandom random) {
    int drawn = random.nextInt(cells.size());
    double total = 0;
    for (int at = 0; at < options.length; at++) {
      if (options[at] == site && shares[at] > 0) {
        double odds =
            shares[at] * cells.weights()[at / width] * (costs[at] - surcharges[site] + 0.1 * scale);
        total += odds;
        drawn = random.nextDouble() * total < odds ? at / width : drawn;
      }
    }
    return drawn;
  }

  /** The place of every cell. */
  public double[] places() {
    return places;
  }
}
