package org.varignon.io.input;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.cell.Numbers;
import org.varignon.io.input.columns.Header;
import org.varignon.io.input.format.Head;
import org.varignon.model.InvalidInputException;
import org.varignon.text.Quotes;

/**
 * What {@code --join} and {@code --on} say.
 *
 * @param inputKey the input's column of keys, by name or number
 * @param fileKey the file's; null if it has the same name
 * @param withSites whether the command reads each customer's site
 */
public record JoinFlags(String path, String inputKey, @Nullable String fileKey, boolean withSites)
    implements Serializable {
  /** Reads a value of {@code --on}. */
  static JoinFlags of(String path, String on, boolean withSites) {
    List<String> keys = Arrays.stream(on.split("=", 2)).map(String::strip).toList();
    if (keys.contains("")) {
      throw new InvalidInputException(
          "--on is %s. Give a column of both files, or INPUT's and then FILE's, as in zip=postcode."
              .formatted(Quotes.of(on)));
    }
    return new JoinFlags(path, keys.get(0), keys.size() == 2 ? keys.get(1) : null, withSites);
  }

  /** Whether a row is a header with this column. A number names none, as any row may hold it. */
  static boolean hasColumn(Head head, String name) {
    try {
      return !Numbers.isNumber(name) && new Header(head).find(name) != Header.ABSENT;
    } catch (InvalidInputException several) {
      return true;
    }
  }

  /** The input's column of keys. */
  int keyIn(Head input) {
    return new Header(input).require(inputKey, "--on");
  }
}
