package org.varignon.job;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.varignon.cost.CostModel;
import org.varignon.cost.CostModels;
import org.varignon.cost.Freight;
import org.varignon.cost.PairCosts;
import org.varignon.cost.TableTariff;
import org.varignon.cost.Tariff;
import org.varignon.io.input.Cluster;
import org.varignon.io.input.Input;
import org.varignon.io.input.KindFinder;
import org.varignon.io.input.MatrixFile;
import org.varignon.io.input.Remarks;
import org.varignon.io.input.StoredFlows;
import org.varignon.io.input.StoredPlan;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Exceptions;
import org.varignon.kernel.Retention;
import org.varignon.model.Aim;
import org.varignon.model.Distance;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.network.CostMatrix;
import org.varignon.network.RateTariff;
import org.varignon.network.Snapper;
import org.varignon.network.StopFinder;
import org.varignon.network.TripMetric;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.Instance;
import org.varignon.problem.ServiceMultipliers;
import org.varignon.report.Figures;
import org.varignon.run.RunListener;
import org.varignon.setting.Co2Settings;
import org.varignon.setting.Command;
import org.varignon.setting.CostSettings;
import org.varignon.setting.FlowSettings;
import org.varignon.setting.ObjectiveSettings;
import org.varignon.setting.Options;
import org.varignon.setting.PlanningSettings;
import org.varignon.setting.Setting;
import org.varignon.setting.Syntax;
import org.varignon.setting.TripSettings;
import org.varignon.solve.assign.LimitTariff;

/**
 * The rule by which a stored plan sends customers to its sites, for every entry point: the least
 * sum of a trip's cost, the site's price, and its costs for a unit of demand. A plan with flows
 * stores its {@link StoredFlows rule} as it is.
 *
 * @param options the user's, with the plan's own for all that decides the cost of a trip
 */
public record PlanRule(StoredPlan plan, Options options) {
  /** Settings that a plan has a use for only if it was made with one of some others. */
  private record Feature(String name, List<Setting<?>> signs, List<Setting<?>> settings) {
    Feature(String name, Setting<?>... settings) {
      this(name, List.of(settings[0]), List.of(settings));
    }
  }

  private static final List<Feature> FEATURES =
      List.of(
          new Feature("roads", TripSettings.ROADS, TripSettings.MAX_SNAP, TripSettings.BY),
          new Feature("a cost matrix", TripSettings.COST_MATRIX),
          new Feature(
              "a cost matrix",
              List.of(TripSettings.COST_MATRIX, FlowSettings.RATES),
              List.of(TripSettings.MATRIX_COLS, TripSettings.MATRIX_ROWS)),
          new Feature("rates", FlowSettings.RATES, FlowSettings.RATES_COLS),
          new Feature("products", FlowSettings.PRODUCT_COL));

  private static final List<Setting<?>> OF_ANY =
      List.of(
          CostSettings.DISTANCE,
          CostSettings.P,
          CostSettings.MATRIX,
          CostSettings.UNIT,
          CostSettings.POWER,
          CostSettings.FARE_DISTANCE,
          CostSettings.CIRCUITY,
          ObjectiveSettings.RATE,
          ObjectiveSettings.INBOUND_RATE,
          Co2Settings.CO2,
          Co2Settings.INBOUND_CO2,
          Co2Settings.CO2_PRICE,
          ObjectiveSettings.OBJECTIVE,
          PlanningSettings.MAX_DISTANCE,
          FlowSettings.UNSERVED_COST);

  /** A trip that was planned at a limit may exceed it by this share, through rounding. */
  private static final double ROUNDING = 1e-9;

  /** The most trips to list for all stops together. */
  private static final int LISTED_TRIPS = 16_000_000;

  /**
   * A search of roads rounds prices, so each stop lists a few sites, and the exact sums decide
   * among them.
   */
  private static final int SHORT_LIST = 4;

  /**
   * The rule, ready for one kind of customers.
   *
   * @param tariff what trips cost, whatever the assignment ranks them by
   * @param stops finds the customers' stops, on roads or in a matrix
   * @param kinds finds their kinds, if the plan has products or rates
   */
  public record Routing(
      Assignment assignment,
      Tariff tariff,
      @Nullable StopFinder stops,
      @Nullable KindFinder kinds) {}

