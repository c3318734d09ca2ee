package org.varignon.model;

/** The unit of great-circle distances. */
public enum Unit {
  /** Kilometres. */
  KM,
  /** Statute miles. */
  MI
}
