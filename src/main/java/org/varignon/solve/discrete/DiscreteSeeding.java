package org.varignon.solve.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.varignon.network.NearestSites;
import org.varignon.network.Origins;
import org.varignon.numeric.DoubleArrays;
import org.varignon.numeric.Ranking;
import org.varignon.problem.SiteTerms;

/** Makes a first plan of K sites from one of any size. */
final class DiscreteSeeding {
  private DiscreteSeeding() {}

  /** Keeps the first {@code k} of some places, or opens more until there are so many. */
  static int[] of(DiscreteProblem problem, int[] given, int k, SplittableRandom random) {
    return given.length >= k ? Arrays.copyOf(given, k) : completed(problem, given, k, random);
  }

  /** Draws groups by cost, in batches that double the plan, and opens the place nearest each. */
  private static int[] completed(
      DiscreteProblem problem, int[] given, int k, SplittableRandom random) {
    SitePlaces places = problem.places();
    int[] unopened = places.forNewSites().toArray();
    int[] stops = places.origins(unopened).stops();
    NearestSites nearest = problem.trips().near(Origins.of(stops));
    int[] placeAt = new int[stops.length];
    Arrays.stream(unopened)
        .forEach(place -> placeAt[Arrays.binarySearch(stops, places.stops()[place])] = place);
    Set<Integer> open = new LinkedHashSet<>(Arrays.stream(given).boxed().toList());
    while (open.size() < k) {
      NearestSites plan = problem.nearest(toArray(open), 1);
      double[] odds =
          DoubleArrays.tabulate(
              problem.groups().length,
              group ->
                  problem.weights()[group]
                      * Math.min(problem.trips().ceiling(), problem.distance(plan, group, 0)));
      for (int group = 1; group < odds.length; group++) {
        odds[group] += odds[group - 1];
      }
      int wanted = Math.min(k, 2 * open.size() + 3);
      for (int draw = 0; open.size() < wanted; draw++) {
        int at = Arrays.binarySearch(odds, random.nextDouble() * odds[odds.length - 1]);
        int stop =
            nearest.site(problem.groups()[Math.min(odds.length - 1, at < 0 ? -at - 1 : at)], 0);
        boolean anywhere = stop == NearestSites.NONE || draw > 10 * wanted;
        open.add(
            anywhere
                ? unopened[random.nextInt(unopened.length)]
                : placeAt[Arrays.binarySearch(stops, stop)]);
      }
    }
    return toArray(open);
  }

  /**
   * Takes changes back, from the last slot on, until a plan has no more than the limit allows. No
   * building is left with two sites.
   */
  static int[] calmed(DiscreteProblem problem, int[] given) {
    SitePlaces places = problem.places();
    int[] open = apart(problem, given);
    for (int slot = open.length - 1; slot >= 0 && problem.excessChanges(open) > 0; slot--) {
      int changed = open[slot];
      open[slot] =
          IntStream.range(0, places.terms()[changed].changes() < 0 ? 0 : places.size())
              .filter(
                  place ->
                      places.terms()[place].changes() < 0
                          && places.owners()[place] == places.owners()[changed])
              .filter(place -> isVacant(places, open, place))
              .findFirst()
              .orElse(changed);
    }
    return open;
  }

  /**
   * Moves each site that shares its building with an earlier one to the largest place in a vacant
   * building. Without such a place it closes.
   */
  private static int[] apart(DiscreteProblem problem, int[] given) {
    SitePlaces places = problem.places();
    int[] open = given.clone();
    BitSet built = new BitSet();
    for (int slot = 0; slot < open.length; slot++) {
      int building = places.terms()[open[slot]].building();
      if (building != SiteTerms.NO_OPTION && built.get(building)) {
        open[slot] =
            Ranking.by(
                    places.forNewSites().filter(place -> isVacant(places, open, place)),
                    place -> -places.terms()[place].capacity())
                .findFirst()
                .orElse(-1);
      } else if (building != SiteTerms.NO_OPTION) {
        built.set(building);
      }
    }
    return Arrays.stream(open).filter(place -> place >= 0).toArray();
  }

  /** Whether neither a place nor another option of its building is among some places. */
  private static boolean isVacant(SitePlaces places, int[] open, int place) {
    int building = places.terms()[place].building();
    return Arrays.stream(open)
        .noneMatch(
            other ->
                other == place
                    || (other >= 0
                        && building != SiteTerms.NO_OPTION
                        && places.terms()[other].building() == building));
  }

  private static int[] toArray(Set<Integer> places) {
    return places.stream().mapToInt(Integer::intValue).toArray();
  }

  /**
   * A plan drawn by systematic sampling, in which each column is as likely as its opening. Its
   * existing sites, and any that the draw leaves short, are those of another plan.
   */
  static int[] rounded(CostTable table, double[] openings, int[] other, SplittableRandom random) {
    int existing = table.existing();
    Set<Integer> open = new LinkedHashSet<>(Arrays.stream(other, 0, existing).boxed().toList());
    List<Integer> columns =
        new ArrayList<>(
            IntStream.range(0, table.size())
                .filter(
                    column ->
                        table.column(column).owner() == SitePlaces.NEW && openings[column] > 0)
                .boxed()
                .toList());
    Collections.shuffle(columns, new Random(random.nextLong()));
    // An ascent that ended early may open nearly every place.
    int most = table.count().nearestTo(2 * other.length);
    double due = random.nextDouble();
    Set<Integer> built = new HashSet<>();
    for (int column : columns) {
      due -= openings[column];
      if (due < 0
          && open.size() < most
          && (table.buildingOf(column) == SiteTerms.NO_OPTION
              || built.add(table.buildingOf(column)))) {
        open.add(table.column(column).place());
        due++;
      }
    }
    for (int slot = existing; open.size() < table.count().least(); slot++) {
      open.add(other[slot]);
    }
    return toArray(open);
  }

  /**
   * Opens more places, as far as the number of sites allows, until they hold all the load and their
   * nearest customers meet the limits on distance.
   */
  static int[] enough(DiscreteProblem problem, int[] given, SplittableRandom random) {
    int[] open = given;
    while (true) {
      double room =
          Arrays.stream(open)
              .mapToDouble(place -> problem.places().terms()[place].capacity())
              .sum();
      double growth =
          Math.max(
              problem.demand().totalLoad() / room,
              problem.price(open, problem.nearest(open, 1)).isFeasible() ? 0 : 1.2);
      int wanted = problem.count().nearestTo((int) Math.ceil(open.length * growth));
      if (wanted <= open.length) {
        return open;
      }
      open = completed(problem, open, wanted, random);
    }
  }
}
