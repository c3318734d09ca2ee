package org.varignon.cli;

import org.jspecify.annotations.Nullable;
import org.varignon.job.PlanRequest;
import org.varignon.job.Question;
import org.varignon.model.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    customSynopsis = "varignon solve INPUT -k K -o DIR [FLAGS]",
    description = "Place K sites, and assign every customer.",
    footer = {
      "  varignon solve customers.csv -k 8 -o plan",
      "  varignon solve customers.csv -k 10 --existing depots.csv --capacity 5e6 -o plan",
      "  varignon solve customers.csv --service 95%%@300 -o plan",
      "  varignon solve today.csv -k 8 --start plan/sites.csv --min-saving 0.5%% -o plan --overwrite"
    })
final class SolveCommand extends SearchCommand {
  @Option(
      names = "-k",
      paramLabel = "K",
      description =
          "Number of sites, existing ones included. Leave it out to let --max-distance, --service"
              + " or --site-cost decide.")
  private @Nullable Integer k;

  @Option(
      names = "--start",
      paramLabel = "FILE",
      description = "Start from these sites, such as an earlier sites.csv. They keep their names.")
  private @Nullable String start;

  @Option(
      names = "--min-saving",
      paramLabel = "P%",
      description = "Keep the starting sites unless the new plan saves this much, such as 0.5%%.")
  private Values.@Nullable Share minSaving;

  @Mixin(name = "Method")
  private final MethodOptions method = new MethodOptions();

  @Mixin(name = "Places")
  private final PlaceOptions places = new PlaceOptions();

  @Mixin(name = "Limits")
  private final LimitOptions limits = new LimitOptions();

  @Mixin(name = "Cost")
  private final CostOptions cost = new CostOptions();

  @Override
  Question question() {
    return new Question.Solve();
  }

  @Override
  Settings settings() {
    return new Given<>(
            method.applyTo(search()).withConstraints(limits.constraints()).withCosts(cost.costs()))
        .with(k, Settings::withK)
        .with(minSaving, (settings, share) -> settings.withMinSaving(share.value()))
        .value();
  }

  @Override
  PlanRequest.SiteFiles siteFiles() {
    return new PlanRequest.SiteFiles(start, places.existing, places.candidates);
  }
}
