package org.varignon.io.input;

import java.io.Serializable;

/** Moves each place between reading and packing, as a map projection does. */
@FunctionalInterface
public interface CoordinateMap extends Serializable {
  /** The image of a place, with as many coordinates. It must leave its argument as it is. */
  double[] apply(double[] place);
}
