package org.varignon.homerange;

import org.varignon.geometry.Patch;
import org.varignon.geometry.Rule;
import org.varignon.kernel.Assignment;

/** Tells the places whose joint distance is at most a limit from the others. */
record LevelSet(Assignment assignment, double limit) implements Rule {
  static final int INSIDE = 0;
  private static final int OUTSIDE = 1;

  /**
   * The joint distance, the paper's (10), of a place with these distances to the sites; 0 at a
   * site.
   */
  static double jointDistance(double[] distances) {
    double sum = 0;
    for (double distance : distances) {
      sum += 1 / distance;
    }
    return 1 / sum;
  }

  @Override
  public int labelCount() {
    return 2;
  }

  @Override
  public boolean hasIslands() {
    return true;
  }

  @Override
  public double[] scores(double[] place, int[] labels) {
    double[] distances = new double[assignment.siteCount()];
    assignment.distances(place, distances);
    double[] scores = new double[labels.length];
    for (int i = 0; i < labels.length; i++) {
      scores[i] = labels[i] == INSIDE ? jointDistance(distances) : limit;
    }
    return scores;
  }

  /** The joint distance grows with each distance, so their ranges over the patch bound it. */
  @Override
  public Contenders contenders(Patch patch, int[] labels) {
    int count = assignment.siteCount();
    double[][] byPlace = new double[patch.places().length][count];
    for (int i = 0; i < byPlace.length; i++) {
      assignment.distances(patch.places()[i], byPlace[i]);
    }
    double[] least = new double[count];
    double[] greatest = new double[count];
    double[] distances = new double[byPlace.length];
    double relativeSize = 0;
    for (int site = 0; site < count; site++) {
      for (int i = 0; i < distances.length; i++) {
        distances[i] = byPlace[i][site];
      }
      double sag = patch.sag(distances);
      least[site] = Math.max(0, Patch.least(distances) - sag);
      greatest[site] = Patch.greatest(distances) + sag;
      relativeSize = Math.max(relativeSize, 1 - least[site] / greatest[site]);
    }
    if (jointDistance(least) > limit) {
      return new Contenders(new int[] {OUTSIDE}, relativeSize);
    }
    return new Contenders(
        jointDistance(greatest) <= limit ? new int[] {INSIDE} : labels, relativeSize);
  }
}
