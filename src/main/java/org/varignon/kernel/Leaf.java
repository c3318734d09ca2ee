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

  /** The share of each customer that is at its {@link #site}, unless all are whole. */
  private final double[] shares;

  private boolean whole = true;

  /** The other shares of the customers that exceptions split. */
  private final List<Part> parts = new ArrayList<>();

  /**
   * A share of a customer that an exception sends elsewhere.
   *
   * @param site where it goes, or {@link Exceptions#NO_SITE}
   * @param reducedDistance that of its trip; 0 if it makes none
   */
  private record Part(int customer, int site, double share, double reducedDistance) {}

  /** Takes the parts of customers. */
  public interface PartVisitor {
    /**
     * Takes a share of customer {@code i}, which is above 0.
     *
     * @param site where it goes, or {@link Exceptions#NO_SITE}
     * @param reduced the reduced distance of its trip; 0 if it makes none
     */
    void part(int i, int site, double share, double reduced);
  }

  Leaf(Block block, Metric metric, Kernel kernel) {
    this.block = block;
    this.metric = metric;
    this.kernel = kernel;
    point = new double[block.dimension()];
    reducedDistances = new double[block.leafRoom()];
    owners = new double[block.leafRoom()];
    scratch = new double[block.leafRoom()];
    shares = new double[block.leafRoom()];
  }

  /** The number of customers. */
  public int size() {
    return size;
  }

  /** The site that serves most of a customer. If none serves any, it is one that is near. */
  public int site(int i) {
    return (int) owners[i];
  }

  /** The share of a customer that is at its {@link #site}; 0 if it is unserved. */
  public double share(int i) {
    return whole ? 1 : shares[i];
  }

  /** The share of a customer that a site serves; 0 for {@link Exceptions#NO_SITE}. */
  double shareAt(int i, int site) {
    if (site == site(i)) {
      return share(i);
    }
    return site == Exceptions.NO_SITE || parts.isEmpty()
        ? 0
        : parts.stream()
            .filter(part -> part.customer == i && part.site == site)
            .mapToDouble(Part::share)
            .sum();
  }

  /** Whether every customer is whole at its site. */
  public boolean isWhole() {
    return whole;
  }

  /** Whether a customer has several parts. */
  boolean isSplit(int i) {
    return share(i) > 0 && share(i) < 1 && parts.stream().anyMatch(part -> part.customer == i);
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

  /** The {@linkplain Kinds kind} of a customer. */
  public int kind(int i) {
    return block.kind(from + i);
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
    whole = true;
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

  /** Takes a customer from its site. */
  void leaveUnserved(int i) {
    setShare(i, 0);
  }

  private void setShare(int i, double share) {
    if (whole && share < 1) {
      Arrays.fill(shares, 0, size, 1);
      whole = false;
    }
    shares[i] = share;
  }

  /** Applies a customer's exceptions. */
  void assign(int i, double[] sites, Exceptions exceptions) {
    double served = 0;
    double unserved = 0;
    int entries = 0;
    for (int at = exceptions.firstFrom(rowKey(i));
        at < exceptions.size() && exceptions.rows()[at] == rowKey(i);
        at++) {
      int site = exceptions.sites()[at];
      entries++;
      if (site == Exceptions.NO_SITE) {
        unserved = exceptions.shares()[at];
      } else if (served > 0) {
        parts.add(
            new Part(
                i,
                site,
                exceptions.shares()[at],
                metric.reducedDistance(point(i), 0, sites, site)));
      } else {
        assign(i, sites, site);
        served = exceptions.shares()[at];
      }
    }
    // Rounding may leave the first of several parts a share of 1.
    setShare(i, served > 0 && entries > 1 ? Math.min(served, Math.nextDown(1.0)) : served);
    if (served > 0 && unserved > 0) {
      parts.add(new Part(i, Exceptions.NO_SITE, unserved, 0));
    }
  }

  /**
   * Visits every part of every customer. A customer's parts follow each other, the unserved one
   * last.
   */
  public void forEachPart(PartVisitor visitor) {
    for (int i = 0, at = 0; i < size; i++) {
      if (share(i) > 0) {
        visitor.part(i, site(i), share(i), reducedDistances[i]);
      } else {
        visitor.part(i, Exceptions.NO_SITE, 1, 0);
      }
      for (; at < parts.size() && parts.get(at).customer == i; at++) {
        Part part = parts.get(at);
        visitor.part(i, part.site, part.share, part.reducedDistance);
      }
    }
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
