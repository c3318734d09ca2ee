package org.varignon.solve.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.SiteCount;

/**
 * The choice of sites that is left once the assignment is relaxed: open the places of greatest
 * total gain, so that their number is allowed and their capacities hold the demand. That is a 0-1
 * knapsack problem (Cornuejols, Sridharan and Thizy 1991), and with options of buildings a
 * multiple-choice one.
 *
 * <p>A price for capacity solves it in fractions. Any whole choice falls short of that value by the
 * reduced gain of each place that it treats the other way, and by the price of its spare capacity.
 * Dynamic programming over the places of least reduced gain finds the least such loss, as in
 * Pisinger's expanding core (1997).
 */
final class SiteSelection {
  /** With more undominated choices than this, it settles for a bound on the loss. */
  private static final int MOST_STATES = 3000;

  private final double[] gains;
  private final double[] capacities;
  private final Buildings buildings;
  private final double demand;
  private final SiteCount count;

  /**
   * A choice.
   *
   * @param most no allowed choice gains more; negative infinity if none holds the demand
   * @param price that of a unit of capacity; 0 if the best places hold the demand anyway
   * @param last the least gain of an open place, with its capacity at that price; infinite for none
   * @param next the same for the best place that stays shut; negative infinity for none
   */
  record Choice(BitSet open, double most, double price, double last, double next) {}

  /** The choice at the best price, with the decisions on some buildings changed. */
  private record State(
      int added, double spare, double loss, Change change, @Nullable State before) {}

  /** Another decision on one building. Either place may be -1, for none. */
  private record Change(int closed, int opened, double loss) {}

  /** Takes the gain and the capacity of each place. No capacity may be infinite. */
  SiteSelection(
      double[] gains, double[] capacities, Buildings buildings, double demand, SiteCount count) {
    this.buildings = buildings;
    this.gains = gains;
    this.capacities = capacities;
    this.demand = demand;
    this.count = count;
  }

  /** The best choice if each unit of capacity earns a price, whether or not it holds the demand. */
  Choice at(double price) {
    double[] scores = new double[gains.length];
    int positive = 0;
    for (int place = 0; place < scores.length; place++) {
      scores[place] = gains[place] + price * capacities[place];
    }
    buildings.keepBest(scores, Double.NEGATIVE_INFINITY);
    for (double score : scores) {
      positive += score > 0 ? 1 : 0;
    }
    double[] sorted = scores.clone();
    Arrays.sort(sorted);
    int size = count.nearestTo(positive);
    double last = size == 0 ? Double.POSITIVE_INFINITY : sorted[sorted.length - size];
    double next =
        size == sorted.length ? Double.NEGATIVE_INFINITY : sorted[sorted.length - size - 1];
    BitSet open = new BitSet();
    double sum = 0;
    int ties = 0;
    while (ties < size && sorted[sorted.length - size + ties] == last) {
      ties++;
    }
    for (int place = 0; place < scores.length; place++) {
      if (scores[place] > last || (scores[place] == last && ties-- > 0)) {
        open.set(place);
        sum += scores[place];
      }
    }
    return new Choice(open, sum - price * demand, price, last, next);
  }

  /** The best choice that holds the demand, given the one {@link #at} a price of 0. */
  Choice holding(Choice unpriced) {
    if (spare(unpriced) >= 0) {
      return unpriced;
    }
    double[] sorted = capacities.clone();
    buildings.keepBest(sorted, 0);
    Arrays.sort(sorted);
    if (Arrays.stream(sorted).skip(Math.max(0, sorted.length - count.most())).sum() < demand) {
      return new Choice(unpriced.open, Double.NEGATIVE_INFINITY, 0, unpriced.last, unpriced.next);
    }
    Choice tooSmall = unpriced;
    Choice enough = at((1 + Arrays.stream(gains).map(Math::abs).sum()) / demand);
    for (int step = 0; step < 60 && spare(enough) < 0; step++) {
      enough = at(4 * enough.price);
    }
    // The value is convex and piecewise linear in the price, so tangents find its least.
    for (int step = 0; step < 30 && spare(enough) >= 0; step++) {
      double crossing =
          (sum(tooSmall, gains) - sum(enough, gains)) / (spare(enough) - spare(tooSmall));
      Choice tried = at(Math.max(0, crossing));
      if (tried.open.equals(enough.open) || tried.open.equals(tooSmall.open)) {
        return whole(tried);
      } else if (spare(tried) < 0) {
        tooSmall = tried;
      } else {
        enough = tried;
      }
    }
    return whole(enough);
  }

