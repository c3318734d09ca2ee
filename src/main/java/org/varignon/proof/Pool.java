package org.varignon.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.method.Freedom;
import org.varignon.method.Monitor;
import org.varignon.summary.Summary;

/**
 * A group of sites that share a domain, and the places in it that stand in for the whole domain
 * while the radii are improved. The first places are the plan's own sites.
 *
 * @param sites how many sites the group has
 */
record Pool(int sites, Domain domain, List<double[]> places) {
  /** The pools of a plan: one for each existing site, and then one for all the new ones. */
  static List<Pool> of(
      CostModel model, Freedom freedom, double[] sites, Summary summary, Field field) {
    int dimension = model.dimension();
    List<Pool> pools = new ArrayList<>();
    for (int site = 0; site < freedom.pinned(); site++) {
      double[] anchor = Field.lift(freedom.anchors(), site, dimension);
      double chord = Math.sqrt(model.metric().keyOf(freedom.reaches()[site]));
      Domain domain =
          chord == 0 ? new Domain.Listed(List.of(anchor)) : new Domain.Ball(anchor, chord);
      pools.add(new Pool(1, domain, new ArrayList<>(List.of(Field.lift(sites, site, dimension)))));
    }
    int fresh = model.count(sites) - freedom.pinned();
    if (fresh > 0) {
      // Places spread like the demand keep the first radii from growing into gaps in the pool.
      double[] spread = summary.atMost(12 * fresh).places(model.metric());
      for (int place = 0; freedom.isDiscrete() && place < model.count(spread); place++) {
        model.copy(freedom.candidates(), freedom.seat(spread, place), spread, place);
      }
      double[] own = Arrays.copyOfRange(sites, freedom.anchors().length, sites.length);
      Domain domain =
          freedom.isDiscrete()
              ? new Domain.Listed(lift(freedom.candidates(), model))
              : new Domain.Anywhere(Square.covering(field));
      pools.add(new Pool(fresh, domain, new ArrayList<>(lift(Monitor.join(own, spread), model))));
    }
    return pools;
  }

  private static List<double[]> lift(double[] points, CostModel model) {
    return IntStream.range(0, model.count(points))
        .mapToObj(i -> Field.lift(points, i, model.dimension()))
        .toList();
  }

  /**
   * Drops the places whose gain is far from the top, and returns the top gain. The plan's own sites
   * stay, so that every cell keeps a place in reach.
   */
  double prune(double[] gains, double temperature) {
    double[] sorted = gains.clone();
    Arrays.sort(sorted);
    double top = sorted[gains.length - 1];
    double least =
        Math.max(top - 20 * temperature, sorted[Math.max(0, gains.length - 30 * sites - 100)]);
    List<double[]> kept =
        IntStream.range(0, gains.length)
            .filter(j -> j < sites || gains[j] >= least)
            .mapToObj(places::get)
            .toList();
    places.clear();
    places.addAll(kept);
    return top;
  }

  /** Adds the highest peaks, and returns them, highest first. */
  List<Peaks.Peak> add(Peaks found) {
    List<Peaks.Peak> highest = found.highest(8 * sites + 10);
    highest.forEach(peak -> places.add(peak.place()));
    return highest;
  }
}
