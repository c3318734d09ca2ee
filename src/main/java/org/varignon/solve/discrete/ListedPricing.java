package org.varignon.solve.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.varignon.proof.CoverPricing;
import org.varignon.run.Budget;

/** {@link CoverPricing} among the places of a {@link DiscreteProblem#covering} problem. */
public final class ListedPricing implements CoverPricing {
  private final DiscreteProblem problem;

  private final PlacePool pool;

  /**
   * The table of all places, if one can hold them. Otherwise they are listed again for each
   * pricing, a part at a time.
   */
  private final Optional<CostTable> whole;

  /** Lists the places, unless the budget runs out first. */
  public ListedPricing(DiscreteProblem problem, Budget budget) {
    this.problem = problem;

    pool = new PlacePool(problem, problem.count().k(), DiscreteSearch.ENTRIES);
    whole = pool.isWhole() ? TripLister.covered(problem, pool.all(), budget) : Optional.empty();
  }

  /** It reports the best place for each group and for each existing site. */
  @Override
  public Priced price(double[] prizes, double enough, Budget budget) {
    SitePlaces places = problem.places();
    double[] gains = new double[places.size()];
    // A holder for each group, and then for each existing site.
    int[] best = new int[prizes.length + places.existing()];
    int[][] covered = new int[best.length][];
    Arrays.fill(best, -1);
    for (int from = 0; from < places.size(); from += pool.size()) {
      int[] some = IntStream.range(from, Math.min(places.size(), from + pool.size())).toArray();
      CostTable table = whole.or(() -> TripLister.covered(problem, some, budget)).orElse(null);
      if (table == null) {
        return new Priced(Double.POSITIVE_INFINITY, List.of());
      }
      for (int column = 0; column < some.length; column++) {
        int place = some[column];
        int[] groups = table.column(column).groups();
        for (int group : groups) {
          gains[place] += prizes[group];
        }
        int owner = places.owners()[place];
        for (int holder :
            owner != SitePlaces.NEW
                ? new int[] {prizes.length + owner}
                : gains[place] > enough ? groups : new int[0]) {
          if (best[holder] < 0 || gains[place] > gains[best[holder]]) {
            best[holder] = place;
            covered[holder] = groups;
          }
        }
      }
    }
    BitSet reported = new BitSet();
    List<Column> columns = new ArrayList<>();
    for (int holder = 0; holder < best.length; holder++) {
      if (best[holder] >= 0 && !reported.get(best[holder])) {
        reported.set(best[holder]);
        columns.add(
            new Column(
                places.owners()[best[holder]],
                covered[holder],
                places.sites(new int[] {best[holder]}).points()));
      }
    }
    int[] open =
        Relaxation.of(
                places.owners(),
                gains,
                new double[gains.length],
                new Relaxation.Terms(problem.count(), 0, 0, 0, 0))
            .open();
    return new Priced(Arrays.stream(open).mapToDouble(place -> gains[place]).sum(), columns);
  }
}
