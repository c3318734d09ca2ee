package org.varignon.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Assignment;
import org.varignon.model.Place;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Heirs;
import org.varignon.problem.Instance;
import org.varignon.problem.Sites;
import org.varignon.problem.StartingSites;
import org.varignon.problem.Today;

/**
 * Names a plan's sites and puts them in a stable order: existing sites and required candidates as
 * given, then the heirs of the starting sites as given, then the rest by their coordinates.
 *
 * @param labels in the order of the output
 */
record Labels(List<Label> labels) {
  /**
   * One site.
   *
   * @param site its number in the solution
   * @param coordinates as they are written
   * @param origin where it stood before the run
   */
  record Label(
      int site, String name, double[] coordinates, boolean existing, double @Nullable [] origin) {}

  /** The user's own sites, in their order. */
  static Labels given(List<Place> places) {
    return new Labels(
        IntStream.range(0, places.size()).mapToObj(site -> label(site, places.get(site))).toList());
  }

  private static Label label(int site, Place place) {
    return new Label(site, place.name(), place.coordinates(), false, null);
  }

  static Labels of(Instance instance, Sites plan) {
    double[] sites = plan.points();
    CostModel model = instance.model();
    List<Place> existing = instance.standing();
    List<Label> labels = new ArrayList<>();
    for (int site = 0; site < existing.size(); site++) {
      Place place = existing.get(site);
      boolean stays = site < instance.settings().constraints().existing().size();
      double[] origin =
          stays || new StartingSites(instance).has(place) ? place.coordinates() : null;
      labels.add(new Label(site, place.name(), written(model, sites, site, place), stays, origin));
    }
    Today today = instance.today();
    List<Place> elders =
        today.free()
            ? Arrays.stream(today.unlisted()).mapToObj(today.listed()::get).toList()
            : new StartingSites(instance).newSites();
    int[] successors = today.successors(model, plan);
    int[] heirs =
        today.free()
            ? Arrays.stream(today.unlisted()).map(segment -> successors[segment]).toArray()
            : Heirs.of(
                model,
                Instance.embed(model, elders),
                sites,
                IntStream.range(existing.size(), plan.count()).toArray());
    Set<String> taken =
        Stream.concat(existing.stream(), elders.stream())
            .map(Place::name)
            .collect(Collectors.toCollection(HashSet::new));
    BitSet placed = new BitSet();
    for (int elder = 0; elder < heirs.length; elder++) {
      int site = heirs[elder];
      if (site >= 0) {
        placed.set(site);
        Place place = instance.place(plan.places()[site]).orElse(elders.get(elder));
        double[] origin = elders.get(elder).coordinates();
        labels.add(
            new Label(site, place.name(), written(model, sites, site, place), false, origin));
      }
    }
    List<Integer> rest =
        IntStream.range(existing.size(), model.count(sites))
            .filter(site -> !placed.get(site))
            .boxed()
            .sorted(
                Comparator.comparing(site -> model.metric().unembed(sites, site), Arrays::compare))
            .toList();
    int number = 1;
    for (int site : rest) {
      while (taken.contains(Integer.toString(number))) {
        number++;
      }
      String name =
          instance.ground().streetAt(model.point(sites, site)).orElse(Integer.toString(number++));
      Place place =
          instance
              .place(plan.places()[site])
              .orElse(Place.of(name, model.metric().unembed(sites, site)));
      labels.add(new Label(site, place.name(), written(model, sites, site, place), false, null));
    }
    return new Labels(distinct(labels));
  }

  /** A site that stands on the user's place keeps its coordinates digit for digit. */
  private static double[] written(CostModel model, double[] sites, int site, Place place) {
    boolean there = Arrays.equals(Instance.embed(model, List.of(place)), model.point(sites, site));
    return there ? place.coordinates() : model.metric().unembed(sites, site);
  }

  /** Two files can use one name; the output cannot. */
  private static List<Label> distinct(List<Label> labels) {
    Set<String> used = new HashSet<>();
    List<Label> distinct = new ArrayList<>();
    for (Label label : labels) {
      String name = label.name;
      for (int copy = 2; !used.add(name); copy++) {
        name = label.name + " (" + copy + ")";
      }
      distinct.add(new Label(label.site, name, label.coordinates, label.existing, label.origin));
    }
    return distinct;
  }

  /**
   * The place index of each site, in this order. It marks today's free sites, which that order must
   * not confuse.
   */
  int[] places(Instance instance, CheckedPlan plan) {
    int[] places = instance.today().marked(instance.model(), plan.sites());
    return labels.stream().mapToInt(label -> places[label.site()]).toArray();
  }

  /** The assignment with its sites in this order, and exactly where they are written. */
  Assignment apply(Assignment assignment) {
    return assignment.reordered(
        labels.stream().mapToInt(Label::site).toArray(),
        assignment.model().embed(labels.stream().map(Label::coordinates).toList()));
  }
}
