package org.varignon.job;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.varignon.answer.Travel;
import org.varignon.cost.CostModel;
import org.varignon.cost.CostModels;
import org.varignon.cost.Metric;
import org.varignon.io.input.Cluster;
import org.varignon.io.input.Input;
import org.varignon.io.input.MatrixFile;
import org.varignon.io.input.Remarks;
import org.varignon.io.input.RoadFile;
import org.varignon.io.input.SideInputs;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.Kinds;
import org.varignon.kernel.ScenarioBlocks;
import org.varignon.kernel.Totals;
import org.varignon.model.Constraints;
import org.varignon.model.Costs;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.model.RoadCost;
import org.varignon.model.Settings;
import org.varignon.model.Unit;
import org.varignon.network.CostMatrix;
import org.varignon.network.IdLookup;
import org.varignon.network.RoadNetwork;
import org.varignon.network.RoadTrips;
import org.varignon.network.Snapper;
import org.varignon.network.StopFinder;
import org.varignon.network.Stops;
import org.varignon.network.TripMetric;
import org.varignon.network.Trips;
import org.varignon.problem.Limits;
import org.varignon.report.Figures;
import org.varignon.run.RunListener;
import org.varignon.summary.StopSummary;
import org.varignon.text.Quotes;

/**
 * The roads or the cost matrix of a run, and the way from the user's customers and sites to their
 * stops.
 *
 * @param finder finds the stops of customers
 */
public record TripSource(Trips trips, StopFinder finder, Travel travel) {
  private static final double MAX_SNAP_KM = 5;

  /** Reads what the costs name, if anything, for an input. */
  static @Nullable TripSource open(Settings settings, Input input, SideInputs files) {
    Costs costs = settings.costs();
    if (costs.roads().isPresent()) {
      return ofRoads(costs, input.layout().geographic(), input.cluster(), input.remarks());
    }
    return files.matrix().map(matrix -> ofMatrix(matrix, settings)).orElse(null);
  }

