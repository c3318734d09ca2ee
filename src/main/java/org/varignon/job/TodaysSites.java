package org.varignon.job;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.varignon.io.input.SiteNumbers;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.setting.Command;

/**
 * The sites that customers may name as those which serve them today, in the order of their
 * segments.
 */
final class TodaysSites {
  private TodaysSites() {}

  /** The settings, with every existing site among the starting ones. */
  static Settings withExisting(Settings settings) {
    Set<String> names = settings.start().stream().map(Place::name).collect(Collectors.toSet());
    Map<String, Integer> renamed = renamed(settings);
    return settings.withStart(
        Stream.concat(
                settings.start().stream(),
                settings.constraints().existing().stream()
                    .filter(
                        site -> !names.contains(site.name()) && !renamed.containsKey(site.name())))
            .toList());
  }

  /** The sites to evaluate, or else the starting ones. */
  static SiteNumbers of(PlanRequest request) {
    List<Place> sites =
        request.options().command() == Command.EVALUATE
            ? request.sites()
            : request.settings().start();
    return SiteNumbers.ofToday(
        sites.stream().map(Place::name).toList(), renamed(request.settings()));
  }

  /**
   * An existing site at the very point of a starting one is that site, unless a matrix knows them
   * by name.
   */
  private static Map<String, Integer> renamed(Settings settings) {
    Map<List<Double>, Integer> byPoint = new HashMap<>();
    for (int site = 0;
        site < settings.start().size() && settings.costs().costMatrix().isEmpty();
        site++) {
      byPoint.putIfAbsent(pointOf(settings.start().get(site)), site);
    }
    Map<String, Integer> renamed = new HashMap<>();
    for (Place existing : settings.constraints().existing()) {
      Integer site = byPoint.get(pointOf(existing));
      if (site != null) {
        renamed.put(existing.name(), site);
      }
    }
    return renamed;
  }

  private static List<Double> pointOf(Place site) {
    return Arrays.stream(site.coordinates()).boxed().toList();
  }
}
