package org.varignon.crosscheck;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A seeded instance that mixes flows with the other planning options. It holds plain figures and
 * shares no code with the product. A limit that is absent is infinite, and a cost that is absent 0.
 */
public final class DrawnNetwork {
  static final double NONE = Double.POSITIVE_INFINITY;

  /** The command that an instance is for. */
  public enum Purpose {
    SOLVE,
    EVALUATE,
    SWEEP
  }

  /** A site of today's that is {@code GONE} is no candidate, and so must close. */
  enum Status {
    CANDIDATE,
    REQUIRED,
    EXISTING,
    GONE
  }

  /** Its spot has its own number. Today is the number of its site, or -1. */
  record Customer(int number, double weight, double load, int product, int today) {}

  /** Some of the customers, with the weights and loads that they have in it. */
  record Scenario(String name, double factor, List<Customer> customers) {
    double demand() {
      return customers.stream().mapToDouble(Customer::weight).sum();
    }
  }

  /** Its own capacity and fixed cost are NaN where the flags give them; building is -1 for none. */
  record Site(
      int spot,
      Status status,
      double ownCapacity,
      double ownFixedCost,
      double unitCost,
      int building,
      boolean openToday,
      double openingCost,
      double closingCost) {
    boolean mustOpen() {
      return status == Status.REQUIRED || status == Status.EXISTING;
    }
  }

  /** Its share is 0 where suppliers have none. */
  record Supplier(
      int spot, int product, double capacity, double unitCost, double fixedCost, double share) {}

  record Band(int percent, double distance) {}

  record Step(double upTo, double base, double rate) {}

  final Purpose purpose;
  final DrawnGround ground;
  final List<Customer> customers = new ArrayList<>();

  /** A single demand is one scenario, which has no name. */
  final List<Scenario> scenarios = new ArrayList<>(List.of(new Scenario("", 1, customers)));

  final List<Site> sites = new ArrayList<>();
  final List<Supplier> suppliers = new ArrayList<>();
  final List<Band> bands = new ArrayList<>();
  final List<Step> tariff = new ArrayList<>();
  final boolean split;
  final boolean hasLoads;
  final boolean hasToday;
  final boolean hasCurrentSites;
  final int products;
  final double unservedCost;

  /** By site and customer, if there are any. */
  double[][] rates = {};

  double rate = 1;
  double inboundRate;
  double power = 1;
  double fare;
  double siteCost;
  double capacity = NONE;
  double minLoad;
  double maxDistance = NONE;
  double switchCost;
  double maxReassignedPercent = NONE;
  double maxChanges = NONE;

  /** The numbers of sites that a plan may have. */
  int leastSites;

  int mostSites;
  boolean givesK;

  /** Whether each scenario has rows of its own, and not a column of weights. */
  boolean hasScenarioRows;

  private final SplittableRandom random;

  /** Draws an instance with up to this many customers and sites. */
  public DrawnNetwork(long seed, Purpose purpose, int mostCustomers, int mostPlaces) {
    random = new SplittableRandom(seed);
    this.purpose = purpose;
    ground = new DrawnGround(random, purpose != Purpose.EVALUATE);
    split = chance(0.45);
    unservedCost = chance(0.55) ? NONE : pick(0, 15, 30, 45, 70, 110, 1e6);
    hasToday = purpose == Purpose.SOLVE && !ground.onJunctions && chance(0.3);
    hasCurrentSites = hasToday && chance(0.75);
    products = chance(0.2) ? 2 : 1;
    boolean limitsLoads = chance(0.7);
    hasLoads = limitsLoads && chance(0.3);
    int customerCount = random.nextInt(mostCustomers / 2 + 1, mostCustomers + 1);
    int siteCount =
        ground.onJunctions ? ground.junctions() : random.nextInt(mostPlaces / 2, mostPlaces + 1);
    drawCustomers(customerCount, siteCount);
    drawSites(siteCount, limitsLoads);
    if (products > 1 || chance(0.35)) {
      drawSuppliers();
    }
    drawPrices();
    drawLimits();
    drawCount();
  }

