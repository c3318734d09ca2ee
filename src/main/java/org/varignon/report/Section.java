package org.varignon.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varignon.answer.Answer;

/**
 * A further answer about a plan, as the terminal and the page both show it.
 *
 * @param id that of its element on the page
 * @param lead whole sentences that join the plan's own, at the top of the page and at the end of
 *     the terminal's summary
 * @param table null if the lead says all
 * @param notes whole sentences below the table
 */
public record Section(
    String id,
    String title,
    List<String> lead,
    @Nullable SectionTable<?> table,
    List<String> notes) {
  /** Those that a run has, in the order in which they are shown. */
  public static List<Section> of(Answer answer) {
    return Stream.<Optional<Section>>of(
            new ScenarioStory(answer).section(),
            new AlternativeStory(answer).section(),
            new LossStory(answer.outcome()).section(),
            new InsistingStory(answer).section())
        .flatMap(Optional::stream)
        .toList();
  }

  /** The leads of all that a run has. */
  public static List<String> leads(Answer answer) {
    return of(answer).stream().flatMap(section -> section.lead.stream()).toList();
  }
}
