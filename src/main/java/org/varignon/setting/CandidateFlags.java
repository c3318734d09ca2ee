package org.varignon.setting;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;

/** Applies {@code --open} and {@code --close}, which outrank what a file says of its candidates. */
public record CandidateFlags(Options options) {
  /** Whether either is given. */
  public boolean areGiven() {
    return options
        .find(PlanningSettings.OPEN)
        .or(() -> options.find(PlanningSettings.CLOSE))
        .isPresent();
  }

  /** The candidates that may open, of all those listed and the excluded ones among them. */
  public List<Place> applyTo(List<Place> all, Set<Place> excluded) {
    Set<String> open = names(PlanningSettings.OPEN, all);
    Set<String> closed = names(PlanningSettings.CLOSE, all);
    List<Place> kept = new ArrayList<>();
    for (Place place : all) {
      if (open.contains(place.name()) && closed.contains(place.name())) {
        throw new InvalidInputException(
            "Both --open and --close name '%s'. Take it out of one.".formatted(place.name()));
      } else if (open.contains(place.name())) {
        kept.add(place.withRequired(true));
      } else if (!closed.contains(place.name()) && !excluded.contains(place)) {
        kept.add(place);
      }
    }
    if (kept.isEmpty()) {
      throw new InvalidInputException(
          "Every candidate is excluded, by its status or by --close. Let at least one open.");
    }
    return List.copyOf(kept);
  }

  /** The flag is split at commas, so a name such as "Dallas, TX" takes several of its parts. */
  private Set<String> names(Setting<List<String>> flag, List<Place> all) {
    List<String> parts = options.find(flag).orElse(List.of());
    Map<List<String>, String> byParts = new HashMap<>();
    all.stream()
        .filter(place -> !parts.isEmpty())
        .forEach(place -> byParts.put(Syntax.TEXTS.parse(place.name()), place.name()));
    Set<String> names = new HashSet<>();
    for (int from = 0, to; from < parts.size(); from = to) {
      to = parts.size();
      while (to > from && !byParts.containsKey(parts.subList(from, to))) {
        to--;
      }
      if (to == from) {
        throw new InvalidInputException(
            "%s names '%s', which is no candidate. Spell it as the candidates are, such as '%s'."
                .formatted(flag, parts.get(from), all.isEmpty() ? "" : all.get(0).name()));
      }
      names.add(byParts.get(parts.subList(from, to)));
    }
    return names;
  }
}