  /** Refuses a plan whose folder does not hold its rule, and options that do not fit it. */
  public static PlanRule of(StoredPlan plan, Options given) {
    Map<String, Object> recorded = plan.settings();
    refuse(
        plan.command().equals(Command.LINK.spelling()),
        "The plan is one of link, where the input says who serves each customer, so it has no rule for others. Use evaluate with its sites.csv for the nearest sites.");
    refuse(
        plan.command().equals(Command.HOME_RANGE.spelling()),
        "The plan is one of home-range, whose folder does not hold the shapes or the projection of its centres. Use evaluate with its sites.csv for the nearest centres.");
    refuse(
        Syntax.spelling(Distance.MAHALANOBIS).equals(recorded.get(CostSettings.DISTANCE.field())),
        "The plan has the mahalanobis distance, and its folder does not hold the shapes of its sites. Use evaluate with its sites.csv and another distance.");
    Options all = given;
    for (Feature feature : FEATURES) {
      boolean used = feature.signs.stream().map(Setting::field).anyMatch(recorded::containsKey);
      for (Setting<?> setting : feature.settings) {
        refuse(
            !used && given.find(setting).isPresent(),
            "The plan was made without %s, and its own rule decides. Leave out %s."
                .formatted(feature.name, setting));
        all = all.orRecorded(setting, recorded);
      }
    }
    for (Setting<?> setting : OF_ANY) {
      all = all.orRecorded(setting, recorded);
    }
    return new PlanRule(plan, all);
  }

  private static void refuse(boolean wrong, String message) {
    if (wrong) {
      throw new InvalidInputException(message);
    }
  }

  /** The options as the solver was told them. */
  Settings settings() {
    return Options.of(Command.SOLVE).orElse(options).settings();
  }

  /** Whether a matrix gives its costs, so that a customer may have no trip. */
  public boolean hasMatrix() {
    return options.find(TripSettings.COST_MATRIX).isPresent();
  }

  /** Whether every customer surely gets a site. */
  public boolean servesAll() {
    return !hasMatrix() && plan.flows().isEmpty();
  }

  /** The money for one unit of trip costs. */
  double rate() {
    return Freight.outbound(settings().costs()).fullRate();
  }

  /** What each site costs for handling and supplying a unit of demand, in money. */
  double[] unitCosts() {
    double inbound = Freight.inbound(settings().costs()).fullRate();
    return plan.sites().stream()
        .mapToDouble(site -> site.place().unitCost() + inbound * site.inboundDistance())
        .toArray();
  }

  /** The plan's limit on trips, with room for rounding; infinite if it has none. */
  double maxDistance() {
    return options.find(PlanningSettings.MAX_DISTANCE).orElse(Double.POSITIVE_INFINITY)
        * (1 + ROUNDING);
  }

  /** What each site adds to the cost of a trip, above the least; empty if all add the same. */
  double[] prices() {
    double rate = rate();
    double[] surcharges = Arrays.stream(unitCosts()).map(cost -> cost / rate).toArray();
    double[] sums =
        DoubleArrays.tabulate(
            surcharges.length,
            site -> plan.sites().get(site).place().price().orElseThrow() + surcharges[site]);
    double least = Arrays.stream(sums).min().orElseThrow();
    // A customer without load pays only the rest, which must not be negative either.
    double floor =
        plan.bulk().applies()
            ? Math.min(least, Arrays.stream(surcharges).min().orElseThrow())
            : least;
    return Arrays.stream(sums).allMatch(sum -> sum == floor)
        ? new double[0]
        : Arrays.stream(sums).map(sum -> sum - floor).toArray();
  }

  /**
   * Prepares for customers with this many coordinates, and reads the roads or the matrix.
   *
   * @param input the customers, unless they are in arrays or a Dataset
   */
  public Routing routing(
      int dimension, boolean geographic, Cluster cluster, @Nullable Input input) {
    Settings settings = settings();
    if (!hasMatrix()) {
      checkCoordinates(dimension, geographic);
    }
    TripSource source = trips(settings, cluster, input);
    CostMatrix rates =
        options.find(FlowSettings.RATES).isEmpty()
            ? null
            : reading(
                FlowSettings.RATES,
                () -> RateSource.ofPlan(settings.costs(), options, siteNames(), input, cluster));
    if (source == null) {
      CostModel model = CostModels.of(settings.costs(), dimension, geographic);
      return routing(model, plan.places(), 1, null, rates);
    }
    RunListener quiet = (phase, fraction, cost) -> {};
    SiteStops stops =
        source.trips() instanceof CostMatrix matrix
            ? SiteStops.byName(matrix, plan.places(), dimension, false, quiet)
            : SiteStops.byPlace((Snapper) source.finder(), plan.places(), quiet);
    CostModel model =
        new CostModel(
            new TripMetric(source.trips(), dimension, false), CostModels.tariff(settings.costs()));
    // The cheapest site within a limit may come after many that are beyond it, and so may that of a
    // bulky customer.
    int depth =
        prices().length == 0 && plan.flows().isEmpty()
            ? 1
            : hasSteps() || plan.flows().isPresent() || plan.bulk().applies()
                ? Math.max(SHORT_LIST, LISTED_TRIPS / source.trips().customerStops())
                : SHORT_LIST;
    return routing(model, stops.locate("the plan", plan.places()), depth, source.finder(), rates);
  }

