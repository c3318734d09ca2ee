package org.varignon.solve.discrete;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varignon.numeric.Ranking;
import org.varignon.problem.SiteCount;
import org.varignon.problem.SiteTerms;

/**
 * A sparse matrix of costs. Each place has a <em>column</em>, which lists the groups near it. An
 * entry is a <em>charge</em>: the group's weight times its trip's cost and the site's surcharge, in
 * the table's unit. Charges are floats, rounded down so that a bound proven on the table holds. A
 * group's <em>fallback</em> is what it pays if no open column lists it.
 *
 * @param columns in rising order of their places
 * @param fallbacks that of each group. No unlisted trip is cheaper
 * @param complete the groups that have no unlisted trip, so that their fallback is a penalty
 * @param unit a power of two near a typical charge, which keeps charges in a float's range
 */
record CostTable(
    Column[] columns,
    float[] fallbacks,
    BitSet complete,
    double unit,
    Demand demand,
    SiteCount count,
    SiteChanges changes)
    implements Serializable {
  /** The empty column, which costs nothing. A slot that holds it has no site. */
  private static final Column VACANCY =
      new Column(Integer.MAX_VALUE, SitePlaces.NEW, SiteTerms.FREE, new int[0], new float[0]);

  /**
   * A place, its owner as in {@link SitePlaces}, and the groups that it lists with their charges.
   */
  record Column(int place, int owner, SiteTerms terms, int[] groups, float[] charges)
      implements Serializable {}

  /** The unit for a plan of about this cost, which is above 0. */
  static double unitFor(double cost, int groups) {
    return Math.scalb(1.0, Math.getExponent(cost / groups));
  }

  int size() {
    return columns.length;
  }

  Column column(int column) {
    return columns[column];
  }

  int[] places() {
    return Arrays.stream(columns).mapToInt(Column::place).toArray();
  }

  int[] owners() {
    return Arrays.stream(columns).mapToInt(Column::owner).toArray();
  }

  /** The number of sites that have columns of their own. */
  int existing() {
    return 1 + Arrays.stream(columns).mapToInt(Column::owner).max().orElse(SitePlaces.NEW);
  }

  /** Whether any column has a capacity or a minimum load. */
  boolean limitsLoads() {
    return Arrays.stream(columns).anyMatch(column -> column.terms.limitsLoad());
  }

  boolean hasMinLoads() {
    return Arrays.stream(columns).anyMatch(column -> column.terms.minLoad() > 0);
  }

  /** What a column costs if it opens, in the table's unit. */
  double fixedCost(int column) {
    return columns[column].terms.fixedCost() / unit;
  }

  /** What every plan costs besides its columns, in the table's unit. */
  double baseCost() {
    return changes.baseCost() / unit;
  }

  /** What a column adds to the count of changes if it opens. */
  int changesOf(int column) {
    return columns[column].terms.changes();
  }

  /** What some columns add to it. */
  int changesOf(int[] some) {
    return Arrays.stream(some).map(this::changesOf).sum();
  }

  /**
   * By how much some open columns exceed the limit on changes, and that of one option for each
   * building.
   */
  int excessOf(int[] some) {
    return changes.excess(changesOf(some))
        + SiteTerms.clashes(Arrays.stream(some).map(this::buildingOf));
  }

  /** The building of which a column is an option. */
  int buildingOf(int column) {
    return columns[column].terms.building();
  }

  /** The one of some slots that holds an option of the same building as a column, or -1. */
  int slotOfBuilding(int column, int[] open) {
    for (int slot = 0; buildingOf(column) != SiteTerms.NO_OPTION && slot < open.length; slot++) {
      if (buildingOf(open[slot]) == buildingOf(column)) {
        return slot;
      }
    }
    return -1;
  }

  /** Some columns in the order of a plan's slots: by their owners, and then the new sites. */
  int[] inSlots(IntStream some) {
    return Ranking.by(
            some.sorted(),
            at -> columns[at].owner == SitePlaces.NEW ? Integer.MAX_VALUE : columns[at].owner)
        .toArray();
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
    for (int band = 0; band < levelMultipliers.length; band++) {
      sum += isBeyond(band, charge) ? levelMultipliers[band] : 0;
    }
    return sum * demand.weights()[group];
  }

  /** The number of trips listed. */
  long entries() {
    return Arrays.stream(columns).mapToLong(column -> column.groups.length).sum();
  }

  /** The columns of places that it has. */
  int[] columnsOf(int[] some) {
    int[] places = places();
    return Arrays.stream(some).map(place -> Arrays.binarySearch(places, place)).toArray();
  }

  int[] placesOf(int[] some) {
    return Arrays.stream(some).filter(at -> !isVacancy(at)).map(at -> columns[at].place).toArray();
  }

  /** The relaxation among all its columns, with these owners. */
  Relaxation relax(int[] someOwners, double[] gains, Relaxation.Terms given) {
    return choiceAmong(IntStream.range(0, size()).toArray(), someOwners).relax(gains, given);
  }

  /** The choice among some columns, which have these owners. */
  PlaceChoice choiceAmong(int[] some, int[] theirOwners) {
    return PlaceChoice.of(
        theirOwners, Arrays.stream(some).mapToObj(at -> columns[at].terms).toList(), changes);
  }

  /**
   * This table for a search. If the number of sites is free, it gains a last column that stands for
   * no site, so that opening and closing a site are swaps like any other.
   */
  CostTable withVacancy() {
    return count.isFree() ? with(Stream.concat(Arrays.stream(columns), Stream.of(VACANCY))) : this;
  }

  /** Whether a column stands for no site. */
  boolean isVacancy(int column) {
    return columns[column].place == VACANCY.place;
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
    return new CostTable(
        only(Arrays.stream(open)).columns,
        fallbacks,
        complete,
        unit,
        demand,
        SiteCount.exactly(open.length),
        changes);
  }

  /** Whether a trip from the place in some slot is wanted. */
  interface TripFilter {
    boolean keeps(int group, int slot);
  }

  /** This table of just a plan's places, with only some of their trips. */
  CostTable keeping(int[] open, TripFilter filter) {
    Column[] kept = new Column[size()];
    int[] positions = columnsOf(open);
    for (int at = 0; at < open.length; at++) {
      int slot = at;
      Column column = columns[positions[slot]];
      int[] entries =
          IntStream.range(0, column.groups.length)
              .filter(entry -> filter.keeps(column.groups[entry], slot))
              .toArray();
      float[] charges = new float[entries.length];
      IntStream.range(0, entries.length)
          .forEach(entry -> charges[entry] = column.charges[entries[entry]]);
      kept[positions[slot]] =
          new Column(
              column.place,
              column.owner,
              column.terms,
              Arrays.stream(entries).map(entry -> column.groups[entry]).toArray(),
              charges);
    }
    return with(Arrays.stream(kept));
  }

  /** The table of some of its places, in any order and with repeats. */
  CostTable only(IntStream some) {
    return with(
        Arrays.stream(columnsOf(some.sorted().distinct().toArray())).mapToObj(this::column));
  }

  /** The same trips, for other demand on the same groups. */
  CostTable with(Demand other) {
    return new CostTable(columns, fallbacks, complete, unit, other, count, changes);
  }

  /** The same groups, with other columns. */
  CostTable with(Stream<Column> others) {
    return new CostTable(
        others.toArray(Column[]::new), fallbacks, complete, unit, demand, count, changes);
  }

  /** This table with some places forced open, as if each were an existing site. */
  CostTable forcing(int[] some) {
    Column[] owned = columns.clone();
    int owner = existing();
    for (int at : columnsOf(some)) {
      Column free = columns[at];
      owned[at] = new Column(free.place, owner++, free.terms, free.groups, free.charges);
    }
    return with(Arrays.stream(owned));
  }

  /** This table with the multipliers of the service levels added to its charges. */
  CostTable withLevelMultipliers(double[] levelMultipliers) {
    Column[] raised = new Column[size()];
    for (int at = 0; at < size(); at++) {
      Column own = columns[at];
      raised[at] =
          new Column(
              own.place,
              own.owner,
              own.terms,
              own.groups,
              raised(own.groups, own.charges, levelMultipliers));
    }
    int[] all = IntStream.range(0, fallbacks.length).toArray();
    return new CostTable(
        raised, raised(all, fallbacks, levelMultipliers), complete, unit, demand, count, changes);
  }

  private float[] raised(int[] groups, float[] charges, double[] levelMultipliers) {
    float[] raised = charges.clone();
    for (int at = 0; at < raised.length; at++) {
      raised[at] += Demand.below(levelPenalty(groups[at], charges[at], levelMultipliers));
    }
    return raised;
  }
}