  /**
   * Replaces its demand by 2 to 4 scenarios. Each is larger or smaller as a whole, and shifts
   * demand among the customers. With rows of their own, they lack some customers.
   */
  public DrawnNetwork inScenarios() {
    hasScenarioRows = hasLoads || chance(0.3);
    scenarios.clear();
    int count = random.nextInt(2, 5);
    for (int at = 0; at < count; at++) {
      double size = pick(0.6, 0.8, 1, 1.15);
      List<Customer> own = new ArrayList<>();
      for (Customer usual : customers) {
        // Each customer is in some scenario, and each scenario has demand and load.
        boolean needed = usual.number() == 0 || usual.number() % count == at;
        if (needed || !hasScenarioRows || chance(0.8)) {
          own.add(
              new Customer(
                  usual.number(),
                  vary(size * usual.weight(), needed),
                  vary(size * usual.load(), needed),
                  usual.product(),
                  usual.today()));
        }
      }
      scenarios.add(new Scenario("F" + at, pick(1, 1, 0.05, 0.3, 0.5, 2.5), own));
    }
    return this;
  }

  private double vary(double amount, boolean needed) {
    return !needed && chance(0.1) ? 0 : Math.ceil(2 * amount * random.nextDouble(0.3, 1.7)) / 2;
  }

  boolean hasScenarios() {
    return scenarios.size() > 1;
  }

  private void drawCustomers(int count, int siteCount) {
    for (int at = 0; at < count; at++) {
      customers.add(
          new Customer(
              ground.addSpot(false),
              at > 0 && chance(0.12) ? 0 : random.nextInt(2, 41) / 2.0,
              at > 0 && chance(0.1) ? 0 : random.nextInt(1, 21),
              random.nextInt(products),
              hasCurrentSites && (at == 0 || chance(0.8))
                  ? random.nextInt(siteCount / 2 + 1)
                  : -1));
    }
  }

  private void drawSites(int count, boolean limitsLoads) {
    double load = customers.stream().mapToDouble(this::load).sum();
    boolean listed = !ground.onJunctions;
    boolean ownCapacities = limitsLoads && listed && chance(0.6);
    boolean ownCosts = listed && chance(0.55);
    boolean handling = listed && chance(0.3);
    boolean sizes = listed && purpose != Purpose.EVALUATE && chance(0.3);
    boolean leases = hasToday && chance(0.5);
    double room = load * pick(0.3, 0.4, 0.55, 0.7, 1);
    capacity = limitsLoads && (!ownCapacities || chance(0.3)) ? Math.ceil(room) : NONE;
    minLoad = limitsLoads && chance(0.3) ? Math.ceil(room * pick(0.2, 0.4, 0.6)) : 0;
    siteCost = chance(0.35) ? pick(20, 150, 600) : 0;
    for (int at = 0; at < count; at++) {
      boolean today = hasToday && at <= count / 2;
      Status status = drawStatus(at, today);
      boolean twin = at > 0 && ground.allowsTwins() && status != Status.GONE && chance(0.2);
      boolean candidate = status == Status.CANDIDATE || status == Status.REQUIRED;
      sites.add(
          new Site(
              twin && sites.get(at - 1).status() != Status.GONE
                  ? sites.get(at - 1).spot()
                  : ground.addSpot(true),
              status,
              ownCapacities && chance(0.85)
                  ? Math.ceil(room * random.nextDouble(0.6, 1.5))
                  : Double.NaN,
              ownCosts && chance(0.9) ? random.nextInt(1, 700) : Double.NaN,
              handling ? random.nextInt(25) : 0,
              sizes && candidate && chance(0.7) ? random.nextInt(2) : -1,
              today,
              leases && !today ? random.nextInt(300) : 0,
              leases && today ? random.nextInt(300) : 0));
    }
  }

