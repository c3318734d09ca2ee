package org.varignon.model;

/** The customers or the settings cannot be used. The message names the cause and a remedy. */
public final class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception with a message that names the cause and a remedy. */
  public InvalidInputException(String message) {
    super(message);
  }

  /** Creates the exception with its message and the failure behind it. */
  public InvalidInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
