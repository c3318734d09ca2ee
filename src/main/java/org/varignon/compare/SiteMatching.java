package org.varignon.compare;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.util.MathArrays;

/**
 * Which site of a plan is which of the baseline. Two sites are one if they stand at one place, if
 * the plan moved a numbered one from the other's place, or if the user gave them one name. Sites
 * that only have numbers are one if each is the other's nearest.
 */
public final class SiteMatching {
  /** What becomes of a site. */
  public enum Kind {
    CLOSES,
    OPENS,
    MOVES,
    STAYS
  }

  /** A site by its positions in the baseline and in the plan, with -1 where it is not. */
  public record Match(Kind kind, int from, int to) {}

  private final List<ComparedSite> before;
  private final List<ComparedSite> after;
  private final int[] former;
  private final BitSet taken = new BitSet();
  private final boolean placed;

  /** Matches the sites of two plans. */
  public SiteMatching(ComparedPlan baseline, ComparedPlan plan) {
    before = baseline.sites();
    after = plan.sites();
    former = new int[after.size()];
    Arrays.fill(former, -1);
    placed = plan.basis().sharesSpaceWith(baseline.basis()) && !plan.basis().axes().isEmpty();
    if (placed) {
      Function<ComparedSite, String> place = site -> Arrays.toString(site.place());
      Function<ComparedSite, String> both = site -> place.apply(site) + site.label();
      pair(both, both);
      pair(place, place);
      // A candidate that opens has the origin of one that closes, and yet is another site.
      pair(place, site -> site.numbered() ? Arrays.toString(site.origin()) : "");
    }
    Function<ComparedSite, String> name = site -> site.numbered() ? "" : site.name();
    Function<ComparedSite, String> label = site -> site.numbered() ? "" : site.label();
    pair(label, label);
    pair(name, name);
    if (placed) {
      pairNearest(plan.basis().geographic());
    }
  }

  /** Pairs the sites that are left and have the same key. An empty key matches nothing. */
  private void pair(
      Function<ComparedSite, String> keyBefore, Function<ComparedSite, String> keyAfter) {
    Map<String, Integer> waiting = new HashMap<>();
    for (int from = taken.nextClearBit(0);
        from < before.size();
        from = taken.nextClearBit(from + 1)) {
      waiting.putIfAbsent(keyBefore.apply(before.get(from)), from);
    }
    waiting.remove("");
    for (int to = 0; to < former.length; to++) {
      Integer from = former[to] < 0 ? waiting.remove(keyAfter.apply(after.get(to))) : null;
      if (from != null) {
        former[to] = from;
        taken.set(from);
      }
    }
  }

  private void pairNearest(boolean geographic) {
    double[][] olds = points(before, geographic);
    double[][] news = points(after, geographic);
    for (int to = 0; to < former.length; to++) {
      if (former[to] < 0 && after.get(to).numbered()) {
        int from = nearest(olds, news[to]);
        if (!taken.get(from) && before.get(from).numbered() && nearest(news, olds[from]) == to) {
          former[to] = from;
          taken.set(from);
        }
      }
    }
  }

  /**
   * Points whose straight distances are in the order of the sites' own: unit vectors on the sphere.
   */
  private static double[][] points(List<ComparedSite> sites, boolean geographic) {
    return sites.stream()
        .map(ComparedSite::place)
        .map(
            place ->
                geographic
                    ? new Vector3D(Math.toRadians(place[1]), Math.toRadians(place[0])).toArray()
                    : place)
        .toArray(double[][]::new);
  }

  private static int nearest(double[][] points, double[] target) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int at = 0; at < points.length; at++) {
      double distance = MathArrays.distance(points[at], target);
      if (distance < least) {
        least = distance;
        best = at;
      }
    }
    return best;
  }

  /** The position in the baseline of a site of the plan; -1 if it is new. */
  public int formerOf(int site) {
    return former[site];
  }

  /** What becomes of a site of the plan. */
  public Kind kindOf(int site) {
    if (former[site] < 0) {
      return Kind.OPENS;
    }
    return placed && !Arrays.equals(before.get(former[site]).place(), after.get(site).place())
        ? Kind.MOVES
        : Kind.STAYS;
  }

  /** Every site of either plan once, by its kind. */
  public List<Match> matches() {
    return Stream.concat(
            IntStream.range(0, before.size())
                .filter(from -> !taken.get(from))
                .mapToObj(from -> new Match(Kind.CLOSES, from, -1)),
            IntStream.range(0, former.length).mapToObj(to -> new Match(kindOf(to), former[to], to)))
        .sorted(Comparator.comparing(Match::kind))
        .toList();
  }
}
