package org.varignon.solve.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.varignon.numeric.DoubleArrays;
import org.varignon.proof.GlobalBound;
import org.varignon.run.Meter;
import org.varignon.run.RunContext;

/**
 * Raises the {@link Relaxation} of a table by the volume algorithm (Barahona and Anbil 2000), which
 * also averages the plans that it opens. Steps see only a core of the columns. Every so often all
 * are priced: only that gives a bound, and those that would open join the core.
 *
 * <p>The multipliers are in the order of the {@link ScenarioTable}s.
 */
final class VolumeAscent {
  /**
   * The control of the step length.
   *
   * @param stepsPerPricing the steps on the core between pricings of all columns
   * @param patience steps get shorter after this many in a row that gain nothing
   * @param greatestFactor the greatest step factor
   * @param leastFactor the step factor at which the ascent ends
   * @param levelScale magnifies a service level's subgradient, which is a mean and so small
   * @param supplierScale shortens the steps of a supplier's multiplier, since all its sites change
   *     supplier at once
   */
  private record Tuning(
      int stepsPerPricing,
      int patience,
      double greatestFactor,
      double leastFactor,
      double levelScale,
      double supplierScale) {}

  private static final Tuning TUNING = new Tuning(20, 8, 0.2, 2e-4, 4, 0.2);

  private final CostTable table;
  private final List<ScenarioTable> parts;
  private final int groups;
  private final double demand;

  private final int k;
  private final int workPerEntry;
  private final SplittableRandom random;
  private final int[] allColumns;
  private final long allEntries;
  private final BitSet inCore = new BitSet();

  /** Each multiplier's scale: a step changes it in proportion. */
  private final double[] scales;

  /** Each multiplier's upper limit, given the service levels' multipliers that were last tried. */
  private final double[] caps;

  /** The lower limit of a group's multiplier: 0, or none if minimum loads make load valuable. */
  private final double floor;

  private final double[] direction;
  private final double[] residuals;
  private final double[] openings;
  private final Supplies supplies;
  private final double[] supplierOpenings;
  private BitSet openSuppliers = new BitSet();
  private double[] centre;
  private double[] trial;
  private double centreValue;

  /** Steps aim at a share of the bound, or of this while the bound is near 0. */
  private final double leastScale;

  private int[] core = {};
  private PlaceChoice coreChoice;
  private long coreEntries;
  private final List<int[]> choices = new ArrayList<>();
  private double factor = 0.05;

  /** The most that one step counts in the averages. The first steps must be soon forgotten. */
  private double greatestShare = 0.6;

  private int failures;
  private long work;
  private long packingWork;

  /**
   * The best multipliers, and what follows from them. All are in the table's unit.
   *
   * @param relaxed its value is a cost that no plan on the table's places undercuts
   * @param gains that of each column
   * @param openings for each column, the share of recent steps that opened it
   * @param unserved for each group, the share of recent steps that left it to its fallback
   * @param choices the sets of places that the last steps opened, in order
   * @param supplierPrices the price of a unit from each supplier, as a cost; infinite for one that
   *     the relaxation does not use
   * @param supplierOpenings as for the columns
   */
  record Ascended(
      Relaxation relaxed,
      Relaxation.Terms terms,
      double[] multipliers,
      double[] levelMultipliers,
      double[] gains,
      double[] openings,
      double[] unserved,
      List<int[]> choices,
      double[] supplierPrices,
      double[] supplierOpenings) {
    double bound() {
      return relaxed.value();
    }

    /** The least gain of a new site that the relaxation opens. */
    double leastOpenGain(CostTable table) {
      return Arrays.stream(relaxed.open())
          .skip(table.existing())
          .mapToDouble(column -> gains[column])
          .min()
          .orElse(Double.POSITIVE_INFINITY);
    }
  }

  /** Starts from some multipliers, with a core of a plan's columns and a sample of the others. */
  VolumeAscent(CostTable table, int[] open, double[] multipliers, long seed) {
    this.table = table;
    parts = ScenarioTable.of(table);
    groups = table.fallbacks().length;
    demand = table.demand().total();

    workPerEntry = workPerEntry(table);
    k = Math.max(open.length, table.count().least());
    random = new SplittableRandom(seed);
    allColumns = IntStream.range(0, table.size()).toArray();
    allEntries = table.entries();
    supplies = table.demand().supplies();
    supplierOpenings = new double[supplies.count()];
    centre = Arrays.copyOf(multipliers, ScenarioTable.multiplierCount(table));
    caps =
        DoubleArrays.tabulate(
            centre.length, at -> at < groups ? table.fallbacks()[at] : Double.POSITIVE_INFINITY);
    floor = table.hasMinLoads() ? Double.NEGATIVE_INFINITY : 0;
    confine(centre);
    leastScale =
        table.count().isFree() ? Math.max(groups, Arrays.stream(centre).sum() / 2) : groups;
    trial = centre.clone();
    scales = new double[centre.length];
    direction = new double[centre.length];
    residuals = new double[centre.length];
    openings = new double[table.size()];
    Arrays.stream(table.columnsOf(open)).forEach(inCore::set);
    BitSet owned = new BitSet();
    for (int column = 0; column < table.size(); column++) {
      int owner = table.column(column).owner();
      if (owner != SitePlaces.NEW && !owned.get(owner)) {
        owned.set(owner);
        inCore.set(column);
      }
    }
    admit(allColumns, 4 * k + 100);
  }

