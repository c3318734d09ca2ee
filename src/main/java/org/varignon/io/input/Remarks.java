package org.varignon.io.input;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The sentences that reading the files beside the input has to tell the user, each once. */
public final class Remarks {
  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  private boolean pairRead;

  /** No remarks yet. */
  public Remarks() {}

  /** What was chosen. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** What may not be as the user meant. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  void note(String sentence) {
    notes.add(sentence);
  }

  void warn(String sentence) {
    warnings.add(sentence);
  }

  void add(String sentence, boolean isWarning) {
    (isWarning ? warnings : notes).add(sentence);
  }

  /** Records that a file had latitude and longitude in one column. */
  void markPairRead() {
    pairRead = true;
  }

  boolean pairRead() {
    return pairRead;
  }

  void addAll(String prefix, Remarks others) {
    pairRead |= others.pairRead;
    others.notes.forEach(sentence -> note(prefix + sentence));
    others.warnings.forEach(sentence -> warn(prefix + sentence));
  }

  /** The first few of some names, with commas between them. */
  static String some(List<String> names, int most) {
    return String.join(", ", names.subList(0, Math.min(most, names.size())))
        + (names.size() > most ? " and more" : "");
  }

  /** A number with its noun, as in "1,200 rows". */
  static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }
}
