package org.varignon.solve.discrete;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.varignon.proof.GlobalBound;
import org.varignon.run.RunContext;

/**
 * Raises the {@link Relaxation} of a table by the volume algorithm (Barahona and Anbil 2000), which
 * also averages the plans that it opens. Steps see only a core of the columns. Every so often all
 * are priced: only that gives a bound, and those that would open join the core.
 */
final class VolumeAscent {
  private static final int STEPS_PER_PRICING = 20;

  /** After this many steps in a row that gain nothing, steps get shorter. */
  private static final int PATIENCE = 8;

  private static final double GREATEST_FACTOR = 0.2;
  private static final double LEAST_FACTOR = 2e-4;

  private final CostTable table;
  private final Gains gains;
  private final int existing;
  private final int k;
  private final boolean capacitated;
  private final SplittableRandom random;
  private final int[] allColumns;
  private final long allEntries;
  private final BitSet inCore = new BitSet();

  /** Each group's scale: a step changes its multiplier in proportion. */
  private final double[] scales;

  private final double[] direction;
  private final double[] residuals;
  private final double[] openings;
  private double[] centre;
  private double[] trial;
  private double centreValue;
  private int[] core = {};
  private int[] coreOwners = {};
  private long coreEntries;
  private double factor = 0.05;

  /** The most that one step counts in the averages. The first steps must be soon forgotten. */
  private double greatestShare = 0.6;

  private int failures;
  private long work;

  /**
   * The best multipliers, and what follows from them. All are in the table's unit.
   *
   * @param bound no plan on the table's places costs less
   * @param reducedCosts for each column, what opening it adds to that
   * @param openings for each column, the share of recent steps that opened it
   * @param unserved for each group, the share of recent steps that left it to its fallback
   */
  record Ascended(
      double bound,
      double[] multipliers,
      double[] reducedCosts,
      double[] openings,
      double[] unserved) {}

  /** Starts from some multipliers, with a core of a plan's columns and a sample of the others. */
  VolumeAscent(
      DiscreteProblem problem, CostTable table, int[] open, double[] multipliers, long seed) {
    this.table = table;
    gains = new Gains(table, problem.weights(), problem.places().capacities());
    existing = problem.places().existing();
    capacitated = problem.places().hasCapacity();
    k = open.length;
    random = new SplittableRandom(seed);
    allColumns = IntStream.range(0, table.size()).toArray();
    allEntries = table.entries();
    centre = new double[multipliers.length];
    Arrays.setAll(centre, group -> Math.min(multipliers[group], table.fallbacks()[group]));
    trial = centre.clone();
    scales = new double[centre.length];
    direction = new double[centre.length];
    residuals = new double[centre.length];
    openings = new double[table.size()];
    Arrays.stream(table.columnsOf(open)).forEach(inCore::set);
    admit(allColumns, 4 * k + 100);
  }

  /**
   * Ascends until the steps are tiny, the work is done or the run's time is up.
   *
   * @param upper the cost of a plan on the table, but for any capacities
   */
  Ascended run(double upper, double mostWork, RunContext run) {
    blend(relax(centre), 1);
    Ascended best = priceAll();
    boolean moving = true;
    while (moving
        && work < mostWork
        && !run.stopIfPast(0.7)
        && (capacitated || best.bound < upper * (1 - GlobalBound.CLOSED / 2))) {
      run.progress().report(work / mostWork, Double.NaN);
      int steps = 0;
      while (steps < STEPS_PER_PRICING && factor > LEAST_FACTOR && step(upper)) {
        steps++;
      }
      double onCore = centreValue;
      int before = core.length;
      Ascended priced = priceAll();
      best = priced.bound > best.bound ? priced : best;
      boolean misled = core.length > before && priced.bound < onCore - 1e-6 * Math.abs(onCore);
      moving = misled || steps == STEPS_PER_PRICING;
      factor = misled ? Math.max(factor, 50 * LEAST_FACTOR) : factor;
    }
    return best;
  }

