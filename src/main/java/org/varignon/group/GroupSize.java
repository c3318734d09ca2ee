package org.varignon.group;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.varignon.kernel.Batch;
import org.varignon.text.Names;

/** A group, the number of its customers, and the sum of their weights. */
public record GroupSize(String name, long customers, double demand) implements Serializable {
  /** Measures all groups, and puts them in order. */
  public static List<GroupSize> of(GroupedCustomers customers) {
    Collection<GroupSize> sizes = customers.run(new Census()).values();
    GroupNames.checkCount(sizes.size());
    return sizes.stream().sorted(Comparator.comparing(GroupSize::name, Names.ORDER)).toList();
  }

  private record Census() implements GroupedCustomers.Survey<GroupSize> {
    @Override
    public GroupSize of(String group, Batch piece) {
      return new GroupSize(group, piece.size(), Arrays.stream(piece.weights()).sum());
    }

    @Override
    public GroupSize merge(GroupSize earlier, GroupSize later) {
      return new GroupSize(
          earlier.name, earlier.customers + later.customers, earlier.demand + later.demand);
    }
  }
}
