package org.varignon.ml;

import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamValidators;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.param.StringArrayParam;
import org.varignon.model.Effort;
import org.varignon.model.Method;
import org.varignon.model.Settings;

/**
 * The parameters of {@link VarignonEstimator} and {@link VarignonModel}. Read a value with {@code
 * getOrDefault}. Not for users to implement: it may gain methods.
 */
public interface VarignonParams extends Params {
  /** The number of sites, from 1 to {@link Settings#MAX_K}. Default 2. */
  default IntParam k() {
    return new IntParam(
        uid(), "k", "the number of sites", ParamValidators.inRange(1, Settings.MAX_K));
  }

  /** The seed of every random choice. Default 1. */
  default LongParam seed() {
    return new LongParam(uid(), "seed", "the seed of every random choice");
  }

  /** A column of vectors, or of arrays of numbers, with the coordinates. Default "features". */
  default Param<String> featuresCol() {
    return new Param<>(uid(), "featuresCol", "the column of coordinates, as vectors or arrays");
  }

  /** A numeric column for each axis, in place of {@link #featuresCol}. Not set by default. */
  default StringArrayParam coordinateCols() {
    return new StringArrayParam(
        this, "coordinateCols", "a numeric column for each axis, in place of featuresCol");
  }

  /** A numeric column of weights. If it is not set, or empty, every customer weighs 1. */
  default Param<String> weightCol() {
    return new Param<>(uid(), "weightCol", "the column of weights; without it, all are 1");
  }

  /** The added column with the position of each row's nearest site. Default "prediction". */
  default Param<String> predictionCol() {
    return new Param<>(uid(), "predictionCol", "the added column for the nearest site's position");
  }

  /** The added column with the distance to that site. If it is not set, or empty, none is added. */
  default Param<String> distanceCol() {
    return new Param<>(uid(), "distanceCol", "the added column for the distance to that site");
  }

  /**
   * "euclidean", the default, or "great-circle" for kilometres between coordinates that are
   * latitude, then longitude.
   */
  default Param<String> distanceMeasure() {
    return Choices.param(
        uid(), "distanceMeasure", "how distance is measured", "euclidean", Choices.GREAT_CIRCLE);
  }

  /** A {@link Method}, as the command line spells it: "cooper-nb", say. Default "auto". */
  default Param<String> method() {
    return Choices.param(uid(), "method", "how sites are placed", Choices.all(Method.values()));
  }

  /** "quick", "normal" or "thorough". Default "normal". */
  default Param<String> effort() {
    return Choices.param(uid(), "effort", "how much work is done", Choices.all(Effort.values()));
  }

  /** Whether to prove a lower bound. Default true. */
  default BooleanParam bound() {
    return new BooleanParam(uid(), "bound", "whether to prove a lower bound");
  }
}
