package org.varignon.problem;

import static org.varignon.problem.Amounts.number;
import static org.varignon.problem.Amounts.percent;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.varignon.model.ServiceLevel;
import org.varignon.result.SiteResult;

/**
 * Says which limits some given sites miss, and names those sites.
 *
 * @param stats taken with at least the limits' bands
 */
public record Findings(Limits limits, List<SiteResult> sites, AssignmentStats stats) {
  /** A whole sentence for each site and limit, and one for each service level. */
  public List<String> sentences() {
    List<String> found = new ArrayList<>();
    for (SiteResult site : sites) {
      double load = site.totalLoad();
      double least = site.account().minLoad();
      if (load > site.capacity() * (1 + Limits.ROUNDING)) {
        found.add(
            "Site '%s' is overloaded: its load is %s, and its capacity %s."
                .formatted(
                    site.name(), number(load, site.capacity()), number(site.capacity(), load)));
      } else if (load < least * (1 - Limits.ROUNDING)) {
        found.add(
            "Site '%s' is below its minimum load: its load is %s, and the minimum %s."
                .formatted(site.name(), number(load, least), number(least, load)));
      }
    }
    double limit = limits.maxDistance();
    sites.stream()
        .filter(site -> site.maxDistance() > limit)
        .forEach(
            site ->
                found.add(
                    "Site '%s' has a customer %s away, and --max-distance is %s."
                        .formatted(
                            site.name(),
                            number(site.maxDistance(), limit),
                            number(limit, site.maxDistance()))));
    double[] shares = stats.shares(limits.bandDistances());
    for (int band = 0; band < shares.length; band++) {
      ServiceLevel level = limits.bands().get(band);
      if (limits.deficit(band, shares[band]) > 0) {
        found.add(
            "Only %s of the demand is within %s, and --service asks for %s.%s"
                .formatted(
                    percent(shares[band], RoundingMode.DOWN),
                    number(level.distance()),
                    percent(level.share(), RoundingMode.HALF_UP),
                    beyond(level.distance())));
      }
    }
    return found;
  }

  private String beyond(double distance) {
    List<String> names =
        sites.stream()
            .filter(site -> site.maxDistance() > distance)
            .map(site -> "'" + site.name() + "'")
            .toList();
    int shown = Math.min(names.size(), 2 * CustomerSample.NAMED);
    return names.isEmpty()
        ? ""
        : (stats.unserved() > 0
                ? " The rest is unserved, or served by "
                : " The rest is served by ")
            + String.join(", ", names.subList(0, shown))
            + (shown < names.size() ? " and " + (names.size() - shown) + " more." : ".");
  }
}
