package org.varignon.cli;

import org.jspecify.annotations.Nullable;
import org.varignon.job.Question;
import org.varignon.model.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    customSynopsis = "varignon link INPUT --links FILE -o DIR [FLAGS]",
    description = {
      "Place sites that trade with each other.",
      "INPUT's site column names the site that serves each customer."
    },
    footer = "  varignon link customers.csv --links flows.csv -o network")
final class LinkCommand extends PlanCommand {
  @Option(
      names = "--links",
      paramLabel = "FILE",
      description = "Trade between the sites, in columns from, to and weight.")
  private @Nullable String links;

  @Mixin(name = "Cost")
  private final CostOptions cost = new CostOptions();

  @Mixin(name = "Iteration")
  private final IterationOptions iteration = new IterationOptions();

  @Override
  Question question() {
    return new Question.Linked(required(links, "--links FILE, the trade between the sites"));
  }

  @Override
  Settings settings() {
    return iteration.applyTo(Settings.defaults()).withCosts(cost.costs());
  }
}
