package org.varignon.kernel;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** Runs several passes in one round, such as those of several starts, to save Spark jobs. */
public record SharedPass<R extends Serializable>(List<? extends Pass<R>> passes)
    implements Pass<ArrayList<R>> {
  @Override
  @SuppressWarnings("NonApiType") // The result must be Serializable, which List is not.
  public ArrayList<R> empty() {
    ArrayList<R> results = new ArrayList<>();
    passes.forEach(pass -> results.add(pass.empty()));
    return results;
  }

  @Override
  public void add(Block block, ArrayList<R> results) {
    for (int p = 0; p < passes.size(); p++) {
      passes.get(p).add(block, results.get(p));
    }
  }

  @Override
  public void merge(ArrayList<R> earlier, ArrayList<R> later) {
    for (int p = 0; p < passes.size(); p++) {
      passes.get(p).merge(earlier.get(p), later.get(p));
    }
  }
}
