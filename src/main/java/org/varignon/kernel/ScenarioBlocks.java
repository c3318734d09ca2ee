package org.varignon.kernel;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The customers of some scenarios, with the weights and loads of each multiplied by its factor. It
 * keeps no copy of them.
 *
 * @param factors those of the scenarios that count, by name
 */
public record ScenarioBlocks(Blocks all, Map<String, Double> factors, long customers)
    implements Blocks {
  /** The number of customers in each scenario, by name. */
  public static Map<String, Long> census(Blocks all) {
    return all.run(new Census());
  }

  @Override
  public <R extends Serializable> R run(Pass<R> pass) {
    return all.run(new Weighed<>(pass, Map.copyOf(factors)));
  }

  @Override
  public <T extends Serializable> List<T> map(int count, Task<T> task) {
    return all.map(count, task);
  }

  @Override
  public <T extends Serializable> Shared<T> share(T value) {
    return all.share(value);
  }

  private record Weighed<R extends Serializable>(Pass<R> pass, Map<String, Double> factors)
      implements ForwardingPass<R> {

    @Override
    public void add(Block block, R result) {
      Double factor = factors.get(block.scenario());
      if (factor != null) {
        pass.add(block.times(factor), result);
      }
    }
  }

  private record Census() implements Pass<TreeMap<String, Long>> {
    @Override
    public TreeMap<String, Long> empty() {
      return new TreeMap<>();
    }

    @Override
    public void add(Block block, TreeMap<String, Long> counts) {
      counts.merge(block.scenario(), (long) block.size(), Long::sum);
    }

    @Override
    public void merge(TreeMap<String, Long> earlier, TreeMap<String, Long> later) {
      later.forEach((name, count) -> earlier.merge(name, count, Long::sum));
    }
  }
}
