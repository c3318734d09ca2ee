package org.varignon.io.input.columns;

/** Puts text from a user's file into a message. */
public final class Quotes {
  private static final int MAX_LENGTH = 60;

  private Quotes() {}

  /** The text in quotes, cut short, and without characters that would steer a terminal. */
  public static String of(String text) {
    String shown = text.length() > MAX_LENGTH ? text.substring(0, MAX_LENGTH) + "..." : text;
    return "'" + shown.replaceAll("\\p{Cc}", " ") + "'";
  }
}
