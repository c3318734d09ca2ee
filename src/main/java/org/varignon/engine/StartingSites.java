package org.varignon.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varignon.cost.Metric;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.ReassignmentPass;
import org.varignon.model.Constraints;
import org.varignon.model.Place;
import org.varignon.problem.Candidates;
import org.varignon.problem.Instance;
import org.varignon.problem.InstanceBuilder;
import org.varignon.problem.Sites;
import org.varignon.result.Changes;
import org.varignon.result.Changes.Change;
import org.varignon.result.Changes.Kind;
import org.varignon.result.Outcome;
import org.varignon.result.SiteResult;

/** The sites of {@code --start}, matched with the existing ones. */
record StartingSites(Instance instance) {
  /** A move of less than this share of the mean trip is none to speak of. */
  private static final double LEAST_MOVE = 0.01;

  /** The starting sites that are not existing ones; a plan's sites.csv lists both. */
  List<Place> newSites() {
    List<Place> existing = instance.standing();
    return instance.settings().start().stream()
        .filter(place -> existing.stream().noneMatch(kept -> isSame(kept, place)))
        .toList();
  }

  /** Whether a site that must open is among the starting sites. */
  boolean has(Place standing) {
    return instance.settings().start().stream().anyMatch(place -> isSame(standing, place));
  }

  /**
   * The instance in which the start has its true costs and limits, if that is another: no zone
   * rules out a starting site, each is a candidate, and no candidate that it lacks is required.
   */
  Optional<Instance> asGiven() {
    Constraints limits = instance.settings().constraints();
    Predicate<Place> absent = place -> place.required() && !has(place.withMaxMove(0));
    if (limits.candidates().isEmpty()
        || (limits.candidates().stream().noneMatch(absent)
            && instance.domain().allows(instance.model(), sites()))) {
      return Optional.empty();
    }
    List<Place> candidates =
        Stream.concat(
                limits.candidates().stream()
                    .filter(Place::required)
                    .map(place -> place.withRequired(!absent.test(place))),
                newSites().stream().map(this::asCandidate))
            .toList();
    Constraints anywhere = limits.withOnLand(false).withAllowed(List.of()).withForbidden(List.of());
    return Optional.of(
        InstanceBuilder.of(
            instance.problem().aside(),
            instance.totals(),
            instance.settings().withConstraints(anywhere.withCandidates(candidates))));
  }

  /** A starting site with the terms of the candidate that it is, or else with the common ones. */
  private Place asCandidate(Place start) {
    return instance.settings().constraints().candidates().stream()
        .filter(candidate -> isSame(candidate.withMaxMove(0), start))
        .max(Comparator.comparing(candidate -> candidate.name().equals(start.name())))
        .map(candidate -> candidate.withCoordinates(start.coordinates()))
        .orElse(Place.of(start.name(), start.coordinates()));
  }

  /** Numbers may be just the rows of two unrelated files, so they match only within reach. */
  private boolean isSame(Place existing, Place start) {
    if (!existing.name().equals(start.name())) {
      return Arrays.equals(existing.coordinates(), start.coordinates());
    }
    double[] both = Instance.embed(instance.model(), List.of(existing, start));
    return !isNumbered(start)
        || instance.model().metric().distance(both, 0, both, 1) <= existing.maxMove() * (1 + 1e-6);
  }

  private static boolean isNumbered(Place place) {
    return place.name().matches("[0-9]+");
  }

  /**
   * The sites of {@link #places}, each on the candidate that it is, if any; none without a start.
   */
  Sites sites() {
    if (instance.settings().start().isEmpty()) {
      return Sites.NONE;
    }
    List<Place> places = places();
    Sites sites =
        instance.domain().sitesAt(instance.model(), Instance.embed(instance.model(), places));
    List<Place> candidates = instance.candidates();
    int existing = instance.domain().existingCount();
    Map<List<Double>, List<Integer>> vacant =
        IntStream.range(0, candidates.size())
            .boxed()
            .collect(
                Collectors.groupingBy(at -> Candidates.key(instance.model(), candidates.get(at))));
    for (int site = existing; site < places.size(); site++) {
      Place start = places.get(site);
      List<Integer> there = vacant.getOrDefault(Candidates.key(instance.model(), start), List.of());
      if (!there.isEmpty()) {
        Integer own =
            Collections.max(
                there, Comparator.comparing(at -> candidates.get(at).name().equals(start.name())));
        there.remove(own);
        sites.places()[site] = existing + own;
      }
    }
    return sites;
  }

