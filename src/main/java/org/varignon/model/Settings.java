package org.varignon.model;

import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What to solve, and how. Immutable: each {@code with} method returns a changed copy. The methods
 * are named after the command line's flags.
 */
@SuppressWarnings("serial") // The lists are ordinary serialisable ones.
public final class Settings implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The most sites that a plan may have. */
  public static final int MAX_K = 100_000;

  private int k;
  private Aim objective = Aim.COST;
  private double within = Double.NaN;
  private Method method = Method.AUTO;
  private Effort effort = Effort.NORMAL;
  private @Nullable Duration timeLimit;
  private long seed = 1;
  private int starts;
  private List<Place> start = List.of();
  private double minSaving = Double.NaN;
  private double switchCost = Double.NaN;
  private double moveCost = Double.NaN;
  private double maxReassigned = Double.NaN;
  private int maxChanges = -1;
  private double nu = Double.NaN;
  private double nuStep = Double.NaN;
  private double tolerance = Double.NaN;
  private int maxIterations;
  private boolean bound = true;
  private Costs costs = Costs.defaults();
  private Constraints constraints = Constraints.none();

  private Settings() {}

  /** The defaults, with no K: a constraint or a site cost must then decide it. */
  public static Settings defaults() {
    return new Settings();
  }

  /** Sets the number of sites, existing ones included. */
  public Settings withK(int value) {
    Checks.between("Settings.withK", value, 1, MAX_K);
    return with(copy -> copy.k = value);
  }

  /** Sets what the plan is to be best at. Default {@link Aim#COST}. */
  public Settings withObjective(Aim value) {
    return with(copy -> copy.objective = value);
  }

  /** Sets the distance within which {@link Aim#COVERAGE} counts demand. */
  public Settings withWithin(double distance) {
    return with(copy -> copy.within = Checks.positive("Settings.withWithin", distance));
  }

  /** Sets the method. Default {@link Method#AUTO}. */
  public Settings withMethod(Method value) {
    return with(copy -> copy.method = value);
  }

  /** Sets the work of the search and the bound. Default {@link Effort#NORMAL}. */
  public Settings withEffort(Effort value) {
    return with(copy -> copy.effort = value);
  }

  /** Stops improving after this long, and returns the best plan so far. */
  public Settings withTimeLimit(Duration value) {
    Checks.positive("Settings.withTimeLimit in seconds", value.toMillis() / 1000.0);
    return with(copy -> copy.timeLimit = value);
  }

  /** Sets the seed of every random choice. Default 1. */
  public Settings withSeed(long value) {
    return with(copy -> copy.seed = value);
  }

  /** Sets the number of starts of a published method, or of search chains for {@code AUTO}. */
  public Settings withStarts(int value) {
    Checks.between("Settings.withStarts", value, 1, 100_000);
    return with(copy -> copy.starts = value);
  }

  /**
   * Starts from these sites, which keep their names. They are today's network, from which changes
   * count.
   */
  public Settings withStart(List<Place> sites) {
    return with(copy -> copy.start = List.copyOf(sites));
  }

  /** Keeps the starting sites unless the new plan is cheaper by this share, from 0 to 1. */
  public Settings withMinSaving(double share) {
    Checks.between("Settings.withMinSaving in percent", 100 * share, 0, 100);
    return with(copy -> copy.minSaving = share);
  }

  /** Sets the money for each unit of weight that leaves the site which serves it today. */
  public Settings withSwitchCost(double money) {
    return with(
        copy -> copy.switchCost = Checks.between("Settings.withSwitchCost", money, 0, 1e30));
  }

  /** Sets the money for each starting site that leaves its place. */
  public Settings withMoveCost(double money) {
    return with(copy -> copy.moveCost = Checks.between("Settings.withMoveCost", money, 0, 1e30));
  }

  /** Lets at most this share of all demand, from 0 to 1, leave the site that serves it today. */
  public Settings withMaxReassigned(double share) {
    Checks.between("Settings.withMaxReassigned in percent", 100 * share, 0, 100);
    return with(copy -> copy.maxReassigned = share);
  }

  /** Lets at most this many sites open, close or move. A swap of two candidates counts as two. */
  public Settings withMaxChanges(int count) {
    Checks.atLeast("Settings.withMaxChanges", count, 0);
    return with(copy -> copy.maxChanges = count);
  }

  /** Sets the first exponent of {@link Method#WEISZFELD}. Default 5. */
  public Settings withNu(double value) {
    return with(copy -> copy.nu = Checks.between("Settings.withNu", value, 1, 1e6));
  }

  /** Sets how much that exponent grows at each iteration. Default 0.5. */
  public Settings withNuStep(double value) {
    return with(copy -> copy.nuStep = Checks.between("Settings.withNuStep", value, 0, 1e3));
  }

  /**
   * Stops iterating once the sites together move less than this distance. The default follows the
   * scale of the data.
   */
  public Settings withTolerance(double value) {
    return with(copy -> copy.tolerance = Checks.atLeast("Settings.withTolerance", value, 0));
  }

  /** Limits the iterations over all customers. The default depends on the method. */
  public Settings withMaxIterations(int value) {
    Checks.atLeast("Settings.withMaxIterations", value, 1);
    return with(copy -> copy.maxIterations = value);
  }

  /** Sets whether to prove a lower bound. Default true. */
  public Settings withBound(boolean value) {
    return with(copy -> copy.bound = value);
  }

  /** Sets what a trip costs. */
  public Settings withCosts(Costs value) {
    return with(copy -> copy.costs = value);
  }

  /** Sets what the plan must respect. */
  public Settings withConstraints(Constraints value) {
    return with(copy -> copy.constraints = value);
  }

  /** The number of sites, if it was given. */
  public OptionalInt k() {
    return given(k);
  }

  /** What the plan is to be best at. */
  public Aim objective() {
    return objective;
  }

  /** The distance within which demand counts as covered, if it was given. */
  public OptionalDouble within() {
    return Checks.optional(within);
  }

  /** The method. */
  public Method method() {
    return method;
  }

  /** The effort. */
  public Effort effort() {
    return effort;
  }

  /** The time limit, if there is one. */
  public Optional<Duration> timeLimit() {
    return Optional.ofNullable(timeLimit);
  }

  /** The seed. */
  public long seed() {
    return seed;
  }

  /** The number of starts, if it was given. */
  public OptionalInt starts() {
    return given(starts);
  }

  /** The starting sites; empty for none. */
  public List<Place> start() {
    return start;
  }

  /** The least saving that justifies a move, if it was given. */
  public OptionalDouble minSaving() {
    return Checks.optional(minSaving);
  }

  /** The cost of a unit of weight that changes site, if it was given. */
  public OptionalDouble switchCost() {
    return Checks.optional(switchCost);
  }

  /** The cost of moving a site, if it was given. */
  public OptionalDouble moveCost() {
    return Checks.optional(moveCost);
  }

  /** The share of demand that may change site, if it was given. */
  public OptionalDouble maxReassigned() {
    return Checks.optional(maxReassigned);
  }

  /** The number of sites that may open, close or move, if it was given. */
  public OptionalInt maxChanges() {
    return maxChanges < 0 ? OptionalInt.empty() : OptionalInt.of(maxChanges);
  }

  /** The first exponent, if it was given. */
  public OptionalDouble nu() {
    return Checks.optional(nu);
  }

  /** The exponent's step, if it was given. */
  public OptionalDouble nuStep() {
    return Checks.optional(nuStep);
  }

  /** The tolerance, if it was given. */
  public OptionalDouble tolerance() {
    return Checks.optional(tolerance);
  }

  /** The limit on iterations, if it was given. */
  public OptionalInt maxIterations() {
    return given(maxIterations);
  }

  /** Whether a lower bound is wanted. */
  public boolean bound() {
    return bound;
  }

  /** What a trip costs. */
  public Costs costs() {
    return costs;
  }

  /** What the plan must respect. */
  public Constraints constraints() {
    return constraints;
  }

  private static OptionalInt given(int valueOrZero) {
    return valueOrZero == 0 ? OptionalInt.empty() : OptionalInt.of(valueOrZero);
  }

  /** The values that differ from the defaults. */
  @Override
  public String toString() {
    return Fields.describe(this, new Settings());
  }

  private Settings with(Consumer<Settings> change) {
    return Fields.copy(this, new Settings(), change);
  }
}
