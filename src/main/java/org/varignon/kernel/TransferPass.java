package org.varignon.kernel;

import java.io.Serializable;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Sums the customers of each {@linkplain Retention segment} by the site that an assignment gives
 * them.
 */
public record TransferPass(Assignment assignment) implements Pass<TransferPass.Sums> {
  /**
   * The customers of one segment of which one site serves a part, or {@link Exceptions#NO_SITE}.
   */
  public static final class Part implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int segment;
    private final int site;

    /** Their number, their demand, and then the sum of each working coordinate. */
    private final double[] sums;

    private long mostlyHere;
    private long whollyHere;

    private Part(int segment, int site, int dimension) {
      this.segment = segment;
      this.site = site;
      sums = new double[2 + dimension];
    }

    public int segment() {
      return segment;
    }

    public int site() {
      return site;
    }

    public long customers() {
      return (long) sums[0];
    }

    /**
     * Those of them that have their first part here, so that each customer is counted at one site.
     */
    public long mostlyHere() {
      return mostlyHere;
    }

    /** Those of them that are not split. */
    public long whollyHere() {
      return whollyHere;
    }

    public double demand() {
      return sums[1];
    }

    /** The mean of their working coordinates. */
    public double[] centroid() {
      return Arrays.stream(sums).skip(2).map(sum -> sum / sums[0]).toArray();
    }
  }

  /** The result, in the order of the segments and then of the sites. */
  public record Sums(NavigableMap<Long, Part> parts) implements Serializable {}

  @Override
  public Sums empty() {
    return new Sums(new TreeMap<>());
  }

  @Override
  public void add(Block block, Sums sums) {
    assignment.forEachLeaf(
        block,
        leaf ->
            leaf.forEachPart(
                new Leaf.PartVisitor() {
                  private @Nullable Part part;
                  private int last = -1;

                  @Override
                  public void part(int i, int site, double share, double reduced) {
                    int segment = leaf.segment(i);
                    if (part == null || part.segment != segment || part.site != site) {
                      part =
                          sums.parts.computeIfAbsent(
                              (long) segment << Integer.SIZE | (site + 1),
                              key -> new Part(segment, site, block.dimension()));
                    }
                    part.sums[0]++;
                    part.sums[1] += share * leaf.weight(i);
                    for (int axis = 0; axis < block.dimension(); axis++) {
                      part.sums[2 + axis] += block.columns()[axis][leaf.from + i];
                    }
                    part.mostlyHere += i == last ? 0 : 1;
                    part.whollyHere += share == 1 ? 1 : 0;
                    last = i;
                  }
                }));
  }

  @Override
  public void merge(Sums earlier, Sums later) {
    later.parts.forEach(
        (key, part) -> {
          Part known = earlier.parts.putIfAbsent(key, part);
          if (known != null) {
            Sum.into(known.sums, part.sums);
            known.mostlyHere += part.mostlyHere;
            known.whollyHere += part.whollyHere;
          }
        });
  }
}
