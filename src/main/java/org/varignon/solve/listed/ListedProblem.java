package org.varignon.solve.listed;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.varignon.cost.CoverTariff;
import org.varignon.ground.Ground;
import org.varignon.kernel.Exceptions;
import org.varignon.kernel.FlowRule;
import org.varignon.kernel.Kinds;
import org.varignon.numeric.IntList;
import org.varignon.problem.CostFloor;
import org.varignon.problem.CustomerGroups;
import org.varignon.problem.Flows;
import org.varignon.problem.Instance;
import org.varignon.problem.Limits;
import org.varignon.problem.Problem;
import org.varignon.problem.Scenario;
import org.varignon.problem.SiteCount;
import org.varignon.problem.Sites;
import org.varignon.problem.SupplierTerms;
import org.varignon.solve.discrete.Demand;
import org.varignon.solve.discrete.DiscretePlan;
import org.varignon.solve.discrete.DiscreteProblem;
import org.varignon.solve.discrete.PricedTrips;
import org.varignon.solve.discrete.ScenarioRanges;
import org.varignon.solve.discrete.SitePlaces;
import org.varignon.solve.discrete.Supplies;

/**
 * Some groups and places as a discrete problem. The places are the anchors, the candidates or the
 * ground's stops, and {@link SamplePlaces} for sites that are free. Under a {@link CoverTariff} it
 * is a problem of covering.
 *
 * @param given the places of the sites from which it was laid out
 * @param exact whether no plan on its places costs more in it than in truth
 */
public record ListedProblem(DiscreteProblem problem, int[] given, boolean exact) {
  /**
   * Lists the places.
   *
   * @param sites where a search will start. Those that need a candidate must be on one
   * @param drawn about how many places to draw for sites that are free
   * @param hints more places for those
   */
  public static ListedProblem of(
      Instance instance,
      CustomerGroups groups,
      Sites sites,
      SiteCount count,
      int drawn,
      List<double[]> hints) {
    return of(instance, groups, new PlaceList(instance, sites, count, false), drawn, hints);
  }

  static ListedProblem of(
      Instance instance, CustomerGroups groups, PlaceList places, int drawn, List<double[]> hints) {
    SiteCount count = places.count();
    if (instance.ground().hasStops() && !instance.needsNoOtherPlaces(count.most())) {
      places.addStops();
    } else if (!instance.isFinite(count.most())) {
      places.addDrawn(groups, drawn, hints);
    }
    Sites all = places.sites();
    Ground.Listing listing =
        priced(
            instance,
            groups,
            all,
            instance
                .ground()
                .list(groups.points(), groups.spreads(), all.points(), instance.longestTrip()));
    Limits limits = instance.limits();
    Flows flows = instance.problem().flows();
    SitePlaces listed = places.at(all, listing.placeStops());
    SupplierTerms suppliers = instance.scenarios().mean().problem().suppliers();
    int[] products =
        IntStream.range(0, groups.size())
            .map(groups::kind)
            .map(new Kinds(suppliers.productCount())::product)
            .toArray();
    Demand demand =
        new Demand(
                groups.weights(),
                groups.loads(),
                groups.provenLoads(),
                groups.areWhole() && !flows.split(),
                limits.bandDistances(),
                limits.allowancesWithSwitching(instance.totals().demand()),
                places.change().switching(groups, listing, List.of(listed.terms())))
            .with(
                Supplies.of(
                    suppliers, products, groups.weights(), new double[0], !flows.allowUnserved()))
            .in(ranges(instance, groups));
    int more = flows.allowUnserved() ? 1 : 0;
    DiscreteProblem problem =
        new DiscreteProblem(
            listing.trips(),
            listing.groupStops(),
            demand,
            more > 0 ? listed.withUnserved(groups.size() + all.count()) : listed,
            listing.trips().areLengths() ? limits : limits.withoutMaxDistance(),
            new SiteCount(count.least() + more, count.most() + more),
            places.change().base(),
            instance.costCeiling()
                + (count.isFree() ? instance.objective().siteCost() * count.most() : 0),
            instance.problem().blocks(),
            flows.split() && groups.exact());
    IntList given = new IntList();
    int[] start = places.given();
    Arrays.stream(start).limit(listed.existing()).forEach(given::add);
    IntStream.range(all.count(), all.count() + more).forEach(given::add);
    Arrays.stream(start).skip(listed.existing()).forEach(given::add);
    return new ListedProblem(
        instance.model().tariff() instanceof CoverTariff cover
            ? problem.covering(stop -> cover.radius())
            : problem,
        given.toArray(),
        places.change().areExact());
  }

  private static ScenarioRanges ranges(Instance instance, CustomerGroups groups) {
    List<Scenario> all = instance.scenarios().all();
    double factors = instance.scenarios().totalFactor();
    return groups.starts().length == 0
        ? ScenarioRanges.NONE
        : new ScenarioRanges(
            groups.starts(),
            all.stream().mapToDouble(one -> one.factor() / factors).toArray(),
            all.stream()
                .mapToDouble(
                    one -> one.factor() * one.totals().demand() / instance.totals().demand())
                .toArray(),
            groups.loads(),
            groups.provenLoads());
  }

  /** Some trips with their costs, where those are not just their lengths. */
  private static Ground.Listing priced(
      Instance instance, CustomerGroups groups, Sites all, Ground.Listing lengths) {
    Problem problem = instance.problem().at(all);
    if (problem.model().isLinear()
        ? !problem.flows().allowUnserved() && problem.suppliers().productCount() == 1
        : !problem.flows().apply()) {
      return lengths;
    }
    FlowRule rule =
        problem
            .flows()
            .withSupplierPrices(new double[0])
            .ruleOf(problem, all.points())
            .within(instance.limits().maxDistance());
    PricedTrips trips =
        new PricedTrips(
            lengths,
            problem.model().tariff(),
            IntStream.range(0, groups.size()).map(groups::kind).toArray(),
            rule,
            instance.dearestTrip() + Arrays.stream(rule.supplyCosts()).max().orElse(0));
    return new Ground.Listing(
        trips,
        IntStream.range(0, groups.size()).toArray(),
        IntStream.range(0, all.count()).map(trips::stopOf).toArray());
  }

  /**
   * The site of each group of a plan, as the plan's {@link Sites} number them. One that it has not
   * assigned gets their number or more.
   */
  int[] sitesOf(DiscretePlan plan) {
    int unserved = hasUnservedPlace() ? problem.places().existing() - 1 : Integer.MAX_VALUE;
    return Arrays.stream(plan.slots())
        .map(slot -> slot == unserved ? Exceptions.NO_SITE : slot > unserved ? slot - 1 : slot)
        .toArray();
  }

  /** A floor of the problem, by the number of true sites. */
  CostFloor ofSites(CostFloor floor) {
    return hasUnservedPlace()
        ? new CostFloor(floor.k() - 1, floor.own(), floor.onLine(), floor.slope(), floor.ceiling())
        : floor;
  }

  private boolean hasUnservedPlace() {
    return problem.places().terms().length > problem.places().all().count();
  }
}