  private Routing routing(
      CostModel model,
      List<Place> places,
      int depth,
      @Nullable StopFinder stops,
      @Nullable CostMatrix rates) {
    if (plan.flows().isEmpty()) {
      return new Routing(assignment(model, places, depth), model.tariff(), stops, null);
    }
    StoredFlows flows = plan.flows().get();
    double[] ends = flows.tariff("up_to");
    Tariff byDistance =
        ends.length == 0
            ? model.tariff()
            : new TableTariff(ends, flows.tariff("base"), flows.tariff("rate"));
    Tariff tariff =
        rates == null ? byDistance : new RateTariff(rates, Freight.outbound(settings().costs()));
    PairCosts pairs =
        rates == null
            ? PairCosts.NONE
            : rates.from(
                siteNames().stream().mapToInt(rates.siteNames()::indexOf).toArray(), 1 / rate());
    double[] sites = Instance.embed(model, places);
    Tariff ranking =
        LimitTariff.over(
            tariff, flows.tilt(), plan.distancePrices().orElse(ServiceMultipliers.NONE));
    return new Routing(
        new Assignment(
            new CostModel(model.metric().toSites(sites, flows.surcharges(), depth), ranking),
            sites,
            plan.tieOrder(),
            flows.prices(),
            flows.surcharges(),
            plan.bulk(),
            Retention.NONE,
            flows.with(pairs),
            Exceptions.NONE),
        tariff,
        stops,
        KindFinder.of(flows.products(), rates, flows.allowUnserved()));
  }

  private List<String> siteNames() {
    return plan.places().stream().map(Place::name).toList();
  }

  private void checkCoordinates(int dimension, boolean geographic) {
    List<String> axes = plan.coordinateNames();
    refuse(
        plan.isGeographic() && !geographic,
        "The plan has latitudes and longitudes, and these customers have planar coordinates. If they are degrees, name them with --lat-col and --lon-col.");
    refuse(
        !plan.isGeographic() && geographic,
        "The plan has planar coordinates, and these customers have latitudes and longitudes. Give them the plan's, and name those with --x-col and --y-col.");
    refuse(
        axes.size() != dimension,
        "The plan has %s (%s), and these customers have %d. Give them the plan's."
            .formatted(
                Figures.count(axes.size(), "coordinate"), String.join(", ", axes), dimension));
  }

  private @Nullable TripSource trips(Settings settings, Cluster cluster, @Nullable Input input) {
    Setting<String> file =
        settings.costs().roads().isPresent() ? TripSettings.ROADS : TripSettings.COST_MATRIX;
    if (options.find(file).isEmpty()) {
      return null;
    }
    Set<String> names = Set.copyOf(siteNames());
    return reading(
        file,
        () ->
            file.equals(TripSettings.ROADS)
                ? TripSource.ofRoads(
                    settings.costs(),
                    true,
                    cluster,
                    input == null ? new Remarks() : input.remarks())
                : TripSource.ofMatrix(MatrixFile.ofPlan(options, names, input, cluster), settings));
  }

  /** Reads the file that a setting names. */
  private <T> T reading(Setting<String> file, Supplier<T> reader) {
    try {
      return reader.get();
    } catch (InvalidInputException e) {
      if (options.get(file).equals(plan.settings().get(file.field()))) {
        throw new InvalidInputException(
            e.getMessage()
                + " The plan names that file. If it has moved, say where it is now with "
                + file
                + ".",
            e);
      }
      throw e;
    }
  }

  /** How far prices may send a customer past a nearer site. */
  private double reach() {
    return options.find(ObjectiveSettings.OBJECTIVE).orElse(Aim.COST) == Aim.LONGEST_TRIP
        ? plan.longestTrip() * (1 + ROUNDING)
        : maxDistance();
  }

  /** Whether a limit on distance makes long trips dearer. */
  private boolean hasSteps() {
    return Double.isFinite(reach())
        || plan.distancePrices().filter(steps -> steps.size() > 0).isPresent();
  }

  private Assignment assignment(CostModel model, List<Place> places, int depth) {
    double[] sites = Instance.embed(model, places);
    double[] prices = prices();
    Tariff choice =
        prices.length > 0 && hasSteps()
            ? new LimitTariff(reach(), plan.distancePrices().orElse(ServiceMultipliers.NONE))
            : model.tariff();
    return new Assignment(
        new CostModel(model.metric().toSites(sites, prices, depth), choice),
        sites,
        plan.tieOrder(),
        prices,
        DoubleArrays.tabulate(
            prices.length,
            site -> prices[site] - plan.sites().get(site).place().price().orElseThrow()),
        plan.bulk(),
        Retention.NONE,
        Exceptions.NONE);
  }
}
