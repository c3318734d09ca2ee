package org.varignon.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.varignon.kernel.Blocks;
import org.varignon.problem.CostFloor;
import org.varignon.problem.Problem;
import org.varignon.run.Budget;

/**
 * The best bound that any multipliers have proven so far, in working units. All that is claimed
 * comes through here.
 */
final class Certificate {
  /** The splits around each peak in the searches that end in a trim. */
  private static final List<Integer> SPLITS = List.of(1, 10, 20);

  /** Those that the squares which are still open may share at the end. */
  private static final int LAST_SPLITS = 10_000;

  private final DualTerms terms;
  private final List<SiteGroup> groups;
  private final Blocks cluster;
  private final Budget budget;
  private CostFloor proven;

  /** Starts from a bound of 0. The problem's cluster runs the search for peaks, if that is long. */
  Certificate(DualTerms terms, List<ColumnPool> pools, Problem problem) {
    this.terms = terms;
    cluster = problem.blocks();
    budget = problem.budget();
    groups = pools.stream().map(ColumnPool::group).toList();
    proven = CostFloor.line(terms.plan().size(), 0, 0, terms.ceiling());
  }

  CostFloor proven() {
    return proven;
  }

  /** Searches each group for gains above its threshold, and keeps the bound that this proves. */
  List<Peaks> prove(Multipliers multipliers, Pricing.Precision precision, double[] thresholds) {
    return prove(groups, multipliers, precision, thresholds);
  }

  private List<Peaks> prove(
      List<SiteGroup> searched,
      Multipliers multipliers,
      Pricing.Precision precision,
      double[] thresholds) {
    List<Peaks> found =
        new Pricing(multipliers, precision, budget)
            .explore(
                searched,
                Arrays.stream(thresholds).map(threshold -> Math.max(0, threshold)).toArray(),
                Optional.of(cluster));
    double gained = multipliers.allowed();
    for (int g = 0; g < groups.size(); g++) {
      gained += found.get(g).total(groups.get(g).sites());
    }
    int k = terms.plan().size();
    double bound =
        GlobalBound.differenceFromBelow(
            multipliers.offered(k), gained, multipliers.values().length + k, terms.customers());
    if (!multipliers.areFinite() || !Double.isFinite(bound)) {
      return found;
    }
    proven = proven.raisedTo(bound);
    if (terms.newSites() > 0) {
      double slope =
          found.get(groups.size() - 1).next(terms.newSites())
              - multipliers.cells().costs().rebate();
      CostFloor line = CostFloor.line(k, bound, slope, terms.ceiling());
      // Without a plan, the line that matters is the one that rules out the most sites.
      if (terms.plan().feasible()
          ? bound >= proven.own()
          : line.reachesCeilingAt() > proven.reachesCeilingAt()) {
        proven = line.raisedTo(proven.own());
      }
    }
    return found;
  }

  /**
   * Proves the most that it can from some multipliers, by searching for the new sites' peaks and
   * trimming them in turn. A trim raises no gain, so each search revisits only the squares that the
   * one before left open.
   *
   * @param lowest for each group, the height below which peaks are of no interest
   * @param last the precision of the last search
   */
  void proveWithTrims(Multipliers multipliers, double[] lowest, Pricing.Precision last) {
    List<SiteGroup> open = new ArrayList<>(groups);
    int fresh = groups.size() - 1;
    double[] thresholds = lowest.clone();
    Multipliers trimmed = multipliers;
    // A listed place is charged its own gain, and so is one site. A trim would win nothing there.
    boolean trims = terms.newSites() > 1 && groups.get(fresh).listed().isEmpty();
    for (int splits : trims ? SPLITS : List.<Integer>of()) {
      Peaks peaks =
          prove(open, trimmed, new Pricing.Precision(last.amount(), 0, splits), thresholds)
              .get(fresh);

      if (budget.isLate() || !Double.isFinite(peaks.upper())) {
        return;
      }
      open.set(fresh, open.get(fresh).within(peaks.open(), Math.max(0, thresholds[fresh])));
      PeakTrim trim =
          PeakTrim.of(trimmed, terms.newSites(), peaks.highest(), thresholds[fresh], budget);
      trimmed = trim.trimmed();
      thresholds[fresh] = trim.height() + last.amount() / 2;
    }
    int squares = Math.max(1, open.get(fresh).squares().size());
    prove(
        open,
        trimmed,
        new Pricing.Precision(
            last.amount(), 0, Math.max(last.splits(), trims ? LAST_SPLITS / squares : 0)),
        thresholds);
  }
}
