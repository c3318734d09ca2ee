package org.varignon.summary;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.varignon.kernel.Block;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.Pass;

/** Lists every customer, and merges those at one place. */
record Places(int dimension) implements Pass<Places.Rows> {
  /** Each customer's coordinates, then its weight. */
  static final class Rows implements Serializable {
    private static final long serialVersionUID = 1L;
    private final ArrayList<double[]> rows = new ArrayList<>();
  }

  static Summary of(Blocks blocks, int dimension) {
    List<double[]> rows = blocks.run(new Places(dimension)).rows;
    rows.sort(Arrays::compare);
    List<double[]> places = new ArrayList<>();
    double[] last = null;
    for (double[] row : rows) {
      if (last != null && Arrays.equals(last, 0, dimension, row, 0, dimension)) {
        last[dimension] += row[dimension];
      } else {
        places.add(row);
        last = row;
      }
    }
    Summary summary = new Summary(dimension, places.size());
    for (int cell = 0; cell < places.size(); cell++) {
      System.arraycopy(places.get(cell), 0, summary.centroids(), cell * dimension, dimension);
      summary.weights()[cell] = places.get(cell)[dimension];
    }
    return new Coarsening(summary).to(summary.size());
  }

  @Override
  public Rows empty() {
    return new Rows();
  }

  @Override
  public void add(Block block, Rows result) {
    for (int i = 0; i < block.size(); i++) {
      double[] row = new double[dimension + 1];
      block.point(i, row);
      row[dimension] = block.weights()[i];
      result.rows.add(row);
    }
  }

  @Override
  public void merge(Rows earlier, Rows later) {
    earlier.rows.addAll(later.rows);
  }
}