  private static int workPerEntry(CostTable table) {
    return table.limitsLoads()
        ? 5
        : 1 + table.demand().bands() + Math.min(1, table.demand().supplies().count());
  }

  /** The most work that a step on a table takes. */
  static double workOfStep(CostTable table) {
    return workPerEntry(table) * (table.entries() + 12.0 * table.fallbacks().length)
        + 60.0 * table.size();
  }

  /** About how many entries have been visited. */
  long work() {
    return work + packingWork;
  }

  /**
   * Ascends until the steps are tiny, the work is done or the run's time is up.
   *
   * @param upper the cost of a plan, or a bound that is high enough
   */
  Ascended run(double upper, double mostWork, RunContext run) {
    // Pricing brings the best columns into the core, so that it can hold the demand.
    Ascended best = priceAll();
    blend(relax(centre), 1);
    Meter meter = run.budget().meter(mostWork);
    for (boolean moving = true;
        moving && meter.allows(work) && best.bound() < upper * (1 - GlobalBound.CLOSED / 2); ) {
      run.progress().report(work / mostWork, Double.NaN);
      int steps = 0;
      while (steps < TUNING.stepsPerPricing
          && factor > TUNING.leastFactor
          && meter.allows(work)
          && step(upper)) {
        steps++;
      }
      followRay(upper);
      double onCore = centreValue;
      int before = core.length;
      Ascended priced = priceAll();
      best = priced.bound() >= best.bound() ? priced : best;
      boolean coreWasShort =
          core.length > before && priced.bound() < onCore - 1e-6 * Math.abs(onCore);
      moving = coreWasShort || steps == TUNING.stepsPerPricing;
      factor = coreWasShort ? Math.max(factor, 50 * TUNING.leastFactor) : factor;
    }
    run.stopIfLate();
    return best;
  }

  /**
   * Where no plan exists, the value grows without bound along some ray, which steps would follow
   * only slowly. So far below the target, it scales up the multipliers for as long as that gains.
   */
  private void followRay(double upper) {
    while (centreValue < upper && upper > 1.5 * Math.abs(centreValue)) {
      Arrays.setAll(trial, at -> 4 * centre[at]);
      confine(trial);
      double value = relax(trial).value();
      if (!(value > centreValue + 1e-3 * Math.abs(centreValue))) {
        return;
      }
      System.arraycopy(trial, 0, centre, 0, centre.length);
      centreValue = value;
    }
  }

  /** Tries one step from the centre. Returns false if there is no direction to take. */
  private boolean step(double upper) {
    double squaredNorm = 0;
    for (int at = 0; at < centre.length; at++) {
      double slope = direction[at];
      boolean blocked = centre[at] >= caps[at] ? slope > 0 : centre[at] <= floorOf(at) && slope < 0;
      squaredNorm += blocked ? 0 : scales[at] * slope * slope;
    }
    // Limits can leave the best plan far above the relaxation, and aiming just at it would crawl.
    double gap = (workPerEntry > 1 ? 1.02 : 1) * upper - centreValue;
    double length =
        factor * Math.min(gap, 0.3 * Math.max(leastScale, Math.abs(centreValue))) / squaredNorm;
    if (!(length > 0 && Double.isFinite(length))) {
      return false;
    }
    for (int at = 0; at < centre.length; at++) {
      trial[at] = centre[at] + length * scales[at] * direction[at];
    }
    confine(trial);
    Relaxation relaxed = relax(trial);
    double agreement = 0;
    double own = 0;
    double old = 0;
    for (int at = 0; at < centre.length; at++) {
      double scale = trial[at] >= caps[at] && residuals[at] > 0 ? 0 : scales[at];
      agreement += scale * residuals[at] * direction[at];
      own += scale * residuals[at] * residuals[at];
      old += scale * direction[at] * direction[at];
    }
    double shortest = (old - agreement) / (old - 2 * agreement + own);
    blend(
        relaxed,
        shortest > greatestShare / 8 ? Math.min(greatestShare, shortest) : greatestShare / 8);
    greatestShare = Math.max(0.1, 0.99 * greatestShare);
    if (relaxed.value() > centreValue) {
      double[] spare = centre;
      centre = trial;
      trial = spare;
      centreValue = relaxed.value();
      factor = agreement >= 0 ? Math.min(TUNING.greatestFactor, 1.2 * factor) : factor;
      failures = 0;
    } else if (++failures % TUNING.patience == 0) {
      factor *= 0.6;
    }
    return true;
  }

  private double floorOf(int at) {
    return at < groups ? floor : 0;
  }

