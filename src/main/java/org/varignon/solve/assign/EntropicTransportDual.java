package org.varignon.solve.assign;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varignon.cost.CostModel;
import org.varignon.cost.WeiszfeldSums;
import org.varignon.kernel.Bulk;
import org.varignon.kernel.Sum;
import org.varignon.numeric.DoubleArrays;
import org.varignon.numeric.KdTree;
import org.varignon.numeric.Knapsack;
import org.varignon.problem.SiteTerms;
import org.varignon.run.Budget;
import org.varignon.solve.search.Penalty;
import org.varignon.summary.Summary;

/**
 * The dual of the transport problem from cells to sites, with entropic regularisation (Cuturi 2013)
 * so that it is smooth. Its variables are the sites' prices: the multipliers of their capacities,
 * or if negative of their minimum loads. They are for the load of an average unit of demand. A cell
 * splits among its cheapest sites by a softmin whose temperature grows with the cell's spread,
 * about as its customers would. Going unserved, if it may, is one more option, which has no price.
 */
public final class EntropicTransportDual {
  /**
   * How many sites a cell considers.
   *
   * @param options how many of its cheapest sites a cell splits among
   * @param nearby with more sites, a cell looks only at its nearest, a quarter of this number
   * @param fewCells with more, the work is shared among the cores
   * @param precision a step must promise this share of the typical cost
   * @param leastParting the least share of its full temperature that a cell has
   */
  private record Tuning(
      int options, int nearby, int fewCells, double precision, double leastParting) {}

  private static final Tuning TUNING = new Tuning(8, 200, 5000, 1e-6, 0.1);

  private final CostModel model;
  private final Summary cells;
  private final double[] places;
  private final @Nullable Penalty penalty;
  private final double unservedCost;

  /** Each cell's weight in the dual, and the factor by which a site's price applies to it. */
  private final double[] masses;

  private final double[] ratios;

  /** The demand that goes with a unit of load, on average. */
  private final double perLoad;

  private final double[] surcharges;
  private final double[] temperatures;
  private final double leastTemperature;
  private final double scale;
  private final double unit;
  private final double[] spreads;
  private final int width;
  private final int[] options;
  private final double[] costs;
  private final double[] shares;

  /** The share of each cell that has no site. */
  private final double[] unserved;

  private final double[] loads;
  private boolean listed;
  private long work;

  /**
   * Creates the dual for {@code k} sites.
   *
   * @param unservedCost that of a unit of demand without a site; infinite if all must have one
   * @param scale the typical distance to a site
   * @param regularisation the least temperature, relative to that
   */
  public EntropicTransportDual(
      CostModel model,
      Summary cells,
      @Nullable Penalty penalty,
      double unservedCost,
      int k,
      double scale,
      double regularisation) {
    this.model = model;
    this.cells = cells;
    this.penalty = penalty;
    this.unservedCost = unservedCost;
    this.scale = scale;
    double load = Arrays.stream(cells.loads()).sum();
    // A region may have no customers of some scenario.
    perLoad = load == 0 ? 1 : Arrays.stream(cells.weights()).sum() / load;
    masses = new double[cells.size()];
    ratios = new double[cells.size()];
    Bulk bulk = cells.bulk();
    for (int cell = 0; cell < cells.size(); cell++) {
      masses[cell] = bulk.mass(cells.weights()[cell], cells.loads()[cell]);
      ratios[cell] = bulk.of(cells.weights()[cell], cells.loads()[cell]);
    }
    surcharges = new double[k];
    places = cells.places(model.metric());
    unit = model.metric().scale();
    spreads = DoubleArrays.tabulate(cells.size(), cell -> cells.variance(cell) / 2);
    leastTemperature = regularisation * scale;
    temperatures = new double[cells.size()];
    // One address may fill many sites.
    double heaviest = Arrays.stream(cells.loads()).max().orElse(0) / load;
    width = Math.min(k, Math.max(TUNING.options, (int) (1.5 * k * heaviest)));
    options = new int[cells.size() * width];
    costs = new double[options.length];
    shares = new double[options.length];
    unserved = new double[cells.size()];
    loads = new double[k];
  }

  /** Each site's load at the last prices. */
  public double[] loads() {
    return loads;
  }

  /**
   * A multiple of the parts of the cells that some sites serve at the last prices, or would if
   * those did not go unserved.
   */
  public Summary servedBy(int[] sites, double multiple) {
    boolean[] own = new boolean[loads.length];
    Arrays.stream(sites).forEach(site -> own[site] = true);
    double[] parts = new double[cells.size()];
    for (int at = 0; at < options.length; at++) {
      parts[at / width] += own[options[at]] ? multiple * claim(at) : 0;
    }
    return cells.parts(parts);
  }

