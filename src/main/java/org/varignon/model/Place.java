package org.varignon.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A named place that the user brings: a starting, existing or candidate site, or a supplier.
 * Immutable.
 */
public final class Place implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String name;
  private final double[] coordinates;
  private double maxMove;
  private double capacity = Double.NaN;
  private double minLoad = Double.NaN;
  private double fixedCost = Double.NaN;
  private double unitCost;
  private double openingCost;
  private double closingCost = Double.NaN;
  private double price = Double.NaN;
  private boolean required;
  private double share = Double.NaN;
  private @Nullable String group;
  private @Nullable String optionOf;
  private @Nullable String product;

  private Place(String name, double[] coordinates) {
    this.name = name;
    this.coordinates = coordinates;
  }

  /** A place with coordinates in the customers' order; latitude first on the sphere. */
  public static Place of(String name, double... coordinates) {
    for (double value : coordinates) {
      Checks.require("A coordinate of site '" + name + "'", value, true, "that is finite");
    }
    return new Place(name, coordinates.clone());
  }

  /** A copy at other coordinates. */
  public Place withCoordinates(double... others) {
    Place copy = of(name, others);
    copy.maxMove = maxMove;
    copy.capacity = capacity;
    copy.minLoad = minLoad;
    copy.fixedCost = fixedCost;
    copy.unitCost = unitCost;
    copy.openingCost = openingCost;
    copy.closingCost = closingCost;
    copy.price = price;
    copy.required = required;
    copy.share = share;
    copy.group = group;
    copy.optionOf = optionOf;
    copy.product = product;
    return copy;
  }

  /** A copy that, as an existing site, may move up to this distance. */
  public Place withMaxMove(double distance) {
    return with(copy -> copy.maxMove = amount("max_move", distance));
  }

  /**
   * A copy that, as a site, takes at most this load, or as a supplier sends at most this weight.
   */
  public Place withCapacity(double load) {
    return with(copy -> copy.capacity = amount("The capacity", load));
  }

  /** A copy that, as an existing or candidate site, takes at least this load if it is open. */
  public Place withMinLoad(double load) {
    return with(copy -> copy.minLoad = amount("min_load", load));
  }

  /**
   * A copy that costs this much if it is open, in place of {@link Constraints#siteCost}. A supplier
   * costs it if it sends anything.
   */
  public Place withFixedCost(double money) {
    return with(copy -> copy.fixedCost = amount("fixed_cost", money));
  }

  /** A copy that costs this much for each unit of demand that it serves or sends. */
  public Place withUnitCost(double money) {
    return with(copy -> copy.unitCost = amount("unit_cost", money));
  }

  /** A copy that, as a candidate, costs this much if it opens and is no starting site. */
  public Place withOpeningCost(double money) {
    return with(copy -> copy.openingCost = amount("opening_cost", money));
  }

  /** A copy that costs this much if it is a starting site and closes. */
  public Place withClosingCost(double money) {
    return with(copy -> copy.closingCost = amount("closing_cost", money));
  }

  /**
   * A copy with the {@linkplain Site#price price} that it has in an earlier plan. A run whose
   * starting sites all have one resumes that plan, and searches less.
   */
  public Place withPrice(double value) {
    return with(
        copy ->
            copy.price =
                Checks.require("The price of site '" + name + "'", value, true, "that is finite"));
  }

  /** A copy that, as a candidate, must open or need not. */
  public Place withRequired(boolean value) {
    return with(copy -> copy.required = value);
  }

  /** A copy that, as a supplier, sends each site a part of its demand in proportion to this. */
  public Place withShare(double value) {
    return with(copy -> copy.share = amount("The share", value));
  }

  /**
   * A copy that only the plan of this group may use, where each group of customers has its own.
   * With null, every plan may.
   */
  public Place withGroup(@Nullable String value) {
    return with(copy -> copy.group = value);
  }

  /**
   * A copy that, as a candidate, is one size or version of a building. At most one of those opens.
   */
  public Place withOptionOf(String building) {
    return with(copy -> copy.optionOf = building);
  }

  /** A copy that, as a supplier, sends only this product. */
  public Place withProduct(String value) {
    return with(copy -> copy.product = value);
  }

  /** Its name. */
  public String name() {
    return name;
  }

  /** A copy of its coordinates. */
  public double[] coordinates() {
    return coordinates.clone();
  }

  /** How far it may move as an existing site; 0 unless set. */
  public double maxMove() {
    return maxMove;
  }

  /** Its own capacity, if it has one. */
  public OptionalDouble capacity() {
    return Checks.optional(capacity);
  }

  /** Its own minimum load, if it has one. */
  public OptionalDouble minLoad() {
    return Checks.optional(minLoad);
  }

  /** Its own cost when open, if it has one. */
  public OptionalDouble fixedCost() {
    return Checks.optional(fixedCost);
  }

  /** Its cost for each unit of demand; 0 unless set. */
  public double unitCost() {
    return unitCost;
  }

  /** The cost of opening it; 0 unless set. */
  public double openingCost() {
    return openingCost;
  }

  /** The cost of closing it, if it has one. */
  public OptionalDouble closingCost() {
    return Checks.optional(closingCost);
  }

  /** Its price in an earlier plan, if it was given. */
  public OptionalDouble price() {
    return Checks.optional(price);
  }

  /** Whether it must open, as a candidate. */
  public boolean required() {
    return required;
  }

  /** Its share as a supplier, if it has one. */
  public OptionalDouble share() {
    return Checks.optional(share);
  }

  /** The group that it belongs to, if it has one. */
  public Optional<String> group() {
    return Optional.ofNullable(group);
  }

  /** The building of which it is an option, if it is one. */
  public Optional<String> optionOf() {
    return Optional.ofNullable(optionOf);
  }

  /** Its product as a supplier, if it has one. */
  public Optional<String> product() {
    return Optional.ofNullable(product);
  }

  /** Its name and coordinates, and whatever else was set. */
  @Override
  public String toString() {
    // A checkpoint's digest holds this text, so it must not change for the places that exist today.
    return name
        + Arrays.toString(coordinates)
        + (maxMove > 0 ? " max_move=" + maxMove : "")
        + (Double.isNaN(capacity) ? "" : " capacity=" + capacity)
        + (Double.isNaN(minLoad) ? "" : " min_load=" + minLoad)
        + (Double.isNaN(fixedCost) ? "" : " fixed_cost=" + fixedCost)
        + (unitCost > 0 ? " unit_cost=" + unitCost : "")
        + (openingCost > 0 ? " opening_cost=" + openingCost : "")
        + (Double.isNaN(closingCost) ? "" : " closing_cost=" + closingCost)
        + (Double.isNaN(price) ? "" : " price=" + price)
        + (required ? " required" : "")
        + (Double.isNaN(share) ? "" : " share=" + share)
        + (group == null ? "" : " group=" + group)
        + (optionOf == null ? "" : " option_of=" + optionOf)
        + (product == null ? "" : " product=" + product);
  }

  private double amount(String what, double value) {
    return Checks.atLeast(what + " of site '" + name + "'", value, 0);
  }

  private Place with(Consumer<Place> change) {
    Place copy = withCoordinates(coordinates);
    change.accept(copy);
    return copy;
  }
}
