package org.varignon;

import java.util.List;
import java.util.Objects;
import org.varignon.job.JobListener;
import org.varignon.job.PlanRequest;
import org.varignon.model.FailedGroups;
import org.varignon.model.InfeasibleException;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.model.ProgressListener;
import org.varignon.model.Settings;
import org.varignon.setting.Command;
import org.varignon.setting.CommandSettings;
import org.varignon.setting.GroupSettings;
import org.varignon.setting.LibraryTerms;
import org.varignon.setting.Options;
import org.varignon.setting.Syntax;

/**
 * Places sites so that the demand-weighted distance from customers to their sites is least.
 * Immutable, so one instance can serve many runs at once.
 *
 * <pre>{@code
 * Solution solution =
 *     Varignon.with(Settings.defaults().withK(8))
 *         .solve(Customers.geographic(latitudes, longitudes).withWeights(demand));
 * }</pre>
 *
 * <p>A run throws {@link InvalidInputException} if the customers or settings cannot be used, {@link
 * InfeasibleException} if it finds no plan that meets the constraints, and {@link
 * java.util.concurrent.CancellationException} if its listener cancels it.
 */
public final class Varignon {
  private final Settings settings;
  private final ProgressListener listener;

  private Varignon(Settings settings, ProgressListener listener) {
    this.settings = settings;
    this.listener = listener;
  }

  /** A solver with these settings. */
  public static Varignon with(Settings settings) {
    return new Varignon(settings, (phase, fraction, cost) -> {});
  }

  /** A copy that reports to this listener, which can also cancel a run and its Spark jobs. */
  public Varignon withListener(ProgressListener value) {
    return new Varignon(settings, value);
  }

  /** Places the sites, in this JVM. Spark need not be on the class path. */
  public Solution solve(Customers customers) {
    return run(Options.of(Command.SOLVE), List.of(), Customers.class, customers::plan);
  }

  /** Places the sites, on the Dataset's own session, which is left as it was. */
  public SparkSolution solve(SparkCustomers customers) {
    return run(Options.of(Command.SOLVE), List.of(), SparkCustomers.class, customers::plan);
  }

  /** Finds the cost and the proven gap of these sites, in this JVM. None of them moves. */
  public Solution evaluate(Customers customers, List<Place> sites) {
    return run(Options.of(Command.EVALUATE), sites, Customers.class, customers::plan);
  }

  /** Finds the cost and the proven gap of these sites, on Spark. None of them moves. */
  public SparkSolution evaluate(SparkCustomers customers, List<Place> sites) {
    return run(Options.of(Command.EVALUATE), sites, SparkCustomers.class, customers::plan);
  }

  /**
   * Makes a plan for each number of sites in a range, in this JVM. The settings have no K of their
   * own.
   *
   * @return the recommended plan, with the others in its {@link Solution#sweep}
   */
  public Solution sweep(Customers customers, int fromK, int toK) {
    return run(sweepOf(fromK, toK), List.of(), Customers.class, customers::plan);
  }

  /** Makes a plan for each number of sites in a range, on Spark. */
  public SparkSolution sweep(SparkCustomers customers, int fromK, int toK) {
    return run(sweepOf(fromK, toK), List.of(), SparkCustomers.class, customers::plan);
  }

  /**
   * Makes a separate plan for each group of customers, in this JVM. K and the limits hold for each.
   * A {@linkplain Place#withGroup place with a group} serves only that one.
   *
   * @param groups the name of each customer's group, which loses the blanks around it and must not
   *     be empty
   * @param failed whether a group without a plan fails the run
   */
  public GroupedSolution solveGroups(Customers customers, String[] groups, FailedGroups failed) {
    return run(
        groupsOf("group", failed),
        List.of(),
        Customers.class,
        new GroupedArrays(customers, groups)::plan);
  }

  /**
   * The same on Spark, for the groups in a column of text or numbers. Small groups are solved side
   * by side, each in a task.
   */
  public SparkGroupedSolution solveGroups(
      SparkCustomers customers, String groupColumn, FailedGroups failed) {
    return run(
        groupsOf(groupColumn, failed),
        List.of(),
        SparkCustomers.class,
        (request, listener, terms) -> customers.planEach(groupColumn, request, listener, terms));
  }

  private static Options groupsOf(String column, FailedGroups failed) {
    return Options.of(Command.SOLVE)
        .orElse(GroupSettings.GROUP_BY, column)
        .orElse(GroupSettings.FAILED_GROUPS, Objects.requireNonNull(failed, "failed"));
  }

  private Options sweepOf(int fromK, int toK) {
    if (settings.k().isPresent()) {
      throw new InvalidInputException(
          "A sweep takes K from its range, and the settings have one too. Leave out withK.");
    }
    return Options.of(Command.SWEEP).orElse(CommandSettings.K_RANGE, new Syntax.Range(fromK, toK));
  }

  /** How one kind of customers is packed, planned for and labelled with its sites. */
  private interface Planning<S> {
    S plan(PlanRequest request, JobListener listener, LibraryTerms terms);
  }

  private <S> S run(Options options, List<Place> sites, Class<?> kind, Planning<S> customers) {
    LibraryTerms terms = LibraryTerms.of(options.command(), kind, settings, sites);
    PlanRequest request =
        terms.rewordingFailures(
            () -> new PlanRequest(options, settings, List.copyOf(sites), List.of(), ""));
    if (!request.isGrouped() && request.groupPlaces().areGrouped()) {
      throw new InvalidInputException(
          "Some places have a group, and these customers share one plan. Use Varignon.solveGroups, or leave out Place.withGroup.");
    }
    return terms.rewordingFailures(() -> customers.plan(request, new JobListener(listener), terms));
  }
}
