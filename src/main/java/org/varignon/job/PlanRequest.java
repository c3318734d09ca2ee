package org.varignon.job;

import static org.varignon.setting.OutputSettings.ASSIGNMENTS;
import static org.varignon.setting.OutputSettings.MEMBERSHIP;
import static org.varignon.setting.OutputSettings.NO_REPORT;
import static org.varignon.setting.OutputSettings.PARTITIONS;
import static org.varignon.setting.OutputSettings.TILES;
import static org.varignon.setting.OutputSettings.TILES_CREDIT;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import org.varignon.answer.TileSource;
import org.varignon.engine.FlowRules;
import org.varignon.engine.GroupRules;
import org.varignon.engine.ScenarioRules;
import org.varignon.engine.SettingsValidator;
import org.varignon.group.GroupPlaces;
import org.varignon.homerange.HomeRange;
import org.varignon.io.input.Input;
import org.varignon.io.input.Layout;
import org.varignon.io.input.PreviousPlan;
import org.varignon.io.input.ReadOptions;
import org.varignon.io.input.SideInputs;
import org.varignon.io.input.SiteNumbers;
import org.varignon.model.Constraints;
import org.varignon.model.Distance;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.model.Unit;
import org.varignon.run.RunListener;
import org.varignon.setting.CandidateFlags;
import org.varignon.setting.ChangeSettings;
import org.varignon.setting.Command;
import org.varignon.setting.CommandSettings;
import org.varignon.setting.CostSettings;
import org.varignon.setting.FlowSettings;
import org.varignon.setting.GroupSettings;
import org.varignon.setting.Options;
import org.varignon.setting.OutputSettings.AssignmentFormat;
import org.varignon.setting.Setting;

/**
 * All that a run which makes a plan was told, by any entry point.
 *
 * @param options the command, and the settings that are not the solver's
 * @param settings what the solver is told
 * @param sites those to evaluate
 * @param unforced the candidates as they are without {@code --open} and {@code --close}; empty if
 *     neither is given
 * @param commandLine the command that repeats the run; empty for a call of the library
 */
