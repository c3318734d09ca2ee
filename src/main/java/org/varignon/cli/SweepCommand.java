package org.varignon.cli;

import org.jspecify.annotations.Nullable;
import org.varignon.job.PlanRequest;
import org.varignon.job.Question;
import org.varignon.model.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    customSynopsis = "varignon sweep INPUT -k FROM..TO -o DIR [FLAGS]",
    description = "Make a plan for each number of sites, and recommend one.",
    footer = {
      "  varignon sweep customers.csv -k 1..20 -o how-many",
      "  varignon sweep customers.csv -k 1..20 --site-cost 2e6 -o how-many"
    })
final class SweepCommand extends SearchCommand {
  @Option(names = "-k", paramLabel = "FROM..TO", description = "Numbers of sites, such as 1..20.")
  private Values.@Nullable Range range;

  @Mixin(name = "Places")
  private final PlaceOptions places = new PlaceOptions();

  @Mixin(name = "Limits")
  private final LimitOptions limits = new LimitOptions();

  @Mixin(name = "Cost")
  private final CostOptions cost = new CostOptions();

  @Override
  Question question() {
    Values.Range given = required(range, "-k FROM..TO, such as -k 1..20");
    return new Question.HowMany(given.from(), given.to());
  }

  @Override
  Settings settings() {
    return search().withConstraints(limits.constraints()).withCosts(cost.costs());
  }

  @Override
  PlanRequest.SiteFiles siteFiles() {
    return new PlanRequest.SiteFiles(null, places.existing, places.candidates);
  }
}
