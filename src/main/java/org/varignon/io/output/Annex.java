package org.varignon.io.output;

import java.io.IOException;
import java.util.List;
import org.varignon.answer.Answer;

/** What a further answer about a plan adds to the plan's folder. */
interface Annex {
  /** All of them, in the order of their fields in the summary. */
  static List<Annex> all() {
    return List.of(
        new ScenarioFiles(), new AlternativeFiles(), new LossFiles(), new InsistingFields());
  }

  /**
   * A regular expression for the paths that it may write, if any. Those of folders end in a slash.
   */
  default String paths() {
    return "(?!)";
  }

  /** Adds its fields to the summary, if the run has this answer. */
  void addFields(Answer answer, SummaryJson.Fields json);

  /** Writes its files, if the run has this answer. */
  default void write(Answer answer, OutputFolder folder) throws IOException {}
}
