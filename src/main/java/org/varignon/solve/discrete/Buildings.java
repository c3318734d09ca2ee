package org.varignon.solve.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.varignon.numeric.DoubleArrays;
import org.varignon.numeric.IntList;
import org.varignon.problem.SiteTerms;

/**
 * Which of some places are options of one building, so that at most one of them opens.
 *
 * @param numbers the building of each place, or {@link SiteTerms#NO_OPTION}; empty if none is an
 *     option
 */
record Buildings(int[] numbers) {
  /** Every place stands alone. */
  static final Buildings NONE = new Buildings(new int[0]);

  private boolean isOption(int place) {
    return numbers.length > 0 && numbers[place] != SiteTerms.NO_OPTION;
  }

  /** Those of some of the places. */
  Buildings among(int[] places) {
    return numbers.length == 0
        ? this
        : new Buildings(Arrays.stream(places).map(place -> numbers[place]).toArray());
  }

  /** How many places share a building with an earlier one. */
  int clashes() {
    return numbers.length == 0 ? 0 : SiteTerms.clashes(Arrays.stream(numbers));
  }

  /** The places for new sites that may open together with some others. */
  int[] besides(int[] open, int[] owners) {
    BitSet built = new BitSet();
    Arrays.stream(open).filter(this::isOption).forEach(place -> built.set(numbers[place]));
    IntList free = new IntList();
    for (int place = 0; place < owners.length; place++) {
      if (owners[place] == SitePlaces.NEW && !(isOption(place) && built.get(numbers[place]))) {
        free.add(place);
      }
    }
    return free.toArray();
  }

  /** The places of each building, where one that is no option is a building of its own. */
  List<int[]> options(int places) {
    List<int[]> all = new ArrayList<>();
    Map<Integer, IntList> known = new LinkedHashMap<>();
    for (int place = 0; place < places; place++) {
      if (isOption(place)) {
        known.computeIfAbsent(numbers[place], any -> new IntList()).add(place);
      } else {
        all.add(new int[] {place});
      }
    }
    known.values().forEach(options -> all.add(options.toArray()));
    return all;
  }

  /**
   * Sets the value of each place to another, unless it is the first of the greatest in its
   * building.
   */
  void keepBest(double[] values, double other) {
    int[] best = perBuilding();
    for (int place = 0; place < numbers.length; place++) {
      if (isOption(place)) {
        int known = best[numbers[place]];
        boolean wins = known < 0 || values[place] > values[known];
        if (known >= 0) {
          values[wins ? known : place] = other;
        }
        best[numbers[place]] = wins ? place : known;
      }
    }
  }

  private int[] perBuilding() {
    int[] places = new int[1 + Arrays.stream(numbers).max().orElse(0)];
    Arrays.fill(places, -1);
    return places;
  }

  /**
   * For each place, the score that a choice would gain or lose in exchange for treating it the
   * other way.
   *
   * @param enters that of the place which must make room for another building
   * @param leaves that of the best other building, which takes the room of one that closes
   */
  double[] rivals(double[] scores, BitSet open, double enters, double leaves) {
    double[] rivals =
        DoubleArrays.tabulate(scores.length, place -> open.get(place) ? leaves : enters);
    int[] chosen = perBuilding();
    open.stream().filter(this::isOption).forEach(place -> chosen[numbers[place]] = place);
    for (int place = 0; place < numbers.length; place++) {
      int sibling = isOption(place) ? chosen[numbers[place]] : -1;
      if (sibling >= 0 && sibling != place) {
        rivals[place] = scores[sibling];
        rivals[sibling] = Math.max(rivals[sibling], scores[place]);
      }
    }
    return rivals;
  }
}
