package org.varignon.model;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * Where the sites go, what that costs, and how much cheaper any plan could be. Not for users to
 * implement: it may gain methods.
 */
public interface Plan {
  /** The sites, in a stable order. */
  List<Site> sites();

  /** The sum over all customers of weight times distance cost. Site costs are not included. */
  double cost();

  /** A proven lower bound on the cost of any plan with as many sites, where there is one. */
  OptionalDouble lowerBound();

  /** The proven gap, (cost - lower bound) / cost; 0 when the cost is 0. */
  OptionalDouble gap();

  /**
   * The cost in money: of the trips to customers and from suppliers, of handling, of the sites, and
   * of change.
   */
  double totalCost();

  /**
   * The part of that which is for switching customers, and for opening, closing and moving sites.
   */
  double changeCost();

  /** The kilograms of CO2 of all trips, if the costs count them. */
  OptionalDouble co2Kg();

  /**
   * The share of all demand that leaves the site which serves it today, if those sites are known.
   */
  OptionalDouble reassignedShare();

  /** Whole sentences on the limits that evaluated sites miss. */
  List<String> findings();

  /**
   * What the plan is to be best at: its total cost, the share of demand that it covers, or its
   * longest trip.
   */
  double objectiveValue();

  /**
   * The proven gap of that value. If the sites' costs decided their number, it holds against plans
   * of any number of sites.
   */
  OptionalDouble objectiveGap();

  /** If the fewest sites were sought, the least number that is not ruled out. */
  OptionalInt kLowerBound();

  /** The number of customers. */
  long customers();

  /** The sum of their weights. */
  double totalDemand();

  /** The part of that which has no site. */
  double unservedDemand();

  /** Why the run ended. */
  StopReason stopReason();

  /** The number of iterations over all customers. */
  int iterations();

  /** Whole sentences on how the plan came about, as under {@code notes} in summary.json. */
  List<String> notes();
}