  /** Tries one step from the centre. Returns false if there is no direction to take. */
  private boolean step(double upper) {
    float[] caps = table.fallbacks();
    double squaredNorm = 0;
    for (int group = 0; group < centre.length; group++) {
      double slope = direction[group];
      boolean blocked = centre[group] >= caps[group] ? slope > 0 : centre[group] <= 0 && slope < 0;
      squaredNorm += blocked ? 0 : scales[group] * slope * slope;
    }
    double hoped =
        capacitated ? 0.2 * Math.max(centre.length, Math.abs(centreValue)) : upper - centreValue;
    double length =
        factor
            * Math.min(hoped, 0.3 * Math.max(centre.length, Math.abs(centreValue)))
            / squaredNorm;
    if (!(length > 0 && Double.isFinite(length))) {
      return false;
    }
    for (int group = 0; group < centre.length; group++) {
      double moved = centre[group] + length * scales[group] * direction[group];
      trial[group] = moved < 0 ? 0 : moved > caps[group] ? caps[group] : moved;
    }
    Relaxation relaxed = relax(trial);
    double agreement = 0;
    double own = 0;
    double old = 0;
    for (int group = 0; group < centre.length; group++) {
      double scale = trial[group] >= caps[group] && residuals[group] > 0 ? 0 : scales[group];
      agreement += scale * residuals[group] * direction[group];
      own += scale * residuals[group] * residuals[group];
      old += scale * direction[group] * direction[group];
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
      factor = agreement >= 0 ? Math.min(GREATEST_FACTOR, 1.2 * factor) : factor;
      failures = 0;
    } else if (++failures % PATIENCE == 0) {
      factor *= 0.6;
    }
    return true;
  }

  /** Solves the relaxation on the core, and leaves its subgradient in the residuals. */
  private Relaxation relax(double[] multipliers) {
    Relaxation relaxed =
        Relaxation.of(
            coreOwners, gains.of(core, coreEntries, multipliers), existing, k, multipliers);
    Arrays.fill(residuals, 1);
    for (int at : relaxed.open()) {
      gains.serve(core[at], multipliers, residuals);
    }
    work += (capacitated ? 5 : 1) * (coreEntries + 12L * centre.length) + 60L * core.length;
    return relaxed;
  }

  /** Moves the averages by a share towards the last relaxation. */
  private void blend(Relaxation relaxed, double share) {
    for (int group = 0; group < centre.length; group++) {
      direction[group] += share * (residuals[group] - direction[group]);
    }
    for (int column : core) {
      openings[column] *= 1 - share;
    }
    for (int at : relaxed.open()) {
      openings[core[at]] += share;
    }
  }

  private Ascended priceAll() {
    double[] all = gains.of(allColumns, allEntries, centre);
    work += (capacitated ? 5 : 1) * allEntries;
    Relaxation onCore = onCore(all);
    int[] violators =
        Arrays.stream(allColumns)
            .filter(
                column ->
                    !inCore.get(column)
                        && onCore.reducedCost(table.owners()[column], all[column]) < 0)
            .toArray();
    Relaxation relaxed = Relaxation.of(table.owners(), all, existing, k, centre);
    Arrays.stream(relaxed.open()).forEach(inCore::set);
    admit(violators, k + 50);
    centreValue = relaxed.value();
    double least = 1e-3 * Math.max(1, Arrays.stream(centre).average().orElseThrow());
    Arrays.setAll(scales, group -> Math.max(least, centre[group]));
    return new Ascended(
        relaxed.value(),
        centre.clone(),
        Arrays.stream(allColumns)
            .mapToDouble(column -> relaxed.reducedCost(table.owners()[column], all[column]))
            .toArray(),
        openings.clone(),
        IntStream.range(0, centre.length)
            .mapToDouble(
                group ->
                    centre[group] >= table.fallbacks()[group] ? Math.max(0, direction[group]) : 0)
            .toArray());
  }

  private Relaxation onCore(double[] all) {
    return Relaxation.of(
        coreOwners,
        Arrays.stream(core).mapToDouble(column -> all[column]).toArray(),
        existing,
        k,
        centre);
  }

  /** Adds about this many of some columns to the core. The best alone would crowd on one peak. */
  private void admit(int[] columns, int count) {
    Arrays.stream(columns)
        .filter(column -> random.nextInt(columns.length) < count)
        .forEach(inCore::set);
    core = inCore.stream().toArray();
    coreOwners = Arrays.stream(core).map(column -> table.owners()[column]).toArray();
    coreEntries = Arrays.stream(core).mapToLong(column -> table.groups()[column].length).sum();
  }
}