  /** Clamps multipliers between their floors and the penalised cost of an unlisted trip. */
  private void confine(double[] multipliers) {
    for (int at = 0; at < parts.size() && table.demand().bands() > 0; at++) {
      ScenarioTable part = parts.get(at);
      double[] levelMultipliers =
          part.table().demand().levelMultipliers(part.multipliersIn(multipliers));
      for (int group = part.first(); group < part.first() + part.groups(); group++) {
        float fallback = table.fallbacks()[group];
        caps[group] = fallback + table.levelPenalty(group, fallback, levelMultipliers);
      }
    }
    for (int at = 0; at < multipliers.length; at++) {
      multipliers[at] =
          multipliers[at] < floorOf(at)
              ? floorOf(at)
              : multipliers[at] > caps[at] ? caps[at] : multipliers[at];
    }
  }

  /** Solves the relaxation on the core, and leaves its subgradient in the residuals. */
  private Relaxation relax(double[] multipliers) {
    Subproblems gains = new Subproblems(table, parts, multipliers);
    Relaxation relaxed = coreChoice.relax(gains.of(core, coreEntries), gains.terms());
    int[] open = Arrays.stream(relaxed.open()).map(at -> core[at]).toArray();
    if (relaxed.isTight() || table.changes().areLimited()) {
      choices.add(table.placesOf(open));
      work += 300L * core.length;
    }
    gains.subgradient(open, caps, residuals);
    openSuppliers = gains.openSuppliers();
    work +=
        workPerEntry * (coreEntries + 12L * groups)
            + 60L * core.length
            + (long) supplies.count() * (300 + 2 * core.length);
    packingWork += gains.packingWork();
    return relaxed;
  }

  /** Moves the averages by a share towards the last relaxation. */
  private void blend(Relaxation relaxed, double share) {
    for (int at = 0; at < centre.length; at++) {
      direction[at] += share * (residuals[at] - direction[at]);
    }
    for (int column : core) {
      openings[column] *= 1 - share;
    }
    for (int at : relaxed.open()) {
      openings[core[at]] += share;
    }
    Arrays.setAll(
        supplierOpenings,
        at ->
            supplierOpenings[at]
                + share * ((openSuppliers.get(at) ? 1 : 0) - supplierOpenings[at]));
  }

  private Ascended priceAll() {
    confine(centre);
    Subproblems gains = new Subproblems(table, parts, centre);
    double[] all = gains.of(allColumns, allEntries);
    work += workPerEntry * allEntries;
    Relaxation relaxed = table.relax(table.owners(), all, gains.terms());
    // A column is worth a place in the core if it ranks above one that the core would open.
    double[] coreGains = Arrays.stream(core).mapToDouble(column -> all[column]).toArray();
    double worst =
        Arrays.stream(coreChoice.relax(coreGains, gains.terms()).open())
            .mapToDouble(at -> relaxed.reducedCosts()[core[at]])
            .max()
            .orElse(0);
    int[] violators =
        Arrays.stream(allColumns)
            .filter(column -> !inCore.get(column) && relaxed.reducedCosts()[column] < worst)
            .toArray();
    Arrays.stream(relaxed.open()).forEach(inCore::set);
    admit(violators, k + 50);
    centreValue = relaxed.value();
    rescale();
    return new Ascended(
        relaxed,
        gains.terms(),
        centre.clone(),
        gains.levelMultipliers(),
        all,
        openings.clone(),
        DoubleArrays.tabulate(
            groups, group -> centre[group] >= caps[group] ? Math.max(0, direction[group]) : 0),
        choices,
        gains.supplierPrices(),
        supplierOpenings.clone());
  }

  /** Fits the scales to the multipliers at the centre. */
  private void rescale() {
    double mean = Math.max(1, Arrays.stream(centre, 0, groups).average().orElseThrow());
    for (int group = 0; group < groups; group++) {
      scales[group] = Math.max((floor < 0 ? 0.1 : 1e-3) * mean, Math.abs(centre[group]));
    }
    for (ScenarioTable part : parts) {
      Demand own = part.table().demand();
      int at = part.firstLimit();
      for (int band = 0; band < own.bands(); band++, at++) {
        scales[at] =
            TUNING.levelScale * (centre[at] + 0.3 * mean * groups * (part.demand() / demand));
      }
      for (int supplier = 0; supplier < supplies.count(); supplier++, at++) {
        scales[at] =
            TUNING.supplierScale
                * (centre[at] + mean * groups * own.supplies().capacity(supplier) / demand);
      }
    }
  }

  /** Adds a random sample of some columns to the core, since the best ones lie close together. */
  private void admit(int[] columns, int count) {
    Arrays.stream(columns)
        .filter(column -> random.nextInt(columns.length) < count)
        .forEach(inCore::set);
    core = inCore.stream().toArray();
    coreChoice =
        table.choiceAmong(
            core, Arrays.stream(core).map(column -> table.column(column).owner()).toArray());
    coreEntries =
        Arrays.stream(core).mapToLong(column -> table.column(column).groups().length).sum();
  }
}