  /** Reads what the costs name, for customers in arrays or in a Dataset. */
  static TripSource open(Settings settings, boolean geographic, @Nullable Dataset<Row> customers) {
    Costs costs = settings.costs();
    try (Platform platform = Platform.of(customers)) {
      Cluster cluster = platform.cluster();
      return costs
          .costMatrix()
          .map(file -> ofMatrix(MatrixFile.read(file, costs.matrixColumns(), cluster), settings))
          .orElseGet(() -> ofRoads(costs, geographic, cluster, new Remarks()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static TripSource ofMatrix(CostMatrix matrix, Settings settings) {
    return new TripSource(
        matrix,
        IdLookup.of(
            matrix,
            Limits.needTrips(settings, matrix.isComplete())
                && settings.costs().unservedCost().isEmpty()),
        new Travel(Travel.Kind.MATRIX, List.of()));
  }

  static TripSource ofRoads(Costs costs, boolean geographic, Cluster cluster, Remarks remarks) {
    if (!geographic) {
      throw new InvalidInputException(
          "--roads needs latitudes and longitudes, but these coordinates are planar. If they are degrees, name the columns with --lat-col and --lon-col.");
    }
    RoadNetwork network = RoadFile.read(costs.roads().orElseThrow(), cluster, remarks);
    Costs filled = withDefaults(costs);
    Unit unit = filled.unit().orElseThrow();
    return new TripSource(
        filled.by().orElseThrow() == RoadCost.TIME
            ? RoadTrips.byMinutes(network)
            : RoadTrips.byLength(network, CostModels.kilometresIn(unit)),
        Snapper.of(network, filled.maxSnap().orElseThrow(), unit),
        new Travel(Travel.Kind.ROADS, network.mainRoads()));
  }

  /** Costs by road, with all that they leave to the defaults filled in. */
  static Costs withDefaults(Costs costs) {
    Unit unit = costs.unit().orElse(Unit.KM);
    return costs
        .withUnit(unit)
        .withBy(costs.by().orElse(RoadCost.TIME))
        .withMaxSnap(costs.maxSnap().orElse(MAX_SNAP_KM / CostModels.kilometresIn(unit)));
  }

  /** Puts every site of a request at its stop. The customers have this many coordinates. */
  PlanRun locate(PlanRequest request, int coordinates, RunListener listener) {
    Settings settings = request.settings();
    Constraints limits = settings.constraints();
    List<Place> suppliers = settings.costs().suppliers();
    List<Place> all =
        Stream.of(limits.existing(), limits.candidates(), request.sites(), settings.start())
            .flatMap(List::stream)
            .toList();
    SiteStops stops;
    SiteStops sources;
    if (trips instanceof CostMatrix matrix) {
      boolean anyMayOpen = request.sites().isEmpty() && limits.candidates().isEmpty();
      stops = SiteStops.byName(matrix, all, coordinates, anyMayOpen, listener);
      sources = SiteStops.ofSuppliers(matrix, coordinates);
    } else {
      List<Place> snapped = Stream.concat(all.stream(), suppliers.stream()).toList();
      stops = SiteStops.byPlace((Snapper) finder, snapped, listener);
      sources = stops;
    }
    Settings located =
        settings
            .withCosts(settings.costs().withSuppliers(sources.locate("--suppliers", suppliers)))
            .withStart(stops.locate("--start", settings.start()))
            .withConstraints(
                limits
                    .withExisting(stops.locate("--existing", limits.existing()))
                    .withCandidates(stops.locate("--candidates", limits.candidates())));
    Metric metric = new TripMetric(trips, coordinates, stops.haveCoordinates());
    return new PlanRun(
        request
            .with(located, stops.locate("--sites", request.sites()))
            .withUnforced(stops.withStops(request.unforced())),
        new CostModel(metric, CostModels.tariff(settings.costs())),
        this,
        null);
  }

  /**
   * Refuses customers that share an id of the matrix, unless there are products, and warns of its
   * ids that neither they nor the suppliers have.
   *
   * @param byRow whether each row is in one scenario, so that an id may be in several
   */
  void checkIds(Blocks customers, boolean byRow, Costs costs, int dimension, RunListener listener) {
    if (!(trips instanceof CostMatrix matrix)) {
      return;
    }
    StopSummary summary = atStops(customers, dimension);
    int[] stops = Stops.of(summary.cells().centroids(), dimension);
    List<Place> suppliers = costs.suppliers();

    BitSet unknown = new BitSet();
    unknown.set(0, matrix.customerIds().size());
    suppliers.forEach(supplier -> unknown.clear(Stops.of(supplier.coordinates()[dimension - 1])));
    for (int cell = 0; cell < stops.length; cell++) {
      unknown.clear(stops[cell]);
      if (stops[cell] == matrix.spareStop()) {
        String sentence =
            "The cost matrix lacks %s. Its ids are such as %s; if they should match, name their column with --id-col."
                .formatted(
                    Figures.count(summary.customers()[cell], "customer"),
                    Quotes.of(matrix.customerIds().get(0)));
        if (stops.length == 1) {
          throw new InvalidInputException(sentence);
        }
        listener.warn(
            sentence
                + (costs.unservedCost().isPresent()
                    ? " Until then they are left unserved."
                    : " Until then they count as not covered."));
      }
    }
    if (Kinds.productsOf(suppliers).isEmpty() && byRow) {
      ScenarioBlocks.census(customers)
          .forEach(
              (name, size) ->
                  refuseSharedIds(
                      atStops(new ScenarioBlocks(customers, Map.of(name, 1.0), size), dimension),
                      matrix,
                      dimension));
    } else if (Kinds.productsOf(suppliers).isEmpty()) {
      refuseSharedIds(summary, matrix, dimension);
    }
    if (!unknown.isEmpty()) {
      listener.warn(
          "The cost matrix has %s that the input lacks, such as %s. The plan is for the input's customers only."
              .formatted(
                  Figures.count(unknown.cardinality(), "customer"),
                  Quotes.of(matrix.customerIds().get(unknown.nextSetBit(0)))));
    }
  }

  private static StopSummary atStops(Blocks customers, int dimension) {
    return StopSummary.of(customers, Totals.of(customers, dimension), dimension);
  }

  private static void refuseSharedIds(StopSummary summary, CostMatrix matrix, int dimension) {
    int[] stops = Stops.of(summary.cells().centroids(), dimension);
    for (int cell = 0; cell < stops.length; cell++) {
      if (summary.customers()[cell] > 1 && stops[cell] != matrix.spareStop()) {
        throw new InvalidInputException(
            "%d customers have the id %s, and a cost matrix knows each by its own. Sum their weights in one row, as --sum-by-id does, or name another column with --id-col."
                .formatted(
                    summary.customers()[cell], Quotes.of(matrix.customerIds().get(stops[cell]))));
      }
    }
  }
}
