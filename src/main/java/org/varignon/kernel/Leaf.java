package org.varignon.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.varignon.cost.Metric;

/** A few hundred neighbouring customers, each with its site. One object is reused for a block. */
public final class Leaf {
  final Kernel kernel;
  final double[] reducedDistances;

  /** Site numbers, held as doubles so that they share vector masks with the reduced distances. */
  final double[] owners;

  private final Block block;
  private final Metric metric;
  private final double[] scratch;
  private final double[] point;
  int[] candidates = {};
  int candidateCount;
  int from;
  int size;

  /** The parts of this leaf's customers that are not at their {@link #site}. */
  private final List<Part> parts = new ArrayList<>();

  /**
   * A share of a customer that an exception sends elsewhere.
   *
   * @param site where it goes, or {@link Exceptions#NO_SITE}
   * @param reducedDistance that of its trip; 0 if it makes none
   */
  public record Part(int customer, int site, double share, double reducedDistance) {}

  Leaf(Block block, Metric metric, Kernel kernel) {
    this.block = block;
    this.metric = metric;
    this.kernel = kernel;
    point = new double[block.dimension()];
    reducedDistances = new double[block.leafRoom()];
    owners = new double[block.leafRoom()];
    scratch = new double[block.leafRoom()];
  }

  /** The number of customers. */
  public int size() {
    return size;
  }

  /** The site of a customer. */
  public int site(int i) {
    return (int) owners[i];
  }

  /** The reduced distance from a customer to its site. */
  public double reducedDistance(int i) {
    return reducedDistances[i];
  }

  /** The weight of a customer. */
  public double weight(int i) {
    return block.weights()[from + i];
  }

  /** Whether the customers have loads besides their weights. */
  boolean hasLoads() {
    return block.hasLoads();
  }

  /** The load of a customer. */
  public double load(int i) {
    return block.load(from + i);
  }

  /** The {@linkplain Retention segment} of a customer. */
  public int segment(int i) {
    return block.segment(from + i);
  }

  /** The row key of a customer. */
  public long rowKey(int i) {
    return block.rowKey(from + i);
  }

  /** The working coordinates of a customer, valid until the next call. */
  public double[] point(int i) {
    block.point(from + i, point);
    return point;
  }

  /** The number of sites that were not ruled out for this leaf. */
  public int candidateCount() {
    return candidateCount;
  }

  /** One of those sites. */
  public int candidate(int c) {
    return candidates[c];
  }

  /** The reduced distances from all customers to a site, valid until the next call. */
  public double[] reducedTo(double[] sites, int site) {
    measure(sites, site, scratch);
    return scratch;
  }

  private void measure(double[] sites, int site, double[] into) {
    if (metric.isChord()) {
      kernel.reducedDistances(block.columns(), from, sites, site, into, 0, size);
    } else {
      metric.reducedDistances(block.columns(), from, size, sites, site, into);
    }
  }

  void moveTo(int node, int[] sites, int count) {
    parts.clear();
    from = block.from(node);
    size = block.to(node) - from;
    candidates = sites;
    candidateCount = count;
  }

  /** Gives each customer its nearest candidate; the first of several equally near. */
  void assignNearest(double[] sites) {
    measure(sites, candidates[0], reducedDistances);
    Arrays.fill(owners, 0, size, candidates[0]);
    for (int c = 1; c < candidateCount; c++) {
      kernel.keepNearer(
          reducedTo(sites, candidates[c]), candidates[c], reducedDistances, owners, 0, size);
    }
  }

  /** Gives one customer a site, which need not be a candidate yet. */
  void assign(int i, double[] sites, int site) {
    owners[i] = site;
    reducedDistances[i] = metric.reducedDistance(point(i), 0, sites, site);
    offer(site);
  }

  /** Makes a site a candidate, if it is none yet. */
  void offer(int site) {
    for (int c = 0; c < candidateCount; c++) {
      if (candidates[c] == site) {
        return;
      }
    }
    candidates = Arrays.copyOf(candidates, candidateCount + 1);
    candidates[candidateCount++] = site;
  }

  /**
   * Applies a customer's exceptions. Its {@link #site} is the one that serves most of it, or stays
   * that of the rule if none serves any.
   */
  void assign(int i, double[] sites, Exceptions exceptions) {
    boolean placed = false;
    for (int at = exceptions.firstFrom(rowKey(i));
        at < exceptions.size() && exceptions.rows()[at] == rowKey(i);
        at++) {
      int site = exceptions.sites()[at];
      if (site == Exceptions.NO_SITE) {
        parts.add(new Part(i, site, exceptions.shares()[at], 0));
      } else if (placed) {
        parts.add(
            new Part(
                i,
                site,
                exceptions.shares()[at],
                metric.reducedDistance(point(i), 0, sites, site)));
      } else {
        assign(i, sites, site);
        placed = true;
      }
    }
  }

  /** The shares of customers that are not at their {@link #site}. The rest of each is. */
  public List<Part> parts() {
    return parts;
  }

  /** Measures each customer again, to where {@code sites} puts the site that it has. */
  void remeasure(double[] sites) {
    if (candidateCount > 8 || !metric.isChord()) {
      for (int i = 0; i < size; i++) {
        reducedDistances[i] = metric.reducedDistance(point(i), 0, sites, site(i));
      }
      return;
    }
    for (int c = 0; c < candidateCount; c++) {
      double[] moved = reducedTo(sites, candidates[c]);
      for (int i = 0; i < size; i++) {
        reducedDistances[i] = owners[i] == candidates[c] ? moved[i] : reducedDistances[i];
      }
    }
  }
}
