package org.varignon.group;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varignon.model.Constraints;
import org.varignon.model.InfeasibleException;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.setting.CommandSettings;
import org.varignon.setting.ObjectiveSettings;
import org.varignon.setting.PlanningSettings;
import org.varignon.setting.Setting;
import org.varignon.text.Names;

/** Gives each group the settings and the sites that a job of its own would have. */
@SuppressWarnings("serial") // The collections are ordinary serialisable ones.
public final class GroupPlaces implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Settings settings;
  private final Listed existing;
  private final Listed candidates;
  private final Listed start;
  private final Listed suppliers;
  private final Listed evaluated;

  /**
   * The places of one flag.
   *
   * @param positions those of each group's own places, and under the empty name those of the places
   *     that all share
   */
  private record Listed(String flag, List<Place> all, Map<String, List<Integer>> positions)
      implements Serializable {
    static Listed of(Setting<?> setting, List<Place> all) {
      return new Listed(
          setting.flag(),
          all,
          IntStream.range(0, all.size())
              .boxed()
              .collect(Collectors.groupingBy(at -> all.get(at).group().orElse("").strip())));
    }

    List<Place> in(String group) {
      return Stream.of("", group)
          .flatMap(name -> positions.getOrDefault(name, List.of()).stream())
          .sorted()
          .map(at -> all.get(at).withGroup(null))
          .toList();
    }

    /** Whether there are such places, but none for this group. */
    boolean omits(String group) {
      return !all.isEmpty() && !positions.containsKey("") && !positions.containsKey(group);
    }
  }

  /** Takes a run's settings, and the sites that it evaluates. */
  public GroupPlaces(Settings settings, List<Place> sites) {
    this.settings = settings;
    existing = Listed.of(PlanningSettings.EXISTING, settings.constraints().existing());
    candidates = Listed.of(PlanningSettings.CANDIDATES, settings.constraints().candidates());
    start = Listed.of(CommandSettings.START, settings.start());
    suppliers = Listed.of(ObjectiveSettings.SUPPLIERS, settings.costs().suppliers());
    evaluated = Listed.of(CommandSettings.SITES, sites);
  }

  private Stream<Listed> lists() {
    return Stream.of(existing, candidates, start, suppliers, evaluated);
  }

  /** Whether any place belongs to a group. */
  public boolean areGrouped() {
    return lists()
        .flatMap(listed -> listed.all.stream())
        .anyMatch(place -> place.group().isPresent());
  }

  /** A group's settings. If the candidates leave it out, it has only its existing sites. */
  public Settings settingsOf(String group) {
    Constraints limits =
        settings
            .constraints()
            .withExisting(existing.in(group))
            .withCandidates(candidates.in(group));
    Settings own =
        settings
            .withStart(start.in(group))
            .withCosts(settings.costs().withSuppliers(suppliers.in(group)))
            .withConstraints(limits);
    int standing = limits.existing().size();
    return candidates.omits(group) && standing > 0
        ? own.withK(Math.min(standing, settings.k().orElse(standing)))
        : own;
  }

  /** The sites to evaluate for a group. */
  public List<Place> sitesOf(String group) {
    return evaluated.in(group);
  }

  /** Says so if the candidates leave a group out, though it has existing sites. */
  Optional<String> noteOn(String group) {
    return candidates.omits(group)
        ? Optional.of("--candidates has no place for it, so it has only its existing sites.")
        : Optional.empty();
  }

  /** Refuses a group that would otherwise be planned as if a file had not been given. */
  void check(String group) {
    for (Listed needed : List.of(candidates, evaluated, suppliers)) {
      if (needed.omits(group)
          && !(needed.flag.equals(candidates.flag) && !existing.in(group).isEmpty())) {
        throw new InfeasibleException(
            true,
            needed.flag
                + " has no place for this group. Add one, and spell the group as the customers do.");
      }
    }
  }

  /** Warnings of places whose group is none of these, and so of a likely slip. */
  List<String> warnings(Set<String> groups) {
    return lists()
        .<String>mapMulti(
            (listed, warnings) -> {
              List<String> unknown =
                  listed.positions.keySet().stream()
                      .filter(name -> !name.isEmpty() && !groups.contains(name))
                      .sorted(Names.ORDER)
                      .toList();
              if (!unknown.isEmpty()) {
                warnings.accept(
                    "No customer is in the %s of %s, so those places are not used. If that is wrong, spell the groups as the customers do."
                        .formatted(GroupNames.listed(unknown), listed.flag));
              }
            })
        .toList();
  }
}
