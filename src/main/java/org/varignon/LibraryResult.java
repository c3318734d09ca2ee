package org.varignon;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.Input;
import org.varignon.job.PlanJob;
import org.varignon.job.PlanRun;
import org.varignon.job.Platform;
import org.varignon.kernel.Destinations;
import org.varignon.model.Plan;
import org.varignon.model.PlanSeries;
import org.varignon.result.History;
import org.varignon.result.Outcome;
import org.varignon.result.Sweep;
import org.varignon.result.WhatIf;
import org.varignon.setting.LibraryTerms;

/** What a run found, as the library hands it out: its sentences name methods, and not flags. */
final class LibraryResult {
  private final PlanRun.Result found;
  private final List<String> warnings;
  private final LibraryTerms terms;
  private final Outcome plan;

  /** Takes the result and the warnings in the command line's words, which a folder keeps. */
  LibraryResult(PlanRun.Result found, List<String> warnings, LibraryTerms terms) {
    this.found = found;
    this.warnings = warnings;
    this.terms = terms;
    plan = reworded(found.outcome(), terms);
  }

  Plan plan() {
    return plan;
  }

  boolean servesAll() {
    return plan.servesAll();
  }

  Destinations destinations() {
    return Destinations.of(plan.assignment());
  }

  boolean maySplit() {
    return found.run().request().settings().constraints().split();
  }

  Optional<PlanSeries> sweep() {
    return Optional.ofNullable(found.sweep())
        .map(
            all ->
                new Sweep(
                    all.outcomes().stream().map(each -> reworded(each, terms)).toList(),
                    plan,
                    all.clear(),
                    terms.reword(all.reason()),
                    all.cutShort()));
  }

  List<String> warnings() {
    return warnings.stream().map(terms::reword).toList();
  }

  /** A plan whose sentences are in these terms. */
  static Outcome reworded(Outcome outcome, LibraryTerms terms) {
    History history = outcome.history();
    return new Outcome(
        outcome.siteResults(),
        outcome.customers(),
        outcome.totalDemand(),
        outcome.cost(),
        outcome.spending(),
        outcome.score(),
        outcome.bound(),
        outcome.locationGap(),
        outcome.service(),
        outcome.diagnostics(),
        outcome.baseline(),
        outcome.flows(),
        outcome.findings().stream().map(terms::reword).toList(),
        new History(
            history.stopReason(),
            history.iterations(),
            history.costs(),
            history.scalarKernel(),
            history.secondsByPhase(),
            history.notes().stream().map(terms::reword).toList()),
        outcome.assignment(),
        outcome.demand(),
        outcome.choice(),
        WhatIf.NONE);
  }

  /**
   * Writes the plan's folder.
   *
   * @param name what the folder calls the customers
   * @param rows the customers, if they are in a Dataset
   * @param customers opens them, in the columns of {@link ServedCustomers}
   */
  void write(
      PlanFolder folder,
      String name,
      @Nullable Dataset<Row> rows,
      Function<Platform, Input> customers)
      throws IOException {
    folder.write(
        found.run().request(),
        terms,
        name,
        rows,
        (request, platform) ->
            new PlanJob(request, platform, (phase, fraction, cost) -> {})
                .write(found, warnings, customers.apply(platform)));
  }
}
