package org.varignon.io.input;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.varignon.text.Quotes;

/** What there is to say of rows that share an id: with {@code --sum-by-id}, and without. */
final class SumRemarks {
  private SumRemarks() {}

  /** Says what a full pass has summed. */
  static void describe(IdCounts counts, List<Tally> tallies, Binder binder, Remarks remarks) {
    long customers = tallies.stream().mapToLong(tally -> tally.customers).sum();
    long rows = tallies.stream().mapToLong(Tally::goodRows).sum();
    int copies = binder.options().columns().scenarios().copies();
    long ids = counts.ids() / copies;
    if (counts.repeats() == 0) {
      remarks.add(
          "--sum-by-id found no id twice. If another column names the customer, give it with --id-col.",
          binder.options().columns().id() == null);
    } else {
      remarks.note(
          "--sum-by-id made %s of %s."
              .formatted(Remarks.count(customers, "customer"), Remarks.count(rows, "row")));
    }
    if (customers > ids) {
      remarks.warn(
          "--sum-by-id found %s without an id. Each is a customer of its own."
              .formatted(Remarks.count(customers - ids, "row")));
    }
    if (counts.divided() > 0) {
      remarks.note(
          "Found %s whose rows name several sites. Today's is the one with the most weight."
              .formatted(Remarks.count(counts.divided() / copies, "id")));
    }
  }

  /** Warns if some of these ids are the same within a scenario, where sites have limits on load. */
  static void warnOfRepeats(List<String> ids, IntFunction<String> scenarioOf, Remarks remarks) {
    Set<List<String>> seen = new HashSet<>();
    IntStream.range(0, ids.size())
        .filter(row -> !seen.add(List.of(ids.get(row), scenarioOf.apply(row))))
        .findFirst()
        .ifPresent(
            row ->
                remarks.warn(
                    "Several rows have the id %s. Each counts as a customer, so limits on load may send them to different sites. If they are one customer, give --sum-by-id."
                        .formatted(Quotes.of(ids.get(row)))));
  }
}
