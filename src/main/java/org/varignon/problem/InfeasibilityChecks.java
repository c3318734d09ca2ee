package org.varignon.problem;

import static org.varignon.problem.Amounts.number;
import static org.varignon.problem.Amounts.percent;
import static org.varignon.problem.Amounts.sites;

import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.varignon.cost.Metric;
import org.varignon.ground.Ground;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Totals;
import org.varignon.model.InfeasibleException;
import org.varignon.model.ServiceLevel;
import org.varignon.numeric.DoubleArrays;
import org.varignon.numeric.FarthestFirst;
import org.varignon.summary.Summary;

/**
 * Proves, where a simple argument can, that limits cannot be met, and names the customers that are
 * the cause.
 */
public record InfeasibilityChecks(
    Problem problem, Ground ground, SiteDomain domain, Limits limits, Totals totals) {
  /** Refuses limits that no plan of {@code k} sites can meet. */
  public void check(int k) {
    Optional<String> reason = why(k);
    if (reason.isPresent()) {
      throw new InfeasibleException(true, reason.get());
    }
  }

  /** Whether it can be shown that no plan of {@code k} sites meets the limits. */
  public boolean rulesOut(int k) {
    return argument(k).isPresent();
  }

  /**
   * The numbers of sites, up to some number, that no argument rules out. It refuses if there are
   * none.
   */
  public SiteCount count(int upTo) {
    int most = mostSites(upTo);
    int tooFew = Math.max(0, domain.existingCount() - 1);
    for (int step = 1; step > 0; ) {
      boolean ruledOut = tooFew + step <= most && rulesOut(tooFew + step);
      tooFew += ruledOut ? step : 0;
      step = ruledOut ? 2 * step : step / 2;
    }
    if (tooFew == most) {
      check(most);
    }
    return new SiteCount(tooFew + 1, most);
  }

  /**
   * The most sites, up to some number, that the minimum loads and the limit on changes leave room
   * for.
   */
  public int mostSites(int upTo) {
    if (!problem.scenarios().isEmpty()) {
      return problem.scenarios().stream()
          .mapToInt(one -> in(one).mostSites(upTo))
          .min()
          .orElseThrow();
    }
    return Math.max(
        1,
        Math.max(
            domain.existingCount(),
            loads().mostSites(Math.max(domain.existingCount(), changes().mostSites(upTo)))));
  }

  private InfeasibilityChecks in(Scenario one) {
    return new InfeasibilityChecks(problem.in(one), ground, domain, limits, one.totals());
  }

  private ChangeChecks changes() {
    return new ChangeChecks(problem.model(), problem.today(), domain, limits.changes());
  }

  private LoadChecks loads() {
    return new LoadChecks(problem, domain, limits, totals);
  }

  private boolean needsAll() {
    return !problem.flows().allowUnserved();
  }

  /** What sets the limit on every trip. */
  private String reachFlag() {
    return problem.model().tariff().reach() <= limits.maxDistance()
        ? "the last up_to of --tariff"
        : "--max-distance";
  }

  Optional<String> why(int k) {
    return argument(k).map(Supplier::get);
  }

  /** The message is built lazily, since finding the customers takes passes. */
  private Optional<Supplier<String>> argument(int k) {
    if (!problem.scenarios().isEmpty()) {
      return changes()
          .argument(k)
          .or(
              () ->
                  problem.scenarios().stream()
                      .flatMap(
                          one ->
                              in(one)
                                  .argument(k)
                                  .<Supplier<String>>map(reason -> () -> one.lead() + reason.get())
                                  .stream())
                      .findFirst());
    }

    // Customers without a site put no load on any.
    return loads()
        .argument(k)
        .filter(reason -> limits.needTrips())
        .or(() -> changes().argument(k))
        .or(() -> ofPlaces(k))
        .or(() -> needsAll() ? ofArea().or(() -> ofSpread(k)) : Optional.empty());
  }

  /** When sites can stand only at listed places, opening them all is the best that can be done. */
  private Optional<Supplier<String>> ofPlaces(int k) {

    if ((ground.reachesAll() && !limits.hasReach())
        || (!needsAll() && limits.bands().isEmpty())
        || (k > domain.existingCount() && !domain.isDiscrete())) {
      return Optional.empty();
    }
    Assignment all =
        nearest(
            k > domain.existingCount()
                ? DoubleArrays.concat(domain.anchors(), domain.candidates())
                : domain.anchors());
    Metric metric = problem.model().metric();
    double longestMove = Arrays.stream(domain.maxMoves()).max().orElse(0);
    double reach = limits.maxDistance() + longestMove;
    double[] served =
        Arrays.stream(limits.bandDistances()).map(distance -> distance + longestMove).toArray();
    AssignmentStats stats = AssignmentStats.ofDistances(problem.blocks(), all, served);
    if (needsAll() && limits.needTrips() && !metric.isTrip(stats.maxDistance())) {
      return naming(
          "the cost matrix has no trip to a customer from any site that is allowed. Add its costs, allow a site that reaches it, or give --unserved-cost.",
          all,
          (leaf, i) -> metric.isTrip(leaf.reducedDistance(i)) ? 0 : 1);
    }
    if (needsAll() && stats.maxDistance() > reach) {
      double far = stats.maxDistance() - longestMove;
      String reason =
          "a customer is %s%s from the nearest place where a site may stand, and the limit is %s. Raise %s, allow a site near that customer, or give --unserved-cost."
              .formatted(
                  longestMove > 0 ? "at least " : "",
                  number(far, limits.maxDistance()),
                  number(limits.maxDistance(), far),
                  reachFlag());
      return naming(reason, all, (leaf, i) -> metric.distance(leaf.reducedDistance(i)) - reach);
    }
    for (int band = 0; band < served.length; band++) {
      if (limits.deficit(band, stats.share(band)) > 0) {
        ServiceLevel level = limits.bands().get(band);
        double within = served[band];
        String reason =
            "with a site at every allowed place, at most %s of the demand is within %s, and %s is asked. Ease --service, or allow more places."
                .formatted(
                    percent(stats.share(band), RoundingMode.UP),
                    number(level.distance()),
                    percent(level.share(), RoundingMode.HALF_UP));
        return naming(
            reason,
            all,
            (leaf, i) -> metric.distance(leaf.reducedDistance(i)) > within ? leaf.weight(i) : 0);
      }
    }
    return Optional.empty();
  }

  /** A cell may be out of reach of the whole allowed area, and of every existing site. */
  private Optional<Supplier<String>> ofArea() {
    Metric metric = problem.model().metric();
    if (!Double.isFinite(limits.maxDistance()) || !metric.isChord() || !domain.area().isLimited()) {
      return Optional.empty();
    }
    List<Integer> remote =
        IntStream.range(0, problem.summary().size()).filter(this::isRemote).boxed().toList();
    String reason =
        "a customer is more than %s from every place where a site may stand. Raise --max-distance, allow a site near that customer, or give --unserved-cost. Out of reach: %s.";
    return remote.isEmpty()
        ? Optional.empty()
        : Optional.of(() -> reason.formatted(number(limits.maxDistance()), oneFromEach(remote)));
  }

  private boolean isRemote(int cell) {
    Metric metric = problem.model().metric();
    // On the sphere, measure from the surface, within a radius of the centroid.
    double[] centre = cellCentre(cell);
    double chord =
        Math.sqrt(metric.toReduced(limits.maxDistance())) + 2 * problem.summary().radii()[cell];
    for (int site = 0; site < domain.existingCount(); site++) {
      double reach = (chord + Math.sqrt(metric.toReduced(domain.maxMoves()[site]))) * (1 + 1e-9);
      if (Math.sqrt(metric.reducedDistance(centre, 0, domain.anchors(), site)) <= reach) {
        return false;
      }
    }
    return !domain.area().mayMeet(centre, chord);
  }

  /**
   * No site can reach two customers that are more than twice the limit apart. This looks for {@code
   * k + 1} cells that are all so far from each other.
   */
  private Optional<Supplier<String>> ofSpread(int k) {
    if (!Double.isFinite(limits.maxDistance()) || !problem.model().metric().isChord()) {
      return Optional.empty();
    }
    Summary cells = problem.summary();
    Metric metric = problem.model().metric();
    double limit = limits.maxDistance();
    double apart = Math.sqrt(metric.toReduced(2 * limit)) * (1 + 1e-9);
    double[] at = cells.centroids();
    double[] radii = cells.radii();
    FarthestFirst.Gap gap =
        (i, j) -> Math.sqrt(metric.reducedDistance(at, i, at, j)) - radii[i] - radii[j] - apart;
    List<Integer> chosen =
        Arrays.stream(FarthestFirst.of(cells.size(), k + 1, gap)).boxed().toList();
    if (chosen.size() <= k) {
      return Optional.empty();
    }
    String reason =
        "%s customers are each more than %s from the others, so %s cannot be within %s of them all. Raise %s or -k, leave -k out to get the fewest sites, or give --unserved-cost. They are %s.";
    return Optional.of(
        () ->
            reason.formatted(
                k + 1,
                number(2 * limit),
                sites(k),
                number(limit),
                reachFlag(),
                oneFromEach(chosen)));
  }

  /** The customer nearest to a cell's centroid is within its radius, like its own customers. */
  private String oneFromEach(List<Integer> cells) {
    CustomerSample.Score nearness = (leaf, i) -> 1 / (leaf.reducedDistance(i) + Double.MIN_NORMAL);
    return CustomerSample.bestOfEach(
            cells.stream()
                .limit(CustomerSample.NAMED)
                .map(cell -> CustomerSample.of(problem, nearest(cellCentre(cell)), nearness))
                .toList(),
            cells.size())
        .describe(problem);
  }

  private double[] cellCentre(int cell) {
    return problem.model().point(problem.summary().centroids(), cell);
  }

  private Assignment nearest(double[] sites) {
    return Assignment.nearest(problem.model().counted(), sites);
  }

  private Optional<Supplier<String>> naming(
      String reason, Assignment all, CustomerSample.Score score) {
    return Optional.of(
        () ->
            reason
                + " Out of reach: "
                + CustomerSample.of(problem, all, score).describe(problem)
                + ".");
  }
}
