package org.varignon.run;

import java.io.Serializable;
import java.util.List;

/** What a step saves in the checkpoint: a record of numbers, arrays, and other such records. */
public interface StepState extends Serializable {
  /** The sets of sites in it from which a later release could start. */
  List<double[]> sitesReached();
}
