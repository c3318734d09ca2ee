package org.varignon.problem;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.varignon.model.Place;

/**
 * An amount for each place where a site may stand.
 *
 * @param anywhere that of a site which is tied to no place
 * @param listed that of each {@linkplain SiteDomain place index}
 */
public record ByPlace(double anywhere, double[] listed) implements Serializable {
  /** The amounts of some places. One that has none of its own takes the common one. */
  static ByPlace of(double common, List<Place> places, Function<Place, OptionalDouble> own) {
    return new ByPlace(
        common, places.stream().mapToDouble(place -> own.apply(place).orElse(common)).toArray());
  }

  /** The same amount everywhere. */
  public static ByPlace all(double amount) {
    return new ByPlace(amount, new double[0]);
  }

  /** The amount at a place index. */
  public double at(int place) {
    return SiteDomain.isUnlisted(place) || listed.length == 0 ? anywhere : listed[place];
  }

  /** Every amount. */
  public DoubleStream stream() {
    return DoubleStream.concat(DoubleStream.of(anywhere), Arrays.stream(listed));
  }

  public double max() {
    return stream().max().orElseThrow();
  }

  /** These amounts, multiplied. */
  ByPlace times(double factor) {
    return new ByPlace(
        factor * anywhere, Arrays.stream(listed).map(amount -> factor * amount).toArray());
  }

  /** Whether all places have the common amount. */
  boolean isCommon() {
    return stream().allMatch(amount -> amount == anywhere);
  }
}
