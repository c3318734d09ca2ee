package org.varignon.kernel;

import java.io.Serializable;
import java.util.Arrays;
import org.varignon.model.InvalidInputException;

/** Where customers may lie: on the sphere, latitude first, or in this many Cartesian dimensions. */
public record Space(int dimension, boolean geographic) implements Serializable {
  /** The Earth, in degrees. */
  public static final Space SPHERE = new Space(2, true);

  /** Refuses a space without axes. */
  public Space {
    if (dimension == 0) {
      throw new InvalidInputException("The customers have no coordinates. Give at least one axis.");
    }
  }

  /** Refuses a batch that holds a customer who cannot be placed or weighed. */
  public Batch check(Batch batch) {
    double[] place = new double[dimension];
    for (int i = 0; i < batch.size(); i++) {
      for (int axis = 0; axis < dimension; axis++) {
        place[axis] = batch.coordinates()[axis][i];
      }
      check(place);
      checkAmount(place, "weight", batch.weights()[i]);
      if (batch.loads() != null) {
        checkAmount(place, "load", batch.loads()[i]);
      }
    }
    return batch;
  }

  /** Refuses a place that does not lie in this space. */
  public void check(double[] place) {
    if (place.length != dimension) {
      throw refusal(
          place, "the wrong number of coordinates: " + place.length + ", not " + dimension);
    }
    for (double value : place) {
      if (!Double.isFinite(value)) {
        throw refusal(place, "a coordinate that is missing or not finite");
      }
    }
    if (geographic && (Math.abs(place[0]) > 90 || place[1] < -180 || place[1] > 360)) {
      throw refusal(place, "a latitude outside -90 to 90, or a longitude outside -180 to 360");
    }
  }

  private static void checkAmount(double[] place, String name, double value) {
    if (value < 0 || !Double.isFinite(value)) {
      throw refusal(
          place, "the " + name + " " + value + ", which is missing, negative or not finite");
    }
  }

  private static InvalidInputException refusal(double[] place, String fault) {
    return new InvalidInputException(
        "The customer at %s has %s. Correct such rows, or filter them out."
            .formatted(Arrays.toString(place), fault));
  }
}