  /** The share of a cell at one of its options. What goes unserved counts for the cheapest. */
  private double claim(int at) {
    return at % width == 0 ? shares[at] + unserved[at / width] : shares[at];
  }

  /** Cell-site pairs visited so far. */
  public long work() {
    return work;
  }

  /**
   * Improves the prices in place, and returns the dual's value, which rises towards the least cost
   * of serving the cells on these terms, less that of the demand which no plan can serve. One call
   * moves a price by at most a few typical distances, since the cells list only their cheapest
   * sites.
   */
  public double maximise(
      double[] sites, SiteTerms[] terms, double[] prices, int evaluations, Budget budget) {
    Arrays.setAll(surcharges, site -> terms[site].surcharge());
    Arrays.setAll(
        prices,
        site ->
            (prices[site] > 0 ? Double.isFinite(terms[site].capacity()) : terms[site].minLoad() > 0)
                ? prices[site]
                : 0);
    listOptions(sites, prices);
    int k = prices.length;
    double room = DoubleArrays.sum(k, site -> terms[site].capacity() * perLoad);
    boolean rations = Double.isFinite(unservedCost) && Double.isFinite(room);
    if (rations && Arrays.stream(prices).allMatch(price -> price == 0)) {
      Arrays.fill(prices, commonPrice(room));
      listOptions(sites, prices);
    }
    PriceAscent ascent =
        new PriceAscent(
            DoubleArrays.tabulate(k, site -> terms[site].capacity() * perLoad),
            DoubleArrays.tabulate(k, site -> terms[site].minLoad() * perLoad),
            DoubleArrays.tabulate(k, site -> 1.5 * Math.min(0, prices[site]) - 2 * scale),
            DoubleArrays.tabulate(k, site -> 1.5 * Math.max(0, prices[site]) + 2 * scale));
    PriceAscent.Split split =
        new PriceAscent.Split() {
          @Override
          public double split(double[] at, double[] uses) {
            double sum = splitAll(at);
            Arrays.setAll(uses, site -> loads[site] * perLoad);
            return sum;
          }

          @Override
          public PriceHessian hessian() {
            return curvature();
          }
        };
    return ascent.improve(
            split,
            prices,
            scale / 2,
            TUNING.precision * Arrays.stream(masses).sum() * scale,
            made -> made < evaluations && !budget.isLateAfter(2.0 * options.length))
        + DoubleArrays.sum(k, site -> terms[site].fixedCost())
        - (rations ? unservedCost * leastUnserved(room) : 0);
  }

  /**
   * The one price for all sites at which the demand that is still served fits into their room. It
   * can be any number of typical distances.
   */
  private double commonPrice(double room) {
    Knapsack knapsack = new Knapsack(room, cells.size());
    for (int cell = 0; cell < cells.size(); cell++) {
      double saving = masses[cell] * (unservedCost - costs[cell * width]);
      if (saving > 0) {
        knapsack.add(saving, masses[cell] * ratios[cell]);
      }
    }
    return knapsack.price();
  }

  /** Demand that goes unserved wherever the sites stand. Its cost would dwarf what a step saves. */
  private double leastUnserved(double room) {
    double least =
        IntStream.range(0, masses.length)
            .filter(cell -> masses[cell] > 0)
            .mapToDouble(cell -> ratios[cell])
            .min()
            .orElse(1);
    return least == 0 ? 0 : Math.max(0, Arrays.stream(masses).sum() - room / least);
  }

  /** Lists each cell's cheapest sites at these prices, in rising order of cost plus price. */
  private void listOptions(double[] sites, double[] prices) {
    int[] all = IntStream.range(0, loads.length).toArray();
    boolean many = all.length > TUNING.nearby && model.metric().isChord();
    KdTree tree = new KdTree(many ? sites : new double[0], model.dimension());
    IntStream each = IntStream.range(0, cells.size());
    (cells.size() > TUNING.fewCells ? each.parallel() : each)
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
    // In a tight town, the usual warmth would draw all its sites to one point.
    double near =
        spreads[cell] == 0
            ? 1
            : 3 * unit * Math.sqrt(reducedDistance(cell, sites, options[first])) / scale;
    double full = leastTemperature * Math.min(1, near) + 0.7 * unit * Math.sqrt(spreads[cell]);
    temperatures[cell] = full * (model.metric().isChord() ? parting(cell, sites, prices, full) : 1);
  }

