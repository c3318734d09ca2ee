package org.varignon.model;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What trips cost, to customers and from suppliers. Immutable: each {@code with} method returns a
 * changed copy.
 */
public final class Costs implements Serializable {
  private static final long serialVersionUID = 1L;

  private @Nullable Distance distance;
  private double p = Double.NaN;
  private double power = 1;
  private double[] matrix = {};
  private double fareDistance;
  private double circuity = 1;
  private @Nullable Unit unit;
  private @Nullable String roads;
  private @Nullable RoadCost by;
  private double maxSnap = Double.NaN;
  private @Nullable String costMatrix;
  private String[] matrixColumns = {};
  private double rate = Double.NaN;
  private Place[] suppliers = {};
  private double inboundRate = Double.NaN;
  private double co2 = Double.NaN;
  private double inboundCo2 = Double.NaN;
  private double co2Price = Double.NaN;
  private double unservedCost = Double.NaN;
  private @Nullable String rates;
  private String[] ratesColumns = {};
  private TariffRow[] tariff = {};

  private Costs() {}

  /** Cost equal to distance: great-circle kilometres on the sphere, Euclidean otherwise. */
  public static Costs defaults() {
    return new Costs();
  }

  /** Sets how distance is measured. */
  public Costs withDistance(Distance value) {
    return with(copy -> copy.distance = value);
  }

  /** Sets the order of {@link Distance#LP}, from 1 to 20. */
  public Costs withP(double value) {
    return with(copy -> copy.p = Checks.between("Costs.withP", value, 1, 20));
  }

  /** Makes a trip cost its distance to this power, above 0 and at most 10. Default 1. */
  public Costs withPower(double value) {
    Checks.require("Costs.withPower", value, value > 0 && value <= 10, "above 0 and at most 10");
    return with(copy -> copy.power = value);
  }

  /** Sets the positive definite matrix of {@link Distance#ELLIPTIC}, row by row. */
  public Costs withMatrix(double... rowByRow) {
    for (double value : rowByRow) {
      Checks.require("An entry of Costs.withMatrix", value, true, "that is finite");
    }
    return with(copy -> copy.matrix = rowByRow.clone());
  }

  /** Makes every trip cost at least this distance. Default 0. */
  public Costs withFareDistance(double value) {
    return with(copy -> copy.fareDistance = Checks.atLeast("Costs.withFareDistance", value, 0));
  }

  /**
   * Multiplies every distance by this ratio of road to direct distance, from 1 to 10. Default 1.
   */
  public Costs withCircuity(double value) {
    return with(copy -> copy.circuity = Checks.between("Costs.withCircuity", value, 1, 10));
  }

  /**
   * Makes trips follow the roads in a file that {@code varignon roads} made, from site to customer.
   * Reading it needs Spark's jars on the class path, for Hadoop.
   */
  public Costs withRoads(String file) {
    return with(copy -> copy.roads = file);
  }

  /** Sets what a trip along roads costs. Default {@link RoadCost#TIME}. */
  public Costs withBy(RoadCost value) {
    return with(copy -> copy.by = value);
  }

  /** Refuses a customer that is farther than this from a connected road. Default 5 km. */
  public Costs withMaxSnap(double distance) {
    return with(copy -> copy.maxSnap = Checks.atLeast("Costs.withMaxSnap", distance, 0));
  }

  /**
   * Takes the cost of each trip from a file, by the site's name and the customer's id. Reading it
   * needs Spark's jars on the class path.
   */
  public Costs withCostMatrix(String file) {
    return with(copy -> copy.costMatrix = file);
  }

  /** Names the columns of a cost matrix that has a row for each pair. */
  public Costs withMatrixColumns(String site, String customer, String cost) {
    return with(copy -> copy.matrixColumns = new String[] {site, customer, cost});
  }

  /** Sets the unit of distances on the globe and along roads. Default kilometres. */
  public Costs withUnit(Unit value) {
    return with(copy -> copy.unit = value);
  }

  /** Sets the money that a unit of weight times distance costs. Default 1. */
  public Costs withRate(double money) {
    return with(copy -> copy.rate = Checks.between("Costs.withRate", money, 1e-30, 1e30));
  }

  /**
   * Has each site draw its demand from these: by their shares if they have any, and otherwise from
   * the nearest.
   */
  public Costs withSuppliers(List<Place> places) {
    return with(copy -> copy.suppliers = places.toArray(Place[]::new));
  }

  /** Sets the rate from suppliers to sites. By default it is the one to customers. */
  public Costs withInboundRate(double money) {
    return with(copy -> copy.inboundRate = Checks.between("Costs.withInboundRate", money, 0, 1e30));
  }

