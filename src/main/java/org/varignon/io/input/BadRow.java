package org.varignon.io.input;

import java.io.Serializable;

/**
 * A row that cannot be a customer.
 *
 * @param line its line in a text file, or its row in any other
 * @param reason what is wrong, with the column and the value
 * @param text the row as the file has it
 */
public record BadRow(String file, long line, String reason, String text) implements Serializable {
  BadRow movedDown(long lines) {
    return new BadRow(file, line + lines, reason, text);
  }

  /** Where it is and what is wrong, in one line. */
  public String describe() {
    return file + ", line " + line + ": " + reason;
  }
}
