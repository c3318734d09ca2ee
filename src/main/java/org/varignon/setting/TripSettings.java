package org.varignon.setting;

import java.util.HashSet;
import java.util.List;
import org.varignon.model.Costs;
import org.varignon.model.InvalidInputException;
import org.varignon.model.RoadCost;

/** The settings that take the costs of trips from roads or from a matrix. */
public final class TripSettings {
  /** What the rows of a wide matrix are. */
  public enum MatrixRows {
    CUSTOMERS,
    SITES
  }

  static final Topic TRIPS =
      new Topic(
          "Roads and cost matrices",
          Role.DECIDES_PLAN,
          Command.SOLVE,
          Command.EVALUATE,
          Command.SWEEP,
          Command.ASSIGN);

  public static final Setting<String> ROADS =
      TRIPS
          .declare(
              "--roads",
              "FILE",
              Syntax.TEXT,
              "Trips follow this network, which 'varignon roads' made. The launcher also takes an .osm.pbf.")
          .helpFor(Command.ASSIGN, "Where the plan's road network is now.")
          .storedIn(Property.ofCosts(Costs::withRoads, Costs::roads));

  public static final Setting<RoadCost> BY =
      TRIPS
          .declare(
              "--by",
              "time|distance",
              Syntax.oneOf(RoadCost.values()),
              "What a trip by road costs: minutes, or its length in --unit. Default time.")
          .commands(Command.SOLVE, Command.EVALUATE, Command.SWEEP)
          .storedIn(Property.ofCosts(Costs::withBy, Costs::by));

  public static final Setting<Double> MAX_SNAP =
      TRIPS
          .declare(
              "--max-snap",
              "D",
              Syntax.NUMBER,
              "A customer farther than this from a connected road, in --unit, is a bad row. Default 5 km.")
          .helpFor(
              Command.ASSIGN,
              "A customer farther than this from a connected road is a bad row. Default: the plan's.")
          .storedIn(Property.ofCosts(Costs::withMaxSnap, costs -> Property.boxed(costs.maxSnap())));

  public static final Setting<String> COST_MATRIX =
      TRIPS
          .declare(
              "--cost-matrix",
              "FILE",
              Syntax.TEXT,
              "What a unit of weight costs from each site to each customer: a row for each pair, or for each customer.")
          .helpFor(
              Command.ASSIGN, "Where the plan's cost matrix is now, or one for these customers.")
          .storedIn(Property.ofCosts(Costs::withCostMatrix, Costs::costMatrix));

  public static final Setting<List<String>> MATRIX_COLS =
      TRIPS
          .declare(
              "--matrix-cols",
              "SITE,CUSTOMER,COST",
              Syntax.TEXTS,
              "The columns of a cost matrix with a row for each pair. Without one, those of --rates.")
          .storedIn(
              Property.ofCosts(
                  TripSettings::withColumns, costs -> Property.unlessEmpty(costs.matrixColumns())))
          .inLibrary("Costs.withMatrixColumns");

  public static final Setting<MatrixRows> MATRIX_ROWS =
      TRIPS.declare(
          "--matrix-rows",
          "customers|sites",
          Syntax.oneOf(MatrixRows.values()),
          "What the rows of a wide cost matrix are, where its ids and names do not show it. Without one, those of --rates.");

  private TripSettings() {}

  private static Costs withColumns(Costs costs, List<String> names) {
    checkColumns(MATRIX_COLS, names);
    return costs.withMatrixColumns(names.get(0), names.get(1), names.get(2));
  }

  static void checkColumns(Setting<?> flag, List<String> names) {
    if (names.size() != 3 || new HashSet<>(names).size() != 3) {
      throw new InvalidInputException(
          flag
              + " needs three different columns: the site, the customer and the cost, in that order.");
    }
  }
}
