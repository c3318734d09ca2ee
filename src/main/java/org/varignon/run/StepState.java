package org.varignon.run;

import java.io.Serializable;

/** What a step saves in the checkpoint: a record of numbers, arrays, and other such records. */
public interface StepState extends Serializable {
  /** The sites in it, from which a later release could start; empty if it has none. */
  double[] sites();
}
