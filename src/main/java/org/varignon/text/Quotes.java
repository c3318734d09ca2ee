package org.varignon.text;

/** Puts text from a user's file into a message. */
public final class Quotes {
  private static final int MAX_LENGTH = 60;

  private Quotes() {}

  /** The text in quotes, cut short, and without characters that would steer a terminal. */
  public static String of(String text) {
    String shown = text;
    if (text.length() > MAX_LENGTH) {
      boolean splitsPair = Character.isHighSurrogate(text.charAt(MAX_LENGTH - 1));
      shown = text.substring(0, splitsPair ? MAX_LENGTH - 1 : MAX_LENGTH) + "...";
    }
    return "'" + shown.replaceAll("\\p{Cc}", " ") + "'";
  }
}
