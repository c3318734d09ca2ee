package org.varignon.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.varignon.answer.Answer;
import org.varignon.answer.Landmarks;
import org.varignon.model.Place;
import org.varignon.result.Changes;

/**
 * What the page shows besides the plan's own sites: the changes to today's, the customers that
 * change site, and the candidates.
 *
 * @param view null if the sites have no coordinates
 */
record ChangeData(Answer answer, @Nullable View view, MapRoom room) {
  /** The page has at most this many transfers, and no candidates if they are more. */
  private static final int MOST_ROWS = 1000;

  /** Its fields, as the scripts read them. */
  Map<String, Object> json() {
    Changes changes = answer.outcome().changes();
    List<Place> candidates = answer.run().backdrop().candidates();
    Map<String, Object> data = new LinkedHashMap<>();
    data.put(
        "changes",
        changes.notable().stream()
            .sorted(Comparator.comparing(ChangeStory.Fate::of))
            .map(this::change)
            .toList());
    data.put(
        "transfers", changes.transfers().stream().limit(MOST_ROWS).map(this::transfer).toList());
    data.put("transferCount", changes.transfers().size());
    data.put(
        "candidates",
        candidates.size() > room.candidates(MOST_ROWS)
            ? List.of()
            : candidates.stream().map(this::candidate).toList());
    return data;
  }

  private Map<String, Object> change(Changes.Change change) {
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("site", change.name());
    row.put("kind", ChangeStory.Fate.of(change).verb());
    row.put("from", where(change.from()));
    row.put("to", where(change.to()));
    row.put("distance", change.distance());
    row.put("before", change.before());
    row.put("after", change.after());
    return drawnAt(change.from(), row);
  }

  private Map<String, Object> transfer(Changes.Transfer transfer) {
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("from", transfer.from());
    row.put("to", transfer.to());
    row.put("customers", transfer.customers());
    row.put("demand", transfer.demand());
    return drawnAt(transfer.centroid(), row);
  }

  private Map<String, Object> candidate(Place candidate) {
    // On roads and in a matrix, a place has its stop as one more coordinate.
    double[] place = Arrays.copyOf(candidate.coordinates(), answer.run().coordinateNames().size());
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("site", candidate.name());
    row.put("near", where(place));
    row.put("capacity", candidate.capacity().orElse(Double.NaN));
    row.put("fixed_cost", candidate.fixedCost().orElse(Double.NaN));
    return drawnAt(place, row);
  }

  private Map<String, Object> drawnAt(double[] place, Map<String, Object> row) {
    if (view != null && place.length > 0) {
      row.put("at", view.point(place));
    }
    return row;
  }

  private String where(double[] place) {
    return answer.run().geographic() && place.length > 0
        ? new Landmarks(answer.run().backdrop().unit()).of(place)
        : Arrays.stream(place).mapToObj(Figures::number).collect(Collectors.joining("; "));
  }
}
