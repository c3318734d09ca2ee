package org.varignon.model;

/** How sites are placed. */
public enum Method {
  /** Summarise, search by relocation, then refine on all customers. The lowest cost. */
  AUTO,
  /** Algorithm 1 of Iyigun and Ben-Israel (2011): probabilistic assignments, rising exponent. */
  WEISZFELD,
  /** Iyigun and Ben-Israel (2010): squared membership probabilities. */
  WEISZFELD_SQUARED,
  /** Cooper's alternation of assignment and location, with Weiszfeld steps. */
  COOPER,
  /** Cooper's alternation with the Newton bracketing of Levin and Ben-Israel. */
  COOPER_NB,
  /** Nearest-mean reclassification: each site at the centroid of its customers. */
  NEAREST_MEAN,
  /** Nearest mean until it stops, then Cooper with Newton bracketing. */
  HYBRID
}