  /** The last site is always a candidate that is free to open or not. */
  private Status drawStatus(int at, boolean today) {
    if (purpose == Purpose.EVALUATE) {
      return Status.EXISTING;
    } else if (at > 0 || ground.onJunctions || chance(0.65)) {
      return Status.CANDIDATE;
    }
    return today && chance(0.3) ? Status.GONE : chance(0.5) ? Status.REQUIRED : Status.EXISTING;
  }

  private void drawSuppliers() {
    boolean shares = chance(0.2);
    boolean limited = !shares && chance(0.7);
    boolean fixed = !shares && chance(0.5);
    boolean priced = chance(0.6);
    int count = random.nextInt(products, 4);
    for (int at = 0; at < count; at++) {
      double most = Math.ceil(scenarios.get(0).demand() / count * pick(0.6, 1, 1.3, 1.8));
      suppliers.add(
          new Supplier(
              ground.addSpot(false),
              at % products,
              limited && chance(0.8) ? most : NONE,
              priced ? random.nextInt(20) : 0,
              fixed && chance(0.8) ? random.nextInt(1, 500) : 0,
              shares ? random.nextInt(1, 5) : 0));
    }
    inboundRate = pick(0, 0.1, 0.3, 0.3, 1);
  }

  private void drawPrices() {
    double kind = random.nextDouble();
    if (kind < 0.17 && !ground.onJunctions) {
      rates = new double[sites.size()][customers.size()];
      for (int site = 0; site < rates.length; site++) {
        for (int at = 0; at < customers.size(); at++) {
          rates[site][at] =
              mayLackPair(site, at) && chance(0.2) ? NONE : random.nextInt(1, 900) / 10.0;
        }
      }
    } else if (kind < 0.37) {
      // The bases are drawn apart from each other, so the price often falls with distance.
      double upTo = 0.25;
      for (int step = 0; step < 3; step++) {
        upTo += step < 2 ? random.nextInt(10, 35) : pick(25, 500);
        tariff.add(new Step(upTo, random.nextInt(40), pick(0, 0.3, 1)));
      }
    } else {
      rate = pick(1, 1, 0.4, 2);
      power = kind < 0.47 ? pick(0.7, 1.2) : 1;
      fare = kind > 0.9 ? pick(20, 45) : 0;
    }
    ground.measure(this::isOptional);
  }

  /** Every customer keeps one pair, and every site, so that each has a place in a file of pairs. */
  private boolean mayLackPair(int site, int customer) {
    return site != sites.size() - 1 && customer != 0;
  }

  private boolean isOptional(int from, int to) {
    return from != sites.get(sites.size() - 1).spot() && to > 0 && to < customers.size();
  }

  /** Limits on distance end in a quarter, so no whole distance lies just on one. */
  private void drawLimits() {
    if (purpose != Purpose.EVALUATE) {
      maxDistance = chance(0.25) ? random.nextInt(35, 90) + 0.25 : NONE;
      if (chance(0.3)) {
        bands.add(new Band(random.nextInt(20, 70), random.nextInt(25, 45) + 0.25));
      }
      if (chance(0.15)) {
        bands.add(new Band(random.nextInt(70, 101), random.nextInt(50, 80) + 0.25));
      }
    }
    if (hasCurrentSites) {
      switchCost = chance(0.6) ? pick(3, 15, 60) : 0;
      maxReassignedPercent = chance(0.5) ? pick(0, 25, 50, 75) : NONE;
    }
    boolean counts = switchCost > 0 || maxReassignedPercent < NONE;
    maxChanges = hasToday && (!counts || chance(0.3)) ? random.nextInt(4) : NONE;
  }