  /**
   * From 1 for a cell that lies between its options, down to little for one that sees them all in
   * the same direction. Its customers then differ far less in what they prefer than in where they
   * are.
   */
  private double parting(int cell, double[] sites, double[] prices, double temperature) {
    int first = cell * width;
    double own = Math.sqrt(reducedDistance(cell, sites, options[first]));
    double most = TUNING.leastParting;
    for (int at = first + 1; at < first + width && most < 1; at++) {
      double behind =
          costs[at] - costs[first] + ratios[cell] * (prices[options[at]] - prices[options[first]]);
      if (behind > 3 * temperature) {
        return at == first + 1 ? 1 : most;
      }
      double other = Math.sqrt(reducedDistance(cell, sites, options[at]));
      double between = model.metric().reducedDistance(sites, options[first], sites, options[at]);
      double squared =
          (between - (own - other) * (own - other)) / (2 * own * other + Double.MIN_NORMAL);
      most = squared > most * most ? Math.sqrt(squared) : most;
    }
    return Math.min(1, most);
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
  private double splitAll(double[] prices) {
    // A fixed number of parts keeps the order of sums the same on any machine.
    int parts = cells.size() > TUNING.fewCells ? 4 : 1;
    double[][] theirLoads = new double[parts][loads.length];
    double[] sums =
        (parts > 1 ? IntStream.range(0, parts).parallel() : IntStream.of(0))
            .mapToDouble(
                part ->
                    split(
                        part * cells.size() / parts,
                        (part + 1) * cells.size() / parts,
                        prices,
                        theirLoads[part]))
            .toArray();
    Arrays.fill(loads, 0);
    Arrays.stream(theirLoads).forEach(part -> Sum.into(loads, part));
    work += 2L * options.length;
    return Arrays.stream(sums).sum();
  }

  private double split(int from, int to, double[] prices, double[] taken) {
    double sum = 0;
    for (int cell = from; cell < to; cell++) {
      int first = cell * width;
      double least = unservedCost;
      for (int at = first; at < first + width; at++) {
        shares[at] = costs[at] + ratios[cell] * prices[options[at]];
        least = shares[at] < least ? shares[at] : least;
      }
      double temperature = temperatures[cell];
      double leaving = odds(unservedCost - least, temperature);
      double total = leaving;
      for (int at = first; at < first + width; at++) {
        shares[at] = odds(shares[at] - least, temperature);
        total += shares[at];
      }
      unserved[cell] = leaving == 0 ? 0 : leaving / total;
      double weight = masses[cell];
      sum += weight * (total == 1 ? least : least - temperature * Math.log(total));
      for (int at = first; at < first + width; at++) {
        if (shares[at] > 0) {
          shares[at] /= total;
          taken[options[at]] += cells.loads()[cell] * shares[at];
        }
      }
    }
    return sum;
  }

  /** The odds of an option that costs this much more than the cheapest. */
  private static double odds(double above, double temperature) {
    return above == 0 ? 1 : above > 12 * temperature ? 0 : Math.exp(-above / temperature);
  }

  private PriceHessian curvature() {
    PriceHessian hessian = new PriceHessian(loads.length);
    for (int cell = 0; cell < cells.size(); cell++) {
      int end = (cell + 1) * width;
      for (int at = cell * width; at < end; at++) {
        if (unserved[cell] > 0 && shares[at] > 0) {
          hessian.addLeaving(
              options[at],
              masses[cell] * shares[at] * unserved[cell] / temperatures[cell],
              ratios[cell]);
        }
        for (int other = at + 1; other < end && shares[at] > 1e-3; other++) {
          if (shares[other] > 1e-3) {
            hessian.add(
                options[at],
                options[other],
                masses[cell] * shares[at] * shares[other] / temperatures[cell],
                ratios[cell],
                0);
          }
        }
      }
    }
    work += options.length;
    return hessian;
  }

  /**
   * Adds to each site's Weiszfeld sums a multiple of its shares of the cells at the last prices.
   */
  public void addWeiszfeldSums(double[] sites, double factor, WeiszfeldSums[] sums) {
    for (int at = 0; at < options.length; at++) {
      if (shares[at] > 1e-4) {
        int cell = at / width;
        int site = options[at];
        double reduced = reducedDistance(cell, sites, site);
        double weight = cells.weights()[cell];
        double share = factor * shares[at];
        double radius = radius(cell);
        WeiszfeldSums own = sums[site];
        model.add(places, cell, weight * share, sites, site, reduced, own);
        if (penalty != null) {
          penalty.add(model, places, cell, weight, radius, share, sites, site, reduced, own);
        }
      }
    }
    work += 2L * options.length;
  }

  /**
   * A cell that a site serves or leaves unserved, drawn by its cost there; any cell if the site
   * serves none.
   */
  public int drawCell(int site, SplittableRandom random) {
    int drawn = random.nextInt(cells.size());
    double total = 0;
    for (int at = 0; at < options.length; at++) {
      if (options[at] == site && claim(at) > 0) {
        double odds =
            claim(at)
                * cells.weights()[at / width]
                * (Math.min(unservedCost, costs[at] - surcharges[site]) + 0.1 * scale);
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
