package org.varignon.report;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import org.varignon.answer.Backdrop;
import org.varignon.answer.RunDescription;
import org.varignon.answer.SampleAnswer;
import org.varignon.answer.Travel;
import org.varignon.cost.CostModel;
import org.varignon.cost.CostModels;
import org.varignon.cost.LinearTariff;
import org.varignon.cost.Mahalanobis;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Batch;
import org.varignon.model.Costs;
import org.varignon.model.Distance;
import org.varignon.model.StopReason;
import org.varignon.result.Bound;
import org.varignon.result.DemandMap;
import org.varignon.result.Diagnostics;
import org.varignon.result.History;
import org.varignon.result.Outcome;
import org.varignon.result.Service;
import org.varignon.result.SiteAccount;
import org.varignon.result.SiteResult;
import org.varignon.result.WhatIf;
import org.varignon.setting.Command;

/** Plans with sites that a test chooses, for customers of weight 1. */
public final class Plans {
  static final CostModel PLANE = CostModels.of(Costs.defaults(), 2, false);
  static final CostModel SPHERE = CostModels.of(Costs.defaults(), 2, true);

  private Plans() {}

  static CostModel lp(double p) {
    return CostModels.of(Costs.defaults().withDistance(Distance.LP).withP(p), 2, false);
  }

  static CostModel elliptic() {
    return CostModels.of(
        Costs.defaults().withDistance(Distance.ELLIPTIC).withMatrix(5, 2, 2, 1), 2, false);
  }

  /** Mahalanobis ellipses that point anywhere, up to 16 times as long as they are wide. */
  static CostModel shapes(Random random, int sites) {
    double[] forms = new double[4 * sites];
    for (int j = 0; j < sites; j++) {
      double angle = random.nextDouble(Math.PI);
      double stretch = Math.pow(random.nextDouble(1, 4), 2);
      double excess = stretch - 1 / stretch;
      forms[4 * j] = 1 / stretch + excess * Math.pow(Math.cos(angle), 2);
      forms[4 * j + 1] = excess * Math.cos(angle) * Math.sin(angle);
      forms[4 * j + 2] = forms[4 * j + 1];
      forms[4 * j + 3] = 1 / stretch + excess * Math.pow(Math.sin(angle), 2);
    }
    return new CostModel(new Mahalanobis(2, 1, forms), LinearTariff.INSTANCE);
  }

  /** Places spread evenly between two corners. */
  public static List<double[]> scatter(Random random, int count, double[] low, double[] high) {
    List<double[]> places = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double[] place = new double[low.length];
      Arrays.setAll(place, axis -> low[axis] + random.nextDouble() * (high[axis] - low[axis]));
      places.add(place);
    }
    return places;
  }

  /** The customers as one batch. */
  public static Batch batch(List<double[]> customers) {
    double[][] columns = new double[customers.get(0).length][];
    Arrays.setAll(columns, axis -> customers.stream().mapToDouble(c -> c[axis]).toArray());
    double[] weights = new double[customers.size()];
    Arrays.fill(weights, 1);
    return new Batch(0, weights.length, columns, weights, null);
  }

  /** The plan that serves each customer from the nearest of these sites, which are numbered. */
  public static Outcome nearest(CostModel model, List<double[]> sites, List<double[]> customers) {
    return of(Assignment.nearest(model, model.embed(sites)), customers, site -> "" + (site + 1));
  }

  /** The plan that a rule gives, with a lower bound 1% below its cost. */
  static Outcome of(Assignment rule, List<double[]> customers, IntFunction<String> names) {
    Batch batch = batch(customers);
    int[] siteOf = new int[batch.size()];
    double[] distances = new double[batch.size()];
    rule.assign(batch, siteOf, distances);
    long[] counts = new long[rule.siteCount()];
    double[] costs = new double[counts.length];
    double[] farthest = new double[counts.length];
    for (int i = 0; i < siteOf.length; i++) {
      counts[siteOf[i]]++;
      costs[siteOf[i]] += distances[i];
      farthest[siteOf[i]] = Math.max(farthest[siteOf[i]], distances[i]);
    }
    List<SiteResult> sites = new ArrayList<>();
    for (int j = 0; j < counts.length; j++) {
      double[] place = rule.model().metric().unembed(rule.sites(), j);
      double mean = costs[j] / Math.max(1, counts[j]);
      sites.add(
          new SiteResult(
              names.apply(j),
              place,
              counts[j],
              counts[j],
              costs[j],
              mean,
              farthest[j],
              j == 1,
              Double.POSITIVE_INFINITY,
              0,
              null,
              0,
              SiteAccount.NONE,
              "",
              ""));
    }
    double cost = Arrays.stream(costs).sum();
    History history =
        new History(
            StopReason.CONVERGED, 2, new double[] {1.1 * cost, cost}, false, Map.of(), List.of());
    return new Outcome(
        sites,
        batch.size(),
        batch.size(),
        cost,
        SampleAnswer.spending(cost, 0),
        SampleAnswer.score(cost, 0, Bound.of(0.99 * cost)),
        Bound.of(0.99 * cost),
        Bound.of(0),
        service(distances),
        new Diagnostics(cost / 2, cost, 0.5, false),
        null,
        List.of(),
        List.of(),
        history,
        rule,
        new DemandMap(batch.coordinates(), batch.weights(), true),
        null,
        WhatIf.NONE);
  }

  private static Service service(double[] distances) {
    double[] sorted = Arrays.stream(distances).sorted().toArray();
    List<Service.Band> bands = new ArrayList<>();
    for (double share : new double[] {0.5, 0.9, 1}) {
      bands.add(new Service.Band(sorted[(int) Math.ceil(share * sorted.length) - 1], share));
    }
    double mean = Arrays.stream(sorted).average().orElseThrow();
    return new Service(mean, sorted[sorted.length - 1], bands, bands, bands);
  }

  /** A run of a command on coordinates with these names. */
  static RunDescription run(Command command, String... names) {
    return run(command, Backdrop.NONE, names);
  }

  static RunDescription run(Command command, Backdrop backdrop, String... names) {
    boolean geographic = names[0].equals("lat");
    return new RunDescription(
        command,
        "1.0",
        "varignon solve data/customers.csv",
        "data/customers.csv",
        List.of(),
        List.of(names),
        geographic,
        false,
        0,
        geographic ? "km" : "",
        false,
        Map.of("seed", 1),
        Travel.DIRECT,
        backdrop);
  }

  /** One of a report's files. */
  static String text(Report report, String name) {
    StringWriter out = new StringWriter();
    try {
      report.write(name, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString();
  }
}
