package org.varignon.model;

import java.io.Serializable;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** What a plan must respect. Immutable: each {@code with} method returns a changed copy. */
@SuppressWarnings("serial") // The lists are ordinary serialisable ones.
public final class Constraints implements Serializable {
  private static final long serialVersionUID = 1L;

  private List<Place> existing = List.of();
  private List<Place> candidates = List.of();
  private boolean onLand;
  private List<Zone> allowed = List.of();
  private List<Zone> forbidden = List.of();
  private double capacity = Double.NaN;
  private double minLoad = Double.NaN;
  private double maxDistance = Double.NaN;
  private List<ServiceLevel> serviceLevels = List.of();
  private double siteCost = Double.NaN;
  private boolean split;

  private Constraints() {}

  /** No constraints. */
  public static Constraints none() {
    return new Constraints();
  }

  /** Sets the sites that stay. They count towards K. */
  public Constraints withExisting(List<Place> sites) {
    return with(copy -> copy.existing = List.copyOf(sites));
  }

  /** Allows new sites only at these places. */
  public Constraints withCandidates(List<Place> places) {
    return with(copy -> copy.candidates = List.copyOf(places));
  }

  /** Whether new sites must stand on land, by the built-in coasts and lakes. */
  public Constraints withOnLand(boolean value) {
    return with(copy -> copy.onLand = value);
  }

  /** Keeps new sites inside these zones, or on their borders. */
  public Constraints withAllowed(List<Zone> zones) {
    return with(copy -> copy.allowed = List.copyOf(zones));
  }

  /** Keeps new sites out of these zones, but for their borders. Trips may cross them. */
  public Constraints withForbidden(List<Zone> zones) {
    return with(copy -> copy.forbidden = List.copyOf(zones));
  }

  /** Limits the load of every site that has no capacity of its own. */
  public Constraints withCapacity(double demand) {
    return with(copy -> copy.capacity = Checks.positive("Constraints.withCapacity", demand));
  }

  /** Gives at least this load to every site that has no minimum of its own. */
  public Constraints withMinLoad(double load) {
    return with(copy -> copy.minLoad = Checks.positive("Constraints.withMinLoad", load));
  }

  /** Keeps every customer within this distance of its site. */
  public Constraints withMaxDistance(double distance) {
    return with(
        copy -> copy.maxDistance = Checks.positive("Constraints.withMaxDistance", distance));
  }

  /** Keeps this share of the demand, above 0 and at most 1, within this distance of its site. */
  public Constraints withService(double share, double distance) {
    return withServiceLevels(List.of(new ServiceLevel(share, distance)));
  }

  /** Sets several such bands, which must all hold. They replace any that were set before. */
  public Constraints withServiceLevels(List<ServiceLevel> levels) {
    return with(copy -> copy.serviceLevels = List.copyOf(levels));
  }

  /**
   * Sets what each site costs that has no fixed cost of its own. Without K, the total cost decides
   * it.
   */
  public Constraints withSiteCost(double cost) {
    return with(
        copy ->
            copy.siteCost =
                Checks.require(
                    "Constraints.withSiteCost",
                    cost,
                    cost > 0 && cost <= 1e100,
                    "above 0 and at most 1e100"));
  }

  /** Whether a customer may be served by several sites, each for a share of it. */
  public Constraints withSplit(boolean value) {
    return with(copy -> copy.split = value);
  }

  /** Whether a customer may be served by several sites. */
  public boolean split() {
    return split;
  }

  /** The sites that stay. */
  public List<Place> existing() {
    return existing;
  }

  /** The places allowed for new sites; empty for anywhere. */
  public List<Place> candidates() {
    return candidates;
  }

  /** Whether new sites must stand on land. */
  public boolean onLand() {
    return onLand;
  }

  /** The zones of which each new site must be in one; empty for anywhere. */
  public List<Zone> allowed() {
    return allowed;
  }

  /** The zones that no new site may be in. */
  public List<Zone> forbidden() {
    return forbidden;
  }

  /** The capacity of sites that have none of their own. */
  public OptionalDouble capacity() {
    return Checks.optional(capacity);
  }

  /** The minimum load of sites that have none of their own. */
  public OptionalDouble minLoad() {
    return Checks.optional(minLoad);
  }

  /** The limit on every customer's distance. */
  public OptionalDouble maxDistance() {
    return Checks.optional(maxDistance);
  }

  /** The bands that must hold, in the order given. */
  public List<ServiceLevel> serviceLevels() {
    return serviceLevels;
  }

  /** The share of the first band: of the demand that must be within {@link #serviceDistance}. */
  public OptionalDouble serviceShare() {
    return serviceLevels.stream().mapToDouble(ServiceLevel::share).findFirst();
  }

  /** The distance that {@link #serviceShare} of the demand must be within. */
  public OptionalDouble serviceDistance() {
    return serviceLevels.stream().mapToDouble(ServiceLevel::distance).findFirst();
  }

  /** The cost of each site. */
  public OptionalDouble siteCost() {
    return Checks.optional(siteCost);
  }

  /** The values that differ from the defaults. */
  @Override
  public String toString() {
    return Fields.describe(this, new Constraints());
  }

  private Constraints with(Consumer<Constraints> change) {
    return Fields.copy(this, new Constraints(), change);
  }
}
