package org.varignon.problem;

import static org.varignon.problem.Amounts.number;
import static org.varignon.problem.Amounts.sites;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.varignon.kernel.Totals;
import org.varignon.summary.CollectedCustomers;

/** Those of the {@link InfeasibilityChecks} that depend only on loads. */
record LoadChecks(Problem problem, SiteDomain domain, Limits limits, Totals totals) {
  /** Why no plan of {@code k} sites can keep its loads within the limits, if that can be shown. */
  Optional<Supplier<String>> argument(int k) {
    return (problem.flows().allowUnserved() ? Optional.<Supplier<String>>empty() : ofCapacity(k))
        .or(() -> ofMinLoads(k));
  }

  /** The most sites, up to some number, whose minimum loads the customers can make up. */
  int mostSites(int upTo) {
    double left = totals.load() * (1 + Limits.SLACK);
    int count = 0;
    for (double least : bestOf(limits.minLoads(), 1, upTo)) {
      left -= least;
      count += left >= 0 ? 1 : 0;
    }
    return count;
  }

  /**
   * The amounts of the sites that must open, followed by those of the new sites: the smallest ones
   * if the sign is positive, and otherwise the largest.
   */
  private double[] bestOf(ByPlace amounts, int sign, int k) {
    int existing = domain.existingCount();
    DoubleStream ofNew =
        domain.isDiscrete()
            ? IntStream.range(0, problem.model().count(domain.candidates()))
                .map(at -> existing + at)
                .boxed()
                .collect(
                    Collectors.toMap(
                        this::buildingOf, place -> sign * amounts.at(place), Math::min))
                .values()
                .stream()
                .mapToDouble(amount -> amount)
                .sorted()
                .map(amount -> sign * amount)
            : DoubleStream.generate(amounts::anywhere);
    return DoubleStream.concat(
            IntStream.range(0, existing).mapToDouble(amounts::at), ofNew.limit(k - existing))
        .toArray();
  }

  /** A number that only the options of one building share. */
  private int buildingOf(int place) {
    int building = problem.flows().buildingOf(place);
    return building == SiteTerms.NO_OPTION ? ~place : building;
  }

  private String load() {
    return totals.hasLoads() ? "load" : "demand";
  }

  private Optional<Supplier<String>> ofMinLoads(int k) {
    double needed = Arrays.stream(bestOf(limits.minLoads(), 1, k)).sum();
    String reason =
        "the minimum loads of %s come to %s, and the %s is only %s. Lower the minimum load or -k.";
    double total = totals.load();
    return needed > total * (1 + Limits.SLACK)
        ? Optional.of(
            () -> reason.formatted(sites(k), number(needed, total), load(), number(total, needed)))
        : Optional.empty();
  }

  private Optional<Supplier<String>> ofCapacity(int k) {
    double[] capacities = bestOf(limits.capacities(), -1, k);
    double largest = Arrays.stream(capacities).max().orElseThrow();
    double fits = largest * (1 + Limits.ROUNDING);
    boolean whole = !problem.flows().split();
    if (whole && totals.maxLoad() > fits) {
      return Optional.of(
          () ->
              "one customer alone has %s %s, and no site holds more than %s. Raise the capacity, or give --split or --unserved-cost. Too large: %s."
                  .formatted(
                      load(),
                      number(totals.maxLoad(), largest),
                      number(largest, totals.maxLoad()),
                      naming((leaf, i) -> leaf.load(i) - fits)));
    }
    double room = Arrays.stream(capacities).sum();
    if (room < totals.load() * (1 - Limits.SLACK)) {
      return Optional.of(
          () ->
              "%s can hold at most %s, and the %s is %s: %s too much. Raise the capacity or -k, or give --unserved-cost."
                  .formatted(
                      sites(k),
                      number(room, totals.load()),
                      load(),
                      number(totals.load(), room),
                      number(totals.load() - room)));
    }
    return whole && problem.isSmall() && Double.isFinite(largest)
        ? ofLargeCustomers(capacities, largest)
        : Optional.empty();
  }

  /** A site holds only so many of the largest customers, whatever room that leaves. */
  private Optional<Supplier<String>> ofLargeCustomers(double[] capacities, double largest) {
    double[] loads = CollectedCustomers.of(problem.blocks(), problem.model().dimension()).loads();
    Arrays.sort(loads);
    for (int at = loads.length - 1; at >= 0 && loads[at] > largest / 20; at--) {
      double size = loads[at];
      int count = loads.length - at;
      long held =
          (long)
              Arrays.stream(capacities)
                  .map(capacity -> Math.floor(capacity * (1 + Limits.SLACK) / size))
                  .sum();
      if (held < count) {
        return Optional.of(
            () ->
                "%d customers each have a %s of at least %s, and %s can hold only %d of them. Raise the capacity or -k, or give --split or --unserved-cost. The largest: %s."
                    .formatted(
                        count,
                        load(),
                        number(size),
                        sites(capacities.length),
                        held,
                        naming((leaf, i) -> leaf.load(i) >= size ? leaf.load(i) : 0)));
      }
    }
    return Optional.empty();
  }

  private String naming(CustomerSample.Score score) {
    return CustomerSample.of(problem, score).describe(problem);
  }
}
