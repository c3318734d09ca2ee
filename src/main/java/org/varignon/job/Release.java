package org.varignon.job;

import java.util.Objects;

/** This release of the product. */
public final class Release {
  /** The version in the jar's manifest. */
  public static final String VERSION =
      Objects.requireNonNullElse(
          Release.class.getPackage().getImplementationVersion(), "unpackaged");

  private Release() {}
}
