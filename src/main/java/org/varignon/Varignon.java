package org.varignon;

import java.util.List;
import org.varignon.engine.SettingsValidator;
import org.varignon.model.InfeasibleException;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.model.ProgressListener;
import org.varignon.model.Settings;
import org.varignon.setting.Command;
import org.varignon.setting.CommandSettings;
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
    return customers.plan(request(Options.of(Command.SOLVE), List.of()));
  }

  /** Places the sites, on the Dataset's own session, which is left as it was. */
  public SparkSolution solve(SparkCustomers customers) {
    return customers.plan(request(Options.of(Command.SOLVE), List.of()));
  }

  /** Finds the cost and the proven gap of these sites, in this JVM. None of them moves. */
  public Solution evaluate(Customers customers, List<Place> sites) {
    return customers.plan(request(Options.of(Command.EVALUATE), sites));
  }

  /** Finds the cost and the proven gap of these sites, on Spark. None of them moves. */
  public SparkSolution evaluate(SparkCustomers customers, List<Place> sites) {
    return customers.plan(request(Options.of(Command.EVALUATE), sites));
  }

  /**
   * Makes a plan for each number of sites in a range, in this JVM. The settings have no K of their
   * own.
   *
   * @return the recommended plan, with the others in its {@link Solution#sweep}
   */
  public Solution sweep(Customers customers, int fromK, int toK) {
    return customers.plan(sweepRequest(fromK, toK));
  }

  /** Makes a plan for each number of sites in a range, on Spark. */
  public SparkSolution sweep(SparkCustomers customers, int fromK, int toK) {
    return customers.plan(sweepRequest(fromK, toK));
  }

  private LibraryRequest sweepRequest(int fromK, int toK) {
    if (settings.k().isPresent()) {
      throw new InvalidInputException(
          "A sweep takes K from its range, and the settings have one too. Leave out withK.");
    }
    return request(
        Options.of(Command.SWEEP).orElse(CommandSettings.K_RANGE, new Syntax.Range(fromK, toK)),
        List.of());
  }

  private LibraryRequest request(Options options, List<Place> sites) {
    SettingsValidator.check(settings, options);
    return new LibraryRequest(options, settings, List.copyOf(sites), listener);
  }
}
