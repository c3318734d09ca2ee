package org.varignon.io.input.columns;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.varignon.model.InvalidInputException;

/**
 * Where the user has said that the scenarios are.
 *
 * @param names the scenarios that are named: columns of weights, or else values of the column
 * @param column the column that puts each row in one scenario
 */
public record ScenarioFlags(List<String> names, @Nullable String column) implements Serializable {
  /** The input is a single demand. */
  public static final ScenarioFlags NONE = new ScenarioFlags(List.of(), null);

  /** The columns of weights, if each scenario has one. */
  public List<String> weightColumns() {
    return column == null ? names : List.of();
  }

  /** Whether there are scenarios. */
  public boolean areGiven() {
    return column != null || !names.isEmpty();
  }

  /** How many rows of a batch each row of the input becomes. */
  public int copies() {
    return Math.max(1, weightColumns().size());
  }

  /** The positions of the columns of weights in a file. */
  public List<Integer> weightsIn(Header header) {
    List<Integer> found = new ArrayList<>();
    for (String name : weightColumns()) {
      int at = header.require(name, "--scenarios");
      if (found.contains(at)) {
        throw new InvalidInputException(
            "--scenarios names "
                + header.label(at)
                + " twice. Give each scenario a column of its own.");
      }
      found.add(at);
    }
    return found;
  }

  /** The position of the column of names in a file, or {@link Header#ABSENT}. */
  public int namesIn(Header header) {
    return column == null ? Header.ABSENT : header.require(column, "--scenario-col");
  }
}
