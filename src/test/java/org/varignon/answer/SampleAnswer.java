package org.varignon.answer;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.varignon.cost.CostModel;
import org.varignon.cost.CostModels;
import org.varignon.geometry.Frame;
import org.varignon.homerange.Contour;
import org.varignon.homerange.HomeRange;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Exceptions;
import org.varignon.model.Aim;
import org.varignon.model.Costs;
import org.varignon.model.StopReason;
import org.varignon.result.Baseline;
import org.varignon.result.Bound;
import org.varignon.result.ChangeCosts;
import org.varignon.result.DemandMap;
import org.varignon.result.Diagnostics;
import org.varignon.result.Flow;
import org.varignon.result.History;
import org.varignon.result.Outcome;
import org.varignon.result.Score;
import org.varignon.result.Service;
import org.varignon.result.Service.Band;
import org.varignon.result.SiteAccount;
import org.varignon.result.SiteResult;
import org.varignon.result.Spending;
import org.varignon.result.Sweep;
import org.varignon.result.WhatIf;
import org.varignon.setting.Command;

/** A hand-made answer in round figures. A test changes the fields that it is about. */
public final class SampleAnswer {
  public Command command = Command.SOLVE;
  public String input = "data/customers.csv";
  public List<String> axes = List.of("x", "y");
  public boolean geographic;
  public boolean weighted = true;
  public long rejectedRows;
  public String unit = "";
  public boolean constrained;
  public final Map<String, Object> settings = new LinkedHashMap<>();

  public List<SiteResult> sites =
      List.of(
          site("North", new double[] {10, 20}, 1200, 300, 2, 5),
          site("South", new double[] {30, 4}, 800, 100, 4, 12.5));
  public double cost = 1000;
  public double siteCost;
  public double totalDemand = 400;
  public Bound bound = Bound.of(990);
  public Bound locationGap = Bound.of(0.002);
  public double meanDistance = 2.5;
  public List<Band> bands =
      List.of(new Band(5, 0.75), new Band(10, 0.9599), new Band(20, 1), new Band(50, 1));
  public boolean exact = true;
  public Baseline baseline;

  /** In place of the money that follows from the cost and the site cost. */
  public Spending money;

  public List<String> findings = List.of();
  public Travel travel = Travel.DIRECT;
  public Backdrop backdrop = Backdrop.NONE;
  public List<Flow> flows = List.of();
  public List<Integer> cutShort = List.of();
  public StopReason stopReason = StopReason.CONVERGED;
  public boolean scalarKernel;
  public Map<String, Double> secondsByPhase = Map.of();
  public List<String> notes = List.of();
  public Costs costs = Costs.defaults();
  public long[] exceptionRows = {};
  public DemandMap demand =
      new DemandMap(new double[][] {{0, 40}, {0, 20}}, new double[] {80, 320}, true);

  /** A new site without a capacity, whose cost is its demand times its mean distance. */
  public static SiteResult site(
      String name, double[] place, long customers, double demand, double mean, double max) {
    return new SiteResult(
        name,
        place,
        customers,
        demand,
        demand * mean,
        mean,
        max,
        false,
        Double.POSITIVE_INFINITY,
        0,
        null,
        0,
        SiteAccount.NONE,
        "",
        "");
  }

  /** Moves the run to the sphere, in kilometres. */
  public SampleAnswer onSphere() {
    axes = List.of("lat", "lon");
    geographic = true;
    unit = "km";
    return this;
  }

  /** Replaces the sites by so many, of which the n-th has the name, the x and the demand n. */
  public SampleAnswer withSites(int count) {
    sites =
        IntStream.rangeClosed(1, count)
            .mapToObj(n -> site("" + n, new double[] {n, 0}, 1, n, 1, 2))
            .toList();
    return this;
  }

  /**
   * Makes the first site an existing one that has a capacity and a price of 1.5, and moved by 5.
   */
  public SampleAnswer withLimitedFirstSite(double capacity) {
    SiteResult old = sites.get(0);
    sites = new ArrayList<>(sites);
    sites.set(
        0,
        new SiteResult(
            old.name(),
            old.coordinates(),
            old.customers(),
            old.demand(),
            old.cost(),
            old.meanDistance(),
            old.maxDistance(),
            true,
            capacity,
            1.5,
            new double[] {7, 16},
            5,
            SiteAccount.NONE,
            "",
            ""));
    return this;
  }

  public RunDescription run() {
    return new RunDescription(
        command,
        "1.2.3",
        "varignon solve -k 2",
        input,
        List.of("Read x.", "Read y."),
        axes,
        geographic,
        weighted,
        rejectedRows,
        unit,
        constrained,
        settings,
        travel,
        backdrop);
  }

  public Outcome outcome() {
    CostModel model = CostModels.of(costs, axes.size(), geographic);
    Assignment assignment =
        Assignment.nearest(model, model.embed(sites.stream().map(SiteResult::coordinates).toList()))
            .except(Exceptions.whole(exceptionRows, new int[exceptionRows.length]));
    List<Band> percentiles = List.of(new Band(2, 0.5), new Band(9, 0.95), new Band(12, 0.99));
    List<Band> curve = List.of(new Band(0, 0), new Band(12.5, 1));
    return new Outcome(
        sites,
        2000,
        totalDemand,
        cost,
        money == null ? spending(cost, siteCost) : money,
        score(cost, money == null ? siteCost : money.total() - cost, bound),
        bound,
        locationGap,
        new Service(meanDistance, 12.5, bands, percentiles, curve),
        new Diagnostics(700, 1500, 0.25, exact),
        baseline,
        flows,
        findings,
        new History(
            stopReason, 3, new double[] {1200, 1050, 1000}, scalarKernel, secondsByPhase, notes),
        assignment,
        demand,
        null,
        WhatIf.NONE);
  }

  public Answer answer() {
    return Answer.of(run(), outcome());
  }

  /**
   * Plans for 1 to {@code most} sites. That for K costs 1,200 / K, with a gap of 1% if K is even.
   */
  public Answer sweep(int most, int recommended, double costOfASite) {
    command = Command.SWEEP;
    List<Outcome> plans = new ArrayList<>();
    for (int k = 1; k <= most; k++) {
      cost = 1200.0 / k;
      siteCost = costOfASite * k;
      bound = k % 2 == 0 ? Bound.of(1188.0 / k) : Bound.absent("K is odd");
      plans.add(withSites(k).outcome());
    }
    return Answer.of(
        run(), new Sweep(plans, plans.get(recommended - 1), true, "The knee is clear.", cutShort));
  }

  /** A home range of two squares, in a frame of 100 by 100. */
  public Answer homeRange() {
    command = Command.HOME_RANGE;
    GeometryFactory factory = new GeometryFactory();
    List<Contour> contours =
        List.of(
            new Contour(0.5, 0.512, 3, 100, factory.toGeometry(new Envelope(0, 10, 0, 10))),
            new Contour(0.95, 0.96, 8, 2500, factory.toGeometry(new Envelope(0, 50, 0, 50))));
    return Answer.of(
        run(), outcome(), new HomeRange(new Frame(0, 0, 100, 100, geographic), contours, null));
  }

  /** The money of a plan at a rate of 1. */
  public static Spending spending(double cost, double siteCost) {
    return new Spending(cost, 0, 0, siteCost, ChangeCosts.NONE, List.of());
  }

  /** Its total cost, with a bound on its trips. */
  public static Score score(double cost, double siteCost, Bound bound) {
    return new Score(Aim.COST, Double.NaN, cost + siteCost, bound).under(bound.plus(siteCost));
  }
}
