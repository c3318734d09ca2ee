package org.varignon.report;

import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Geometry;
import org.varignon.cost.Metric;
import org.varignon.geometry.Frame;
import org.varignon.geometry.Patch;
import org.varignon.geometry.Rule;
import org.varignon.geometry.Tracer;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.FlowRule;

/**
 * The territories of Iyigun and Ben-Israel (2011, Section 8), under the rule that really assigns
 * customers: any metric, with prices where there are capacities.
 */
final class Territories implements Rule {
  /** How far a border may stray, as a share of the cell in which it is drawn. */
  private static final double FLATNESS = 1.0 / 400;

  /**
   * Raises each later site's distances a little. Ties go to the first site, and under l1 they fill
   * whole areas, where rounding would otherwise draw noise.
   */
  private static final double TIE_BREAK = 1e-14;

  /** Scores that differ by less than this share may do so by rounding alone. */
  private static final double NOISE = 5e-15;

  /** A score whose sag is below this share of its travel cost is close to a parabola. */
  private static final double SMOOTH = 0.05;

  private static final double OUT_OF_REACH = 1e3;

  private final Assignment assignment;
  private final Metric metric;

  /** Whether scores are squared chords, whose differences are linear: the quickest case. */
  private final boolean linear;

  Territories(Assignment assignment) {
    this.assignment = assignment;
    metric = assignment.model().metric();
    linear = metric.isChord() && assignment.prices().length == 0 && !assignment.flows().applies();
  }

  /** Each site's polygons within a frame; none for a site that no place would choose. */
  static List<Geometry> of(Assignment assignment, Frame frame) {
    return Tracer.regions(frame, new Territories(assignment), FLATNESS)
        .subList(0, assignment.siteCount());
  }

  /** Where demand may go unserved, that is one more label after the sites. */
  @Override
  public int labelCount() {
    return assignment.siteCount() + (Double.isFinite(assignment.flows().unserved()) ? 1 : 0);
  }

  /** Under plain distance, a territory holds the straight path from each place to its site. */
  @Override
  public boolean hasIslands() {
    return !linear && (!assignment.model().isPlain() || assignment.flows().applies());
  }

  @Override
  public double[] scores(double[] place, int[] sites) {
    double[] point = new double[metric.dimension()];
    metric.embed(place, point, 0);
    double[] scores = new double[sites.length];
    for (int i = 0; i < sites.length; i++) {
      scores[i] = score(sites[i], reduced(point, 0, sites[i]));
    }
    return scores;
  }

  private double reduced(double[] points, int point, int site) {
    return site == assignment.siteCount()
        ? 0
        : metric.reducedDistance(points, point, assignment.sites(), site);
  }

  /** A site that is out of reach loses to any other choice, but its score stays finite. */
  private double scoreByFlows(int site, double reduced) {
    FlowRule flows = assignment.flows();
    if (site == assignment.siteCount()) {
      return flows.unserved();
    }
    double charge = assignment.charge(site, reduced, 1) + flows.supplyCost(site, 0);
    return metric.distance(reduced) <= flows.reach()
        ? charge
        : OUT_OF_REACH * (charge + (Double.isFinite(flows.unserved()) ? flows.unserved() : 0));
  }

  private double score(int site, double reduced) {
    double tieBreak = 1 + TIE_BREAK * site;
    if (linear) {
      return reduced * tieBreak;
    }
    if (assignment.flows().applies()) {
      return scoreByFlows(site, reduced) * tieBreak;
    }
    boolean priced = assignment.prices().length > 0;
    return (priced ? assignment.charge(site, reduced, 1) : metric.distance(reduced)) * tieBreak;
  }

  /** Keeps the sites that no winner of a sample beats all over the patch. */
  @Override
  public Contenders contenders(Patch patch, int[] sites) {
    int samples = patch.places().length;
    double[] points = new double[samples * metric.dimension()];
    for (int s = 0; s < samples; s++) {
      metric.embed(patch.places()[s], points, s);
    }
    Profile[] profiles = new Profile[sites.length];
    for (int i = 0; i < sites.length; i++) {
      profiles[i] = profile(patch, points, sites[i]);
    }
    Profile[] winners = winners(profiles, samples);
    int[] contenders = new int[sites.length];
    int count = 0;
    double relativeSize = 0;
    double[] scratch = new double[samples];
    for (int i = 0; i < sites.length; i++) {
      boolean beaten = false;
      boolean winsTies = true;
      for (int w = 0; w < winners.length && !beaten; w++) {
        winsTies &= winners[w].site() != sites[i];
        beaten = winners[w].beats(profiles[i], winsTies, patch, scratch);
      }
      if (!beaten) {
        contenders[count++] = sites[i];
        double farthest = metric.distance(profiles[i].greatestReduced());
        relativeSize =
            sites[i] == assignment.siteCount()
                ? relativeSize
                : Math.max(
                    relativeSize, 1 - metric.distance(profiles[i].leastReduced()) / farthest);
      }
    }
    // Three sites that all but tie can beat each other in a circle.
    return new Contenders(
        count == 0 ? new int[] {winners[0].site()} : Arrays.copyOf(contenders, count),
        relativeSize);
  }

  private Profile profile(Patch patch, double[] points, int site) {
    double[] values = new double[patch.places().length];
    for (int s = 0; s < values.length; s++) {
      values[s] = reduced(points, s, site);
    }
    double nearest = Patch.least(values);
    double farthest = Patch.greatest(values);
    for (int s = 0; s < values.length; s++) {
      values[s] = score(site, values[s]);
    }
    if (linear) {
      return new Profile(site, values, Double.POSITIVE_INFINITY, true, nearest, farthest);
    }
    double sag = patch.sag(values);
    double travel = score(site, nearest) - score(site, 0);
    return new Profile(site, values, sag, sag < SMOOTH * travel, nearest, farthest);
  }

  /** The sites that have the least score at one sample or more. */
  private static Profile[] winners(Profile[] profiles, int samples) {
    Profile[] winners = new Profile[samples];
    boolean[] chosen = new boolean[profiles.length];
    int count = 0;
    for (int s = 0; s < samples; s++) {
      int best = 0;
      for (int i = 1; i < profiles.length; i++) {
        best = profiles[i].scores()[s] < profiles[best].scores()[s] ? i : best;
      }
      if (!chosen[best]) {
        chosen[best] = true;
        winners[count++] = profiles[best];
      }
    }
    return Arrays.copyOf(winners, count);
  }

  /** A site's scores at the samples of a patch, and how far they may stray in between. */
  private record Profile(
      int site,
      double[] scores,
      double sag,
      boolean smooth,
      double leastReduced,
      double greatestReduced) {
    /** Whether this site is the better all over the patch. {@code leads} is scratch space. */
    boolean beats(Profile other, boolean winsTies, Patch patch, double[] leads) {
      double tie = NOISE + TIE_BREAK * Math.max(0, other.site - site);
      boolean differs = false;
      for (int s = 0; s < leads.length; s++) {
        leads[s] = other.scores[s] - scores[s];
        differs |= Math.abs(leads[s]) > tie * scores[s];
      }
      if (!differs) {
        return winsTies;
      }
      // The distances to two sites that are close together bend alike, and their difference hardly.
      double lead = Patch.least(leads);
      return lead > sag + other.sag
          || (lead > 0 && smooth && other.smooth && lead > 2 * patch.sag(leads));
    }
  }
}
