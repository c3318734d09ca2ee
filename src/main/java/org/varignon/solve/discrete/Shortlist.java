package org.varignon.solve.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The best plans met, each on another set of places. */
final class Shortlist {
  private final int size;
  private final List<DiscretePlan> plans = new ArrayList<>();

  /** Starts with one plan, and keeps at most this many. */
  Shortlist(int size, DiscretePlan first) {
    this.size = size;
    plans.add(first);
  }

  /** A value that is equal for plans on the same places, whatever their suppliers. */
  static List<Integer> keyOf(int[] open) {
    return Arrays.stream(open).sorted().boxed().toList();
  }

  /** Keeps a plan if it is among the best. */
  void offer(DiscretePlan plan) {
    if (DiscretePlan.BEST_FIRST.compare(plan, toBeat()) >= 0) {
      return;
    }
    List<Integer> key = keyOf(plan.open());
    plans.add(plan);
    plans.sort(DiscretePlan.BEST_FIRST);
    IntStream.range(0, plans.size())
        .filter(at -> keyOf(plans.get(at).open()).equals(key))
        .skip(1)
        .findFirst()
        .ifPresent(plans::remove);
    plans.subList(Math.min(size, plans.size()), plans.size()).clear();
  }

  DiscretePlan best() {
    return plans.get(0);
  }

  /** A plan must be better than this to be kept. */
  DiscretePlan toBeat() {
    return plans.size() < size ? DiscretePlan.unassigned(new int[0]) : plans.get(size - 1);
  }

  /** All of them, the best first. */
  List<DiscretePlan> plans() {
    return List.copyOf(plans);
  }
}
