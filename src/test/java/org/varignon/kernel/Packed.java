package org.varignon.kernel;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.cost.CostModels;
import org.varignon.fixture.PointInstance;
import org.varignon.model.Costs;
import org.varignon.model.Distance;

/** Blocks and models for the tests of this package. */
final class Packed {
  static final CostModel LINE = CostModels.of(Costs.defaults(), 1, false);
  static final CostModel PLANE = CostModels.of(Costs.defaults(), 2, false);
  static final CostModel CITY_BLOCK =
      CostModels.of(Costs.defaults().withDistance(Distance.LP).withP(1), 2, false);

  private Packed() {}

  static Block block(Batch batch, CostModel model) {
    return new BlockPacker(List.of(batch).iterator(), model.metric()).next();
  }

  /** Customers of weight 1 on the plane, as x, y, x, y and so on. */
  static Block plane(double... xy) {
    return block(PointInstance.plane(xy).batch(), PLANE);
  }

  /** Customers of weight 1 on a line. */
  static Batch line(long firstRow, double... xs) {
    double[] ones = new double[xs.length];
    Arrays.fill(ones, 1);
    return new Batch(firstRow, xs.length, new double[][] {xs}, ones, null);
  }

  static double[] upTo(int count) {
    return IntStream.range(0, count).asDoubleStream().toArray();
  }

  static <R extends Serializable> R run(Pass<R> pass, Block block) {
    R result = pass.empty();
    pass.add(block, result);
    return result;
  }
}
