package org.varignon.io.input;

import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.varignon.io.input.format.Head;
import org.varignon.model.InvalidInputException;

/**
 * What a task must know of a join, apart from the index.
 *
 * @param kept for each cell of the index, its place among the added columns
 * @param numberCells how many of the first cells hold coordinates or weights
 * @param postcodes whether the keys are postcodes, whose first part may match
 */
record JoinPlan(
    JoinFlags flags, JoinedColumns columns, List<Integer> kept, int numberCells, boolean postcodes)
    implements Serializable {
  /** The columns to read of one of the input's files: its key, and those wanted that it has. */
  Set<Integer> ownColumns(Head input, Set<Integer> wanted) {
    int width = input.names().size();
    Set<Integer> own = new HashSet<>(Set.of(flags.keyIn(input)));
    for (int column : wanted) {
      if (column < width) {
        own.add(column);
      } else if (!kept.contains(column - width)) {
        throw new InvalidInputException(
            "It lacks a column that the first file has. Give all files the same columns.");
      }
    }
    return own;
  }
}
