package org.varignon.cli;

import org.jspecify.annotations.Nullable;
import org.varignon.job.Question;
import org.varignon.model.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    customSynopsis = "varignon evaluate INPUT --sites FILE -o DIR [FLAGS]",
    description = "Find the cost, service and proven gap of your own sites. Nothing moves.",
    footer = "  varignon evaluate customers.csv --sites depots.csv -o today")
final class EvaluateCommand extends PlanCommand {
  @Option(names = "--sites", paramLabel = "FILE", description = "The sites, read like INPUT.")
  private @Nullable String sites;

  @Mixin(name = "Limits")
  private final SiteOptions limits = new SiteOptions();

  @Mixin(name = "Cost")
  private final CostOptions cost = new CostOptions();

  @Mixin(name = "Effort")
  private final EffortOptions effort = new EffortOptions();

  @Override
  Question question() {
    return new Question.Evaluate(required(sites, "--sites FILE, the sites to evaluate"));
  }

  @Override
  Settings settings() {
    return effort
        .applyTo(Settings.defaults())
        .withConstraints(limits.constraints())
        .withCosts(cost.costs());
  }
}
