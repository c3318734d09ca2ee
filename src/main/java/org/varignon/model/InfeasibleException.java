package org.varignon.model;

/** No plan that meets the constraints is known. The message says in numbers what is not met. */
public final class InfeasibleException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean proven;

  /** Creates the exception; {@code proven} says that no such plan can exist. */
  public InfeasibleException(boolean proven, String message) {
    super((proven ? "Impossible: " : "No plan found: ") + message);
    this.proven = proven;
  }

  /** Whether the constraints are proven impossible, as opposed to the search finding no plan. */
  public boolean isProven() {
    return proven;
  }
}