  private void drawCount() {
    List<Site> usable = sites.stream().filter(site -> site.status() != Status.GONE).toList();
    leastSites = (int) Math.max(1, usable.stream().filter(Site::mustOpen).count());
    mostSites = usable.size();
    boolean needsEnough = unservedCost == NONE && (capacity < NONE || maxDistance < NONE);
    boolean decided = pricesSites() || needsEnough || !bands.isEmpty();
    givesK = purpose != Purpose.SOLVE || !decided || chance(0.45);
    if (givesK && purpose != Purpose.EVALUATE) {
      // The product refuses a K above the number of distinct places, or of buildings.
      long buildings =
          usable.stream().filter(site -> site.building() < 0).count()
              + usable.stream().mapToInt(Site::building).filter(at -> at >= 0).distinct().count();
      long places = usable.stream().map(site -> ground.at(site.spot())).distinct().count();
      long homes = customers.stream().map(own -> ground.at(own.number())).distinct().count();
      int room = (int) Math.min(Math.min(buildings, places), ground.onJunctions ? homes : places);
      mostSites = Math.max(random.nextInt(1, room + 1), random.nextInt(1, room + 1));
      leastSites = purpose == Purpose.SOLVE ? mostSites : 1;
    }
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  private double pick(double... values) {
    return values[random.nextInt(values.length)];
  }

  /** Whether only limits decide K. */
  public boolean seeksFewestSites() {
    return !givesK && !pricesSites();
  }

  /** Whether its places are given in a file, and are not just the junctions of the roads. */
  public boolean listsPlaces() {
    return !ground.onJunctions;
  }

  /** Whether a site that need not open costs anything, so that costs can decide K. */
  private boolean pricesSites() {
    return sites.stream()
        .anyMatch(
            site -> site.status() == Status.CANDIDATE && fixedCost(site) + site.openingCost() > 0);
  }

  double load(Customer customer) {
    return hasLoads ? customer.load() : customer.weight();
  }

  double capacity(Site site) {
    return Double.isNaN(site.ownCapacity()) ? capacity : site.ownCapacity();
  }

  double fixedCost(Site site) {
    return Double.isNaN(site.ownFixedCost()) ? siteCost : site.ownFixedCost();
  }

  /** The length of a trip; infinite if there is none. */
  double distance(int site, int customer) {
    return ground.distance(sites.get(site).spot(), customer);
  }

  double inboundDistance(int supplier, int site) {
    return ground.inboundDistance(suppliers.get(supplier).spot(), sites.get(site).spot());
  }

  /** The money for a unit of weight on a trip; infinite if the trip is not allowed. */
  double outbound(int site, int customer) {
    double distance = distance(site, customer);
    if (distance == NONE || distance > maxDistance) {
      return NONE;
    } else if (rates.length > 0) {
      return rates[site][customer];
    } else if (tariff.isEmpty()) {
      return rate * Math.pow(Math.max(fare, distance), power);
    }
    return tariff.stream()
        .filter(step -> distance <= step.upTo())
        .mapToDouble(step -> step.base() + step.rate() * distance)
        .findFirst()
        .orElse(NONE);
  }

  /** Whether a customer changes site by going to this one, or with -1 to none. */
  boolean switches(int customer, int site) {
    int today = customers.get(customer).today();
    return today >= 0 && today != site;
  }

  /** Whether these sites may be the open ones, whomever they serve. */
  boolean allows(BitSet open) {
    int changes = 0;
    Set<Integer> built = new HashSet<>();
    for (int at = 0; at < sites.size(); at++) {
      Site site = sites.get(at);
      if (open.get(at) ? site.status() == Status.GONE : site.mustOpen()) {
        return false;
      } else if (open.get(at) && site.building() >= 0 && !built.add(site.building())) {
        return false;
      }
      changes += open.get(at) == site.openToday() ? 0 : 1;
    }
    return changes <= maxChanges;
  }

  /** What opening and closing costs, if these sites are the open ones. */
  double leases(BitSet open) {
    return IntStream.range(0, sites.size())
        .mapToDouble(at -> open.get(at) ? sites.get(at).openingCost() : sites.get(at).closingCost())
        .sum();
  }

  double fixedCosts(BitSet open) {
    return open.stream().mapToDouble(at -> fixedCost(sites.get(at))).sum();
  }

  /** The part of a site's demand for its product that a supplier must send; NaN without shares. */
  double share(int supplier) {
    Supplier own = suppliers.get(supplier);
    return own.share()
        / suppliers.stream()
            .filter(other -> other.product() == own.product())
            .mapToDouble(Supplier::share)
            .sum();
  }
}
