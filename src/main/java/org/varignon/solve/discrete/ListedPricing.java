package org.varignon.solve.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.varignon.proof.CoverPricing;

/**
 * {@link CoverPricing} among the places of a {@linkplain DiscreteProblem#covering problem of
 * covering}.
 */
public final class ListedPricing implements CoverPricing {
  private final DiscreteProblem problem;
  private final int k;
  private final PlacePool pool;

  /**
   * The table of all places, if one can hold them. Otherwise they are listed again for each
   * pricing, a part at a time.
   */
  private final Optional<CostTable> whole;

  /** Prepares for plans of {@code k} sites. */
  public ListedPricing(DiscreteProblem problem, int k) {
    this.problem = problem;
    this.k = k;
    pool = new PlacePool(problem, k, DiscreteSearch.ENTRIES);
    whole = pool.isWhole() ? Optional.of(CoverSearch.table(problem, pool.all())) : Optional.empty();
  }

  /** It reports the best place for each group and for each existing site. */
  @Override
  public Priced price(double[] prizes, double enough) {
    SitePlaces places = problem.places();
    double[] gains = new double[places.size()];
    // A holder for each group, and then for each existing site.
    int[] best = new int[prizes.length + places.existing()];
    int[][] covered = new int[best.length][];
    Arrays.fill(best, -1);
    for (int from = 0; from < places.size(); from += pool.size()) {
      int[] some = IntStream.range(from, Math.min(places.size(), from + pool.size())).toArray();
      CostTable table = whole.orElseGet(() -> CoverSearch.table(problem, some));
      for (int column = 0; column < some.length; column++) {
        int place = some[column];
        int[] groups = table.groups()[column];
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
                places.sites(new int[] {best[holder]})));
      }
    }
    int[] open = Relaxation.of(places.owners(), gains, places.existing(), k, 0, 0, 0).open();
    return new Priced(Arrays.stream(open).mapToDouble(place -> gains[place]).sum(), columns);
  }
}
