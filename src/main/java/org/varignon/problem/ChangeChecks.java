package org.varignon.problem;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;

/** Those of the {@link InfeasibilityChecks} that count the sites which must open or close. */
record ChangeChecks(Today today, SiteDomain domain, ChangeLimits limits) {
  /** Today's sites that are no candidates. */
  private int mustClose() {
    return today.free() ? 0 : today.unlisted().length;
  }

  /** The required candidates that are not open today. */
  private int mustOpen() {
    return domain.existingCount()
        - (int)
            Arrays.stream(today.sites().places())
                .filter(place -> place >= 0 && place < domain.existingCount())
                .count();
  }

  /** The most sites, up to some number, that the limit on changes leaves room for. */
  int mostSites(int upTo) {
    return (int) Math.min(upTo, (long) today.count() - 2L * mustClose() + limits.sites());
  }

  /** Why every plan of {@code k} sites has too many changes, if it has. */
  Optional<Supplier<String>> argument(int k) {
    int least = mustClose() + mustOpen() + Math.abs(k - (today.count() - mustClose() + mustOpen()));
    if (least <= limits.sites()) {
      return Optional.empty();
    }
    String cause =
        mustClose() > 0
            ? " Today's site '%s' is not among the candidates that may open, so it must close."
                .formatted(today.listed().get(today.unlisted()[0]).name())
            : mustOpen() > 0 ? " A required candidate that is not open today counts as one." : "";
    return Optional.of(
        () ->
            "going from today's %s to %d takes at least %s, and --max-changes is %d.%s Raise --max-changes, or change -k or the candidates."
                .formatted(
                    Amounts.sites(today.count()),
                    k,
                    Amounts.count(least, "change"),
                    limits.sites(),
                    cause));
  }
}
