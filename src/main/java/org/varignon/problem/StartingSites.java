package org.varignon.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varignon.cost.CostModel;
import org.varignon.model.Constraints;
import org.varignon.model.Place;
import org.varignon.model.Settings;

/** The sites of {@code --start}, matched with the existing ones and the candidates. */
public record StartingSites(Instance instance) {

  /** The starting sites that are not existing ones; a plan's sites.csv lists both. */
  public List<Place> newSites() {
    List<Place> existing = instance.standing();
    return instance.settings().start().stream()
        .filter(place -> existing.stream().noneMatch(kept -> isSame(kept, place)))
        .toList();
  }

  /** Whether a site that must open is among the starting sites. */
  public boolean has(Place standing) {
    return instance.settings().start().stream().anyMatch(place -> isSame(standing, place));
  }

  /**
   * The instance in which the start has its true costs and limits, if that is another: no zone
   * rules out a starting site, each is a candidate, and no candidate that it lacks is required.
   */
  public Optional<Instance> asGiven() {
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

  /** A starting site with the terms of the candidate that it is, or else with its own. */
  private Place asCandidate(Place start) {
    return instance.settings().constraints().candidates().stream()
        .filter(candidate -> isSame(candidate.withMaxMove(0), start))
        .max(Comparator.comparing(candidate -> candidate.name().equals(start.name())))
        .map(
            candidate ->
                standsAs(candidate, start)
                    ? candidate
                    : candidate.withCoordinates(start.coordinates()))
        .orElse(start.withRequired(false));
  }

  /**
   * Numbers may be just the rows of two unrelated files, so they match only within reach, unless
   * customers name them.
   */
  private boolean isSame(Place existing, Place start) {
    if (!existing.name().equals(start.name())) {
      return Arrays.equals(existing.coordinates(), start.coordinates());
    }
    double[] both = Instance.embed(instance.model(), List.of(existing, start));
    return !isNumbered(start)
        || instance.totals().hasSegments()
        || instance.model().metric().distance(both, 0, both, 1) <= existing.maxMove() * (1 + 1e-6);
  }

  private static boolean isNumbered(Place place) {
    return place.name().matches("[0-9]+");
  }

  /**
   * The sites of {@link #places}, each on the candidate that it is, if any; none without a start.
   */
  public Sites sites() {
    if (instance.settings().start().isEmpty()) {
      return Sites.NONE;
    }
    List<Place> places = places();
    Sites sites =
        instance.domain().sitesAt(instance.model(), Instance.embed(instance.model(), places));
    int[] indices = placeIndices(places);
    for (int site = instance.domain().existingCount(); site < places.size(); site++) {
      Optional<Place> candidate = instance.place(indices[site]);
      if (candidate.isPresent()
          && indices[site] >= instance.domain().existingCount()
          && standsAs(candidate.get(), places.get(site))) {
        sites.places()[site] = indices[site];
        instance
            .model()
            .copy(
                instance.domain().place(instance.model(), indices[site]), 0, sites.points(), site);
      }
    }
    return sites;
  }

  /**
   * Whether a starting site is priced where its candidate stands. Where change counts, a candidate
   * cannot move.
   */
  private boolean standsAs(Place candidate, Place start) {
    return instance.today().counts()
        || Candidates.key(instance.model(), candidate)
            .equals(Candidates.key(instance.model(), start));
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

  /** For each of today's sites, its position among {@link #sites}, or -1. */
  public int[] positions() {
    IdentityHashMap<Place, Integer> positions = new IdentityHashMap<>();
    List<Place> places = places();
    IntStream.range(0, places.size()).forEach(site -> positions.put(places.get(site), site));
    return instance.today().listed().stream()
        .mapToInt(place -> positions.getOrDefault(place, -1))
        .toArray();
  }

  /** Today's network. An existing site is part of it even if the start leaves it out. */
  Today today() {
    Settings settings = instance.settings();
    CostModel model = instance.model();
    List<Place> listed =
        Stream.concat(
                settings.start().stream(),
                settings.constraints().existing().stream().filter(kept -> !has(kept)))
            .toList();
    Sites sites = new Sites(Instance.embed(model, listed), placeIndices(listed));
    double[] closing = new double[listed.size()];
    for (int site = 0; site < listed.size(); site++) {
      int place = sites.places()[site];
      double own = listed.get(site).closingCost().orElse(0);
      closing[site] =
          instance.place(place).map(known -> known.closingCost().orElse(own)).orElse(own);
      if (!SiteDomain.isUnlisted(place)
          && (place >= instance.standing().size() || instance.domain().isFixed(place))) {
        model.copy(instance.domain().place(model, place), 0, sites.points(), site);
      }
    }
    Today.Terms terms =
        new Today.Terms(
            settings.switchCost().orElse(0),
            settings.moveCost().orElse(0),
            ByPlace.of(0, instance.listed(), place -> OptionalDouble.of(place.openingCost())),
            closing,
            instance.objective().rate(),
            instance.limits().changes());
    return new Today(
        listed,
        sites,
        instance.hasUnlistedPlaces(),
        instance.totals().hasSegments(),
        terms,
        instance.limits().maxDistance());
  }

  /**
   * The listed place that each of some sites is: the one of its name, or else another at its very
   * point.
   */
  private int[] placeIndices(List<Place> sites) {
    List<Place> listed = instance.listed();
    Map<Object, List<Integer>> known = new HashMap<>();
    for (int place = 0; place < listed.size() && !sites.isEmpty(); place++) {
      for (Object key : keys(listed.get(place))) {
        known.computeIfAbsent(key, any -> new ArrayList<>()).add(place);
      }
    }
    int[] indices = new int[sites.size()];
    Arrays.fill(indices, SiteDomain.ANYWHERE);
    BitSet taken = new BitSet();
    for (int key = 0; key < 2; key++) {
      for (int site = 0; site < indices.length; site++) {
        Place own = sites.get(site);
        for (int place : known.getOrDefault(keys(own).get(key), List.of())) {
          if (SiteDomain.isUnlisted(indices[site])
              && !taken.get(place)
              && (key > 0 || isSame(listed.get(place), own))) {
            indices[site] = place;
            taken.set(place);
          }
        }
      }
    }
    return indices;
  }

  private List<Object> keys(Place place) {
    return List.of(place.name(), Candidates.key(instance.model(), place));
  }
}