  private double spare(Choice choice) {
    return sum(choice, capacities) - demand;
  }

  private static double sum(Choice choice, double[] values) {
    double sum = 0;
    for (int place = choice.open.nextSetBit(0);
        place >= 0;
        place = choice.open.nextSetBit(place + 1)) {
      sum += values[place];
    }
    return sum;
  }

  /** The best whole choice. With a free number of sites, it leaves the limits on that out. */
  private Choice whole(Choice priced) {
    double threshold =
        count.isFree() ? 0 : Double.isFinite(priced.last) ? priced.last : priced.next;
    double[] reduced =
        DoubleArrays.tabulate(
            gains.length, place -> gains[place] + priced.price * capacities[place] - threshold);
    Choice base =
        count.isFree()
            ? new SiteSelection(
                    gains, capacities, buildings, demand, new SiteCount(0, gains.length))
                .at(priced.price)
            : priced;
    List<State> states = List.of(new State(0, spare(base), 0, new Change(-1, -1, 0), null));
    State best = states.get(0);
    double least = shortfall(best, base.price);
    for (List<Change> changes : changes(base.open, reduced)) {
      double loss = changes.get(0).loss;
      if (loss >= least || states.size() > MOST_STATES) {
        least = Math.min(least, loss);
        break;
      }
      states = extended(states, changes, least, base.price);
      for (State state : states) {
        best = shortfall(state, base.price) < least ? state : best;
        least = Math.min(least, shortfall(state, base.price));
      }
    }
    BitSet open = (BitSet) base.open.clone();
    for (State state = best; state.before != null; state = state.before) {
      IntStream.of(state.change.closed, state.change.opened)
          .filter(place -> place >= 0)
          .forEach(open::flip);
    }
    return new Choice(
        open, Math.min(priced.most, base.most - least), base.price, threshold, threshold);
  }

  /** The other decisions on each building, the least losses first. */
  private List<List<Change>> changes(BitSet open, double[] reduced) {
    List<List<Change>> all = new ArrayList<>();
    for (int[] options : buildings.options(gains.length)) {
      int chosen = -1;
      for (int place : options) {
        chosen = open.get(place) ? place : chosen;
      }
      double kept = chosen < 0 ? 0 : reduced[chosen];
      List<Change> own = new ArrayList<>(options.length);
      for (int place : options) {
        own.add(
            place == chosen
                ? new Change(chosen, -1, Math.max(0, kept))
                : new Change(chosen, place, Math.max(0, kept - reduced[place])));
      }
      own.sort(Comparator.comparingDouble(Change::loss));
      all.add(own);
    }
    all.sort(Comparator.comparingDouble(own -> own.get(0).loss));
    return all;
  }

  private double capacityOf(int place) {
    return place < 0 ? 0 : capacities[place];
  }

  /** By how much a state's gain is below the value in fractions; infinite if it is not allowed. */
  private static double shortfall(State state, double price) {
    return state.added == 0 && state.spare >= 0
        ? state.loss + price * state.spare
        : Double.POSITIVE_INFINITY;
  }

  /** The states with each decision on one more building, less those that another one dominates. */
  private List<State> extended(
      List<State> states, List<Change> changes, double least, double price) {
    List<State> all = new ArrayList<>(states);
    all.removeIf(state -> state.loss + changes.get(0).loss >= least);
    for (State state : List.copyOf(all)) {
      for (Change change : changes) {
        int added = count.isFree() ? 0 : Boolean.compare(change.opened >= 0, change.closed >= 0);
        all.add(
            new State(
                state.added + added,
                state.spare + capacityOf(change.opened) - capacityOf(change.closed),
                state.loss + change.loss,
                change,
                state));
      }
    }
    all.sort(
        (one, other) ->
            one.added != other.added
                ? one.added - other.added
                : Double.compare(other.spare, one.spare));
    List<State> kept = new ArrayList<>();
    for (State state : all) {
      State roomier = kept.isEmpty() ? null : kept.get(kept.size() - 1);
      if (roomier == null
          || roomier.added != state.added
          || state.loss + price * state.spare < roomier.loss + price * roomier.spare) {
        kept.add(state);
      }
    }
    return kept;
  }
}
