package org.varignon.kernel;

import java.io.Serializable;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Sums the customers of each {@linkplain Retention segment} by the site that an assignment gives
 * them.
 */
public record TransferPass(Assignment assignment) implements Pass<TransferPass.Sums> {
  /** The customers of one segment that go to one site. */
  public static final class Part implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int segment;
    private final int site;

    /** Their number, their demand, and then the sum of each working coordinate. */
    private final double[] sums;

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
        leaf -> {
          Part part = null;
          for (int i = 0; i < leaf.size; i++) {
            int segment = leaf.segment(i);
            int site = leaf.site(i);
            if (part == null || part.segment != segment || part.site != site) {
              part =
                  sums.parts.computeIfAbsent(
                      (long) segment << Integer.SIZE | site,
                      key -> new Part(segment, site, block.dimension()));
            }
            part.sums[0]++;
            part.sums[1] += leaf.weight(i);
            for (int axis = 0; axis < block.dimension(); axis++) {
              part.sums[2 + axis] += block.columns()[axis][leaf.from + i];
            }
          }
        });
  }

  @Override
  public void merge(Sums earlier, Sums later) {
    later.parts.forEach(
        (key, part) -> {
          Part known = earlier.parts.putIfAbsent(key, part);
          if (known != null) {
            Sum.into(known.sums, part.sums);
          }
        });
  }
}
