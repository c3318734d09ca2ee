package org.varignon.problem;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.varignon.cost.CostModel;

/** Those of the {@link InfeasibilityChecks} that count the sites which must open or close. */
record ChangeChecks(CostModel model, Today today, SiteDomain domain, ChangeLimits limits) {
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
    int listed =
        mustClose() + mustOpen() + Math.abs(k - (today.count() - mustClose() + mustOpen()));
    int[] outside =
        Arrays.stream(today.free() && limits.limitSites() ? today.unlisted() : new int[0])
            .filter(site -> !domain.area().contains(model.point(today.sites().points(), site)))
            .toArray();
    int least = Math.max(listed, outside.length + Math.max(0, k - today.count()));
    if (least <= limits.sites()) {
      return Optional.empty();
    }
    String cause =
        mustClose() > 0
            ? " Today's site '%s' is not among the candidates that may open, so it must close."
                .formatted(today.listed().get(today.unlisted()[0]).name())
            : mustOpen() > 0
                ? " A required candidate that is not open today counts as one."
                : outside.length > 0
                    ? " Today's site '%s' stands where no site may, so it must move unless it is among --existing."
                        .formatted(today.listed().get(outside[0]).name())
                    : "";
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