public record PlanRequest(
    Options options,
    Settings settings,
    List<Place> sites,
    List<Place> unforced,
    String commandLine) {
  private static final int MAX_PARTITIONS = 1_000_000;

  /** Refuses options that are out of range, or that contradict each other. */
  public PlanRequest {
    if (options.get(MEMBERSHIP)
        && options.find(ASSIGNMENTS).orElse(null) == AssignmentFormat.NONE) {
      throw new InvalidInputException(
          "--membership adds to the assignments, and --assignments none writes none. Leave one out.");
    }
    if (options.find(TILES_CREDIT).isPresent() && options.find(TILES).isEmpty()) {
      throw new InvalidInputException(
          "--tiles-credit is the credit of a street map, and there is none. Add --tiles, or leave it out.");
    }
    if (options.find(TILES).map(TileSource::of).isPresent() && options.get(NO_REPORT)) {
      throw new InvalidInputException(
          "--tiles adds to the report, and --no-report writes none. Leave one out.");
    }

    for (Setting<?> given : List.of(CommandSettings.START, ChangeSettings.CURRENT_COL)) {
      if (options.find(ChangeSettings.PREVIOUS).isPresent() && options.find(given).isPresent()) {
        throw new InvalidInputException(
            "--previous gives today's sites and whom they serve, so it takes no "
                + given
                + ". Leave one out.");
      }
    }
    GroupRules.check(settings, options);
    ScenarioRules.check(settings, options);
    int partitions = options.find(PARTITIONS).orElse(1);
    if (partitions < 1 || partitions > MAX_PARTITIONS) {
      throw new InvalidInputException(
          "--partitions is " + partitions + ". Give a number from 1 to " + MAX_PARTITIONS + ".");
    }
  }

  /** A request in flags. They are checked, but the files that they name are not yet read. */
  public PlanRequest(Options options, String commandLine) {
    this(options, forSolver(options).settings(), List.of(), List.of(), commandLine);
    options.find(CommandSettings.LEVELS).ifPresent(given -> HomeRange.checkLevels(levels()));
    ReadOptions.of(options);
  }

  /** A home range gives its unit to the projection, and not to the solver. */
  private static Options forSolver(Options options) {
    return options.command() == Command.HOME_RANGE
        ? options.without(CostSettings.UNIT).orElse(CostSettings.DISTANCE, Distance.MAHALANOBIS)
        : options;
  }

  /** This request, unless its settings do not go together. */
  PlanRequest checked() {
    SettingsValidator.check(settings, options);
    return this;
  }

  /** This request with its files of sites and zones read, and any earlier plan. */
  PlanRequest withFilesRead(SideInputs files) {
    Settings read = forSolver(options).settings(files);
    CandidateFlags choice = new CandidateFlags(options);
    Constraints limits = read.constraints();
    List<Place> free = choice.areGiven() ? files.unforced() : List.of();
    if (choice.areGiven() && limits.candidates().isEmpty() && files.matrix().isPresent()) {
      // Without a file of them, the matrix's sites are the candidates.
      Set<String> existing =
          limits.existing().stream().map(Place::name).collect(Collectors.toSet());
      free =
          files.matrix().get().siteNames().stream()
              .filter(name -> !existing.contains(name))
              .map(Place::of)
              .toList();
      read = read.withConstraints(limits.withCandidates(choice.applyTo(free, Set.of())));
    }
    PlanRequest request =
        with(files.previous().map(PreviousPlan::sites).map(read::withStart).orElse(read), sites);
    PlanRequest checked = (knowsAssignment() ? request.withCurrentSites() : request).checked();
    List<Place> given =
        options.find(CommandSettings.SITES).isEmpty() ? sites : files.places(CommandSettings.SITES);
    files.checkColumnsAreUsed();
    return checked.with(checked.settings, given).withUnforced(free);
  }

  /** Whether a flag gives the site that serves each customer today. */
  boolean knowsAssignment() {
    return options
        .find(ChangeSettings.CURRENT_COL)
        .or(() -> options.find(ChangeSettings.PREVIOUS))
        .isPresent();
  }

  /** Whether each group of customers gets a plan of its own. */
  public boolean isGrouped() {
    return options.find(GroupSettings.GROUP_BY).isPresent();
  }

  /** Its places, by the groups that they belong to. */
  public GroupPlaces groupPlaces() {
    return new GroupPlaces(settings, sites);
  }

  /**
   * This request, for customers whose sites of today are known. The existing sites are among those.
   */
  public PlanRequest withCurrentSites() {
    GroupRules.refuseToday(isGrouped(), ChangeSettings.CURRENT_COL);
    if (options.command() == Command.EVALUATE) {
      return this;
    } else if (!ChangeSettings.CURRENT_COL.appliesTo(options.command())) {
      throw new InvalidInputException(
          "A sweep plans from a blank sheet, and takes no --current-col. Leave it out, or use solve.");
    }
    Settings today = TodaysSites.withExisting(settings);
    if (today.start().isEmpty()) {
      throw new InvalidInputException(
          "--current-col names the sites that serve customers today, but none are given. Give them with --start, or with --existing if they must stay.");
    }
    return with(today, sites);
  }

  /** This request, for customers that have products, in a column of this name. */
  public PlanRequest withProducts(String column) {
    return new PlanRequest(
        options.orElse(FlowSettings.PRODUCT_COL, column), settings, sites, unforced, commandLine);
  }

  /**
   * This request, without those limits and costs of suppliers that cannot count in it. Earlier
   * releases took such suppliers, so they get a warning, as a file's columns do.
   */
  PlanRequest withoutIdleSupplyTerms(RunListener listener) {
    List<Place> suppliers = settings.costs().suppliers();
    if (FlowRules.isAmongListedPlaces(settings, options.command())
        || suppliers.stream().noneMatch(FlowRules::hasSupplyTerms)) {
      return this;
    }
    listener.warn(
        "The suppliers' capacities and costs are not used: they count "
            + FlowRules.WHERE_SUPPLY_TERMS_COUNT
            + ".");
    return with(
        settings.withCosts(
            settings
                .costs()
                .withSuppliers(suppliers.stream().map(PlanRequest::withoutTerms).toList())),
        sites);
  }

  private static Place withoutTerms(Place supplier) {
    Place bare =
        Place.of(supplier.name(), supplier.coordinates()).withGroup(supplier.group().orElse(null));
    bare = supplier.product().map(bare::withProduct).orElse(bare);
    return supplier.share().isEmpty() ? bare : bare.withShare(supplier.share().getAsDouble());
  }

  /**
   * Finds the segments of customers by the names of their sites, in a request {@link
   * #withCurrentSites}.
   */
  public SiteNumbers todaysSites() {
    return TodaysSites.of(this);
  }

  PlanRequest with(Settings otherSettings, List<Place> otherSites) {
    return new PlanRequest(options, otherSettings, otherSites, unforced, commandLine);
  }

  PlanRequest withUnforced(List<Place> candidates) {
    return new PlanRequest(options, settings, sites, candidates, commandLine);
  }

  /** This request with more options, which say where to write its plan and in which files. */
  public PlanRequest writtenAs(Options output) {
    return new PlanRequest(options.orElse(output), settings, sites, unforced, commandLine)
        .checked();
  }

  /** The options for writing these customers' plan. The assignments' usual form follows theirs. */
  Options outputFor(Input customers) {
    if (options.find(TILES).isPresent() && !customers.layout().geographic()) {
      throw new InvalidInputException(
          "--tiles needs latitudes and longitudes, and these customers have neither. Leave it out, or name the columns with --lat-col and --lon-col.");
    }
    return options.orElse(
        ASSIGNMENTS, customers.prefersCsv() ? AssignmentFormat.CSV : AssignmentFormat.PARQUET);
  }

  /** Whether these customers are planned on a plane around them, as for a home range in degrees. */
  boolean isProjected(Layout layout) {
    if (options.command() != Command.HOME_RANGE) {
      return false;
    } else if (layout.dimension() != 2) {
      throw new InvalidInputException(
          "A home range needs 2 coordinates, and there are %d. Choose two with --x-col and --y-col."
              .formatted(layout.dimension()));
    } else if (settings.costs().distance().orElse(null) == Distance.GREAT_CIRCLE) {
      throw new InvalidInputException(
          "home-range projects its points on a plane. Give --distance euclidean for plain distance.");
    } else if (options.find(CostSettings.UNIT).isPresent() && !layout.geographic()) {
      throw new InvalidInputException(
          "--unit applies to latitude and longitude, and these points have neither. Leave it out.");
    }
    return layout.geographic();
  }

  OptionalInt partitions() {
    return options.find(PARTITIONS).map(OptionalInt::of).orElse(OptionalInt.empty());
  }

  /** The shares of the points that a home range's contours hold. */
  double[] levels() {
    return options.get(CommandSettings.LEVELS).stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** The unit of lengths on the Earth. */
  Unit unit() {
    return options.find(CostSettings.UNIT).or(settings.costs()::unit).orElse(Unit.KM);
  }
}