  /** The existing sites, where the start has them, and then the other starting sites. */
  private List<Place> places() {
    List<Place> start = instance.settings().start();
    Stream<Place> existing =
        instance.standing().stream()
            .map(
                kept ->
                    start.stream().filter(place -> isSame(kept, place)).findFirst().orElse(kept));
    return Stream.concat(existing, newSites().stream()).toList();
  }

  /** What a plan changes, given how the starting sites serve the customers. */
  Changes changesIn(Outcome plan, Assignment before) {
    Metric metric = instance.model().metric();
    List<Place> formers = places();
    List<SiteResult> sites = plan.siteResults();
    int[] successors = successors(formers, plan);
    List<Change> changes = new ArrayList<>();
    BitSet kept = new BitSet();
    double[] nowhere = {};
    for (int former = 0; former < successors.length; former++) {
      Place place = formers.get(former);
      double[] from = metric.shown(place.coordinates());
      if (successors[former] < 0) {
        changes.add(new Change(Kind.CLOSES, place.name(), from, nowhere, Double.NaN));
        continue;
      }
      kept.set(successors[former]);
      SiteResult site = sites.get(successors[former]);
      // An existing site's own move counts from its anchor, and not from the start.
      double move = site.existing() ? move(place, plan, successors[former]) : site.move();
      if (counts(move, plan)) {
        changes.add(new Change(Kind.MOVES, site.name(), from, site.coordinates(), move));
      }
    }
    for (int site = kept.nextClearBit(0); site < sites.size(); site = kept.nextClearBit(site + 1)) {
      SiteResult opened = sites.get(site);
      changes.add(new Change(Kind.OPENS, opened.name(), nowhere, opened.coordinates(), Double.NaN));
    }
    changes.sort(Comparator.comparing(Change::kind));
    ReassignmentPass pass = new ReassignmentPass(before, plan.assignment(), successors);
    double reassigned = instance.problem().blocks().run(pass)[0];
    return new Changes(changes, Math.min(1, reassigned / plan.totalDemand()));
  }

  private double move(Place from, Outcome plan, int site) {
    double[] start = Instance.embed(instance.model(), List.of(from));
    return instance.model().metric().move(start, plan.assignment().sites(), site);
  }

  private static boolean counts(double move, Outcome plan) {
    return move > LEAST_MOVE * plan.service().meanDistance();
  }

  /**
   * The site of a plan that each starting site has become, or -1. That has its name, or else its
   * very place: a candidate elsewhere is another site, whichever it replaces or has the number of.
   */
  private int[] successors(List<Place> formers, Outcome plan) {
    List<SiteResult> sites = plan.siteResults();
    int standing = instance.settings().constraints().existing().size();
    Map<String, Integer> byName = new HashMap<>();
    Map<String, Integer> byPlace = new HashMap<>();
    for (int site = standing; site < sites.size(); site++) {
      SiteResult result = sites.get(site);
      byName.put(result.name(), site);
      byPlace.put(Arrays.toString(result.coordinates()), site);
    }
    BitSet taken = new BitSet();
    int[] successors = new int[formers.size()];
    for (int former = 0; former < successors.length; former++) {
      Place place = formers.get(former);
      double[] at = instance.model().metric().shown(place.coordinates());
      int site = former < standing ? former : byName.getOrDefault(place.name(), -1);
      boolean byChance =
          site >= standing
              && isNumbered(place)
              && !instance.settings().constraints().candidates().isEmpty()
              && counts(move(place, plan, site), plan);
      if (at.length > 0 && (site < 0 || byChance)) {
        site = byPlace.getOrDefault(Arrays.toString(at), -1);
      }
      successors[former] = site < 0 || taken.get(site) ? -1 : site;
      if (site >= 0) {
        taken.set(site);
      }
    }
    return successors;
  }
}