  /** Counts this many kilograms of CO2 for a unit of weight times distance. */
  public Costs withCo2(double kilograms) {
    return with(copy -> copy.co2 = Checks.between("Costs.withCo2", kilograms, 0, 1e15));
  }

  /** Sets those kilograms from suppliers to sites. By default they are those to customers. */
  public Costs withInboundCo2(double kilograms) {
    return with(
        copy -> copy.inboundCo2 = Checks.between("Costs.withInboundCo2", kilograms, 0, 1e15));
  }

  /** Makes each kilogram of CO2 cost this much money, as a part of the total cost. */
  public Costs withCo2Price(double money) {
    return with(copy -> copy.co2Price = Checks.between("Costs.withCo2Price", money, 0, 1e15));
  }

  /** Lets demand go unserved, for this much money for each unit of weight. */
  public Costs withUnservedCost(double money) {
    return with(
        copy -> copy.unservedCost = Checks.between("Costs.withUnservedCost", money, 0, 1e100));
  }

  /**
   * Takes the money for a unit of weight on each trip from a file in the shapes of a cost matrix. A
   * pair that it lacks is forbidden. Reading it needs Spark's jars on the class path.
   */
  public Costs withRates(String file) {
    return with(copy -> copy.rates = file);
  }

  /** Names the columns of rates that have a row for each pair. */
  public Costs withRatesColumns(String site, String customer, String rate) {
    return with(copy -> copy.ratesColumns = new String[] {site, customer, rate});
  }

  /** Prices each trip by the first of these rows that holds it. A trip beyond all is forbidden. */
  public Costs withTariff(List<TariffRow> rows) {
    return with(copy -> copy.tariff = rows.toArray(TariffRow[]::new));
  }

  /** The money for a unit of unserved weight, if demand may go unserved. */
  public OptionalDouble unservedCost() {
    return Checks.optional(unservedCost);
  }

  /** The file of rates, if there is one. */
  public Optional<String> rates() {
    return Optional.ofNullable(rates);
  }

  /** Their columns of sites, customers and rates; empty if those were not named. */
  public List<String> ratesColumns() {
    return List.of(ratesColumns);
  }

  /** The rows of the tariff; empty for none. */
  public List<TariffRow> tariff() {
    return List.of(tariff);
  }

  /** The money for a unit of weight times distance, if it was given. */
  public OptionalDouble rate() {
    return Checks.optional(rate);
  }

  /** The suppliers; empty for none. */
  public List<Place> suppliers() {
    return List.of(suppliers);
  }

  /** The rate from the suppliers, if it was given. */
  public OptionalDouble inboundRate() {
    return Checks.optional(inboundRate);
  }

  /** The kilograms of CO2 for a unit of weight times distance, if they were given. */
  public OptionalDouble co2() {
    return Checks.optional(co2);
  }

  /** Those from the suppliers, if they were given. */
  public OptionalDouble inboundCo2() {
    return Checks.optional(inboundCo2);
  }

  /** The money for a kilogram of CO2, if it has a price. */
  public OptionalDouble co2Price() {
    return Checks.optional(co2Price);
  }

  /** The distance, if one was chosen. */
  public Optional<Distance> distance() {
    return Optional.ofNullable(distance);
  }

  /** The order of the l<sub>p</sub> distance, if one was given. */
  public OptionalDouble p() {
    return Checks.optional(p);
  }

  /** The power of distance that a trip costs. */
  public double power() {
    return power;
  }

  /** A copy of the elliptic matrix, row by row; empty if none was given. */
  public double[] matrix() {
    return matrix.clone();
  }

  /** The distance that the initial fare covers; 0 for none. */
  public double fareDistance() {
    return fareDistance;
  }

  /** The factor on every distance. */
  public double circuity() {
    return circuity;
  }

  /** The unit, if one was chosen. */
  public Optional<Unit> unit() {
    return Optional.ofNullable(unit);
  }

  /** The file of roads, if trips follow any. */
  public Optional<String> roads() {
    return Optional.ofNullable(roads);
  }

  /** What a trip along roads costs, if that was chosen. */
  public Optional<RoadCost> by() {
    return Optional.ofNullable(by);
  }

  /** How far from a road a customer may be, if that was given. */
  public OptionalDouble maxSnap() {
    return Checks.optional(maxSnap);
  }

  /** The file of the cost matrix, if there is one. */
  public Optional<String> costMatrix() {
    return Optional.ofNullable(costMatrix);
  }

  /** Its columns of sites, customers and costs; empty if they were not named. */
  public List<String> matrixColumns() {
    return List.of(matrixColumns);
  }

  /** The values that differ from the defaults. */
  @Override
  public String toString() {
    return Fields.describe(this, new Costs());
  }

  private Costs with(Consumer<Costs> change) {
    return Fields.copy(this, new Costs(), change);
  }
}
