package org.varignon.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import org.varignon.cost.CostModels;
import org.varignon.model.Constraints;
import org.varignon.model.Method;
import org.varignon.model.ServiceLevel;
import org.varignon.model.Settings;
import org.varignon.model.Unit;
import org.varignon.model.Zone;
import org.varignon.problem.Amounts;
import org.varignon.problem.Instance;
import org.varignon.result.DemandMap;
import org.varignon.result.Outcome;
import org.varignon.result.SiteResult;
import org.varignon.setting.Syntax;
import org.varignon.zone.AllowedArea;

/**
 * Warns of sites that could not be built where they stand, and of zones and limits that seem
 * mistaken.
 */
record PlaceWarner(Instance instance) {
  /** The coasts are about this rough. */
  private static final double OFFSHORE_KM = 2;

  /** Zones seem misplaced if the gap to the customers is this many times the extent of either. */
  private static final double FAR = 3;

  private static final int NAMED = 3;

  /** Warns once of all the plans of a run. */
  void warnOf(List<Outcome> plans) {
    Constraints constraints = instance.settings().constraints();
    if (!constraints.onLand() && inDegrees()) {
      warn(plans, this::offshore, "Out in the water: %s. " + advice());
    }
    AllowedArea area = instance.domain().area();
    if (area.isLimited()) {
      Predicate<SiteResult> outside =
          site ->
              site.existing()
                  && site.move() > 0
                  && !area.contains(instance.model().embed(site.coordinates()));
      warn(
          plans,
          site -> outside.test(site) ? Optional.of("") : Optional.empty(),
          "Moved to where no new site may stand: %s. Only its max_move holds an existing site, so lower that if this matters.");
    }
  }

  /** Warns before the search, which misplaced zones may cause to fail. */
  void warnOfZones() {
    warnIfFar("--allowed", instance.settings().constraints().allowed());
    warnIfFar("--forbidden", instance.settings().constraints().forbidden());
  }

  /** A distance that no trip reaches is often in another unit, as when a matrix holds money. */
  void warnOfEmptyLimits() {
    Settings settings = instance.settings();
    Constraints limits = settings.constraints();
    boolean hasMatrix = settings.costs().costMatrix().isPresent();
    // A matrix's ceiling is twice its dearest trip.
    double longest = instance.longestTrip() / (hasMatrix ? 2 : 1);
    Map<String, OptionalDouble> distances = new LinkedHashMap<>();
    distances.put("--max-distance", limits.maxDistance());
    distances.put(
        "--service", limits.serviceLevels().stream().mapToDouble(ServiceLevel::distance).max());
    distances.put("--within", settings.within());
    distances.forEach(
        (flag, distance) -> {
          if (distance.orElse(0) > longest) {
            instance
                .progress()
                .warn(
                    "The distance of %s, %s, is beyond every trip, so it limits nothing. %s"
                        .formatted(
                            flag,
                            Amounts.number(distance.getAsDouble()),
                            hasMatrix
                                ? "It is in the unit of --cost-matrix, whose dearest trip costs "
                                    + Amounts.number(longest)
                                    + "."
                                : "Check its unit."));
          }
        });
  }

  private boolean inDegrees() {
    return instance.model().geographic() || instance.settings().costs().roads().isPresent();
  }

  private String advice() {
    return instance.settings().method() == Method.AUTO
            && instance.settings().costs().power() == 1
            && instance.settings().costs().fareDistance() == 0
        ? "To keep new sites on land, give --on-land to solve or sweep."
        : "To keep new sites on land, give --on-land, with --method auto and plain distance.";
  }

  /** How far a site is from land, if that is too far. */
  private Optional<String> offshore(SiteResult site) {
    double km = AllowedArea.kilometresFromLand(site.coordinates()[0], site.coordinates()[1]);
    Unit unit = instance.settings().costs().unit().orElse(Unit.KM);
    double far = km / CostModels.kilometresIn(unit);
    String words = String.format(Locale.ROOT, " is %,.0f %s from land", far, Syntax.spelling(unit));
    return km <= OFFSHORE_KM ? Optional.empty() : Optional.of(words);
  }

  /** Fills a sentence with the first sites of which there is something to say. */
  private void warn(
      List<Outcome> plans, Function<SiteResult, Optional<String>> finding, String sentence) {
    List<String> found = new ArrayList<>();
    for (Outcome plan : plans) {
      String which = plans.size() > 1 ? " of K = " + plan.siteResults().size() : "";
      for (SiteResult site : plan.siteResults()) {
        finding
            .apply(site)
            .ifPresent(words -> found.add("site '" + site.name() + "'" + which + words));
      }
    }
    if (!found.isEmpty()) {
      String more = found.size() > NAMED ? "; and " + (found.size() - NAMED) + " more" : "";
      String named = String.join("; ", found.subList(0, Math.min(NAMED, found.size())));
      instance.progress().warn(sentence.formatted(named + more));
    }
  }

  /** Little in a file says whether its units and its order of axes are the customers'. */
  private void warnIfFar(String flag, List<Zone> zones) {
    if (zones.isEmpty()) {
      return;
    }
    DemandMap demand = PlanEvaluator.demandOf(instance);
    List<double[]> outlines = zones.stream().map(zone -> zone.rings().get(0)).toList();
    double extent = 0;
    double own = 0;
    double gap = 0;
    for (int axis = 0; axis < 2; axis++) {
      DoubleSummaryStatistics customers =
          Arrays.stream(demand.coordinates()[axis]).summaryStatistics();
      DoubleSummaryStatistics vertices = new DoubleSummaryStatistics();
      for (double[] outline : outlines) {
        for (int at = axis; at < outline.length; at += 2) {
          vertices.accept(outline[at]);
        }
      }
      double width = customers.getMax() - customers.getMin();
      double ownWidth = vertices.getMax() - vertices.getMin();
      double apart = Math.abs(vertices.getMin() + ownWidth / 2 - customers.getMin() - width / 2);
      apart = inDegrees() && axis == 1 ? Math.abs(Math.IEEEremainder(apart, 360)) : apart;
      extent = Math.max(extent, width);
      own = Math.max(own, ownWidth);
      gap = Math.max(gap, apart - (ownWidth + width) / 2);
    }
    if (gap > extent / 10 && (gap > FAR * own || (extent > 0 && gap > FAR * extent))) {
      String sentence =
          "All polygons of %s lie far from the customers. Check that they are in the same system of coordinates, with x or longitude first.";
      instance.progress().warn(sentence.formatted(flag));
    }
  }
}
