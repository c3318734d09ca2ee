package org.varignon.compare;

import java.util.Map;

/**
 * What one reading of a plan's assignments tells of its customers. The checksums add up each row's
 * weight times a hash from 0 to 1, so they do not depend on the order of the rows or on how
 * customers are split.
 *
 * @param placeChecksum its hash is of the place, or of the id where there are no coordinates
 * @param idChecksum its hash is of the place and the id
 * @param sample the places with the least hashes, by those hashes. So plans of the same customers
 *     have the same places
 * @param sampled whether there are other places
 */
public record CustomerSurvey(
    long rows, double placeChecksum, double idChecksum, Map<Long, Spot> sample, boolean sampled) {

  /**
   * The customers at one place.
   *
   * @param site the position in the plan of the site of its heaviest row; -1 if that is unserved
   * @param heaviest the weight of that row
   */
  public record Spot(double[] place, double demand, int site, double heaviest) {
    /** This place with more of its rows. */
    public Spot plus(Spot other) {
      return new Spot(
          place,
          demand + other.demand,
          other.heaviest > heaviest ? other.site : site,
          Math.max(heaviest, other.heaviest));
    }
  }
}
