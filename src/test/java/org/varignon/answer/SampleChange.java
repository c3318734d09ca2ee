package org.varignon.answer;

import java.util.ArrayList;
import java.util.List;
import org.varignon.result.Baseline;
import org.varignon.result.ChangeCosts;
import org.varignon.result.Changes;
import org.varignon.result.Changes.Change;
import org.varignon.result.Changes.Kind;
import org.varignon.result.Changes.Transfer;
import org.varignon.result.SiteAccount;
import org.varignon.result.SiteResult;
import org.varignon.result.Spending;

/** Hand-made comparisons with today's network. */
public final class SampleChange {
  private static final double[] NOWHERE = {};

  private SampleChange() {}

  /**
   * North moves by 15, South opens, East stays and Old closes. 120 customers, with a tenth of the
   * demand, change site. Today costs 1,500 and the plan 1,200, of which 100 is change.
   *
   * @param counted whether today's assignment is known
   */
  public static SampleAnswer of(boolean counted) {
    SampleAnswer sample = new SampleAnswer();
    double[] north = {10, 20};
    double[] south = {30, 4};
    double[] east = {38, 16};
    double[] old = {20, 2};
    sample.sites =
        List.of(
            SampleAnswer.site("North", north, 1200, 300, 2, 5),
            // As on a candidate, its origin is the nearest site that closes.
            new SiteResult(
                "South",
                south,
                100,
                30,
                120,
                4,
                12.5,
                false,
                Double.POSITIVE_INFINITY,
                0,
                old,
                10.2,
                SiteAccount.NONE,
                "",
                ""),
            SampleAnswer.site("East", east, 700, 70, 4, 9));
    sample.money = new Spending(1000, 0, 0, 100, new ChangeCosts(40, 25, 20, 15), List.of());
    List<Change> sites =
        List.of(
            new Change(Kind.MOVES, "North", new double[] {1, 8}, north, 15, false, 310, 300),
            new Change(Kind.OPENS, "South", NOWHERE, south, Double.NaN, false, 0, 30),
            new Change(Kind.CLOSES, "Old", old, NOWHERE, Double.NaN, false, 30, 0),
            new Change(Kind.STAYS, "East", east, east, Double.NaN, false, 60, 70));
    List<Transfer> transfers =
        List.of(
            new Transfer("Old", "South", 100, 30, new double[] {22, 8}),
            new Transfer("North", "East", 20, 10, new double[] {26, 18}));
    sample.baseline =
        new Baseline(
            1500,
            1200,
            1200,
            false,
            SampleAnswer.spending(1350, 150),
            new Changes(sites, 0.1, counted, counted ? transfers : List.of()));
    return sample;
  }

  /** So many sites all have one fate, and the n-th moves by n and gives a customer to the first. */
  public static SampleAnswer ofMany(int count, Kind kind, boolean slight) {
    SampleAnswer sample = new SampleAnswer().withSites(count);
    List<Change> sites = new ArrayList<>();
    List<Transfer> transfers = new ArrayList<>();
    for (SiteResult site : sample.sites) {
      double[] from = {site.demand(), site.demand()};
      sites.add(
          new Change(
              kind,
              site.name(),
              from,
              site.coordinates(),
              site.demand(),
              slight,
              1,
              site.demand()));
      transfers.add(0, new Transfer(site.name(), "1", 1, site.demand(), from));
    }
    sample.baseline =
        new Baseline(
            1250,
            1000,
            1000,
            false,
            SampleAnswer.spending(1250, 0),
            new Changes(sites, 0.005, true, transfers));
    return sample;
  }
}
