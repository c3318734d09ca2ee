package org.varignon.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.cost.Metric;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Exceptions;
import org.varignon.kernel.ReassignmentPass;
import org.varignon.kernel.Retention;
import org.varignon.kernel.TransferPass;
import org.varignon.model.Place;
import org.varignon.problem.AssignmentStats;
import org.varignon.problem.Instance;
import org.varignon.problem.Sites;
import org.varignon.problem.Today;
import org.varignon.result.Changes;
import org.varignon.result.Changes.Change;
import org.varignon.result.Changes.Kind;
import org.varignon.result.Changes.Transfer;
import org.varignon.result.Outcome;
import org.varignon.result.SiteResult;

/** Says what a measured plan changes of today's network. */
final class ChangeAccount {
  /** A move of less than this share of the mean trip is none to speak of. */
  private static final double LEAST_MOVE = 0.01;

  private static final double[] NOWHERE = {};

  private final Instance instance;
  private final Today today;
  private final Outcome plan;
  private final int[] successors;

  /** Takes the place index of each of the plan's sites. */
  ChangeAccount(Instance instance, Outcome plan, int[] places) {
    this.instance = instance;
    this.plan = plan;
    today = instance.today();
    successors = today.successors(instance.model(), new Sites(plan.assignment().sites(), places));
  }

  /** The changes from today's assignment, which the customers' segments give. */
  Changes counted() {
    double[] before = new double[today.count()];
    List<Transfer> transfers = new ArrayList<>();
    long movers = 0;
    for (TransferPass.Part part :
        instance.problem().blocks().run(new TransferPass(plan.assignment())).parts().values()) {
      if (part.segment() != Retention.NEW) {
        before[part.segment()] += part.demand();
        movers += part.mostlyHere();
        if (Retention.fixed(successors).switches(part.segment(), part.site())) {
          transfers.add(transfer(part));
        } else {
          movers -= part.whollyHere();
        }
      }
    }
    transfers.sort(Comparator.comparingDouble(Transfer::demand).reversed());
    return new Changes(
        sites(before),
        share(transfers.stream().mapToDouble(Transfer::demand).sum()),
        true,
        transfers,
        movers);
  }

  private Transfer transfer(TransferPass.Part part) {
    Metric metric = instance.model().metric();
    double[] centroid = part.centroid();
    metric.retract(centroid, 0);
    return new Transfer(
        today.listed().get(part.segment()).name(),
        part.site() == Exceptions.NO_SITE ? "" : plan.siteResults().get(part.site()).name(),
        part.customers(),
        part.demand(),
        metric.shown(metric.unembed(centroid, 0)));
  }

  /**
   * The changes from an assignment that is only supposed.
   *
   * @param positions for each of today's sites, its number in that assignment, or -1
   */
  Changes supposed(Assignment former, AssignmentStats stats, int[] positions) {
    int[] later = new int[former.siteCount()];
    Arrays.fill(later, Exceptions.NO_SITE);
    IntStream.range(0, positions.length)
        .filter(site -> positions[site] >= 0)
        .forEach(site -> later[positions[site]] = successors[site]);
    double reassigned =
        instance.problem().blocks().run(new ReassignmentPass(former, plan.assignment(), later))[0];
    return new Changes(
        sites(
            Arrays.stream(positions)
                .mapToDouble(site -> site < 0 ? 0 : stats.demands()[site])
                .toArray()),
        share(reassigned),
        false,
        List.of());
  }

  private double share(double demand) {
    return Math.min(1, demand / plan.totalDemand());
  }

  private List<Change> sites(double[] before) {
    List<Change> changes = new ArrayList<>();
    BitSet kept = new BitSet();
    for (int segment = 0; segment < successors.length; segment++) {
      changes.add(change(segment, before[segment]));
      if (successors[segment] >= 0) {
        kept.set(successors[segment]);
      }
    }
    List<SiteResult> sites = plan.siteResults();
    for (int site = kept.nextClearBit(0); site < sites.size(); site = kept.nextClearBit(site + 1)) {
      SiteResult opened = sites.get(site);
      changes.add(
          new Change(
              Kind.OPENS,
              opened.name(),
              NOWHERE,
              opened.coordinates(),
              Double.NaN,
              false,
              0,
              opened.demand()));
    }
    changes.sort(Comparator.comparing(Change::kind));
    return changes;
  }

  private Change change(int segment, double before) {
    CostModel model = instance.model();
    Place place = today.listed().get(segment);
    double[] from = model.metric().shown(place.coordinates());
    int site = successors[segment];
    if (site < 0) {
      return new Change(Kind.CLOSES, place.name(), from, NOWHERE, Double.NaN, false, before, 0);
    }
    SiteResult result = plan.siteResults().get(site);
    double[] origin = model.embed(place.coordinates());
    double distance =
        model.metric().variesBySite()
            ? result.move()
            : model.metric().move(origin, plan.assignment().sites(), site);
    boolean far = distance > LEAST_MOVE * plan.service().meanDistance();
    // Two files may give one candidate different coordinates. That is no move that a solver counts.
    boolean moves =
        !today.isAt(model, segment, plan.assignment().sites(), site) || (far && !today.counts());
    return new Change(
        moves ? Kind.MOVES : Kind.STAYS,
        result.name(),
        from,
        result.coordinates(),
        moves ? distance : Double.NaN,
        moves && !far && !today.holdsSites(),
        before,
        result.demand());
  }
}
