package org.varignon.cli;

import org.jspecify.annotations.Nullable;
import org.varignon.homerange.HomeRange;
import org.varignon.job.PlanRequest;
import org.varignon.job.Question;
import org.varignon.model.Costs;
import org.varignon.model.Distance;
import org.varignon.model.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    customSynopsis = "varignon home-range INPUT -k K -o DIR [FLAGS]",
    description = {
      "Find centres of activity, and the contours that hold shares of the points.",
      "The distance is mahalanobis unless you choose another."
    },
    footer = {
      "  varignon home-range fixes.csv -k 2 -o range",
      "  varignon home-range fixes.csv -k 3 --levels 50,75,95 --distance euclidean -o range"
    })
final class HomeRangeCommand extends SearchCommand {
  @Option(names = "-k", paramLabel = "K", description = "Number of centres.")
  private @Nullable Integer k;

  @Option(
      names = "--levels",
      paramLabel = "P,P",
      description = "Percentages of the points that the contours hold. Default 50,95.")
  private Values.Levels levels = new Values.Levels(new double[] {0.5, 0.95});

  @Option(names = "--start", paramLabel = "FILE", description = "Start from these centres.")
  private @Nullable String start;

  @Mixin(name = "Method")
  private final MethodOptions method = new MethodOptions();

  @Mixin(name = "Cost")
  private final DistanceOptions distance = new DistanceOptions();

  @Override
  Question question() {
    HomeRange.checkLevels(levels.shares());
    return new Question.Contours(levels.shares(), distance.unit);
  }

  @Override
  Settings settings() {
    Costs costs = distance.distance();
    return method
        .applyTo(search())
        .withK(required(k, "-k K, the number of centres"))
        .withCosts(costs.withDistance(costs.distance().orElse(Distance.MAHALANOBIS)));
  }

  @Override
  PlanRequest.SiteFiles siteFiles() {
    return new PlanRequest.SiteFiles(start, null, null);
  }
}
