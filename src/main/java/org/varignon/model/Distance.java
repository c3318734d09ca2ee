package org.varignon.model;

/** How distance is measured. */
public enum Distance {
  /** Straight-line distance, in any dimension. */
  EUCLIDEAN,
  /** Distance along the Earth's surface, between latitudes and longitudes. */
  GREAT_CIRCLE,
  /** The l<sub>p</sub> norm of the difference. */
  LP,
  /** The square root of a positive definite quadratic form of the difference. */
  ELLIPTIC,
  /** An elliptic distance for each site, from the covariance of its customers. */
  MAHALANOBIS
}
