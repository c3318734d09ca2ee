package org.varignon.solve.discrete;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.varignon.problem.SiteCount;
import org.varignon.problem.SiteTerms;

/**
 * A sparse matrix of costs. Each place has a <em>column</em>, which lists the groups near it. An
 * entry is a <em>charge</em>: the group's weight times its trip's cost and the site's surcharge, in
 * the table's unit. Charges are floats, rounded down so that a bound proven on the table holds. A
 * group's <em>fallback</em> is what it pays if no open column lists it.
 *
 * @param places the place of each column, in rising order
 * @param owners as in {@link SitePlaces}, for each column
 * @param terms those of each column
 * @param groups the groups that each column lists
 * @param fallbacks that of each group. No unlisted trip is cheaper
 * @param complete the groups that have no unlisted trip, so that their fallback is a penalty
 * @param unit a power of two near a typical charge, which keeps charges in a float's range
 */
record CostTable(
    int[] places,
    int[] owners,
    SiteTerms[] terms,
    int[][] groups,
    float[][] charges,
    float[] fallbacks,
    BitSet complete,
    double unit,
    Demand demand,
    SiteCount count)
    implements Serializable {
  /** The place of the empty column, which costs nothing. A slot that holds it has no site. */
  private static final int VACANCY = Integer.MAX_VALUE;

  /** The unit for a plan of about this cost, which is above 0. */
  static double unitFor(double cost, int groups) {
    return Math.scalb(1.0, Math.getExponent(cost / groups));
  }

  int size() {
    return places.length;
  }

  /** The number of sites that have columns of their own. */
  int existing() {
    return 1 + Arrays.stream(owners).max().orElse(SitePlaces.NEW);
  }

  /** Whether any column has a capacity or a minimum load. */
  boolean limitsLoads() {
    return Arrays.stream(terms).anyMatch(SiteTerms::limitsLoad);
  }

  /** What a column costs if it opens, in the table's unit. */
  double fixedCost(int column) {
    return terms[column].fixedCost() / unit;
  }

  /** Whether every group lists all its trips. */
  boolean isComplete() {
    return complete.cardinality() == fallbacks.length;
  }

  /** Whether a group that pays this charge travels beyond a band. */
  boolean isBeyond(int band, float charge) {
    return demand.isBeyond(band, charge);
  }

  /** What the multipliers of the service levels, per unit of demand, add to a group's charge. */
  double levelPenalty(int group, float charge, double[] levelMultipliers) {
    double sum = 0;
    for (int band = 0; band < levelMultipliers.length && isBeyond(band, charge); band++) {
      sum += levelMultipliers[band];
    }
    return sum * demand.weights()[group];
  }

  /** The number of trips listed. */
  long entries() {
    return Arrays.stream(groups).mapToLong(column -> column.length).sum();
  }

  /** The columns of places that it has. */
  int[] columnsOf(int[] some) {
    return Arrays.stream(some).map(place -> Arrays.binarySearch(places, place)).toArray();
  }

  int[] placesOf(int[] columns) {
    return Arrays.stream(columns)
        .map(column -> places[column])
        .filter(place -> place != VACANCY)
        .toArray();
  }

  /** The relaxation among all its columns, with these owners. */
  Relaxation relax(int[] someOwners, double[] gains, Relaxation.Terms given) {
    return Relaxation.of(
        someOwners, gains, capacities(IntStream.range(0, size()).toArray()), given);
  }

  /** The capacity of each of some columns. */
  double[] capacities(int[] columns) {
    return Arrays.stream(columns).mapToDouble(column -> terms[column].capacity()).toArray();
  }

  /**
   * This table for a search. If the number of sites is free, it gains a last column that stands for
   * no site, so that opening and closing a site are swaps like any other.
   */
  CostTable withVacancy() {
    if (!count.isFree()) {
      return this;
    }
    int size = size() + 1;
    CostTable wider =
        new CostTable(
            Arrays.copyOf(places, size),
            Arrays.copyOf(owners, size),
            Arrays.copyOf(terms, size),
            Arrays.copyOf(groups, size),
            Arrays.copyOf(charges, size),
            fallbacks,
            complete,
            unit,
            demand,
            count);
    wider.places[size()] = VACANCY;
    wider.owners[size()] = SitePlaces.NEW;
    wider.terms[size()] = new SiteTerms(Double.POSITIVE_INFINITY, 0, 0, 0);
    wider.groups[size()] = new int[0];
    wider.charges[size()] = new float[0];
    return wider;
  }

  /** Whether a column stands for no site. */
  boolean isVacancy(int column) {
    return places[column] == VACANCY;
  }

  /** Each slot's column in a search: a plan's own, then some vacancies if the table has them. */
  int[] slotsFor(int[] open) {
    int slots =
        isVacancy(size() - 1)
            ? Math.min(count.most(), open.length + 4 + open.length / 2)
            : open.length;
    return IntStream.concat(Arrays.stream(columnsOf(open)), IntStream.generate(() -> size() - 1))
        .limit(slots)
        .toArray();
  }

  /** The table of just a plan's places, which must all open. */
  CostTable fixedAt(int[] open) {
    return only(Arrays.stream(open), SiteCount.exactly(open.length));
  }

  /** The table of some of its places, in any order and with repeats. */
  CostTable only(IntStream some) {
    return only(some, count);
  }

  private CostTable only(IntStream some, SiteCount count) {
    int[] kept = columnsOf(some.sorted().distinct().toArray());
    return new CostTable(
        placesOf(kept),
        Arrays.stream(kept).map(column -> owners[column]).toArray(),
        Arrays.stream(kept).mapToObj(column -> terms[column]).toArray(SiteTerms[]::new),
        Arrays.stream(kept).mapToObj(column -> groups[column]).toArray(int[][]::new),
        Arrays.stream(kept).mapToObj(column -> charges[column]).toArray(float[][]::new),
        fallbacks,
        complete,
        unit,
        demand,
        count);
  }

  /** This table with some places forced open, as if each were an existing site. */
  CostTable forcing(int[] some) {
    int[] owned = owners.clone();
    int owner = existing();
    for (int column : columnsOf(some)) {
      owned[column] = owner++;
    }
    return new CostTable(
        places, owned, terms, groups, charges, fallbacks, complete, unit, demand, count);
  }

  /** This table with the multipliers of the service levels added to its charges. */
  CostTable withLevelMultipliers(double[] levelMultipliers) {
    float[][] raised = new float[size()][];
    for (int column = 0; column < size(); column++) {
      raised[column] = charges[column].clone();
      for (int at = 0; at < raised[column].length; at++) {
        raised[column][at] +=
            Demand.below(levelPenalty(groups[column][at], charges[column][at], levelMultipliers));
      }
    }
    float[] raisedFallbacks = new float[fallbacks.length];
    for (int group = 0; group < raisedFallbacks.length; group++) {
      raisedFallbacks[group] =
          fallbacks[group] + Demand.below(levelPenalty(group, fallbacks[group], levelMultipliers));
    }
    return new CostTable(
        places, owners, terms, groups, raised, raisedFallbacks, complete, unit, demand, count);
  }
}
