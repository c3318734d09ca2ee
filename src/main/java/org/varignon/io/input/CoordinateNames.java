package org.varignon.io.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.varignon.answer.SiteField;
import org.varignon.io.input.cell.Numbers;

/** The names under which the columns of {@code --coord-cols} are written. */
final class CoordinateNames {
  /** The other columns of the assignments. Their writer imports this package, so a test checks. */
  private static final List<String> ASSIGNMENT_COLUMNS =
      List.of("id", "weight", "site", "distance", "probability", "uncertainty", "previous_site");

  private CoordinateNames() {}

  /**
   * The input's names, changed where they are numbers or another column of the output has them.
   *
   * @param optional the columns that only this run writes
   */
  static List<String> of(List<String> inputNames, List<String> optional) {
    Set<String> taken = new HashSet<>(ASSIGNMENT_COLUMNS);
    taken.addAll(optional);
    Arrays.stream(SiteField.values())
        .filter(field -> field != SiteField.COORDINATES)
        .forEach(field -> taken.add(field.label()));
    List<String> names = new ArrayList<>();
    for (String given : inputNames) {
      String name = Numbers.isNumber(given) ? "x" + given : given;
      while (!taken.add(name.toLowerCase(Locale.ROOT))) {
        name += "_coord";
      }
      names.add(name);
    }
    return List.copyOf(names);
  }
}
