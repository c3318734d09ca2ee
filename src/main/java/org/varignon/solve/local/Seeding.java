package org.varignon.solve.local;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.SiteSums;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.CellAssignment;
import org.varignon.summary.Summary;

/** Chooses places for sites from the summary: to start with, and when a site has no customers. */
public final class Seeding {
  private Seeding() {}

  /**
   * Adds sites to {@code given} until there are {@code k}. Each falls on a cell drawn in proportion
   * to what that cell costs so far, or at first to its weight. This is the seeding of k-means++
   * (Arthur and Vassilvitskii 2007), with distances in place of their squares.
   */
  public static double[] complete(
      Summary summary, CostModel model, double[] given, int k, SplittableRandom random) {
    return complete(summary, model, given, k, 1, random);
  }

  /** The same, where each site takes the best of several draws: greedy k-means++. */
  public static double[] complete(
      Summary summary, CostModel model, double[] given, int k, int draws, SplittableRandom random) {
    double[] places = summary.places(model.metric());
    double[] sites = Arrays.copyOf(given, k * model.dimension());
    double[] reducedDistances = reducedDistances(summary, model, given);
    double[] odds =
        DoubleArrays.tabulate(
            summary.size(),
            cell ->
                summary.weights()[cell]
                    * (given.length == 0 ? 1 : model.metric().distance(reducedDistances[cell])));
    for (int site = model.count(given); site < k; site++) {
      int chosen = draw(odds, reducedDistances, random);
      double most =
          draws > 1 && site > 0
              ? saving(summary, model, places, chosen, reducedDistances, odds)
              : 0;
      for (int again = 1; again < draws && site > 0; again++) {
        int other = draw(odds, reducedDistances, random);
        double saving = saving(summary, model, places, other, reducedDistances, odds);
        chosen = saving > most ? other : chosen;
        most = Math.max(most, saving);
      }
      model.copy(places, chosen, sites, site);
      for (int cell = 0; cell < reducedDistances.length; cell++) {
        double reduced = model.metric().reducedDistance(places, cell, sites, site);
        if (reduced < reducedDistances[cell]) {
          reducedDistances[cell] = reduced;
          odds[cell] = summary.weights()[cell] * model.metric().distance(reduced);
        }
      }
    }
    return sites;
  }

  /** The weighted distance that a site on one cell would save. */
  private static double saving(
      Summary summary,
      CostModel model,
      double[] places,
      int at,
      double[] reducedDistances,
      double[] costs) {
    double saving = 0;
    for (int cell = 0; cell < costs.length; cell++) {
      double reduced = model.metric().reducedDistance(places, cell, places, at);
      if (reduced < reducedDistances[cell]) {
        saving += costs[cell] - summary.weights()[cell] * model.metric().distance(reduced);
      }
    }
    return saving;
  }

  /** Moves each site a random part of the way, up to half, towards its counterpart. */
  public static double[] blend(
      CostModel model, double[] sites, double[] others, SplittableRandom random) {
    double[] blended = sites.clone();
    for (int site = 0; site < model.count(sites); site++) {
      double share = random.nextDouble() / 2;
      for (int at = site * model.dimension(); at < (site + 1) * model.dimension(); at++) {
        blended[at] += share * (others[at] - sites[at]);
      }
      model.metric().retract(blended, site);
    }
    return blended;
  }

  private static int draw(double[] odds, double[] reducedDistances, SplittableRandom random) {
    double total = 0;
    for (double odd : odds) {
      total += odd;
    }
    double left = random.nextDouble() * total;
    for (int cell = 0; cell < odds.length; cell++) {
      left -= odds[cell];
      if (left < 0) {
        return cell;
      }
    }
    return largest(reducedDistances);
  }

  /**
   * Moves each of the {@code idle} sites onto the cell that then costs most.
   *
   * @return the new sites; one stays where it is if every cell already has a site on it
   */
  public static double[] refill(Summary summary, CostModel model, double[] sites, int[] idle) {
    double[] places = summary.places(model.metric());
    double[] refilled = sites.clone();
    double[] reducedDistances = reducedDistances(summary, model, sites);
    double[] costs = new double[reducedDistances.length];
    for (int site : idle) {
      Arrays.setAll(
          costs, cell -> summary.weights()[cell] * model.metric().distance(reducedDistances[cell]));
      int costliest = costs[largest(costs)] > 0 ? largest(costs) : largest(reducedDistances);
      if (reducedDistances[costliest] > 0) {
        model.copy(places, costliest, refilled, site);
        for (int cell = 0; cell < costs.length; cell++) {
          double reduced = model.metric().reducedDistance(places, cell, refilled, site);
          reducedDistances[cell] = Math.min(reducedDistances[cell], reduced);
        }
      }
    }
    return refilled;
  }

  /** The sites, from {@code first} on, that serve no demand or stand where an earlier one does. */
  public static int[] idle(SiteSums sums, double[] sites, int first) {
    int dimension = sites.length / sums.siteCount();
    Set<List<Double>> taken = new HashSet<>();
    IntStream.Builder idle = IntStream.builder();
    for (int site = 0; site < sums.siteCount(); site++) {
      List<Double> place =
          Arrays.stream(sites, site * dimension, (site + 1) * dimension).boxed().toList();
      if ((!taken.add(place) || sums.demand(site) == 0) && site >= first) {
        idle.add(site);
      }
    }
    return idle.build().toArray();
  }

  /** Each cell's reduced distance to the nearest site. */
  private static double[] reducedDistances(Summary summary, CostModel model, double[] sites) {
    if (sites.length == 0) {
      return DoubleArrays.tabulate(summary.size(), cell -> Double.POSITIVE_INFINITY);
    }
    return CellAssignment.of(summary, Assignment.nearest(model, sites)).reducedDistances();
  }

  private static int largest(double[] values) {
    int largest = 0;
    for (int i = 1; i < values.length; i++) {
      largest = values[i] > values[largest] ? i : largest;
    }
    return largest;
  }
}
