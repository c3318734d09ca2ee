package org.varignon.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varignon.kernel.Retention;
import org.varignon.model.Aim;
import org.varignon.model.ServiceLevel;
import org.varignon.model.Settings;
import org.varignon.numeric.DoubleArrays;

/**
 * The constraints on distance, load and change. A maximum that is absent is infinite, and a minimum
 * 0.
 *
 * @param bands the service levels, by rising distance
 * @param needTrips whether every customer must have a trip from its site. If not, one without a
 *     trip has no site
 */
public record Limits(
    double maxDistance,
    List<ServiceLevel> bands,
    ByPlace capacities,
    ByPlace minLoads,
    ChangeLimits changes,
    boolean needTrips) {
  /** Limits under which anything may change, and every customer needs a trip. */
  public Limits(
      double maxDistance, List<ServiceLevel> bands, ByPlace capacities, ByPlace minLoads) {
    this(maxDistance, bands, capacities, minLoads, ChangeLimits.NONE, true);
  }

  /**
   * Only coverage can do without, where some pairs have no trip and no distance is limited for all.
   */
  public static boolean needTrips(Settings settings, boolean allPairsHaveOne) {
    return allPairsHaveOne
        || settings.objective() != Aim.COVERAGE
        || settings.constraints().maxDistance().isPresent();
  }

  /** No limits, and the same need of trips. */
  public Limits lifted() {
    return new Limits(
        NONE.maxDistance, NONE.bands, NONE.capacities, NONE.minLoads, NONE.changes, needTrips);
  }

  /** No limits. */
  public static final Limits NONE =
      new Limits(
          Double.POSITIVE_INFINITY,
          List.of(),
          ByPlace.all(Double.POSITIVE_INFINITY),
          ByPlace.all(0));

  /**
   * Sums in different orders differ in their last digits; a share this close to its target meets
   * it.
   */
  public static final double ROUNDING = 1e-12;

  /** A bound lets a plan exceed a capacity or an allowance by this share, to allow for rounding. */
  public static final double SLACK = 10 * ROUNDING;

  /**
   * Cells round their weights down, so a bound on them lets a site fall short of its minimum load
   * by this share.
   */
  public static final double CELL_SLACK = 1e-6;

  public boolean hasCapacity() {
    return capacities.stream().anyMatch(Double::isFinite);
  }

  public boolean hasMinLoad() {
    return minLoads.max() > 0;
  }

  /** Whether any site has a capacity or a minimum load. */
  public boolean limitLoads() {
    return hasCapacity() || hasMinLoad();
  }

  /** What sites on these places can hold together. */
  public double capacityOf(int[] places) {
    return Arrays.stream(places).mapToDouble(capacities::at).sum();
  }

  /** Whether any distance is limited. */
  public boolean hasReach() {
    return Double.isFinite(maxDistance) || !bands.isEmpty();
  }

  public double[] bandDistances() {
    return bands.stream().mapToDouble(ServiceLevel::distance).toArray();
  }

  /** How much of a total demand may lie beyond each band. */
  public double[] allowances(double demand) {
    return bands.stream().mapToDouble(band -> (1 - band.share() + SLACK) * demand).toArray();
  }

  /** The same, and then how much may change site if that is limited. */
  public double[] allowancesWithSwitching(double demand) {
    return changes.limitReassigned()
        ? DoubleArrays.concat(
            allowances(demand), new double[] {(changes.reassigned() + ROUNDING / 2) * demand})
        : allowances(demand);
  }

  /** These limits, with each band's share raised by some amount. */
  public Limits withSharesRaised(double[] amounts) {
    List<ServiceLevel> raised = new ArrayList<>();
    for (ServiceLevel band : bands) {
      raised.add(
          new ServiceLevel(Math.min(1, band.share() + amounts[raised.size()]), band.distance()));
    }
    return new Limits(maxDistance, raised, capacities, minLoads, changes, needTrips);
  }

  /** These limits, with every trip within a distance too. */
  public Limits within(double distance) {
    return new Limits(Math.min(maxDistance, distance), bands, capacities, minLoads, changes, true);
  }

  /** These limits, with none on distance. */
  public Limits ofLoads() {
    return new Limits(
        Double.POSITIVE_INFINITY, List.of(), capacities, minLoads, changes, needTrips);
  }

  /** These limits, with those on load multiplied. */
  Limits withLoadsTimes(double factor) {
    return new Limits(
        maxDistance, bands, capacities.times(factor), minLoads.times(factor), changes, needTrips);
  }

  /** These limits, for trips of which those that are too long do not exist. */
  public Limits withoutMaxDistance() {
    return new Limits(Double.POSITIVE_INFINITY, bands, capacities, minLoads, changes, needTrips);
  }

  /** These limits, with others on change. */
  public Limits with(ChangeLimits others) {
    return new Limits(maxDistance, bands, capacities, minLoads, others, needTrips);
  }

  /** These limits, with other bands. */
  public Limits withBands(List<ServiceLevel> others) {
    return new Limits(maxDistance, others, capacities, minLoads, changes, needTrips);
  }

  /** These limits, with one more band. */
  public Limits with(ServiceLevel band) {
    return new Limits(
        maxDistance,
        Stream.concat(bands.stream(), Stream.of(band))
            .sorted(Comparator.comparingDouble(ServiceLevel::distance))
            .toList(),
        capacities,
        minLoads,
        changes,
        needTrips);
  }

  /** By how much a share of the demand within a band falls short; 0 if it is enough. */
  public double deficit(int band, double share) {
    return Math.max(0, bands.get(band).share() - ROUNDING - share);
  }

  /** Whether there is any limit. */
  public boolean any() {
    return limitLoads() || hasReach() || changes.limitReassigned() || changes.limitSites();
  }

  /** The terms of each of these sites. */
  public SiteTerms[] terms(Problem problem, Sites sites) {
    return IntStream.range(0, sites.count())
        .mapToObj(site -> termsAt(problem, sites.places()[site], sites.points(), site))
        .toArray(SiteTerms[]::new);
  }

  /** The terms of a site with this {@linkplain SiteDomain place index}. */
  public SiteTerms termsAt(Problem problem, int place, double[] sites, int site) {
    SiteCosts costs = problem.siteCosts();
    return new SiteTerms(
        capacities.at(place),
        minLoads.at(place),
        costs.surchargeAt(place, problem.model(), sites, site),
        costs.fixedCosts().at(place),
        Retention.NEW,
        0,
        problem.flows().buildingOf(place),
        costs.inbound().costsAt(problem.model(), sites, site));
  }
}
